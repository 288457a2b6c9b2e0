package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.menucost.api.CancelledException;

/**
 * A system's Jacobian far from the first and last dates, where it depends only on the lag k between an equation and a
 * variable: the matrix H(z) = Σ H<sub>k</sub> z<sup>k</sup> on the unit circle. The turns that det H(z) makes around zero
 * tell whether the solution is unique (Onatski, 2006). Dividing by H(z), one frequency at a time, nearly inverts the
 * Jacobian. Immutable.
 */
final class Symbol implements Serializable {
    /** Systems that release 0.1.0 stored hold a symbol, which must be read before it is dropped. */
    private static final long serialVersionUID = 1L;

    private static final double LARGEST_TURN = 1;
    private static final double FIRST_ANGLE = 1e-5;
    private static final double FINEST_ANGLE = 1e-9;

    /** An element with more lags than this is evaluated by a fast transform. */
    private static final int FEW_LAGS = 3;

    /** An element of H, with its coefficients at the lags from −k to k. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
    record Element(int equation, int variable, double[] byLag) {}

    private final int size;
    private final int horizon;
    private final int circle;

    /** Paths are measured against a growth of this much a date, in logs, which moves a unit root off the circle to the stable side. */
    private final double growth;

    /** Each variable's column. The variables that few equations use come first, so that the factors stay sparse. */
    private final transient int[] columns;

    /** For each frequency from 0 to π. */
    private final transient ComplexLu[] factors;

    private final Determinacy determinacy;

    Symbol(int size, int horizon, List<Element> given, double growth) {
        List<Element> elements = growth == 0
                ? given
                : given.stream()
                        .map(element -> new Element(
                                element.equation,
                                element.variable,
                                grown(element.byLag, -growth, element.byLag.length / 2)))
                        .toList();
        this.growth = growth;
        this.size = size;
        this.horizon = horizon;
        circle = Integer.highestOneBit(4 * horizon - 1);
        int[] uses = new int[size];
        elements.forEach(element -> uses[element.variable]++);
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingInt(variable -> uses[variable]))
                .toList();
        columns = IntStream.range(0, size).map(order::indexOf).toArray();
        double[][][] spectra = elements.stream()
                .map(element -> element.byLag.length > FEW_LAGS ? transform(element.byLag) : new double[0][])
                .toArray(double[][][]::new);
        double[][][] matrix = new double[2][size][size];
        factors = new ComplexLu[circle / 2 + 1];
        Arrays.setAll(factors, f -> factor(elements, spectra, f, 2 * Math.PI * f / circle, matrix));
        double turned = turns(elements, matrix);
        // The lower half of the circle mirrors the upper, so each full turn shows as half of one.
        long winding = Math.round(turned / Math.PI);
        determinacy = Double.isNaN(turned)
                ? Determinacy.UNIT_ROOT
                : winding == 0 ? Determinacy.UNIQUE : winding > 0 ? Determinacy.MANY : Determinacy.NONE;
    }

    private static double[] grown(double[] path, double rate, int origin) {
        double[] grown = new double[path.length];
        Arrays.setAll(grown, t -> path[t] * Math.exp(rate * (t - origin)));
        return grown;
    }

    /** Evaluates one element at z = exp(−iω) for every frequency ω. */
    private double[][] transform(double[] byLag) {
        double[][] series = new double[2][circle];
        for (int k = 0; k < byLag.length; k++) {
            series[0][Math.floorMod(k - byLag.length / 2, circle)] = byLag[k];
        }
        FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, TransformType.FORWARD);
        return series;
    }

    /** Factors H at an angle, which is that of the given frequency if there are spectra. */
    private ComplexLu factor(
            List<Element> elements, double[][][] spectra, int frequency, double angle, double[][][] matrix) {
        CancelledException.throwIfInterrupted("the test of determinacy");
        int reach = spectra.length == 0 ? horizon - 1 : FEW_LAGS / 2;
        double[] cosines = new double[2 * reach + 1];
        double[] sines = new double[cosines.length];
        Arrays.setAll(cosines, k -> Math.cos(angle * (k - reach)));
        Arrays.setAll(sines, k -> -Math.sin(angle * (k - reach)));
        for (int i = 0; i < size; i++) {
            Arrays.fill(matrix[0][i], 0);
            Arrays.fill(matrix[1][i], 0);
        }
        for (int e = 0; e < elements.size(); e++) {
            Element element = elements.get(e);
            double[] real = matrix[0][element.equation];
            double[] imaginary = matrix[1][element.equation];
            int column = columns[element.variable];
            if (spectra.length > 0 && spectra[e].length > 0) {
                real[column] = spectra[e][0][frequency];
                imaginary[column] = spectra[e][1][frequency];
                continue;
            }
            for (int k = 0, shift = reach - element.byLag.length / 2; k < element.byLag.length; k++) {
                real[column] += element.byLag[k] * cosines[k + shift];
                imaginary[column] += element.byLag[k] * sines[k + shift];
            }
        }
        return new ComplexLu(matrix[0], matrix[1]);
    }

    /**
     * Returns the angle through which the determinant turns from frequency 0 to π. With many blocks it could make a whole
     * turn unseen between two frequencies, so no stride is longer than the last one's speed allows.
     */
    private double turns(List<Element> elements, double[][][] matrix) {
        double turned = 0;
        double at = 0;
        double phase = factors[0].angle;
        double stride = growth == 0 ? FIRST_ANGLE : growth / 10;
        for (int next = 1; next < factors.length; ) {
            double target = 2 * Math.PI * next / circle;
            boolean arrives = at + stride >= target;
            double width = arrives ? target - at : stride;
            double reached =
                    (arrives ? factors[next] : factor(elements, new double[0][][], 0, at + width, matrix)).angle;
            double turn = Math.IEEEremainder(reached - phase, 2 * Math.PI);
            if (Double.isNaN(turn) || (Math.abs(turn) > LARGEST_TURN && width < FINEST_ANGLE)) {
                return Double.NaN;
            }
            if (Math.abs(turn) > LARGEST_TURN) {
                stride = width / 2;
                continue;
            }
            turned += turn;
            phase = reached;
            at += width;
            next += arrives ? 1 : 0;
            stride = Math.max(FINEST_ANGLE, 0.8 * LARGEST_TURN * width / Math.abs(turn));
        }
        return turned;
    }

    Determinacy determinacy() {
        return determinacy;
    }

    /** Returns the paths of the variables that would cause these paths of residuals if time had no ends. */
    double[][] divide(double[][] residuals) {
        return growth == 0 ? divideOnCircle(residuals) : grown(divideOnCircle(grown(residuals, -growth)), growth);
    }

    private static double[][] grown(double[][] paths, double rate) {
        return Arrays.stream(paths).map(path -> grown(path, rate, 0)).toArray(double[][]::new);
    }

    private double[][] divideOnCircle(double[][] residuals) {
        double[][] spectrum = new double[factors.length][2 * size];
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
        double[] spare = new double[2 * size];
        for (int f = 0; f < factors.length; f++) {
            double[] right = spectrum[f];
            factors[f].solve(right, spare);
            spectrum[f] = spare;
            spare = right;
        }
        double[][] byColumn = new double[size][];
        for (int i = 0; i < size; i += 2) {
            join(spectrum, i, series[0], series[1]);
            FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, TransformType.INVERSE);
            for (int part = 0; part < Math.min(2, size - i); part++) {
                byColumn[i + part] = Arrays.copyOf(series[part], horizon);
            }
        }
        return IntStream.of(columns).mapToObj(column -> byColumn[column]).toArray(double[][]::new);
    }

    private void split(double[] real, double[] imaginary, double[][] spectrum, int first) {
        for (int f = 0, at = 2 * first; f < spectrum.length; f++) {
            int mirror = (circle - f) & (circle - 1);
            spectrum[f][at] = (real[f] + real[mirror]) / 2;
            spectrum[f][at + 1] = (imaginary[f] - imaginary[mirror]) / 2;
            if (first + 1 < size) {
                spectrum[f][at + 2] = (imaginary[f] + imaginary[mirror]) / 2;
                spectrum[f][at + 3] = (real[mirror] - real[f]) / 2;
            }
        }
    }

    private void join(double[][] spectrum, int first, double[] real, double[] imaginary) {
        for (int f = 0, at = 2 * first; f < spectrum.length; f++) {
            int mirror = (circle - f) & (circle - 1);
            double secondReal = first + 1 < size ? spectrum[f][at + 2] : 0;
            double secondImaginary = first + 1 < size ? spectrum[f][at + 3] : 0;
            real[f] = spectrum[f][at] - secondImaginary;
            imaginary[f] = spectrum[f][at + 1] + secondReal;
            real[mirror] = spectrum[f][at] + secondImaginary;
            imaginary[mirror] = secondReal - spectrum[f][at + 1];
        }
    }
}
