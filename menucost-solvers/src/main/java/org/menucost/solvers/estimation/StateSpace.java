package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.solvers.perturbation.PerturbationSolution;

/**
 * A solved model as the filters see it: the states and all variables are polynomials in the last period's states and this
 * period's standard normal shocks. Before the first date the states have the stationary distribution of the first-order part.
 * A level with a unit root starts at the steady state, unless the data see it: the Kalman filter then takes it from them.
 */
public final class StateSpace implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double LEAST_SCALE = 1e-3;

    private final List<String> variables;
    private final List<String> shocks;
    /** The states' rows come first, and then the variables'. */
    private final Terms terms;
    /** A root of the initial states' covariance, with a row for each state. */
    private final double[][] initial;

    /** Null where the states have no unit root and every scale is one. */
    private final @Nullable Levels levels;

    StateSpace(
            List<String> variables,
            List<String> shocks,
            int[][] monomials,
            double[][] coefficients,
            double[][] initial) {
        this(
                variables,
                shocks,
                new Terms(monomials, coefficients, sizes(initial, shocks.size(), state -> 1)),
                initial,
                null);
    }

    StateSpace(List<String> variables, List<String> shocks, Terms terms, double[][] initial, @Nullable Levels levels) {
        this.variables = List.copyOf(variables);
        this.shocks = List.copyOf(shocks);
        this.terms = terms;
        this.initial = initial;
        this.levels = levels;
    }

    /** Returns each input's standard deviation. A state that has none takes a small share of its scale. */
    static double[] sizes(double[][] initial, int shocks, IntToDoubleFunction scales) {
        return IntStream.range(0, initial.length + shocks)
                .mapToDouble(i -> i < initial.length
                        ? Math.max(
                                LEAST_SCALE * scales.applyAsDouble(i), Math.sqrt(Matrices.dot(initial[i], initial[i])))
                        : 1)
                .toArray();
    }

    /** Returns a perturbation of any order, pruned or not, as a state space. */
    public static StateSpace of(PerturbationSolution solution) {
        return TaylorTerms.stateSpace(solution);
    }

    /**
     * Returns the model {@code x(t) - mean = transition × (x(t-1) - mean) + impact × shocks(t)}.
     *
     * @param transition a row and a column for each variable
     * @param impact a row for each variable and a column for each shock
     */
    public static StateSpace linear(
            List<String> variables, List<String> shocks, double[] mean, double[][] transition, double[][] impact) {
        int size = variables.size();
        checkShape("The mean", new double[][] {mean}, 1, size);
        checkShape("The transition matrix", transition, size, size);
        checkShape("The impact matrix", impact, size, shocks.size());
        double[][] slope = IntStream.range(0, 2 * size)
                .mapToObj(i -> DoubleStream.concat(Arrays.stream(transition[i % size]), Arrays.stream(impact[i % size]))
                        .toArray())
                .toArray(double[][]::new);
        double[] intercept = new double[2 * size];
        System.arraycopy(mean, 0, intercept, size, size);
        Levels levels = Levels.of(transition, impact);
        double[] sizes = sizes(levels.root(), shocks.size(), state -> levels.scales()[state]);
        return new StateSpace(variables, shocks, Terms.linear(intercept, slope, sizes), levels.root(), levels);
    }

    private static void checkShape(String name, double[][] matrix, int rows, int columns) {
        if (matrix.length != rows || Stream.of(matrix).anyMatch(row -> row.length != columns)) {
            throw new InvalidInputException(
                    name + " must be " + rows + " by " + columns + ". Match it to the lists of variables and shocks.");
        }
        Stream.of(matrix).flatMapToDouble(Arrays::stream).forEach(value -> Range.ANY.check(name, value));
    }

    /** Returns the variables' names. */
    public List<String> variables() {
        return variables;
    }

    /** Returns the shocks' names. */
    public List<String> shocks() {
        return shocks;
    }

    /**
     * Returns artificial data from the model, on which to try an estimation.
     *
     * @param like gives the dates, the variables, their measurement errors and which values are missing
     */
    public Observations simulate(Observations like, long seed) {
        RandomGenerator random = new SplittableRandom(seed).split();
        List<double[]> values = new ArrayList<>();
        double[] output = {};
        for (Stage stage : fromRest(like)) {
            double[] input = Arrays.copyOf(output, stage.map().inputs());
            IntStream.range(stage.incoming(), input.length).forEach(j -> input[j] = random.nextGaussian());
            output = stage.map().at(input);
            if (!Double.isFinite(Matrices.dot(output, output))) {
                throw new AccuracyException("The simulation exploded in period " + (values.size() - 1)
                        + ". Prune the solution, lower its order or try another seed.");
            }
            double[] seen = Arrays.copyOfRange(output, stage.outgoing(), output.length);
            Arrays.setAll(
                    seen,
                    j -> Double.isNaN(stage.data()[j])
                            ? Double.NaN
                            : seen[j] + stage.errorSds()[j] * random.nextGaussian());
            values.add(seen);
        }
        return like.withValues(values.subList(1, values.size()));
    }

    /** Returns the shocks and variables that the data point to. See {@link Smoothed}. */
    public Smoothed smooth(Observations data) {
        Polynomial all = new Polynomial(terms.rows(IntStream.range(initial.length, initial.length + variables.size())));
        return kalman(data).smooth(all, shocks, variables);
    }

    /** Returns the Kalman filter of a linear model, or of a curved one along its most likely path. */
    KalmanPass kalman(Observations data) {
        List<Stage> stages = isLinear() ? fromRest(data) : stages(data);
        double[][] path = isLinear() ? Stage.origin(stages) : Guide.mostLikelyPath(stages, data);
        int[] observed = data.variables().stream()
                .mapToInt(name -> Names.indexOf("variable", variables, name))
                .toArray();
        boolean[] wandering = new boolean[observed.length];
        double[] scales = new double[observed.length];
        for (int k = 0; k < observed.length; k++) {
            wandering[k] = levels != null && levels.wandering()[observed[k]];
            scales[k] = levels == null ? 1 : levels.scales()[observed[k]];
        }
        double[][] directions = levels == null || wandering(data).isEmpty() ? new double[0][] : levels.directions();
        return new KalmanPass(stages, path, data, new Levels(initial, directions, wandering, scales));
    }

    private List<String> wandering(Observations data) {
        return data.variables().stream()
                .filter(name -> levels != null && levels.wandering()[Names.indexOf("variable", variables, name)])
                .toList();
    }

    boolean isLinear() {
        return Stream.of(terms.monomials()).allMatch(monomial -> monomial.length < 2);
    }

    /** A number that depends on every coefficient of the observed variables and the states. */
    double signature(Observations data) {
        // Checkpoints store the result, so these sizes must never change.
        double[] input = sizes(initial, shocks.size(), state -> 1);
        Arrays.setAll(input, j -> input[j] * Math.cos(j + 1));
        double[] output = observing(data).at(input);
        return IntStream.range(0, output.length)
                .mapToDouble(i -> 1000 * output[i] / (i + 1))
                .sum();
    }

    Polynomial observing(Observations data) {
        IntStream observed =
                data.variables().stream().mapToInt(name -> initial.length + Names.indexOf("variable", variables, name));
        return new Polynomial(terms.rows(IntStream.concat(IntStream.range(0, initial.length), observed)));
    }

    /** Returns the stages for a method that draws the initial state, which it cannot do for an unknown level. */
    List<Stage> stages(Observations data) {
        List<String> unknown = wandering(data);
        if (!unknown.isEmpty()) {
            throw new UnsupportedCombinationException(
                    "The series " + unknown + " have a unit root, so their starting level has no"
                            + " distribution to draw from. Observe their changes instead, or use the Kalman filter at order 1.");
        }
        return fromRest(data);
    }

    /** Returns the initial stage, with every level at the steady state, and then one for each date. */
    private List<Stage> fromRest(Observations data) {
        double[] ones = DoubleStream.generate(() -> 1)
                .limit(initial.length == 0 ? 0 : initial[0].length)
                .toArray();
        Polynomial start = new Polynomial(Terms.linear(new double[initial.length], initial, ones));
        List<Stage> stages = new ArrayList<>(List.of(new Stage(start, 0, new double[0], new double[0])));
        Polynomial step = observing(data);
        double[] errorSds = data.errorSds();
        for (int t = 0; t < data.dates().size(); t++) {
            stages.add(new Stage(step, initial.length, data.at(t), errorSds));
        }
        return stages;
    }
}
