package org.menucost.solvers.equations.internal;

import java.util.Arrays;
import java.util.List;

/** Pairs equations with variables so that the product of the paired slopes is largest, by the Hungarian method. */
final class Matching {
    /** The cost of a pair with no slope, beyond any sum of logs. */
    private static final double ABSENT = 1e6;

    private final int size;
    private final double[][] costs;
    private final double[] rowPrices;
    private final double[] columnPrices;

    /** The row that holds each column, or −1. The extra column is where each search starts. */
    private final int[] holders;

    private Matching(int size, List<Scales.Slope> slopes) {
        this.size = size;
        costs = new double[size][size];
        for (double[] row : costs) {
            Arrays.fill(row, ABSENT);
        }
        slopes.forEach(slope -> costs[slope.equation()][slope.variable()] = -Math.log(slope.size()));
        rowPrices = new double[size];
        columnPrices = new double[size + 1];
        holders = new int[size + 1];
        Arrays.fill(holders, -1);
    }

    /** Returns the slopes that are paired. No change of units alters the choice, except between equal products. */
    static List<Scales.Slope> of(int size, List<Scales.Slope> slopes) {
        Matching matching = new Matching(size, slopes);
        for (int row = 0; row < size; row++) {
            matching.add(row);
        }
        return slopes.stream()
                .filter(slope -> matching.holders[slope.variable()] == slope.equation())
                .toList();
    }

    /** Gives one more row a column, along the cheapest chain of exchanges. */
    private void add(int row) {
        double[] slack = new double[size];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] previous = new int[size];
        boolean[] reached = new boolean[size + 1];
        int column = size;
        holders[size] = row;
        while (holders[column] >= 0) {
            reached[column] = true;
            int from = holders[column];
            int next = -1;
            for (int j = 0; j < size; j++) {
                if (!reached[j]) {
                    double cost = costs[from][j] - rowPrices[from] - columnPrices[j];
                    if (cost < slack[j]) {
                        slack[j] = cost;
                        previous[j] = column;
                    }
                    next = next < 0 || slack[j] < slack[next] ? j : next;
                }
            }
            double rise = slack[next];
            for (int j = 0; j <= size; j++) {
                if (reached[j]) {
                    rowPrices[holders[j]] += rise;
                    columnPrices[j] -= rise;
                } else {
                    slack[j] -= rise;
                }
            }
            column = next;
        }
        for (; column != size; column = previous[column]) {
            holders[column] = holders[previous[column]];
        }
    }
}
