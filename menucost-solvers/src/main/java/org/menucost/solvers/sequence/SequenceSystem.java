package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Evaluator;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.equations.internal.Scales;
import org.menucost.solvers.iteration.Anderson;
import org.menucost.solvers.kernel.Kernel;

/**
 * Equations that a population closes, solved for all dates at once. The shocks are a surprise at date 0, and the steady
 * state holds after the horizon. Immutable.
 *
 * <p>The method is Newton's, with the steady-state Jacobian in the form of its {@link Symbol}, and with Anderson
 * acceleration to make up for that. Running the population is the dear part, so between runs its Jacobians stand in for
 * it, corrected by what they missed at the last run.
 */
public final class SequenceSystem implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String TASK = "Newton's method on paths";
    /** The last step, relative to the largest move of a variable. */
    private static final double TOLERANCE = 1e-9;
    /** A run that moves the path by less than this share of its largest move is the last: the next would do far less. */
    private static final double SETTLED = 1e-7;
    /** Steps this small, relative to a variable's scale, are rounding. */
    private static final double ROUNDING = 2e-12;

    private static final double ROUGH = 1e-3;
    private static final int MEMORY = 40;
    private static final int MOST_STEPS = 300;
    private static final int MOST_RUNS = 30;
    private static final double SMALLEST_SHARE = 1.0 / 64;

    private final StationaryPoint steadyState;
    private final Equations equations;
    private final Feedback feedback;
    private final int horizon;
    private final int size;
    private final double[] rest;
    private final double[] derivatives;
    /** Null only in a system that release 0.1.0 stored, whose symbol is unscaled. */
    private final double @Nullable [] variableScales;

    private final double @Nullable [] equationScales;
    private final Symbol symbol;

    /** Prepares the system around this steady state, at which the population must be at rest too. */
    public SequenceSystem(StationaryPoint steadyState, Feedback feedback) {
        this.steadyState = steadyState;
        this.feedback = feedback;
        equations = steadyState.equations();
        horizon = feedback.jacobians().horizon();
        Range.closedOpen(2, Double.POSITIVE_INFINITY).check("The horizon", horizon);
        rest = steadyState.values();
        size = rest.length;
        derivatives = steadyState.derivatives();
        feedback.inputs().forEach(equations::variable);
        feedback.outputs().forEach(equations::shock);
        double[][] elements = coefficients();
        Scales scales = scales(elements);
        variableScales = scales.variables;
        equationScales = scales.equations;
        for (int at = 0; at < elements.length; at++) {
            double unit = scales.variables[at % size] / scales.equations[at / size];
            for (int lag = 0; elements[at] != null && lag < elements[at].length; lag++) {
                elements[at][lag] *= unit;
            }
        }
        symbol = new Symbol(size, horizon, elements);
    }

    /** The steady state's own scales lack the links that run through the population. */
    private Scales scales(double[] @Nullable [] elements) {
        List<Scales.Slope> slopes = new ArrayList<>();
        double[] terms = Arrays.copyOf(steadyState.termSizes(), size);
        for (int at = 0; at < elements.length; at++) {
            double slope = elements[at] == null
                    ? 0
                    : Arrays.stream(elements[at]).map(Math::abs).sum();
            if (slope > 0) {
                slopes.add(new Scales.Slope(at / size, at % size, slope));
                terms[at / size] = Math.max(terms[at / size], slope * Math.abs(rest[at % size]));
            }
        }
        double[] shocks = new double[size];
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            if (partial.timing() == Timing.SHOCK
                    && !feedback.outputs().contains(equations.shocks().get(partial.index()))) {
                shocks[partial.equation()] += Math.abs(derivatives[k]);
            }
        }
        return new Scales(size, slopes, terms, shocks);
    }

    private double[] @Nullable [] coefficients() {
        double[][] elements = new double[size * size][];
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            if (partial.timing() != Timing.SHOCK) {
                int at = horizon - 1 - partial.timing().shift();
                element(elements, partial.equation(), partial.index())[at] += derivatives[k];
                continue;
            }
            int output = feedback.outputs().indexOf(equations.shocks().get(partial.index()));
            for (int input = 0; output >= 0 && input < feedback.inputs().size(); input++) {
                double[] byLag = element(
                        elements,
                        partial.equation(),
                        equations.variable(feedback.inputs().get(input)));
                Kernel.plain()
                        .addScaled(
                                byLag.length,
                                derivatives[k],
                                feedback.jacobians().byLag(output, input),
                                0,
                                byLag,
                                0);
            }
        }
        return elements;
    }

    private double[] element(double[][] elements, int equation, int variable) {
        int at = equation * size + variable;
        if (elements[at] == null) {
            elements[at] = new double[2 * horizon - 1];
        }
        return elements[at];
    }

    /** Returns whether a small shock has one bounded path, many or none. */
    public Determinacy determinacy() {
        return symbol.determinacy();
    }

    /**
     * Returns the first-order path after these shocks, given by name from date 0 on.
     *
     * @throws DeterminacyException unless the path is unique
     */
    public Trajectory linear(Map<String, double[]> shocks) {
        Search search = new Search(shocks);
        if (!search.iterate(search::linearResiduals, TOLERANCE / 1000, 0)) {
            throw new ConvergenceException(
                    "The linear path of " + equations.name() + " was not found: " + search.describe()
                            + ". The model may be close to indeterminacy, or its horizon too short.",
                    search.stepSize);
        }
        return search.trajectory(search.moves, search.linearOutputs(search.moves));
    }

    /**
     * Returns the exact path after these shocks, given by name from date 0 on.
     *
     * @param population maps changes in the feedback's inputs, {@code [input][date]}, to the exact changes in its outputs
     * @throws DeterminacyException unless the path is unique
     * @throws ConvergenceException if the shocks are too large for a path to exist
     */
    public Trajectory exact(Map<String, double[]> shocks, UnaryOperator<double[][]> population) {
        Search search = new Search(shocks);
        search.iterate(search::linearResiduals, ROUGH, 0);
        double[][] slope = search.moves;
        double[][] solved = new double[size][horizon];
        double reached = 0;
        // A large shock grows in steps, each of which starts from the line through the last two.
        for (double step = 1; step >= SMALLEST_SHARE; ) {
            search.share = Math.min(1, reached + step);
            search.moves = sum(solved, search.share - reached, slope);
            Optional<Trajectory> path = search.close(population);
            if (path.isEmpty()) {
                step = (search.share - reached) / 2;
            } else if (search.share == 1) {
                return path.get();
            } else {
                slope = sum(new double[size][horizon], 1 / (search.share - reached), sum(search.moves, -1, solved));
                solved = search.moves;
                reached = search.share;
            }
        }
        throw new ConvergenceException(
                "No path of " + equations.name() + " was found beyond " + Math.round(100 * reached) + "% of the shock: "
                        + search.describe() + ". Choose a smaller shock, or the linear path.",
                search.stepSize);
    }

    private static double[][] sum(double[][] a, double weight, double[][] b) {
        double[][] sum = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i].clone();
            Kernel.best().addScaled(sum[i].length, weight, b[i], 0, sum[i], 0);
        }
        return sum;
    }

    /** One solution in progress. Paths are changes from the steady state. */
    private final class Search {
        private final Map<String, double[]> shocks;
        private double share = 1;
        private double[][] moves = new double[size][horizon];
        /** The population's exact outputs less its linear ones, at its last run. */
        private double[][] missed = new double[feedback.outputs().size()][horizon];

        private double stepSize;
        private int worst;
        private double firstStep;
        private double largestMove;

        Search(Map<String, double[]> shocks) {
            determinacy().requireUnique(equations.name(), "Check its policy rules.");
            this.shocks = new HashMap<>();
            shocks.forEach((name, path) -> {
                equations.shock(name);
                if (feedback.outputs().contains(name)) {
                    throw new InvalidInputException(name
                            + " carries an output of the population, so it cannot be given. Choose another shock.");
                }
                Range.closed(0, horizon).check("The length of the path of " + name, path.length);
                Arrays.stream(path).forEach(value -> Range.ANY.check("The shock " + name, value));
                this.shocks.put(name, Arrays.copyOf(path, horizon));
            });
        }

        /** Alternates between solving the equations and running the population, until a run changes nothing. */
        Optional<Trajectory> close(UnaryOperator<double[][]> population) {
            for (int run = 0; run < MOST_RUNS; run++) {
                // The next run will move the path again, so a few digits more than the last one gave are enough.
                if (!iterate(this::exactResiduals, TOLERANCE, run == 0 ? 1e-4 : ROUGH)) {
                    break;
                }
                if (run > 0 && firstStep <= Math.max(ROUNDING, SETTLED * largestMove)) {
                    return Optional.of(trajectory(moves, sum(linearOutputs(moves), 1, missed)));
                }
                double[][] inputs = feedback.inputs().stream()
                        .map(name -> moves[equations.variable(name)].clone())
                        .toArray(double[][]::new);
                missed = sum(Arrays.copyOf(population.apply(inputs), missed.length), -1, linearOutputs(moves));
            }
            missed = new double[missed.length][horizon];
            return Optional.empty();
        }

        /** Steps until a step is within the tolerance, or this share of the first step, and returns whether one was. */
        boolean iterate(UnaryOperator<double[][]> residuals, double tolerance, double shareOfFirst) {
            Anderson anderson = new Anderson(size * horizon, MEMORY);
            double[] x = scaled(moves);
            for (int steps = 0; steps < MOST_STEPS; steps++) {
                CancelledException.throwIfInterrupted(TASK);
                double[] image = next(x, residuals.apply(moves));
                measure(x, image);
                firstStep = steps == 0 ? stepSize : firstStep;
                largestMove = Norms.largest(x);
                double enough = shareOfFirst > 0 ? Math.max(shareOfFirst * firstStep, ROUNDING) : 0;
                if (!Double.isFinite(stepSize) || stepSize <= Math.max(enough, tolerance * largestMove)) {
                    return Double.isFinite(stepSize);
                }
                anderson.advance(x, image);
                for (int i = 0; i < size; i++) {
                    Arrays.fill(moves[i], 0);
                    Kernel.best().addScaled(horizon, unit(i), x, i * horizon, moves[i], 0);
                }
            }
            return false;
        }

        /** Returns where a Newton step leads from a scaled path. */
        private double[] next(double[] x, double[][] residuals) {
            double[][] shares = new double[size][horizon];
            for (int i = 0; i < size; i++) {
                Kernel.best()
                        .addScaled(
                                horizon,
                                equationScales == null ? 1 : 1 / equationScales[i],
                                residuals[i],
                                0,
                                shares[i],
                                0);
            }
            double[][] step = symbol.divide(shares);
            double[] image = x.clone();
            for (int i = 0; i < size; i++) {
                Kernel.best().addScaled(horizon, -1, step[i], 0, image, i * horizon);
            }
            return image;
        }

        private double unit(int variable) {
            return variableScales == null ? 1 : variableScales[variable];
        }

        private double[] scaled(double[][] paths) {
            double[] flat = new double[size * horizon];
            for (int i = 0; i < size; i++) {
                Kernel.best().addScaled(horizon, 1 / unit(i), paths[i], 0, flat, i * horizon);
            }
            return flat;
        }

        private void measure(double[] x, double[] image) {
            stepSize = 0;
            for (int k = 0; k < x.length && !Double.isNaN(stepSize); k++) {
                if (!(Math.abs(image[k] - x[k]) <= stepSize)) {
                    stepSize = Math.abs(image[k] - x[k]);
                    worst = k;
                }
            }
        }

        String describe() {
            return Double.isFinite(stepSize)
                    ? equations.variables().get(worst / horizon) + " at date " + worst % horizon + " still moves by "
                            + Numbers.format(stepSize * unit(worst / horizon))
                    : "the search reached values at which the equations are undefined";
        }

        double[][] linearOutputs(double[][] paths) {
            double[][] outputs = new double[missed.length][horizon];
            for (int output = 0; output < outputs.length; output++) {
                for (int input = 0; input < feedback.inputs().size(); input++) {
                    double[] change = paths[equations.variable(feedback.inputs().get(input))];
                    Kernel.best()
                            .addScaled(
                                    horizon,
                                    1,
                                    feedback.jacobians().apply(output, input, change),
                                    0,
                                    outputs[output],
                                    0);
                }
            }
            return outputs;
        }

        private Map<String, double[]> allShocks(double[][] outputs) {
            Map<String, double[]> all = new HashMap<>();
            shocks.forEach((name, path) -> all.put(
                    name, Arrays.stream(path).map(value -> share * value).toArray()));
            for (int output = 0; output < outputs.length; output++) {
                all.put(feedback.outputs().get(output), outputs[output]);
            }
            return all;
        }

        double[][] linearResiduals(double[][] paths) {
            Map<String, double[]> all = allShocks(linearOutputs(paths));
            double[][] residuals = new double[size][horizon];
            for (int k = 0; k < derivatives.length; k++) {
                Partial partial = equations.partials().get(k);
                double[] path = partial.timing() == Timing.SHOCK
                        ? all.get(equations.shocks().get(partial.index()))
                        : paths[partial.index()];
                int shift = partial.timing().shift();
                if (path != null) {
                    Kernel.best()
                            .addScaled(
                                    horizon - Math.abs(shift),
                                    derivatives[k],
                                    path,
                                    Math.max(shift, 0),
                                    residuals[partial.equation()],
                                    Math.max(-shift, 0));
                }
            }
            return residuals;
        }

        double[][] exactResiduals(double[][] paths) {
            Evaluator evaluator =
                    trajectory(paths, sum(linearOutputs(paths), 1, missed)).evaluate();
            return IntStream.range(0, size).mapToObj(evaluator::residual).toArray(double[][]::new);
        }

        Trajectory trajectory(double[][] paths, double[][] outputs) {
            Map<String, double[]> levels = allShocks(outputs);
            for (int i = 0; i < size; i++) {
                double[] level = new double[horizon];
                Arrays.fill(level, rest[i]);
                Kernel.best().addScaled(horizon, 1, paths[i], 0, level, 0);
                levels.put(equations.variables().get(i), level);
            }
            return steadyState.along(horizon, levels);
        }
    }
}
