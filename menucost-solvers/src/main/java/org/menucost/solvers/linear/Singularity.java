package org.menucost.solvers.linear;

import org.menucost.solvers.kernel.Kernel;

/**
 * Tells whether S − λT is singular for every λ. A zero on both diagonals of the Schur form proves that, but rounding
 * often hides it there. So this estimates the smallest singular value at several λ instead.
 */
final class Singularity {
    /** Of several sizes, because a long chain of equal roots makes the matrix nearly singular far around them. */
    private static final double[] TRIALS = {-1.0371, 0.9173, -7.31, 0.137, 213.7, -0.00419};

    private Singularity() {}

    /** Tests a pencil in Schur form. */
    static boolean isSingular(Pencil pencil) {
        for (double trial : TRIALS) {
            if (isRegularAt(pencil, trial)) {
                return false;
            }
        }
        return !isRegularAt(pencil, TRIALS[0] * pencil.tUnit / pencil.sUnit);
    }

    private static boolean isRegularAt(Pencil pencil, double point) {
        int size = pencil.size;
        double[][] matrix = Rows.copy(pencil.s);
        for (int i = 0; i < size; i++) {
            Rows.addScaled(-point, pencil.t[i], matrix[i], i, size);
            if (i > 0 && matrix[i][i - 1] != 0) {
                Rotation rotation = Rotation.zeroing(matrix[i - 1][i - 1], matrix[i][i - 1]);
                Rows.rotate(matrix[i - 1], matrix[i], i - 1, rotation.cos(), rotation.sin());
            }
        }
        return smallestSingularValue(matrix) > 10 * (pencil.sNoise + Math.abs(point) * pencil.tNoise);
    }

    /** One round of inverse iteration on a triangular matrix. A zero pivot gives zero or NaN. */
    private static double smallestSingularValue(double[][] upper) {
        int size = upper.length;
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            x[i] = (x[i] + Math.copySign(1, x[i])) / upper[i][i];
            Rows.addScaled(-x[i], upper[i], x, i + 1, size);
        }
        double before = Kernel.plain().dot(size, x, 0, x, 0);
        for (int i = size - 1; i >= 0; i--) {
            x[i] = (x[i] - Kernel.plain().dot(size - i - 1, upper[i], i + 1, x, i + 1)) / upper[i][i];
        }
        return Math.sqrt(before / Kernel.plain().dot(size, x, 0, x, 0));
    }
}
