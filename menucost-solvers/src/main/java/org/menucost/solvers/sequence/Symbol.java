package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;

/**
 * A system's Jacobian far from the first and last dates, where it depends only on the lag k between an equation and a
 * variable: the matrix H(z) = Σ H<sub>k</sub> z<sup>k</sup> on the unit circle. The turns that det H(z) makes around zero
 * tell whether the solution is unique (Onatski, 2006). Dividing by H(z), one frequency at a time, nearly inverts the
 * Jacobian.
 */
final class Symbol implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double LARGEST_TURN = 1;
    private static final double FINEST_ANGLE = 1e-9;

    private final int size;
    private final int horizon;
    private final int circle;
    /** For each frequency from 0 to π, the inverse of H by rows, with real and imaginary parts in pairs. */
    private final double[][] inverses;

    private final Determinacy determinacy;

    /** Takes, for each element of H by rows, its coefficients at lags 1 − horizon to horizon − 1, or null for zero. */
    Symbol(int size, int horizon, double[] @Nullable [] coefficients) {
        this.size = size;
        this.horizon = horizon;
        circle = Integer.highestOneBit(4 * horizon - 1);
        inverses = new double[circle / 2 + 1][2 * size * size];
        for (int element = 0; element < coefficients.length; element++) {
            if (coefficients[element] != null) {
                transform(coefficients[element], element);
            }
        }
        double step = 2 * Math.PI / circle;
        double turned = 0;
        double before = 0;
        for (int frequency = 0; frequency < inverses.length; frequency++) {
            double phase = ComplexInverse.invert(inverses[frequency], size);
            if (frequency > 0) {
                turned += turn(coefficients, (frequency - 1) * step, before, frequency * step, phase);
            }
            before = phase;
        }
        // The lower half of the circle mirrors the upper, so each full turn shows as half of one.
        long winding = Math.round(turned / Math.PI);
        determinacy = Double.isNaN(turned)
                ? Determinacy.UNIT_ROOT
                : winding == 0 ? Determinacy.UNIQUE : winding > 0 ? Determinacy.MANY : Determinacy.NONE;
    }

    /** Evaluates one element at z = exp(−iω) for every frequency ω. */
    private void transform(double[] byLag, int element) {
        double[][] series = new double[2][circle];
        for (int lag = 1 - horizon; lag < horizon; lag++) {
            series[0][Math.floorMod(lag, circle)] = byLag[lag + horizon - 1];
        }
        FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int frequency = 0; frequency < inverses.length; frequency++) {
            inverses[frequency][2 * element] = series[0][frequency];
            inverses[frequency][2 * element + 1] = series[1][frequency];
        }
    }

    /** Returns the angle through which the determinant turns between two frequencies, looking closer where it is fast. */
    private double turn(double[] @Nullable [] coefficients, double from, double phaseFrom, double to, double phaseTo) {
        double turn = Math.IEEEremainder(phaseTo - phaseFrom, 2 * Math.PI);
        if (!(Math.abs(turn) > LARGEST_TURN)) {
            return turn;
        }
        if (to - from < FINEST_ANGLE) {
            return Double.NaN;
        }
        double middle = (from + to) / 2;
        double[] matrix = new double[2 * size * size];
        for (int element = 0; element < coefficients.length; element++) {
            double[] byLag = coefficients[element];
            for (int k = 0; byLag != null && k < byLag.length; k++) {
                if (byLag[k] != 0) {
                    matrix[2 * element] += byLag[k] * Math.cos(middle * (k + 1 - horizon));
                    matrix[2 * element + 1] -= byLag[k] * Math.sin(middle * (k + 1 - horizon));
                }
            }
        }
        double phase = ComplexInverse.invert(matrix, size);
        return turn(coefficients, from, phaseFrom, middle, phase) + turn(coefficients, middle, phase, to, phaseTo);
    }

    Determinacy determinacy() {
        return determinacy;
    }

    /** Returns the paths of the variables that would cause these paths of residuals if time had no ends. */
    double[][] divide(double[][] residuals) {
        int half = inverses.length;
        double[] spectrum = new double[half * 2 * size];
        double[][] series = new double[2][circle];
        // Two real paths share each transform, as its real and imaginary parts.
        for (int i = 0; i < size; i += 2) {
            for (int part = 0; part < 2; part++) {
                Arrays.fill(series[part], 0);
                if (i + part < size) {
                    System.arraycopy(residuals[i + part], 0, series[part], 0, horizon);
                }
            }
            FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, TransformType.FORWARD);
            split(series[0], series[1], spectrum, i);
        }
        double[] solved = multiply(spectrum);
        double[][] paths = new double[size][];
        for (int i = 0; i < size; i += 2) {
            join(solved, i, series[0], series[1]);
            FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, TransformType.INVERSE);
            for (int part = 0; part < Math.min(2, size - i); part++) {
                paths[i + part] = Arrays.copyOf(series[part], horizon);
            }
        }
        return paths;
    }

    private void split(double[] real, double[] imaginary, double[] spectrum, int first) {
        for (int f = 0; f < inverses.length; f++) {
            int mirror = (circle - f) & (circle - 1);
            int at = 2 * (f * size + first);
            spectrum[at] = (real[f] + real[mirror]) / 2;
            spectrum[at + 1] = (imaginary[f] - imaginary[mirror]) / 2;
            if (first + 1 < size) {
                spectrum[at + 2] = (imaginary[f] + imaginary[mirror]) / 2;
                spectrum[at + 3] = (real[mirror] - real[f]) / 2;
            }
        }
    }

    private void join(double[] spectrum, int first, double[] real, double[] imaginary) {
        for (int f = 0; f < inverses.length; f++) {
            int mirror = (circle - f) & (circle - 1);
            int at = 2 * (f * size + first);
            double secondReal = first + 1 < size ? spectrum[at + 2] : 0;
            double secondImaginary = first + 1 < size ? spectrum[at + 3] : 0;
            real[f] = spectrum[at] - secondImaginary;
            imaginary[f] = spectrum[at + 1] + secondReal;
            real[mirror] = spectrum[at] + secondImaginary;
            imaginary[mirror] = secondReal - spectrum[at + 1];
        }
    }

    private double[] multiply(double[] spectrum) {
        double[] product = new double[spectrum.length];
        int width = 2 * size;
        for (int f = 0; f < inverses.length; f++) {
            double[] inverse = inverses[f];
            for (int i = 0; i < size; i++) {
                double real = 0;
                double imaginary = 0;
                for (int j = 0; j < width; j += 2) {
                    real += inverse[i * width + j] * spectrum[f * width + j]
                            - inverse[i * width + j + 1] * spectrum[f * width + j + 1];
                    imaginary += inverse[i * width + j] * spectrum[f * width + j + 1]
                            + inverse[i * width + j + 1] * spectrum[f * width + j];
                }
                product[f * width + 2 * i] = real;
                product[f * width + 2 * i + 1] = imaginary;
            }
        }
        return product;
    }
}
