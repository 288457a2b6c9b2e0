package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Polynomials of degree three at most, term by term.
 *
 * @param monomials for each term, the indices of the inputs that it multiplies, in rising order
 * @param coefficients a row for each output, and a column for each term
 * @param scales a typical size of each input, by which rounding error is told from a small coefficient
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Terms(int[][] monomials, double[][] coefficients, double[] scales) implements Serializable {
    static Terms linear(double[] intercept, double[][] slope, double[] scales) {
        int[][] monomials = IntStream.range(-1, scales.length)
                .mapToObj(i -> i < 0 ? new int[0] : new int[] {i})
                .toArray(int[][]::new);
        double[][] coefficients = IntStream.range(0, slope.length)
                .mapToObj(i -> DoubleStream.concat(DoubleStream.of(intercept[i]), Arrays.stream(slope[i]))
                        .toArray())
                .toArray(double[][]::new);
        return new Terms(monomials, coefficients, scales);
    }

    Terms rows(IntStream outputs) {
        return new Terms(monomials, outputs.mapToObj(i -> coefficients[i]).toArray(double[][]::new), scales);
    }

    /** Returns each term's typical size. */
    double[] sizes(int output) {
        double[] sizes = coefficients[output].clone();
        for (int m = 0; m < sizes.length; m++) {
            for (int input : monomials[m]) {
                sizes[m] *= scales[input];
            }
        }
        return sizes;
    }
}
