package org.menucost.solvers.household;

import java.util.Arrays;

/** Raises arrays to a power. The usual preferences have exponents that need no call of {@link Math#pow}. */
final class Powers {
    private Powers() {}

    /** Sets {@code into[i]} to {@code scale * x[i]^exponent}. The arrays may be the same. */
    static void raise(double[] x, double exponent, double scale, double[] into) {
        if (exponent == 1) {
            for (int i = 0; i < x.length; i++) {
                into[i] = scale * x[i];
            }
        } else if (exponent == -1) {
            for (int i = 0; i < x.length; i++) {
                into[i] = scale / x[i];
            }
        } else if (exponent == 0) {
            Arrays.fill(into, scale);
        } else if (Math.abs(exponent) == 0.5) {
            for (int i = 0; i < x.length; i++) {
                into[i] = Math.sqrt(x[i]);
            }
            raise(into, 2 * exponent, scale, into);
        } else if (Math.abs(exponent) == 2) {
            for (int i = 0; i < x.length; i++) {
                into[i] = x[i] * x[i];
            }
            raise(into, exponent / 2, scale, into);
        } else {
            for (int i = 0; i < x.length; i++) {
                into[i] = scale * Math.pow(x[i], exponent);
            }
        }
    }
}
