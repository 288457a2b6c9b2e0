package org.menucost.solvers.estimation;

import java.util.Arrays;

/**
 * A weighted sum of rows that hold one number for each particle, and the other loops over such rows. Every loop indexes whole arrays from zero, the one shape that
 * the JIT turns into vector instructions without the Vector API; {@code Kernel}'s offsets would prevent that.
 */
final class Sum {
    private final double[] weights;
    private final double[][] rows;

    /** Sums the first rows, one for each weight, and skips those with a weight of zero. */
    Sum(double[] allWeights, double[][] allRows) {
        weights = new double[allWeights.length];
        double[][] used = new double[allWeights.length][];
        int count = 0;
        for (int i = 0; i < allWeights.length; i++) {
            if (allWeights[i] != 0) {
                weights[count] = allWeights[i];
                used[count++] = allRows[i];
            }
        }
        rows = Arrays.copyOf(used, count);
    }

    /** Sets {@code out}, which must not be among the rows, to the constant plus the sum. */
    void into(double constant, double[] out) {
        if (rows.length == 0) {
            Arrays.fill(out, constant);
        } else if (rows.length % 2 == 1) {
            setOne(constant, weights[0], rows[0], out);
            addFrom(1, out);
        } else {
            setTwo(constant, weights[0], rows[0], weights[1], rows[1], out);
            addFrom(2, out);
        }
    }

    void addTo(double[] out) {
        addFrom(0, out);
    }

    private void addFrom(int first, double[] out) {
        int k = first;
        for (; k + 4 <= rows.length; k += 4) {
            addFour(
                    weights[k],
                    rows[k],
                    weights[k + 1],
                    rows[k + 1],
                    weights[k + 2],
                    rows[k + 2],
                    weights[k + 3],
                    rows[k + 3],
                    out);
        }
        if (k + 2 <= rows.length) {
            addTwo(weights[k], rows[k], weights[k + 1], rows[k + 1], out);
            k += 2;
        }
        if (k < rows.length) {
            Matrices.add(weights[k], rows[k], out);
        }
    }

    private static void setOne(double constant, double a, double[] p, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = constant + a * p[i];
        }
    }

    private static void setTwo(double constant, double a, double[] p, double b, double[] q, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = constant + a * p[i] + b * q[i];
        }
    }

    private static void addFour(
            double a, double[] p, double b, double[] q, double c, double[] r, double d, double[] s, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
        }
    }

    private static void addTwo(double a, double[] p, double b, double[] q, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += a * p[i] + b * q[i];
        }
    }

    /**
     * Replaces each x by exp(x - largest) to within 1e-13, as the 256th power of a short series. Unlike {@code Math.exp}
     * these loops are vectorized. Results stop at exp(-40), which any sum with the largest loses.
     */
    static void exponentiate(double[] row, double largest) {
        for (int i = 0; i < row.length; i++) {
            row[i] = Math.max(row[i] - largest, -40) / 256;
        }
        for (int i = 0; i < row.length; i++) {
            double x = row[i];
            row[i] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
        }
        for (int i = 0; i < row.length; i++) {
            double power = square(square(square(square(row[i]))));
            row[i] = square(square(square(square(power))));
        }
    }

    private static double square(double x) {
        return x * x;
    }

    static void multiply(double[] p, double[] q, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = p[i] * q[i];
        }
    }

    static void addProduct(double weight, double[] p, double[] q, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += weight * p[i] * q[i];
        }
    }

    static void addSquaredGap(double weight, double[] p, double centre, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += weight * (p[i] - centre) * (p[i] - centre);
        }
    }
}
