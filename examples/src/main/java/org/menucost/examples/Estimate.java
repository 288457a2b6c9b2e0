package org.menucost.examples;

/** A number of ours, and how far off it may be. */
record Estimate(double value, double error) {
    /** A number whose error is far below any printed rounding. */
    static Estimate exact(double value) {
        return new Estimate(value, 0);
    }

    Estimate times(double factor) {
        return new Estimate(factor * value, Math.abs(factor) * error);
    }
}
