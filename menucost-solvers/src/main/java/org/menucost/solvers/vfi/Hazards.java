package org.menucost.solvers.vfi;

import java.util.Arrays;

/**
 * When a firm resets. Under a threshold, a node's hazard is the share of its cell that lies beyond it, which makes
 * moments continuous in the parameters.
 *
 * @deprecated Serves {@link Firms} alone.
 */
@Deprecated
final class Hazards {
    private final FirmGrid grid;
    private final Window window;
    private final ResetRule rule;
    private final boolean[] beyond;
    private final boolean smooth;
    private final double cost;
    private final double halfPaying;

    Hazards(FirmGrid grid, ResetRule rule) {
        this.grid = grid;
        this.rule = rule;
        window = grid.window();
        beyond = new boolean[window.size()];
        smooth = rule.isSmooth();
        cost = rule.cost();
        halfPaying = (1 - rule.freeChance()) / 2;
    }

    /** Returns the room that it needs at the end of a policy. A bounded grid's values depend on the hazard, so it is kept there. */
    int keptSize() {
        return grid.bounded() ? window.size() : 0;
    }

    /** Finds each node's chance of resetting, under a policy whose advantage has been found. */
    void hazard(double[] policy, double[] hazard) {
        if (grid.bounded()) {
            System.arraycopy(policy, policy.length - hazard.length, hazard, 0, hazard.length);
        } else {
            findHazard(policy, hazard);
        }
    }

    private void findHazard(double[] gain, double[] hazard) {
        if (smooth) {
            for (int node = 0; node < hazard.length; node++) {
                hazard[node] = rule.chance(gain[node]);
            }
            return;
        }

        for (int node = 0; node < hazard.length; node++) {
            beyond[node] = gain[node] > cost;
            hazard[node] = beyond[node] ? 1 : 0;
        }
        for (int row = window.firstRow(); row < window.endRow(); row++) {
            if (row + 1 < window.endRow()) {
                shareCrossedCells(gain, row, 1, 0, hazard);
            }
            if (grid.shocks().isPlanar()) {
                shareCrossedCells(gain, row, 0, 1, hazard);
            }
        }
        for (int column = 0; grid.bounded() && column < window.columns(); column++) {
            share(gain, window.firstRow(), column, hazard);
            share(gain, window.endRow() - 1, column, hazard);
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
        if (!grid.bounded()) {
            for (int node = 0; node < advantage.length; node++) {
                advantage[node] = advantage(gain[node]);
            }
            return;
        }
        findHazard(gain, advantage);
        System.arraycopy(advantage, 0, gain, gain.length - advantage.length, advantage.length);
        double paid = smooth ? 0 : cost;
        for (int node = 0; node < advantage.length; node++) {
            advantage[node] = (1 - advantage[node]) * (paid - gain[node]);
        }
    }

    /** Returns the same for a firm that is judged by its own gain alone. */
    private double advantage(double gain) {
        if (smooth) {
            return (rule.chance(gain) - 1) * gain;
        }
        double saved = cost - gain;
        return halfPaying * (saved + Math.abs(saved));
    }

    /** Finds the hazard of the nodes of a row that lie on the other side of the threshold from a neighbour, and of that neighbour. */
    private void shareCrossedCells(double[] gain, int row, int down, int across, double[] hazard) {
        int here = window.index(row, 0);
        int there = window.index(row + down, across);
        int end = Math.min(window.endColumn(row), window.endColumn(row + down)) - across;
        for (int column = Math.max(window.firstColumn(row), window.firstColumn(row + down)); column < end; column++) {
            int same = Arrays.mismatch(beyond, here + column, here + end, beyond, there + column, there + end);
            if (same < 0) {
                return;
            }
            column += same;
            share(gain, row, column, hazard);
            share(gain, row + down, column + across, hazard);
        }
    }

    private void share(double[] gain, int row, int column, double[] hazard) {
        hazard[window.index(row, column)] =
                grid.shocks().isPlanar() ? shareInPlane(gain, row, column) : shareAlongPrices(gain, row, column);
    }

    /** Interpolates the gain linearly to both edges of the cell, and extrapolates it at the ends of the column. */
    private double shareAlongPrices(double[] gain, int row, int column) {
        double at = gain[window.index(row, column)];
        double below = row > window.lowRow(column)
                ? gain[window.index(row - 1, column)]
                : 2 * at - gain[window.index(row + 1, column)];
        double above = row < window.highRow(column) ? gain[window.index(row + 1, column)] : 2 * at - below;

        return (positiveShare(at - cost, (at + below) / 2 - cost) + positiveShare(at - cost, (at + above) / 2 - cost))
                / 2;
    }

    /** Returns the share of a line between these two values that lies above zero. */
    private static double positiveShare(double one, double other) {
        if (one > 0 == other > 0) {
            return one > 0 ? 1 : 0;
        }
        return Math.max(one, other) / Math.abs(one - other);
    }

    private double shareInPlane(double[] gain, int row, int column) {
        int node = window.index(row, column);
        double down = slope(gain, node, row, column, 1, 0);
        // Column 0 lies between mirror images.
        double across = column == 0 ? 0 : slope(gain, node, row, column, 0, 1);
        return Math.max(
                0,
                Math.min(
                        1,
                        0.5
                                + (gain[node] - rule.cost())
                                        / Math.sqrt(down * down + across * across + Double.MIN_NORMAL)));
    }

    private double slope(double[] gain, int node, int row, int column, int rows, int columns) {
        boolean ahead = window.contains(row + rows, column + columns);
        boolean behind = window.contains(row - rows, column - columns);
        double rise = gain[ahead ? window.index(row + rows, column + columns) : node]
                - gain[behind ? window.index(row - rows, column - columns) : node];
        return ahead && behind ? rise / 2 : rise;
    }
}
