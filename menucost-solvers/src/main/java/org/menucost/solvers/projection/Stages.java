package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Progress;
import org.menucost.solvers.equations.EquationErrors;
import org.menucost.solvers.equations.ExplosionException;
import org.menucost.solvers.equations.GaussHermite;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.perturbation.Perturbation;

/** Leads a projection from a perturbation to its full degrees and shocks. Each fit simulates the states of the next. */
final class Stages {
    private static final int MOST_COEFFICIENTS = 4000;
    private static final double MOST_STORED_TERMS = 100_000;

    /** The sample for the Gauss-Newton matrix has about this many points for each term. */
    private static final int POINTS_PER_TERM = 8;

    /** The share of the squared errors that a fit may leave above their minimum: a tenth is 5% of the errors. */
    private static final double ROUGH = 0.2;

    private static final double FINE = 0.1;

    /** The size of the shocks and the degrees, as shares of the full ones. */
    private record Stage(double shocks, double degrees) {}

    private static final List<Stage> DIRECT = List.of(new Stage(1, 0.67), new Stage(1, 1), new Stage(1, 1));

    /** For a model whose perturbation is too poor a start at the full size of the shocks. */
    private static final List<Stage> GRADUAL = List.of(
            new Stage(0.3, 0.5),
            new Stage(0.5, 0.67),
            new Stage(0.7, 0.67),
            new Stage(0.85, 1),
            new Stage(0.95, 1),
            new Stage(1, 1),
            new Stage(1, 1));

    private final Projection method;
    private final StationaryPoint steadyState;
    private final Arguments arguments;
    private final GaussHermite quadrature;
    private final int[] degrees;
    private double[] chances = new double[0];

    /** The weight on squared coefficients, which keeps terms that the states barely pin down from growing wild beyond them. It is the last stage's sum of squared errors, so it vanishes as the fit becomes exact. */
    private double penalty;

    Stages(Projection method, StationaryPoint steadyState) {
        this.method = method;
        this.steadyState = steadyState;
        arguments = new Arguments(steadyState);
        quadrature = new GaussHermite(steadyState.equations().shocks().size(), method.nodes());
        List<Integer> given = method.degrees();
        if (arguments.count() == 0) {
            throw new InvalidInputException(
                    steadyState.equations().name() + " has no states or shocks. Its steady state is its solution.");
        }
        if ((given.size() != 1 && given.size() != arguments.count())
                || (!method.box().isEmpty() && method.box().size() != arguments.count())) {
            throw new InvalidInputException("The projection has the arguments " + arguments.names() + ", but "
                    + given.size() + " degrees and " + method.box().size() + " ranges. Give one for each argument.");
        }
        degrees = IntStream.range(0, arguments.count())
                .map(j -> given.get(j % given.size()))
                .toArray();
        requireFeasibleSize();
    }

    private void requireFeasibleSize() {
        double terms = IntStream.of(degrees).asDoubleStream().reduce(1, (product, degree) -> product * (degree + 1));
        double coefficients = terms * steadyState.equations().variables().size();
        if (coefficients > MOST_COEFFICIENTS || terms * quadrature.size() > MOST_STORED_TERMS) {
            throw new InvalidInputException("A projection may have " + MOST_COEFFICIENTS + " coefficients and "
                    + Numbers.format(MOST_STORED_TERMS) + " terms times nodes, but this one in " + arguments.names()
                    + " has "
                    + Numbers.format(coefficients) + " and " + Numbers.format(terms * quadrature.size())
                    + ". Lower the degrees or the nodes, or use a perturbation.");
        }
        if (method.simulatedStates() > 0 && method.simulatedStates() < 2 * terms) {
            throw new InvalidInputException(method.simulatedStates() + " simulated states cannot pin down "
                    + Numbers.format(terms) + " terms. Simulate at least twice as many states as terms.");
        }
    }

    ProjectionSolution run(Progress progress) {
        try {
            return run(DIRECT, progress);
        } catch (ExplosionException | ConvergenceException tooFast) {
            return run(GRADUAL, progress);
        }
    }

    private ProjectionSolution run(List<Stage> stages, Progress progress) {
        penalty = 0;
        StationaryPoint smooth = steadyState.oneSided();
        Solution pruned = Perturbation.ofOrder(3).pruned().solve(smooth);
        ProjectionSolution fit =
                fit(stages.get(0), false, pruned, Perturbation.ofOrder(3).solve(smooth));
        for (int done = 1; done < stages.size(); done++) {
            progress.report("projection", done, stages.size());
            fit = fit(stages.get(done), done == stages.size() - 1, method.simulatedStates() == 0 ? pruned : fit, fit);
        }
        progress.report("projection", stages.size(), stages.size());
        return fit;
    }

    private ProjectionSolution fit(Stage stage, boolean last, Solution simulated, Solution start) {
        boolean onGrid = method.simulatedStates() == 0;
        VisitedStates visited =
                new VisitedStates(simulated, onGrid ? 10_000 : method.simulatedStates(), stage.shocks, method.seed());
        Basis basis = basis(stage, visited.points);
        Points points = onGrid ? Points.unweighted(basis.grid()) : visited.points;
        Points sample = onGrid ? points : sample(basis, points);
        Orthonormal combinations = new Orthonormal(basis, sample, penalty);
        GaussNewton solver =
                new GaussNewton(new Batch(steadyState, basis, quadrature, stage.shocks), sample, combinations, penalty);
        Objective fit = solver.minimise(sample, combinations.match(start, sample), ROUGH);
        fit = last ? solver.minimise(points, fit.coefficients, FINE) : fit;
        penalty = onGrid ? 0 : fit.squaredErrors;
        double[] scales = steadyState.equationScales();
        double[][] shares = fit.errors;
        double[][] residuals = new double[scales.length][];
        Arrays.setAll(
                residuals,
                i -> DoubleStream.of(shares[i]).map(share -> share * scales[i]).toArray());
        EquationErrors errors = EquationErrors.of(steadyState.equations(), List.<double[][]>of(residuals));
        if (last
                && onGrid
                && Stream.of(shares).flatMapToDouble(DoubleStream::of).anyMatch(share -> Math.abs(share) > 1e-6)) {
            throw new ConvergenceException(
                    "The equations cannot be met at every node of the grid: an error of " + Numbers.format(errors.max())
                            + " is left. Its corners may be states with no solution. Narrow the ranges, or fit on simulated states.",
                    errors.max());
        }
        return new ProjectionSolution(
                method, steadyState, basis, fit.coefficients, errors, onGrid ? 0 : visited.dropped);
    }

    private Basis basis(Stage stage, Points visited) {
        double[] lower = new double[degrees.length];
        double[] upper = new double[degrees.length];
        for (int j = 0; j < degrees.length; j++) {
            DoubleSummaryStatistics range =
                    DoubleStream.of(arguments.values(j, visited.inputs)).summaryStatistics();
            // A state that no shock moves still needs a box of some width.
            double margin = 1e-6 * Math.max(arguments.scale(j, steadyState), Math.abs(range.getAverage()));
            boolean given = !method.box().isEmpty();
            double share = given ? stage.shocks : 1;
            lower[j] = share * (given ? method.box().get(j).lower() : range.getMin() - margin)
                    + (1 - share) * range.getAverage();
            upper[j] = share * (given ? method.box().get(j).upper() : range.getMax() + margin)
                    + (1 - share) * range.getAverage();
        }
        return new Basis(
                arguments,
                IntStream.of(degrees)
                        .map(degree -> Math.max(1, (int) (stage.degrees * degree)))
                        .toArray(),
                lower,
                upper);
    }

    /**
     * Samples points in proportion to their leverage, which keeps every rare state and thins out the common ones
     * (Drineas, Mahoney and Muthukrishnan, 2006). The sample of the stage before gives the estimate of leverage.
     */
    private Points sample(Basis basis, Points points) {
        int rounds = chances.length == points.size() ? 1 : 2;
        if (rounds == 2) {
            chances = new double[points.size()];
            Arrays.fill(chances, Math.min(1, (double) POINTS_PER_TERM * basis.size / points.size()));
        }
        for (int round = 0; round < rounds; round++) {
            double[] leverages = new Orthonormal(basis, points.sample(chances), penalty).leverages(points);
            Arrays.setAll(chances, i -> Math.min(1, POINTS_PER_TERM * leverages[i]));
        }
        return points.sample(chances);
    }
}
