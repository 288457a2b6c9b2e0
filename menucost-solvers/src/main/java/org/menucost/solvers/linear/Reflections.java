package org.menucost.solvers.linear;

import java.util.Arrays;

/** Multiplies a matrix by one I − v v' after another. One pass over the rows ends each reflection and begins the next. */
final class Reflections {
    private final double[][] matrix;
    /** The v whose reflection is not yet ended. */
    private final double[] pending;
    /** That v' times the matrix. */
    private double[] projection;

    private double[] nextProjection;

    /** Acts on this many leading rows. */
    Reflections(double[][] matrix, int rows) {
        this.matrix = matrix;
        pending = new double[rows];
        projection = new double[matrix[0].length];
        nextProjection = new double[matrix[0].length];
    }

    /** Takes v to be zero before the first row. */
    void apply(double[] v, int firstRow) {
        int width = projection.length;
        Arrays.fill(nextProjection, 0);
        for (int i = 0; i < pending.length; i++) {
            if (pending[i] != 0) {
                Rows.addScaled(-pending[i], projection, matrix[i], 0, width);
            }
            pending[i] = i < firstRow ? 0 : v[i];
            if (pending[i] != 0) {
                Rows.addScaled(pending[i], matrix[i], nextProjection, 0, width);
            }
        }
        double[] spent = projection;
        projection = nextProjection;
        nextProjection = spent;
    }

    void finish() {
        apply(pending, pending.length);
    }
}
