package org.menucost.solvers.estimation;

import java.util.Arrays;

/**
 * Writes each row of a matrix as a combination of a few of its rows, by Gram-Schmidt with pivoting.
 *
 * @param pivots the rows that span the others
 * @param weights for each row, the weight of each pivot
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record RowBasis(int[] pivots, double[][] weights) {
    /** What remains of a row below this length is rounding error, in a matrix whose entries are at most about one. */
    static final double ROUNDING = 1e-12;

    static RowBasis of(double[][] matrix) {
        int count = matrix.length;
        double[][] rests = Matrices.copy(matrix);
        // Each row equals its rest plus these multiples of the pivots' rows.
        double[][] weights = new double[count][count];
        int[] pivots = new int[count];
        int rank = 0;
        for (int pivot = longest(rests); pivot >= 0; pivot = longest(rests)) {
            double[] direction = rests[pivot].clone();
            double[] recipe = new double[count];
            Matrices.add(-1, weights[pivot], recipe);
            recipe[rank] = 1;
            double length = Matrices.dot(direction, direction);
            for (int i = 0; i < count; i++) {
                double share = Matrices.dot(direction, rests[i]) / length;
                Matrices.add(-share, direction, rests[i]);
                Matrices.add(share, recipe, weights[i]);
            }
            pivots[rank++] = pivot;
        }
        double[] lengths = new double[rank];
        Arrays.setAll(lengths, k -> Math.sqrt(Matrices.dot(matrix[pivots[k]], matrix[pivots[k]])));
        for (double[] row : weights) {
            Arrays.setAll(row, k -> k < lengths.length && Math.abs(row[k]) * lengths[k] > ROUNDING ? row[k] : 0);
        }
        return new RowBasis(Arrays.copyOf(pivots, rank), weights);
    }

    private static int longest(double[][] rows) {
        int best = -1;
        double longest = ROUNDING * ROUNDING;
        for (int i = 0; i < rows.length; i++) {
            double length = Matrices.dot(rows[i], rows[i]);
            if (length > longest) {
                longest = length;
                best = i;
            }
        }
        return best;
    }
}
