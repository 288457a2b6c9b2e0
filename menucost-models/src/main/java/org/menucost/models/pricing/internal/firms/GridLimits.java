package org.menucost.models.pricing.internal.firms;

import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.iteration.Heap;

/** Refuses a grid that is too large, before it is built. */
final class GridLimits {
    static final int MAX_COLUMNS = 4000;
    private static final double MAX_NODES = 1e7;

    /** The arrays that a solver holds for each node. */
    private static final int ARRAYS = 40;

    private static final String REMEDY =
            "Lower the refinement, avoid a tiny menu cost or SHOCK_SD, make a persistence that is just below 1 exactly 1";

    private GridLimits() {}

    static void requireNodes(FirmSpec firms, double nodes) {
        require(firms, nodes, MAX_NODES, "nodes", nodes * ARRAYS);
    }

    /** The firms that shocks push off the grid are counted once, on a far wider one. */
    static void requireCensus(FirmSpec firms, double nodes) {
        require(firms, nodes, 10 * MAX_NODES, "nodes to hold its shocks", 3 * nodes);
    }

    static void requireColumns(FirmSpec firms, double columns) {
        require(firms, columns, MAX_COLUMNS, "columns", 8 * columns * columns);
    }

    private static void require(FirmSpec firms, double count, double limit, String things, double doubles) {
        String what = "The grid of " + firms.name() + " is too large: at a refinement of "
                + Numbers.format(firms.refinement()) + " it";
        if (!(count <= limit)) {
            throw new InvalidInputException(what + " needs more than " + Math.round(limit) + " " + things
                    + ", which is the limit. " + REMEDY + ".");
        }
        Heap.require(doubles, what, REMEDY);
    }
}
