package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.List;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.vfi.FirmGrid;
import org.menucost.solvers.vfi.ShockProcess;
import org.menucost.solvers.vfi.Window;

/** Puts a model on a grid: its own price grid if it has one, and otherwise one that stands for continuous prices. */
final class GridDesign {
    static final String REMEDY =
            "Lower the refinement, avoid a tiny menu cost or SHOCK_SD, make a persistence that is just below 1 exactly 1";

    /** The arrays that a solver holds for each node. */
    private static final int ARRAYS = 40;

    private static final double MAX_NODES = 1e7;

    private GridDesign() {}

    /**
     * Returns the model on a grid.
     *
     * @param visited the model, and versions of it at other rates of VAT or inflation, that the grid must serve
     * @param jump how much further than usual a shock may throw prices from their best values
     * @param slack widens the window, from 1 up
     */
    static Economy economy(PricingModel model, List<PricingModel> visited, double jump, double slack) {
        visited.forEach(Combinations::check);
        PriceGrid priceGrid = model.priceGrid();
        return new Economy(
                model,
                priceGrid == null
                        ? new WindowDesign(model, visited, jump, slack).grid()
                        : bounded(model, priceGrid, jump));
    }

    private static FirmGrid bounded(PricingModel model, PriceGrid priceGrid, double jump) {
        ShockProcess shocks = Columns.ofPriceGrid(model, priceGrid.points());
        double step = shocks.columns()[1] - shocks.columns()[0];
        // More prices would change a logit rule. Under any other they only keep a large shock from pushing firms off
        // the grid.
        int prices =
                priceGrid.prices() + (model.rule().resetRule().isLogit() ? 0 : 2 * (int) Math.min(1e4, jump / step));
        requireRoom(model, (double) prices * (priceGrid.points() + prices / 10.0));
        int[] high = new int[priceGrid.points()];
        Arrays.fill(high, prices - 1);
        return new FirmGrid(-step * (prices - 1) / 2, step, true, shocks, new Window(new int[high.length], high));
    }

    static void requireRoom(PricingModel model, double nodes) {
        if (!(nodes <= MAX_NODES)) {
            throw new InvalidInputException(tooLarge(model) + " needs " + Numbers.format(nodes)
                    + " nodes, and the limit is " + Numbers.format(MAX_NODES) + ". " + REMEDY + ".");
        }
        Heap.require(nodes * ARRAYS, tooLarge(model), REMEDY);
    }

    static String tooLarge(PricingModel model) {
        return "The grid of " + model.name() + " is too large: at a refinement of " + Numbers.format(model.refinement())
                + " it";
    }
}
