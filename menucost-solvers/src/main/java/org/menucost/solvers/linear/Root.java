package org.menucost.solvers.linear;

import java.io.Serializable;
import org.menucost.api.Numbers;

/**
 * A generalized eigenvalue, kept as the ratio {@code (alphaReal + i alphaImaginary) / beta} so that it can be infinite.
 *
 * @param alphaReal the real part of the numerator
 * @param alphaImaginary the imaginary part of the numerator
 * @param beta the denominator: never negative, and zero for an infinite root
 */
public record Root(double alphaReal, double alphaImaginary, double beta) implements Serializable {
    /** Returns whether the denominator is zero. */
    public boolean isInfinite() {
        return beta == 0;
    }

    /** Returns the real part, which is positive infinity for an infinite root. */
    public double real() {
        return isInfinite() ? Double.POSITIVE_INFINITY : alphaReal / beta;
    }

    /** Returns the imaginary part, which is zero for an infinite root. */
    public double imaginary() {
        return isInfinite() ? 0 : alphaImaginary / beta;
    }

    /** Returns the distance from zero. */
    public double modulus() {
        return Math.hypot(real(), imaginary());
    }

    @Override
    public String toString() {
        String real = Numbers.format(real());
        return imaginary() == 0
                ? real
                : real + (imaginary() < 0 ? " - " : " + ") + Numbers.format(Math.abs(imaginary())) + "i";
    }
}
