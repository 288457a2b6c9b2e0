package org.menucost.solvers.sequence;

/** Sizes of arrays. */
final class Norms {
    private Norms() {}

    /** Returns the largest absolute element, or NaN if there is one. */
    static double largest(double[] x) {
        double largest = 0;
        for (double element : x) {
            largest = larger(largest, Math.abs(element));
        }
        return largest;
    }

    /** A branch that is rarely taken is much quicker than {@link Math#max} on every element. */
    private static double larger(double largest, double size) {
        return size <= largest ? largest : Math.max(largest, size);
    }

    /** Returns the largest absolute difference between two arrays. */
    static double distance(double[] x, double[] y) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = larger(largest, Math.abs(x[i] - y[i]));
        }
        return largest;
    }
}
