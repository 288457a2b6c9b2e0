package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Progress;
import org.menucost.solvers.iteration.Parallel;

/**
 * Finds the peak of a posterior by CMA-ES, which needs no gradient and steps over regions without a solution. It moves in
 * free coordinates, centred on the start and scaled by the priors' widths.
 */
final class ModeSearch {
    private static final String TASK = "searching for the posterior mode";
    private static final double IMPOSSIBLE = 1e100;
    private static final int STARTS = 8;
    private static final double ROUGH = 1e-3;
    private static final int RESTARTS = 20;
    private static final int GENERATIONS = 3000;
    private static final double LAST_GAIN = 1e-5;

    private final Target target;
    private final Priors priors;
    private final boolean ofFreeDensity;
    private final double[] origin;
    private final double[] widths;
    private final double[] peak;

    /**
     * Runs the search.
     *
     * @param ofFreeDensity whether to maximise the density of the free coordinates, whose peak is never at a bound
     */
    ModeSearch(Target target, boolean ofFreeDensity, int threads, Progress progress) {
        this.target = target;
        this.priors = target.priors();
        this.ofFreeDensity = ofFreeDensity;
        double[] start = target.start();
        if (!Double.isFinite(target.smoothLogLikelihood(start))) {
            throw new InvalidInputException(
                    "The likelihood is zero or undefined at the starting values " + Arrays.toString(start) + " of "
                            + priors.names() + ". Start from values that can explain the data.");
        }
        origin = priors.toFree(start);
        double[] low = priors.toFree(priors.quantiles(0.16));
        double[] high = priors.toFree(priors.quantiles(0.84));
        widths = IntStream.range(0, origin.length)
                .mapToDouble(i -> (high[i] - low[i]) / 2)
                .toArray();
        peak = climb(bestRoughPeak(threads, progress));
    }

    /** Two shocks that trade roles give a posterior two peaks, so rough searches from several points come first. They are most of the work. */
    private double[] bestRoughPeak(int threads, Progress progress) {
        RandomGenerator random = new SplittableRandom(0);
        double[][] points = new double[STARTS][origin.length];
        for (int start = 1; start < STARTS; start++) {
            Arrays.setAll(points[start], i -> {
                Prior prior = priors.priors().get(i);
                return (prior.toFree(prior.quantile(random.nextDouble(0.02, 0.98))) - origin[i]) / widths[i];
            });
        }
        progress.report(TASK, 0, STARTS);
        List<PointValuePair> peaks =
                Parallel.map(TASK, STARTS, threads, progress, start -> search(points[start], 0.5, ROUGH, start));
        return Collections.min(peaks, Comparator.comparingDouble(PointValuePair::getValue))
                .getPoint();
    }

    /** Stops when two generations' best points differ by less than the tolerance, in log points. */
    private PointValuePair search(double[] from, double step, double tolerance, int seed) {
        double[] steps = new double[from.length];
        Arrays.fill(steps, step);
        return new CMAESOptimizer(
                        GENERATIONS,
                        Double.NEGATIVE_INFINITY,
                        true,
                        0,
                        0,
                        new MersenneTwister(seed),
                        false,
                        (generation, before, now) -> Math.abs(before.getValue() - now.getValue()) < tolerance)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::loss),
                        GoalType.MINIMIZE,
                        new InitialGuess(from),
                        SimpleBounds.unbounded(from.length),
                        new CMAESOptimizer.Sigma(steps),
                        new CMAESOptimizer.PopulationSize(6 + (int) (3 * Math.log(from.length))));
    }

    private double[] climb(double[] from) {
        double[] point = from;
        double gain = 0;
        for (int round = 0; round < RESTARTS; round++) {
            PointValuePair found = search(point, 0.01, 1e-10, round);
            gain = loss(point) - found.getValue();
            point = found.getPoint();
            if (gain < LAST_GAIN) {
                return point;
            }
        }
        throw new ConvergenceException(
                "The search for the posterior mode still gained " + Numbers.format(gain)
                        + " log points in its last round, at " + Arrays.toString(values(point)) + " of "
                        + priors.names()
                        + ". The posterior may have no peak: tighten the priors or estimate fewer parameters.",
                gain);
    }

    private double[] values(double[] point) {
        return priors.fromFree(IntStream.range(0, point.length)
                .mapToDouble(i -> origin[i] + widths[i] * point[i])
                .toArray());
    }

    private double loss(double[] point) {
        CancelledException.throwIfInterrupted("the search for the posterior mode");
        double[] values = values(point);
        double density = ofFreeDensity ? priors.logFreeDensity(values) : priors.logDensity(values);
        if (Double.isFinite(density)) {
            density += Target.orNaN(() -> target.smoothLogLikelihood(values));
        }
        return Double.isFinite(density) ? -density : IMPOSSIBLE;
    }

    double[] values() {
        return values(peak);
    }

    /**
     * Returns a lower triangular root of the inverse Hessian at the peak, in free coordinates. Where the peak touches a
     * region without a solution there is no Hessian, and a tenth of the priors' widths stands in.
     */
    double[][] spread() {
        int size = peak.length;
        DMatrixRMaj matrix = hessian();
        boolean curved =
                CommonOps_DDRM.elementMaxAbs(matrix) < IMPOSSIBLE / 1e10 && CommonOps_DDRM.invertSPD(matrix, matrix);
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = widths[i] * widths[j] * (curved ? matrix.get(i, j) : i == j ? 0.01 : 0);
            }
        }
        return Matrices.root(covariance);
    }

    private DMatrixRMaj hessian() {
        double step = 1e-3;
        DMatrixRMaj hessian = new DMatrixRMaj(peak.length, peak.length);
        for (int i = 0; i < peak.length; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int corner = 0; corner < 4; corner++) {
                    int first = corner < 2 ? 1 : -1;
                    int second = corner % 2 == 0 ? 1 : -1;
                    double[] point = peak.clone();
                    point[i] += first * step;
                    point[j] += second * step;
                    sum += first * second * loss(point);
                }
                hessian.set(i, j, sum / (4 * step * step));
                hessian.set(j, i, hessian.get(i, j));
            }
        }
        return hessian;
    }
}
