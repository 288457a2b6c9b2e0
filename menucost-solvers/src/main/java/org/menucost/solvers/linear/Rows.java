package org.menucost.solvers.linear;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;

/** Loops along rows. All arrays in a loop share one index, which lets the JIT vectorize it. */
final class Rows {
    private static final int STRIP = 200;

    private Rows() {}

    static void rotate(double[] x, double[] y, int from, double cos, double sin) {
        for (int j = from; j < x.length; j++) {
            double first = x[j];
            double second = y[j];
            x[j] = cos * first + sin * second;
            y[j] = cos * second - sin * first;
        }
    }

    /** Multiplies three rows by I − tau v v', where v = (1, v1, v2). */
    static void reflect(double[] x, double[] y, double[] z, int from, double tau, double v1, double v2) {
        for (int j = from; j < x.length; j++) {
            double first = x[j];
            double second = y[j];
            double third = z[j];
            double sum = tau * (first + v1 * second + v2 * third);
            x[j] = first - sum;
            y[j] = second - v1 * sum;
            z[j] = third - v2 * sum;
        }
    }

    static void addScaled(double scale, double[] x, double[] y, int from, int to) {
        for (int j = from; j < to; j++) {
            y[j] += scale * x[j];
        }
    }

    /** Multiplies the rows from the top one on by a small square matrix, from the first column on. */
    static void mix(double[][] weights, double[][] matrix, int top, int firstColumn) {
        int count = weights.length;
        int end = matrix[top].length;
        double[] flat = new double[count * count];
        double[] before = new double[count * STRIP];
        double[] after = new double[count * STRIP];
        for (int i = 0; i < count; i++) {
            System.arraycopy(weights[i], 0, flat, i * count, count);
        }
        for (int from = firstColumn; from < end; from += STRIP) {
            int width = Math.min(STRIP, end - from);
            for (int i = 0; i < count; i++) {
                System.arraycopy(matrix[top + i], from, before, i * STRIP, width);
            }
            Arrays.fill(after, 0);
            Kernel.plain().multiplyAdd(count, count, width, flat, 0, count, before, 0, STRIP, after, 0, STRIP);
            for (int i = 0; i < count; i++) {
                System.arraycopy(after, i * STRIP, matrix[top + i], from, width);
            }
        }
    }

    static double[][] identity(int size) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i][i] = 1;
        }
        return matrix;
    }

    static double[][] copy(double[][] matrix) {
        return scaled(matrix, 1);
    }

    static double[][] scaled(double[][] matrix, double factor) {
        double[][] result = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            result[i] = new double[matrix[i].length];
            addScaled(factor, matrix[i], result[i], 0, matrix[i].length);
        }
        return result;
    }

    static double[][] transposed(double[][] square) {
        double[][] result = new double[square.length][square.length];
        for (int i = 0; i < square.length; i++) {
            for (int j = 0; j < square.length; j++) {
                result[j][i] = square[i][j];
            }
        }
        return result;
    }

    static double largest(double[]... matrix) {
        double largest = 0;
        for (double[] row : matrix) {
            for (double value : row) {
                largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            }
        }
        return largest;
    }

    static double norm(double[][] matrix) {
        double sum = 0;
        for (double[] row : matrix) {
            sum += Kernel.plain().dot(row.length, row, 0, row, 0);
        }
        return Math.sqrt(sum);
    }
}
