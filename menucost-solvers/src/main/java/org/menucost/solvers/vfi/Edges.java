package org.menucost.solvers.vfi;

import java.util.stream.IntStream;

/**
 * Measures how much a window's edges change what firms do.
 *
 * @deprecated Serves {@link Firms} alone.
 */
@Deprecated
final class Edges {
    private Edges() {}

    /** Returns the mass that stays at the lowest or the highest price of a bounded grid. */
    static double heldMass(Window window, double[] deciding, double[] hazard) {
        double held = 0;
        for (int column = 0; column < window.columns(); column++) {
            for (int node :
                    new int[] {window.index(window.firstRow(), column), window.index(window.endRow() - 1, column)}) {
                held += deciding[node] * (1 - hazard[node]);
            }
        }
        return held;
    }

    /**
     * Returns the mass that resets only because it left the window, judged by the hazard at the window's nearest node.
     * Firms there count in proportion to their cost where that is above the mean, since they weigh that much in profits.
     */
    static double forcedMass(Firms firms, Motion motion, double[] earlierMass, double[] hazard) {
        Window window = firms.window;
        int[] used = IntStream.range(0, window.columns())
                .filter(column -> window.lowRow(column) <= window.highRow(column))
                .toArray();
        int last = used[used.length - 1];
        boolean closed = IntStream.of(used)
                        .allMatch(column -> hazard[window.index(window.lowRow(column), column)] == 1
                                && hazard[window.index(window.highRow(column), column)] == 1)
                && (last == window.columns() - 1
                        || IntStream.rangeClosed(window.lowRow(last), window.highRow(last))
                                .allMatch(row -> hazard[window.index(row, last)] == 1));
        if (closed) {
            return 0;
        }
        Window everywhere = motion.reach(window);
        double[] landed = new double[everywhere.size()];
        motion.push(window, earlierMass, everywhere, landed);
        double perMeanCost = 1 / firms.dot(earlierMass, firms.cost);
        double forced = 0;
        for (int row = everywhere.firstRow(); row < everywhere.endRow(); row++) {
            for (int column = everywhere.firstColumn(row); column < everywhere.endColumn(row); column++) {
                if (!window.contains(row, column)) {
                    int inside = Math.min(last, column);
                    int nearest = window.index(
                            Math.max(window.lowRow(inside), Math.min(window.highRow(inside), row)), inside);
                    if (hazard[nearest] < 1) {
                        forced += landed[everywhere.index(row, column)]
                                * (1 - hazard[nearest])
                                * Math.max(1, firms.cost[nearest] * perMeanCost);
                    }
                }
            }
        }
        return forced;
    }
}
