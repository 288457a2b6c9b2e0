package org.menucost.models;

import org.menucost.api.Range;
import org.menucost.models.pricing.PricingExperiment;

/** Things to do to a model. Pass one to {@code model.run}. Rates are fractions, and dates count the model's periods. */
public final class Experiments {
    private Experiments() {}

    /** VAT moves for good, in a pricing model that starts in its steady state at the first rate. */
    public static PricingExperiment vatChange(double from, double to) {
        return PricingExperiment.vatChange(from, to);
    }

    /** VAT moves, and everyone knows that it returns after this many periods. */
    public static PricingExperiment temporaryVatChange(double from, double to, int periods) {
        Range.POSITIVE.check("The length of a temporary change", periods);
        return vatChange(from, to).and(vatChange(to, from).announced(periods));
    }

    /** VAT leaves a pricing model's own rate and takes these rates, one a period. The last one stays. */
    public static PricingExperiment vatPath(double... rates) {
        return PricingExperiment.vatPath(rates);
    }

    /** Log money jumps by this much, for good. */
    public static PricingExperiment moneyShock(double size) {
        return PricingExperiment.moneyPath(size);
    }

    /** The log growth of money jumps by this much, and returns to trend as an AR(1) process. */
    public static PricingExperiment moneyGrowth(double innovation, double persistence) {
        return PricingExperiment.moneyGrowth(innovation, persistence);
    }

    /** Log money lies this far above its trend, period by period. The last value stays. */
    public static PricingExperiment moneyPath(double... logMoney) {
        return PricingExperiment.moneyPath(logMoney);
    }

    /** Trend inflation moves for good to this rate, in log points a year. */
    public static PricingExperiment trendChange(double annualRate) {
        return PricingExperiment.trendChange(annualRate);
    }
}
