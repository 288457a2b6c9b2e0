package org.menucost.solvers.estimation;

/** The map {@code intercept + slope × input}, with a row for each output. */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Affine(double[] intercept, double[][] slope) {
    double[] at(double[] input) {
        double[] output = Matrices.times(slope, input);
        Matrices.add(1, intercept, output);
        return output;
    }
}
