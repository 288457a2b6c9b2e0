package org.menucost.models.data;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The mean of some function of the price change over the pairs in each cell, such as an age, a date or a group. */
final class CellMeans {
    static final DoubleUnaryOperator CHANGED = change -> change == 0 ? 0 : 1;

    private final PanelChanges changes;
    private final int[] cellOfQuote;
    private final DoubleUnaryOperator function;
    private final double[] weights;
    private final double[] means;
    private final int[] counts;

    /** A pair is left out where its cell is negative or the function is NaN. */
    CellMeans(PanelChanges changes, int[] cellOfQuote, int cells, DoubleUnaryOperator function) {
        this.changes = changes;
        this.cellOfQuote = cellOfQuote;
        this.function = function;
        weights = new double[cells];
        means = new double[cells];
        counts = new int[cells];
        for (int i = 0; i < cellOfQuote.length; i++) {
            double value = value(i);
            if (!Double.isNaN(value)) {
                weights[cellOfQuote[i]] += changes.weight(i);
                means[cellOfQuote[i]] += changes.weight(i) * value;
                counts[cellOfQuote[i]]++;
            }
        }
        Arrays.setAll(means, cell -> means[cell] / weights[cell]);
    }

    private double value(int quote) {
        double change = changes.values[quote];
        return cellOfQuote[quote] < 0 || Double.isNaN(change) || changes.weight(quote) == 0
                ? Double.NaN
                : function.applyAsDouble(change);
    }

    /** Returns the cell's mean, or NaN if it is empty. */
    double mean(int cell) {
        return means[cell];
    }

    double[] means() {
        return means;
    }

    int count(int cell) {
        return counts[cell];
    }

    double[] standardDeviations() {
        double[] squares = new double[means.length];
        for (int i = 0; i < cellOfQuote.length; i++) {
            double value = value(i);
            if (!Double.isNaN(value)) {
                double gap = value - means[cellOfQuote[i]];
                squares[cellOfQuote[i]] += changes.weight(i) * gap * gap;
            }
        }
        Arrays.setAll(squares, cell -> Math.sqrt(squares[cell] / weights[cell]));
        return squares;
    }

    /** Returns the clustered standard error of the sum of the means times these coefficients. */
    double standardError(double[] coefficients) {
        return standardErrors(
                Arrays.stream(coefficients)
                        .mapToInt(coefficient -> coefficient == 0 ? -1 : 0)
                        .toArray(),
                coefficients,
                1)[0];
    }

    /**
     * Returns the clustered standard errors of sums of means. Each cell's mean enters one sum, or none if that is
     * negative, with its coefficient. A sum that rests on fewer than two clusters gets NaN.
     */
    double[] standardErrors(int[] sumOfCell, double[] coefficients, int sums) {
        Groups clusters = changes.clusters();
        int[] starts = changes.panel.quotes.starts();
        double[] squares = new double[sums];
        double[] influence = new double[sums];
        int[] members = new int[sums];
        int[] lastCluster = new int[sums];
        Arrays.fill(lastCluster, -1);
        for (int item : clusters.itemsInOrder()) {
            for (int i = starts[item]; i < starts[item + 1]; i++) {
                double value = value(i);
                int cell = cellOfQuote[i];
                if (Double.isNaN(value) || sumOfCell[cell] < 0) {
                    continue;
                }
                int sum = sumOfCell[cell];
                if (lastCluster[sum] != clusters.ofItem()[item]) {
                    lastCluster[sum] = clusters.ofItem()[item];
                    members[sum]++;
                    squares[sum] += influence[sum] * influence[sum];
                    influence[sum] = 0;
                }
                influence[sum] += coefficients[cell] * changes.weight(i) * (value - means[cell]) / weights[cell];
            }
        }
        Arrays.setAll(
                squares,
                sum -> members[sum] < 2
                        ? Double.NaN
                        : Math.sqrt(
                                (squares[sum] + influence[sum] * influence[sum]) * members[sum] / (members[sum] - 1)));
        return squares;
    }
}
