package org.menucost.examples;

import org.menucost.api.Moment;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;

/** The Hungarian moments and VAT changes of Karadi and Reiff's two texts. */
final class Hungary {
    static final Targets TARGETS_2012 =
            Targets.of(Moment.FREQUENCY, 0.1346).and(Moment.SIZE, 0.0991).and(Moment.KURTOSIS, 3.9768);
    static final Targets TARGETS_2015 = Targets.of(Moment.FREQUENCY, 0.126)
            .and(Moment.SIZE, 0.099)
            .and(Moment.KURTOSIS, 3.98)
            .and(Moment.INTERQUARTILE_RANGE, 0.0813);
    static final PricingExperiment ANNOUNCED_RISE =
            Experiments.vatChange(0.15, 0.20).announced(3);
    static final PricingExperiment ANNOUNCED_CUT =
            Experiments.vatChange(0.25, 0.20).announced(5);

    private Hungary() {}

    /** Fits so many parameters to as many of the first targets. */
    static PricingModel fit(PricingModel model, Targets targets, int count) {
        return model.calibrate(targets.only(
                        Moment.FREQUENCY, targets.moments().subList(1, count).toArray(Moment[]::new)))
                .model();
    }
}
