package org.menucost.models.pricing;

import java.util.Arrays;
import org.menucost.solvers.vfi.FirmGrid;
import org.menucost.solvers.vfi.ShockProcess;
import org.menucost.solvers.vfi.Window;

/** Puts a model on a grid: its own price grid if it has one, and otherwise one that stands for continuous prices. */
final class GridDesign {

    private GridDesign() {}

    /**
     * Returns the model on a grid.
     *
     * @param slack widens the window, from 1 up
     */
    static Economy economy(PricingModel model, Excursion excursion, double slack) {
        excursion.visited().forEach(Combinations::check);
        PriceGrid priceGrid = model.priceGrid();
        return new Economy(
                model,
                priceGrid == null
                        ? new WindowDesign(model, excursion, slack).grid()
                        : bounded(model, priceGrid, excursion.jump()));
    }

    private static FirmGrid bounded(PricingModel model, PriceGrid priceGrid, double jump) {
        ShockProcess shocks = Columns.ofPriceGrid(model, priceGrid.points());
        double step = shocks.columns()[1] - shocks.columns()[0];
        // More prices would change a logit rule. Under any other they only keep a large shock from pushing firms off
        // the grid.
        int prices =
                priceGrid.prices() + (model.rule().resetRule().isLogit() ? 0 : 2 * (int) Math.min(1e4, jump / step));
        GridLimits.requireNodes(model, (double) prices * (priceGrid.points() + prices / 10.0));
        int[] high = new int[priceGrid.points()];
        Arrays.fill(high, prices - 1);
        return new FirmGrid(-step * (prices - 1) / 2, step, true, shocks, new Window(new int[high.length], high));
    }
}
