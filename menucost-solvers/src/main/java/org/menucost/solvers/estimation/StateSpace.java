package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.solvers.perturbation.PerturbationSolution;

/**
 * A solved model as the filters see it: the states and all variables are polynomials in the last period's states and this
 * period's standard normal shocks. Before the first date the states have the stationary distribution of the first-order part.
 */
public final class StateSpace implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double LEAST_SCALE = 1e-3;
    private static final int DOUBLINGS = 40;

    private final List<String> variables;
    private final List<String> shocks;
    /** The states' rows come first, and then the variables'. */
    private final Terms terms;
    /** A root of the initial states' covariance, with a row for each state. */
    private final double[][] initial;

    StateSpace(
            List<String> variables,
            List<String> shocks,
            int[][] monomials,
            double[][] coefficients,
            double[][] initial) {
        this.variables = List.copyOf(variables);
        this.shocks = List.copyOf(shocks);
        this.initial = initial;
        double[] scales = IntStream.range(0, initial.length + shocks.size())
                .mapToDouble(i ->
                        i < initial.length ? Math.max(LEAST_SCALE, Math.sqrt(Matrices.dot(initial[i], initial[i]))) : 1)
                .toArray();
        this.terms = new Terms(monomials, coefficients, scales);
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
        Terms terms = Terms.linear(intercept, slope, new double[size + shocks.size()]);
        return new StateSpace(
                variables, shocks, terms.monomials(), terms.coefficients(), stationaryRoot(Arrays.copyOf(slope, size)));
    }

    private static void checkShape(String name, double[][] matrix, int rows, int columns) {
        if (matrix.length != rows || Stream.of(matrix).anyMatch(row -> row.length != columns)) {
            throw new InvalidInputException(
                    name + " must be " + rows + " by " + columns + ". Match it to the lists of variables and shocks.");
        }
        Stream.of(matrix).flatMapToDouble(Arrays::stream).forEach(value -> Range.ANY.check(name, value));
    }

    /** Solves Lyapunov's equation by doubling. Each row of the slope holds the states' and then the shocks' coefficients. */
    static double[][] stationaryRoot(double[][] slope) {
        int size = slope.length;
        double[][] power = Stream.of(slope).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new);
        double[][] impact = Stream.of(slope)
                .map(row -> Arrays.copyOfRange(row, size, row.length))
                .toArray(double[][]::new);
        double[][] covariance =
                Stream.of(impact).map(row -> Matrices.times(impact, row)).toArray(double[][]::new);
        for (int round = 0; round < DOUBLINGS; round++) {
            if (Stream.of(power).allMatch(row -> Matrices.dot(row, row) < 1e-24)) {
                return Matrices.root(covariance);
            }
            double[][] later = Matrices.sandwich(power, size, covariance, size);
            double[][] columns = Matrices.transpose(power, size, size);
            for (int i = 0; i < size; i++) {
                Matrices.add(1, later[i], covariance[i]);
                power[i] = Matrices.times(columns, power[i]);
            }
        }
        throw new InvalidInputException(
                "The states have no stationary distribution to start a filter from, because a root is 1"
                        + " or more. Write the model in differences or in deviations from its trend.");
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
        for (Stage stage : stages(like)) {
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
        List<Stage> stages = stages(data);
        double[][] path = isLinear() ? Stage.origin(stages) : Guide.mostLikelyPath(stages, data);
        Polynomial all = new Polynomial(terms.rows(IntStream.range(initial.length, initial.length + variables.size())));
        return new KalmanPass(stages, path, data).smooth(all, shocks, variables);
    }

    boolean isLinear() {
        return Stream.of(terms.monomials()).allMatch(monomial -> monomial.length < 2);
    }

    /** A number that depends on every coefficient of the observed variables and the states. */
    double signature(Observations data) {
        double[] input = IntStream.range(0, terms.scales().length)
                .mapToDouble(j -> terms.scales()[j] * Math.cos(j + 1))
                .toArray();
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

    /** Returns the initial stage, and then one for each date. */
    List<Stage> stages(Observations data) {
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
