package org.menucost.solvers.sequence;

import java.util.Arrays;

/**
 * The LU factors of a sparse complex matrix, which neither EJML nor Commons Math offers. They serve as a preconditioner, so
 * they are kept in single precision, and long rows lose their smallest elements. The determinant's angle is exact.
 */
final class ComplexLu {
    /** A pivot may be this much smaller, in its square, than the largest in its column, if its row is shorter. */
    private static final double THRESHOLD = 0.01;

    private static final int LONG_ROW = 24;
    private static final double FAINT_SQUARE = 1e-6;

    /** The angle of the determinant, or NaN if the matrix is singular. */
    final double angle;

    private final int size;
    private final int[] pivotRows;

    /** Where each row of L starts among the elements, then each row of U. */
    private final int[] starts;

    private final double[] inversePivots;
    private short[] columns = new short[64];
    private float[] elements = new float[128];

    /** Factors a matrix, which it overwrites. Columns are eliminated in order, so the sparse ones should come first. */
    ComplexLu(double[][] real, double[][] imaginary) {
        size = real.length;
        pivotRows = new int[size];
        Arrays.setAll(pivotRows, i -> i);
        starts = new int[2 * size + 1];
        inversePivots = new double[2 * size];
        angle = eliminate(real, imaginary);
        for (int part = 0; part < 2 * size; part++) {
            int k = part % size;
            keep(part, real[pivotRows[k]], imaginary[pivotRows[k]], part < size ? 0 : k + 1, part < size ? k : size);
        }
        columns = Arrays.copyOf(columns, starts[2 * size]);
        elements = Arrays.copyOf(elements, 2 * columns.length);
    }

    private double eliminate(double[][] real, double[][] imaginary) {
        int[] lengths = new int[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                lengths[i] += real[i][j] != 0 || imaginary[i][j] != 0 ? 1 : 0;
            }
        }
        double turned = 0;
        double[] squares = new double[size];
        for (int k = 0; k < size; k++) {
            for (int i = k; i < size; i++) {
                squares[i] = square(real[pivotRows[i]][k], imaginary[pivotRows[i]][k]);
            }
            int best = pivot(k, squares, lengths);
            if (best < 0) {
                return Double.NaN;
            }
            int row = pivotRows[best];
            pivotRows[best] = pivotRows[k];
            pivotRows[k] = row;
            turned += Math.atan2(imaginary[row][k], real[row][k]) + (best == k ? 0 : Math.PI);
            double a = real[row][k] / squares[best];
            double b = -imaginary[row][k] / squares[best];
            inversePivots[2 * k] = a;
            inversePivots[2 * k + 1] = b;
            for (int i = k + 1; i < size; i++) {
                double[] x = real[pivotRows[i]];
                double[] y = imaginary[pivotRows[i]];
                if (x[k] != 0 || y[k] != 0) {
                    double factor = x[k] * a - y[k] * b;
                    y[k] = x[k] * b + y[k] * a;
                    x[k] = factor;
                    subtract(x[k], real[row], -y[k], imaginary[row], x, k + 1);
                    subtract(x[k], imaginary[row], y[k], real[row], y, k + 1);
                    lengths[pivotRows[i]] = Math.max(lengths[pivotRows[i]], lengths[row]);
                }
            }
        }
        return turned;
    }

    private int pivot(int first, double[] squares, int[] lengths) {
        double largest = 0;
        for (int i = first; i < size; i++) {
            largest = squares[i] > largest ? squares[i] : largest;
        }
        int best = -1;
        for (int i = first; i < size; i++) {
            if (squares[i] > THRESHOLD * largest) {
                int longer = best < 0 ? -1 : lengths[pivotRows[i]] - lengths[pivotRows[best]];
                best = longer < 0 || (longer == 0 && squares[i] > squares[best]) ? i : best;
            }
        }
        return best;
    }

    private static void subtract(double a, double[] x, double b, double[] y, double[] from, int first) {
        for (int j = first; j < from.length; j++) {
            from[j] -= a * x[j] + b * y[j];
        }
    }

    private void keep(int part, double[] real, double[] imaginary, int from, int to) {
        int count = 0;
        double largest = 0;
        for (int j = from; j < to; j++) {
            double square = square(real[j], imaginary[j]);
            count += square > 0 ? 1 : 0;
            largest = square > largest ? square : largest;
        }
        int at = starts[part];
        if (at + count > columns.length) {
            columns = Arrays.copyOf(columns, 2 * (at + count));
            elements = Arrays.copyOf(elements, 2 * columns.length);
        }
        double faint = count > LONG_ROW ? FAINT_SQUARE * largest : 0;
        for (int j = from; j < to; j++) {
            if (square(real[j], imaginary[j]) > faint) {
                columns[at] = (short) j;
                elements[2 * at] = (float) real[j];
                elements[2 * at++ + 1] = (float) imaginary[j];
            }
        }
        starts[part + 1] = at;
    }

    private static double square(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    /** Finds the solution, given a right side. Both hold real and imaginary parts in pairs. */
    void solve(double[] right, double[] solution) {
        for (int k = 0; k < size; k++) {
            solution[2 * k] = right[2 * pivotRows[k]];
            solution[2 * k + 1] = right[2 * pivotRows[k] + 1];
            substitute(k, k, solution);
        }
        for (int k = size - 1; k >= 0; k--) {
            substitute(size + k, k, solution);
            double real = solution[2 * k];
            solution[2 * k] = real * inversePivots[2 * k] - solution[2 * k + 1] * inversePivots[2 * k + 1];
            solution[2 * k + 1] = real * inversePivots[2 * k + 1] + solution[2 * k + 1] * inversePivots[2 * k];
        }
    }

    private void substitute(int part, int k, double[] x) {
        double real = 0;
        double imaginary = 0;
        for (int at = starts[part], end = starts[part + 1]; at < end; at++) {
            int j = 2 * columns[at];
            real += elements[2 * at] * x[j] - elements[2 * at + 1] * x[j + 1];
            imaginary += elements[2 * at] * x[j + 1] + elements[2 * at + 1] * x[j];
        }
        x[2 * k] -= real;
        x[2 * k + 1] -= imaginary;
    }
}
