package org.menucost.examples;

/**
 * One number of a paper beside ours.
 *
 * @param item what the number is, with its unit
 * @param printed the paper's value
 * @param ours the computed value
 * @param tolerance the largest gap that counts as reproducing it
 * @param cause why a larger gap arises, where that is known
 */
record Check(String item, double printed, double ours, double tolerance, String cause) {
    Check(String item, double printed, double ours, double tolerance) {
        this(item, printed, ours, tolerance, "cause unknown");
    }

    boolean reproduces() {
        return Math.abs(ours - printed) <= tolerance;
    }
}
