package org.menucost.solvers.vfi;

import java.util.Arrays;

/**
 * Where a firm resets to. A policy array holds each node's gain from resetting, then each level's best price, then each
 * level's entropy cost, and for a logit rule each node's chance of being chosen.
 *
 * @deprecated Serves {@link Firms} alone.
 */
@Deprecated
final class ResetPrices {
    private final FirmGrid grid;
    private final Window window;
    private final ShockProcess shocks;
    private final ResetRule rule;
    private final int bestAt;
    private final int paidAt;
    private final int choiceAt;
    private final double[] resetValue;

    ResetPrices(FirmGrid grid, ResetRule rule) {
        this.grid = grid;
        this.rule = rule;
        window = grid.window();
        shocks = grid.shocks();
        bestAt = window.size();
        paidAt = bestAt + shocks.homes();
        choiceAt = paidAt + shocks.homes();
        resetValue = new double[window.columns()];
    }

    int policySize() {
        return choiceAt + (rule.isLogit() ? window.size() : 0);
    }

    double best(double[] policy, int column) {
        return policy[bestAt + column];
    }

    double entropyCost(double[] policy, int column) {
        return policy[paidAt + column];
    }

    double choice(double[] policy, int row, int column) {
        return policy[choiceAt + window.index(row, column)];
    }

    /** Turns the value of keeping each price, at the start of the array, into a policy. */
    void decide(double[] policy) {
        for (int level = 0; level < shocks.homes(); level++) {
            int top = rule.isSmooth() && !grid.bounded()
                    ? middlePeak(policy, level)
                    : highestPeak(policy, level, window.lowRow(level), window.highRow(level));
            resetValue[level] = rule.isLogit() ? chooseByLogit(policy, level, top) : choosePeak(policy, level, top);
        }
        if (shocks.homes() == 1) {
            Arrays.fill(resetValue, resetValue[0]);
        }
        int[] columnOf = window.columnOf;
        for (int node = 0; node < columnOf.length; node++) {
            policy[node] = resetValue[columnOf[node]] - policy[node];
        }
    }

    /** Returns the row of the highest local peak between these rows of a column. */
    private int highestPeak(double[] keep, int column, int from, int to) {
        int top = from;
        double highest = Double.NEGATIVE_INFINITY;
        for (int row = from; row <= to; row++) {
            double value = keep[window.index(row, column)];
            if (value > highest
                    && (row == window.lowRow(column) || value > keep[window.index(row - 1, column)])
                    && (row == window.highRow(column) || value >= keep[window.index(row + 1, column)])) {
                top = row;
                highest = value;
            }
        }
        return top;
    }

    /** Leaving the window brings a free reset that the true model does not offer, so its edges are false peaks. */
    private int middlePeak(double[] keep, int column) {
        int row = (window.lowRow(column) + window.highRow(column)) / 2;
        int side = keep[window.index(row + 1, column)] > keep[window.index(row, column)] ? 1 : -1;
        while (window.contains(row + side, column)
                && keep[window.index(row + side, column)] > keep[window.index(row, column)]) {
            row += side;
        }
        // Under inflation each length of spell has a peak of its own, so a higher one may lie nearby.
        int nearby = 1 + (window.highRow(column) - window.lowRow(column)) / 10;
        return highestPeak(
                keep,
                column,
                Math.max(window.lowRow(column), row - nearby),
                Math.min(window.highRow(column), row + nearby));
    }

    /** Resets to the vertex of the parabola through the best node and its neighbours, and returns the value there. */
    private double choosePeak(double[] policy, int column, int top) {
        double at = policy[window.index(top, column)];
        policy[bestAt + column] = grid.price(top);
        if (top == window.lowRow(column) || top == window.highRow(column)) {
            return at;
        }
        double below = policy[window.index(top - 1, column)];
        double above = policy[window.index(top + 1, column)];
        double bend = 2 * at - above - below;
        double shift = (above - below) / (2 * bend);
        policy[bestAt + column] += shift * grid.step();
        int side = shift < 0 ? -1 : 1;
        double near = side < 0 ? below : above;
        if (!grid.bounded() && window.contains(top + 2 * side, column)) {
            // The mean bend of the two nodes around the vertex keeps its value continuous as the best node changes.
            bend = (bend + 2 * near - at - policy[window.index(top + 2 * side, column)]) / 2;
        }
        double along = Math.abs(shift);
        return at + along * (near - at) + along * (1 - along) * bend / 2;
    }

    private double chooseByLogit(double[] policy, int column, int top) {
        double highest = policy[window.index(top, column)];
        double total = 0;
        double shortfall = 0;
        for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
            int node = window.index(row, column);
            double weight = Math.exp((policy[node] - highest) / rule.noise());
            policy[choiceAt + node] = weight;
            total += weight;
            shortfall += weight * (policy[node] - highest);
        }
        for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
            policy[choiceAt + window.index(row, column)] /= total;
        }
        int prices = window.highRow(column) - window.lowRow(column) + 1;
        double paid = rule.paysForPrecision() ? rule.noise() * Math.log(prices / total) + shortfall / total : 0;
        policy[bestAt + column] = grid.price(top);
        policy[paidAt + column] = paid;
        return highest + shortfall / total - paid;
    }

    /** Adds firms that reset in this column to the nodes where they land. */
    void land(double[] policy, int column, double mass, double[] after) {
        if (rule.isLogit()) {
            for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
                after[window.index(row, column)] += mass * choice(policy, row, column);
            }
            return;
        }
        int low = rowBelowBest(policy, column);
        double up = (best(policy, column) - grid.price(low)) / grid.step();
        after[window.index(low, column)] += mass * (1 - up);
        after[window.index(low + 1, column)] += mass * up;
    }

    /** Returns the mean of a function over the nodes where firms that reset in this column land. */
    double meanOnLanding(double[] policy, int column, double[] function) {
        if (rule.isLogit()) {
            double mean = 0;
            for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
                mean += function[window.index(row, column)] * choice(policy, row, column);
            }
            return mean;
        }
        int low = rowBelowBest(policy, column);
        double up = (best(policy, column) - grid.price(low)) / grid.step();
        return (1 - up) * function[window.index(low, column)] + up * function[window.index(low + 1, column)];
    }

    private int rowBelowBest(double[] policy, int column) {
        int row = (int) Math.floor((best(policy, column) - grid.origin()) / grid.step());
        return Math.max(window.lowRow(column), Math.min(window.highRow(column) - 1, row));
    }
}
