package org.menucost.solvers.vfi;

/**
 * When a firm resets. Under a threshold, a node's hazard is the share of its cell that lies beyond it, which makes
 * moments continuous in the parameters.
 */
final class Timing {
    private final FirmGrid grid;
    private final Window window;
    private final ResetRule rule;

    Timing(FirmGrid grid, ResetRule rule) {
        this.grid = grid;
        this.rule = rule;
        window = grid.window();
    }

    /** Finds each node's chance of resetting. */
    void hazard(double[] gain, double[] hazard) {
        if (rule.hazard() != null) {
            for (int node = 0; node < hazard.length; node++) {
                hazard[node] = rule.chance(gain[node]);
            }
            return;
        }
        for (int column = 0; column < window.columns(); column++) {
            if (grid.shocks().isPlanar()) {
                shareBeyondInPlane(gain, column, hazard);
            } else {
                shareBeyondAlongPrices(gain, column, hazard);
            }
        }
        double free = rule.freeChance();
        for (int node = 0; free > 0 && node < hazard.length; node++) {
            hazard[node] = free + (1 - free) * hazard[node];
        }
    }

    /**
     * Finds by how much a firm at each node, before it decides, is better off than one that must reset. The rest of its
     * value does not depend on its price, so no decision needs it.
     */
    void advantage(double[] gain, double[] advantage) {
        if (rule.hazard() == null && !grid.bounded()) {
            double cost = rule.cost();
            double paying = (1 - rule.freeChance()) / 2;
            for (int node = 0; node < advantage.length; node++) {
                double saved = cost - gain[node];
                advantage[node] = paying * (saved + Math.abs(saved));
            }
            return;
        }
        hazard(gain, advantage);
        double cost = rule.hazard() == null ? rule.cost() : 0;
        for (int node = 0; node < advantage.length; node++) {
            advantage[node] = (1 - advantage[node]) * (cost - gain[node]);
        }
    }

    private void shareBeyondAlongPrices(double[] gain, int column, double[] hazard) {
        int low = window.lowRow(column);
        int high = window.highRow(column);
        double cost = rule.cost();
        double at = gain[window.index(low, column)] - cost;
        double below = 2 * at - (gain[window.index(low + 1, column)] - cost);
        for (int row = low; row <= high; row++) {
            double above = row < high ? gain[window.index(row + 1, column)] - cost : 2 * at - below;
            hazard[window.index(row, column)] =
                    (positiveShare(at, (at + below) / 2) + positiveShare(at, (at + above) / 2)) / 2;
            below = at;
            at = above;
        }
    }

    /** Returns the share of a line between these two values that lies above zero. */
    private static double positiveShare(double one, double other) {
        if (one > 0 == other > 0) {
            return one > 0 ? 1 : 0;
        }
        return Math.max(one, other) / Math.abs(one - other);
    }

    private void shareBeyondInPlane(double[] gain, int column, double[] hazard) {
        for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
            int node = window.index(row, column);
            double down = slope(gain, node, row, column, 1, 0);
            double across = slope(gain, node, row, column, 0, 1);
            double share =
                    0.5 + (gain[node] - rule.cost()) / Math.sqrt(down * down + across * across + Double.MIN_NORMAL);
            hazard[node] = share < 0 ? 0 : share > 1 ? 1 : share;
        }
    }

    private double slope(double[] gain, int node, int row, int column, int rows, int columns) {
        boolean ahead = window.contains(row + rows, column + columns);
        boolean behind = window.contains(row - rows, column - columns);
        double rise = gain[ahead ? window.index(row + rows, column + columns) : node]
                - gain[behind ? window.index(row - rows, column - columns) : node];
        return ahead && behind ? rise / 2 : rise;
    }
}
