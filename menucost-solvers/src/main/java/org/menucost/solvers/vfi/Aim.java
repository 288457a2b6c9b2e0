package org.menucost.solvers.vfi;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a firm resets to. A policy array holds each node's gain from resetting, then each home's best price, then each
 * home's entropy cost, and for a logit rule each node's chance of being chosen.
 */
final class Aim {
    private static final int NONE = Integer.MIN_VALUE;
    /** Two peaks count as tied within this share of the menu cost. */
    private static final double TIE = 2e-3;

    private final FirmGrid grid;
    private final Window window;
    private final ShockProcess shocks;
    private final ResetRule rule;
    private final int bestAt;
    private final int paidAt;
    private final int choiceAt;
    private final double[] resetValue;
    private final int[] topRows;
    private final int[] rivalRows;
    private final double tie;

    Aim(FirmGrid grid, ResetRule rule) {
        this.grid = grid;
        this.rule = rule;
        window = grid.window();
        shocks = grid.shocks();
        bestAt = window.size();
        paidAt = bestAt + shocks.homes();
        choiceAt = paidAt + shocks.homes();
        resetValue = new double[window.columns()];
        rivalRows = new int[window.columns()];
        tie = grid.bounded() || rule.hazard() != null ? 0 : TIE * rule.cost();
        topRows = IntStream.range(0, window.columns()).map(window::lowRow).toArray();
    }

    int policySize() {
        return choiceAt + (rule.isLogit() ? window.size() : 0);
    }

    double best(double[] policy, int home) {
        return policy[bestAt + home];
    }

    /** Returns the value of resetting in this column, as the last decision found it. */
    double resetValue(int column) {
        return resetValue[column];
    }

    double entropyCost(double[] policy, int home) {
        return policy[paidAt + home];
    }

    double choice(double[] policy, int row, int column) {
        return policy[choiceAt + window.index(row, column)];
    }

    /** Turns the value of keeping each price, at the start of the array, into a policy. */
    void decide(double[] policy) {
        choose(policy);
        if (shocks.homes() == 1) {
            Arrays.fill(resetValue, resetValue[shocks.columnOf(0)]);
        }
        for (int row = window.firstRow(); row < window.endRow(); row++) {
            int base = window.index(row, 0);
            int end = window.endColumn(row);
            for (int column = window.firstColumn(row); column < end; column++) {
                policy[base + column] = resetValue[column] - policy[base + column];
            }
        }
    }

    /** Fills in each home's choice, and leaves the values of keeping as they are. */
    void choose(double[] policy) {
        findTops(policy);
        for (int home = 0; home < shocks.homes(); home++) {
            int column = shocks.columnOf(home);
            int top = rule.hazard() != null && !grid.bounded() ? climbFromMiddle(policy, column) : topRows[column];
            resetValue[column] = rule.isLogit() ? chooseByLogit(policy, home, top) : choosePeak(policy, home, top);
            if (tie > 0 && rivalRows[column] != NONE) {
                shareWithRival(policy, home);
            }
        }
    }

    /** Finds each column's best row, and the best other local peak that comes near it. */
    private void findTops(double[] keep) {
        Arrays.fill(resetValue, Double.NEGATIVE_INFINITY);
        Arrays.fill(rivalRows, NONE);
        double near = 10 * tie;
        int firstHome = shocks.columnOf(0);
        int endHome = shocks.columnOf(shocks.homes() - 1) + 1;
        for (int row = window.firstRow(); row < window.endRow(); row++) {
            int base = window.index(row, 0);
            int end = Math.min(window.endColumn(row), endHome);
            for (int column = Math.max(window.firstColumn(row), firstHome); column < end; column++) {
                double value = keep[base + column];
                if (value > resetValue[column]) {
                    if (topRows[column] != row - 1 && row > window.lowRow(column)) {
                        rivalRows[column] = topRows[column];
                    }
                    resetValue[column] = value;
                    topRows[column] = row;
                } else if (value > resetValue[column] - near && isBestRival(keep, row, column)) {
                    rivalRows[column] = row;
                }
            }
        }
    }

    private boolean isBestRival(double[] keep, int row, int column) {
        double value = keep[window.index(row, column)];
        return value > keep[window.index(row - 1, column)]
                && (rivalRows[column] == NONE || value > keep[window.index(rivalRows[column], column)])
                && row < window.highRow(column)
                && value >= keep[window.index(row + 1, column)];
    }

    /**
     * A price can suit one length of spell or another equally well, and in equilibrium firms then split between the two. Moving
     * to the mean of such a split keeps the policy continuous, without which an equilibrium need not exist.
     */
    private void shareWithRival(double[] policy, int home) {
        int column = shocks.columnOf(home);
        double first = best(policy, home);
        double rivalValue = choosePeak(policy, home, rivalRows[column]);
        double share = Math.max(0, Math.min(1, 0.5 + (rivalValue - resetValue[column]) / (2 * tie)));
        policy[bestAt + home] = first + share * (best(policy, home) - first);
        resetValue[column] = Math.max(resetValue[column], rivalValue);
    }

    /** Leaving the window brings a free reset that the true model does not offer, so its edges are false peaks. */
    private int climbFromMiddle(double[] keep, int column) {
        int row = (window.lowRow(column) + window.highRow(column)) / 2;
        int side = keep[window.index(row + 1, column)] > keep[window.index(row, column)] ? 1 : -1;
        while (window.contains(row + side, column)
                && keep[window.index(row + side, column)] > keep[window.index(row, column)]) {
            row += side;
        }
        // Under inflation each length of spell has a peak of its own, so a higher one may lie nearby.
        int nearby = (window.highRow(column) - window.lowRow(column)) / 10;
        int top = row;
        for (int other = Math.max(window.lowRow(column), row - nearby);
                other <= Math.min(window.highRow(column), row + nearby);
                other++) {
            top = keep[window.index(other, column)] > keep[window.index(top, column)] ? other : top;
        }
        return top;
    }

    /** Resets to the vertex of the parabola through the best node and its neighbours, and returns the value there. */
    private double choosePeak(double[] policy, int home, int top) {
        int column = shocks.columnOf(home);
        double at = policy[window.index(top, column)];
        policy[bestAt + home] = grid.price(top);
        if (top == window.lowRow(column) || top == window.highRow(column)) {
            return at;
        }
        double below = policy[window.index(top - 1, column)];
        double above = policy[window.index(top + 1, column)];
        double bend = 2 * at - above - below;
        double shift = (above - below) / (2 * bend);
        policy[bestAt + home] += shift * grid.step();
        int side = shift < 0 ? -1 : 1;
        double near = side < 0 ? below : above;
        if (!grid.bounded() && window.contains(top + 2 * side, column)) {
            // The mean bend of the two nodes around the vertex keeps its value continuous as the best node changes.
            bend = (bend + 2 * near - at - policy[window.index(top + 2 * side, column)]) / 2;
        }
        double along = Math.abs(shift);
        return at + along * (near - at) + along * (1 - along) * bend / 2;
    }

    private double chooseByLogit(double[] policy, int home, int top) {
        int column = shocks.columnOf(home);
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
        policy[bestAt + home] = grid.price(top);
        policy[paidAt + home] = paid;
        return highest + shortfall / total - paid;
    }

    /** Adds firms that reset in this home to the nodes where they land. */
    void land(double[] policy, int home, double mass, double[] after) {
        int column = shocks.columnOf(home);
        if (rule.isLogit()) {
            for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
                after[window.index(row, column)] += mass * choice(policy, row, column);
            }
            return;
        }
        int low = rowBelowBest(policy, home);
        double up = (best(policy, home) - grid.price(low)) / grid.step();
        after[window.index(low, column)] += mass * (1 - up);
        after[window.index(low + 1, column)] += mass * up;
    }

    /** Returns the mean of a function over the nodes where firms that reset in this home land. */
    double meanOnLanding(double[] policy, int home, double[] function) {
        int column = shocks.columnOf(home);
        if (rule.isLogit()) {
            double mean = 0;
            for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
                mean += function[window.index(row, column)] * choice(policy, row, column);
            }
            return mean;
        }
        int low = rowBelowBest(policy, home);
        double up = (best(policy, home) - grid.price(low)) / grid.step();
        return (1 - up) * function[window.index(low, column)] + up * function[window.index(low + 1, column)];
    }

    private int rowBelowBest(double[] policy, int home) {
        int column = shocks.columnOf(home);
        int row = (int) Math.floor((best(policy, home) - grid.origin()) / grid.step());
        return Math.max(window.lowRow(column), Math.min(window.highRow(column) - 1, row));
    }
}
