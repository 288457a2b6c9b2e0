package org.menucost.models.pricing;

import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.solvers.vfi.ResetRule;

/** Refuses, by name, the choices that cannot be solved together. */
final class Combinations {
    private Combinations() {}

    static void check(PricingModel model) {
        ResetRule rule = model.rule().resetRule();
        if (model.priceGrid() != null && model.isRandomWalk()) {
            throw new UnsupportedCombinationException(
                    "A price grid spans the long-run range of productivity, and with a PERSISTENCE of 1 there is none."
                            + " Use one product and a persistence below 1, or withContinuousPrices().");
        }
        if (model.priceGrid() != null && model.products() == 2) {
            throw new UnsupportedCombinationException("A price grid holds the price of one product, but each firm of "
                    + model.name() + " has two. Use withProducts(1) or withContinuousPrices().");
        }
        if (model.priceGrid() == null && rule.isLogit()) {
            throw new UnsupportedCombinationException("The rule \"" + model.rule()
                    + "\" spreads errors over a finite set of prices, but prices are continuous in " + model.name()
                    + ". Add withPriceGrid(25, 0), which needs one product and a persistence below 1.");
        }
        if (model.priceGrid() == null && rule.isSmooth()) {
            requireFiniteDemand(model, 1 - rule.chance(1e12));
        }
    }

    /** Demand at a price that is never reset must not grow faster than such prices die out. */
    private static void requireFiniteDemand(PricingModel model, double survival) {
        double theta = model.number(Parameter.ELASTICITY);
        double common = model.products() == 2 ? Math.sqrt((1 + model.number(Parameter.CORRELATION)) / 2) : 1;
        double growth = Math.exp(theta * model.drift())
                * (model.isRandomWalk() ? model.innovation().meanExponential(-theta * common) : 1);
        if (survival * growth >= 1) {
            throw new UnsupportedCombinationException(
                    "Under the rule \"" + model.rule() + "\" a price survives a period with chance "
                            + Numbers.format(survival)
                            + ", while inflation and shocks multiply its expected demand by " + Numbers.format(growth)
                            + ". Demand is then infinite, and there is no steady state. Raise the hazard, or lower TREND_INFLATION, SHOCK_SD or ELASTICITY.");
        }
    }
}
