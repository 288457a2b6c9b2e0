package org.menucost.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The delta method for anything computed from a fitted model. It differences along directions in which the parameters' errors are
 * independent, since errors that offset each other would magnify those of derivatives taken one parameter at a time.
 */
final class Propagation<M extends Model<M>> {
    /** A step moves no parameter by more than this share of the way to its bound, or of its size. */
    private static final double STEP = 0.02;

    /** A direction with less than this share of a parameter's variance is rounding. */
    private static final double NEGLIGIBLE = 1e-10;

    private final Calibration<M> fit;
    private final List<Calibration.Estimate> estimates;

    Propagation(Calibration<M> fit) {
        this.fit = fit;
        estimates = fit.estimates();
        List<Moment> lacking = fit.targets().moments().stream()
                .filter(moment -> fit.targets().standardError(moment).isEmpty())
                .toList();
        if (!lacking.isEmpty()) {
            throw new InvalidInputException(
                    "There is no sampling error to carry, because " + lacking.get(0)
                            + " has no standard error. Give every target one with Targets.withStandardError, or take the targets from a panel.");
        }
    }

    /** Returns an interval for each number that all the models give. */
    List<Interval> of(Function<? super M, double[]> answer) {
        double[] values = answer.apply(fit.model()).clone();
        double[] variances = new double[values.length];
        int length = values.length;
        for (double[] direction : directions()) {
            CancelledException.throwIfInterrupted("carrying the targets' errors");
            double step = IntStream.range(0, direction.length)
                    .filter(k -> direction[k] != 0)
                    .mapToDouble(k -> STEP * room(estimates.get(k)) / Math.abs(direction[k]))
                    .reduce(1, Math::min);
            double[] up = answer.apply(moved(direction, step)).clone();
            double[] down = answer.apply(moved(direction, -step));
            length = Math.min(length, Math.min(up.length, down.length));
            for (int t = 0; t < length; t++) {
                variances[t] += Math.pow((up[t] - down[t]) / (2 * step), 2);
            }
        }
        return IntStream.range(0, length)
                .mapToObj(t -> new Interval(values[t], Math.sqrt(variances[t])))
                .toList();
    }

    private static double room(Calibration.Estimate estimate) {
        Range range = estimate.parameter().range();
        double value = estimate.value();
        double toBound = Math.min(value - range.lower(), range.upper() - value);
        return Math.min(toBound, Math.max(Math.abs(value), estimate.standardError()));
    }

    private M moved(double[] direction, double step) {
        M model = fit.model();
        for (int k = 0; k < direction.length; k++) {
            model = model.with(estimates.get(k).parameter(), estimates.get(k).value() + step * direction[k]);
        }
        return model;
    }

    /** Returns the columns of a Cholesky factor of the parameters' covariance. The least sure parameter left comes first. */
    private List<double[]> directions() {
        int size = estimates.size();
        double[][] left = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int j = 0; j < size; j++) {
                left[k][j] = covariance(estimates.get(k), estimates.get(j));
            }
        }
        List<double[]> directions = new ArrayList<>();
        while (true) {
            int pivot = -1;
            double widest = 0;
            for (int k = 0; k < size; k++) {
                double width = Math.sqrt(left[k][k]) / room(estimates.get(k));
                if (left[k][k] > NEGLIGIBLE * Math.pow(estimates.get(k).standardError(), 2) && width > widest) {
                    pivot = k;
                    widest = width;
                }
            }
            if (pivot < 0 || directions.size() == size) {
                return directions;
            }
            double sd = Math.sqrt(left[pivot][pivot]);
            double[] direction =
                    Arrays.stream(left[pivot]).map(part -> part / sd).toArray();
            for (int k = 0; k < size; k++) {
                for (int j = 0; j < size; j++) {
                    left[k][j] -= direction[k] * direction[j];
                }
            }
            directions.add(direction);
        }
    }

    private double covariance(Calibration.Estimate one, Calibration.Estimate other) {
        List<Moment> moments = fit.targets().moments();
        double sum = 0;
        for (Moment first : moments) {
            for (Moment second : moments) {
                sum += one.sensitivity().getOrDefault(first, 0.0)
                        * fit.targets().covariance(first, second)
                        * other.sensitivity().getOrDefault(second, 0.0);
            }
        }
        return sum;
    }
}
