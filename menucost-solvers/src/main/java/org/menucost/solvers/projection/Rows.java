package org.menucost.solvers.projection;

import java.util.Arrays;

/** Loops over rows that are arrays of their own. With no offsets the JIT vectorizes them, Vector API or not. */
final class Rows {
    private Rows() {}

    /** Sets the result to the weighted sum of the first rows. */
    static void combine(double[] weights, double[][] rows, int count, double[] result, int length) {
        Arrays.fill(result, 0, length, 0);
        int k = 0;
        for (; k + 3 < count; k += 4) {
            addFour(weights, k, rows[k], rows[k + 1], rows[k + 2], rows[k + 3], result, length);
        }
        for (; k < count; k++) {
            addScaled(weights[k], rows[k], result, length);
        }
    }

    /** Does {@link #combine} for two sets of weights at once, which reads each row half as often. */
    static void combineTwice(
            double[] weights,
            double[] others,
            double[][] rows,
            int count,
            double[] result,
            double[] second,
            int length) {
        Arrays.fill(result, 0, length, 0);
        Arrays.fill(second, 0, length, 0);
        int k = 0;
        for (; k + 2 < count; k += 3) {
            addThreeTwice(weights, others, k, rows, result, second, length);
        }
        for (; k < count; k++) {
            addScaled(weights[k], rows[k], result, length);
            addScaled(others[k], rows[k], second, length);
        }
    }

    /** This is the largest loop that Java 17 vectorizes. */
    private static void addThreeTwice(
            double[] weights, double[] others, int k, double[][] rows, double[] result, double[] second, int length) {
        double wa = weights[k];
        double wb = weights[k + 1];
        double wc = weights[k + 2];
        double oa = others[k];
        double ob = others[k + 1];
        double oc = others[k + 2];
        double[] a = rows[k];
        double[] b = rows[k + 1];
        double[] c = rows[k + 2];
        for (int i = 0; i < length; i++) {
            double x = a[i];
            double y = b[i];
            double z = c[i];
            result[i] = result[i] + wa * x + wb * y + wc * z;
            second[i] = second[i] + oa * x + ob * y + oc * z;
        }
    }

    private static void addFour(
            double[] weights, int k, double[] a, double[] b, double[] c, double[] d, double[] result, int length) {
        double wa = weights[k];
        double wb = weights[k + 1];
        double wc = weights[k + 2];
        double wd = weights[k + 3];
        for (int i = 0; i < length; i++) {
            result[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
        }
    }

    static void addScaled(double weight, double[] row, double[] result, int length) {
        for (int i = 0; i < length; i++) {
            result[i] += weight * row[i];
        }
    }

    static void multiply(double[] a, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] * b[i];
        }
    }

    static void addProduct(double[] a, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] += a[i] * b[i];
        }
    }
}
