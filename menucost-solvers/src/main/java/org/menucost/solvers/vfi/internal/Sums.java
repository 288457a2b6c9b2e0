package org.menucost.solvers.vfi.internal;

/** Sums in several running parts, so that no addition waits for the one before. */
public final class Sums {
    private Sums() {}

    /** Returns the sum of a run of values. */
    public static double of(double[] values, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }
        for (; i < to; i++) {
            first += values[i];
        }
        return (first + second) + (third + fourth);
    }

    /** Returns the sum of the absolute differences, each times its weight. */
    static double distance(double[] from, double[] to, double[] weights) {
        double even = 0;
        double odd = 0;
        for (int i = from.length - 1; i > 0; i -= 2) {
            even += Math.abs(to[i] - from[i]) * weights[i];
            odd += Math.abs(to[i - 1] - from[i - 1]) * weights[i - 1];
        }
        return even + odd + from.length % 2 * Math.abs(to[0] - from[0]) * weights[0];
    }
}
