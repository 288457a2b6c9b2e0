package org.menucost.models.pricing;

import org.menucost.api.Table;
import org.menucost.api.UnsupportedCombinationException;

/** Estimates a result's grid error by solving again. */
final class GridError {
    private GridError() {}

    static PricingModel finer(PricingModel model) {
        if (model.rule().resetRule().isLogit()) {
            throw new UnsupportedCombinationException(
                    "Under the rule \"" + model.rule()
                            + "\" the price grid is part of the model, so it has no grid error. To see how much it matters, calibrate again with another withPriceGrid.");
        }
        return model.priceGrid() == null ? model.withRefinement(2 * model.refinement()) : model.withContinuousPrices();
    }

    static Table.Builder table(PricingModel model) {
        return Table.titled("Grid error of " + model.name()).columns("quantity", "value", "finer", "error");
    }

    /** Twice the difference is the whole error if it halves with the step, and more than the whole if it falls faster. */
    static void row(Table.Builder table, String quantity, double value, double finer) {
        table.row(quantity, value, finer, 2 * Math.abs(value - finer));
    }
}
