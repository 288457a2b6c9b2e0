package org.menucost.examples;

import java.util.List;
import org.menucost.api.Calibration;
import org.menucost.api.Moment;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;

/**
 * The Hungarian moments of one of Karadi and Reiff's two texts, and the VAT changes.
 *
 * @param printed the frequency, size, kurtosis and interquartile range, as far as the text has them, with their printed digits
 */
record Hungary(List<String> printed) {
    static final Hungary PAPER = new Hungary(Checklist.row("0.1346 0.0991 3.9768"));
    static final Hungary SLIDES = new Hungary(Checklist.row("0.126 0.099 3.98 0.0813"));
    static final List<Moment> MOMENTS =
            List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE);
    static final Targets TARGETS_2015 = SLIDES.targets(4);
    static final PricingExperiment RISE_2012 = Experiments.vatChange(0.20, 0.25);
    static final PricingExperiment RISE_2015 = Experiments.vatChange(0.15, 0.20);
    static final PricingExperiment CUT = Experiments.vatChange(0.25, 0.20);
    /** The slides give no leads. The paper says that the rise was known three months ahead, and the cut four or five. */
    static final PricingExperiment ANNOUNCED_RISE = RISE_2015.announced(3);

    static final PricingExperiment ANNOUNCED_CUT = CUT.announced(5);

    /** Returns so many of the first targets. */
    Targets targets(int count) {
        Targets targets = Targets.of(MOMENTS.get(0), Double.parseDouble(printed.get(0)));
        for (int k = 1; k < count; k++) {
            targets = targets.and(MOMENTS.get(k), Double.parseDouble(printed.get(k)));
        }
        return targets;
    }

    /** Fits so many parameters to as many of the first targets. */
    PricingModel fit(PricingModel model, int count) {
        return model.calibrate(targets(count)).model();
    }

    /** Fits them again on a grid twice as fine, and moves them as each target's rounding would. */
    Trials<PricingModel> trials(PricingModel model, int count) {
        Calibration<PricingModel> fit = model.calibrate(targets(count));
        Trials<PricingModel> trials =
                Trials.of(fit.model()).and(fit(fit.model().withRefinement(2), count), Trials.FINER_GRID);
        for (int k = 0; k < count; k++) {
            PricingModel moved = fit.model();
            for (Calibration.Estimate free : fit.estimates()) {
                double change = fit.sensitivity(free.parameter(), MOMENTS.get(k)) * Checklist.rounding(printed.get(k));
                moved = moved.with(free.parameter(), free.value() + change);
            }
            trials = trials.and(moved, 1);
        }
        return trials;
    }

    /** Lists the targets that a model was fitted to, beside its own moments. */
    void listTargets(Checklist inputs, PricingModel model, int count) {
        double[] moments = model.moments(MOMENTS.subList(0, count));
        for (int k = 0; k < count; k++) {
            inputs.add(Figures.label(MOMENTS.get(k)), printed.get(k), moments[k]);
        }
    }
}
