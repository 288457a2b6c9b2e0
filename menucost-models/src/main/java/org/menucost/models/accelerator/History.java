package org.menucost.models.accelerator;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.data.Series;
import org.menucost.solvers.equations.EquationErrors;
import org.menucost.solvers.equations.GaussHermite;
import org.menucost.solvers.equations.ImpulseResponse;
import org.menucost.solvers.equations.InitialState;
import org.menucost.solvers.equations.PathLinearization;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.Trajectory;

/**
 * The shocks that reproduce observed series, and the economy that they imply at each date (section 5). It starts from
 * the stochastic steady state. Dates are written like 1980Q1. Immutable.
 */
public final class History implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    /** Beyond this equation error a date gets a warning. */
    private static final double LARGE_ERROR = 0.01;

    private final Economy economy;
    private final Solution solution;
    private final Series dates;
    private final Trajectory path;

    private History(Economy economy, Solution solution, Series dates, Trajectory path) {
        this.economy = economy;
        this.solution = solution;
        this.dates = dates;
        this.path = path;
    }

    /** Returns the experiment that matches quarterly log inflation (0.01 is 4% a year), in a model with one shock. */
    public static Experiment<AcceleratorModel, History> matching(Series inflation) {
        return matching(Map.of("log_pi", inflation));
    }

    /**
     * Returns the experiment that matches three quarterly series on the dates that they share, in the model with three
     * shocks.
     *
     * @param inflation the change in the log price level
     * @param growth the change in log output, less its trend
     * @param interestRate the log of the gross quarterly nominal rate
     */
    public static Experiment<AcceleratorModel, History> matching(Series inflation, Series growth, Series interestRate) {
        return matching(Map.of("log_pi", inflation, "growth", growth, "log_R", interestRate));
    }

    /** Returns the experiment that matches any of the model's unknowns, one for each shock, such as {@code n}. */
    public static Experiment<AcceleratorModel, History> matching(Map<String, Series> observed) {
        Range.POSITIVE.check("The number of observed series", observed.size());
        List<String> names = observed.keySet().stream().sorted().toList();
        Series[] given = names.stream()
                .map(name -> QuarterlyData.checked(name, Objects.requireNonNull(observed.get(name))))
                .toArray(Series[]::new);
        List<Series> aligned = Series.align(given[0], Arrays.copyOfRange(given, 1, given.length));
        aligned.forEach(QuarterlyData::requireComplete);
        return model -> {
            Map<String, double[]> data = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                data.put(names.get(i), aligned.get(i).values());
            }
            Solution solution = model.solve();
            Series dates = aligned.get(0);
            return new History(
                    model.economy(),
                    solution,
                    dates,
                    solution.atStochasticSteadyState().recoverShocks(data, dates::label));
        };
    }

    /** Returns the centred three-quarter mean that the paper matches. It loses the first and last dates. */
    public static Series smoothed(Series series) {
        Range.closedOpen(3, Double.POSITIVE_INFINITY).check("The length of " + series.name(), series.size());
        double[] raw = series.values();
        double[] means = new double[raw.length - 2];
        Arrays.setAll(means, t -> (raw[t] + raw[t + 1] + raw[t + 2]) / 3);
        return Series.of(series.name(), series.spacing(), series.dates().subList(1, raw.length - 1), means);
    }

    /** Returns any variable, shock or expression of the model. Shocks are in standard deviations. */
    public Series series(String expression) {
        return dated(expression, path.path(expression));
    }

    /** Returns the share of prices that change. */
    public Series frequency() {
        return series("n").named("frequency");
    }

    /** Returns K_t, the slope of the Phillips curve. */
    public Series slope() {
        return series("K");
    }

    /** Returns κ_t, the slope if the frequency did not respond. */
    public Series slopeWithoutAccelerator() {
        return series("kappa");
    }

    /** Returns the monetary shocks in log points: the surprise in nominal spending, or the Taylor rule's innovation. */
    public Series monetaryShocks() {
        return series(economy.monetarySd + " * " + economy.monetaryShock).named("monetary shock");
    }

    /** Returns the history that one of the recovered shocks gives alone (Figure 14). */
    public History withOnly(String shock) {
        Trajectory alone = solution.before(path, 0).simulate(path.periods(), Map.of(shock, path.path(shock)));
        return new History(economy, solution, dates, alone);
    }

    /** Returns the first-order response to a further monetary shock at a date, with no shocks after it (section 5.3). */
    public AcceleratorResponse response(String date, double size) {
        return respond(linearize(date), size);
    }

    /** Returns {@link #response} with M_t = 0: changes in the frequency do not move the price index. */
    public AcceleratorResponse responseWithoutAccelerator(String date, double size) {
        return respond(linearize(date).without(Economy.PRICE_INDEX, "n"), size);
    }

    private PathLinearization linearize(String date) {
        int t = dates.indexOf(date);
        return solution.before(path, t)
                .linearize(AcceleratorExperiment.USUAL_HORIZON, shocksAt(t, shockPaths(), 0))
                .logLinearIn("n");
    }

    private AcceleratorResponse respond(PathLinearization around, double size) {
        double sds = AcceleratorExperiment.checked(size) / solution.equations().parameter(economy.monetarySd);
        return new AcceleratorResponse(null, size, around.response(economy.monetaryShock, sds));
    }

    /**
     * Returns the mean fall in log output over a year when the monetary shock of its first quarter lowers that year's
     * inflation by 0.01 (section 5.4). It can be negative with three shocks: at high inflation a disinflation frees so many
     * hours from repricing and misallocation that output rises.
     */
    public double sacrificeRatio(String date) {
        return sacrificeRatio(dates.indexOf(date), shockPaths());
    }

    /** Returns {@link #sacrificeRatio} at every date. */
    public Series sacrificeRatios() {
        Map<String, double[]> shocks = shockPaths();
        return dated(
                "sacrifice ratio",
                IntStream.range(0, path.periods())
                        .mapToDouble(t -> sacrificeRatio(t, shocks))
                        .toArray());
    }

    private double sacrificeRatio(int t, Map<String, double[]> shocks) {
        InitialState start = solution.before(path, t);
        Trajectory actual = start.simulate(4, shocksAt(t, shocks, 0));
        // The secant method on the extra shock, in standard deviations.
        double extra = 0.01;
        double previous = 0;
        double previousMiss = 0.01;
        for (int step = 0; step < 50 && Math.abs(extra) < 1e3; step++) {
            ImpulseResponse change = new ImpulseResponse(start.simulate(4, shocksAt(t, shocks, extra)), actual);
            double miss = DoubleStream.of(change.path("log_pi")).sum() + 0.01;
            if (Math.abs(miss) < 1e-12) {
                return -DoubleStream.of(change.path("log_y")).sum() / 4;
            }
            double next = extra - miss * (extra - previous) / (miss - previousMiss);
            previous = extra;
            previousMiss = miss;
            extra = next;
        }
        throw new ConvergenceException(
                "No monetary shock in " + dates.label(t)
                        + " lowers that year's inflation by a point: the closest misses by "
                        + Numbers.format(previousMiss) + ". Choose a date nearer the steady state.",
                Math.abs(previousMiss));
    }

    private Map<String, double[]> shockPaths() {
        return solution.equations().shocks().stream().collect(Collectors.toMap(shock -> shock, path::path));
    }

    private Map<String, double[]> shocksAt(int t, Map<String, double[]> shocks, double extraMonetary) {
        Map<String, double[]> first = new HashMap<>();
        shocks.forEach((name, values) ->
                first.put(name, new double[] {values[t] + (name.equals(economy.monetaryShock) ? extraMonetary : 0)}));
        return first;
    }

    /** Returns the solution's equation errors at these dates. Data far from the model's own range make them large. */
    public EquationErrors errors() {
        return solution.errors(List.of(path), GaussHermite.USUAL_NODES);
    }

    private Series dated(String name, double[] values) {
        return Series.of(name, dates.spacing(), dates.dates(), values);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("History of " + solution.equations().name())
                .columns("date")
                .column("inflation", "log points a year")
                .column("monetary shock", "log points")
                .column("frequency", "share of prices")
                .columns("K", "kappa");
        List<double[]> columns = Stream.of(
                        series("4 * log_pi"), monetaryShocks(), frequency(), slope(), slopeWithoutAccelerator())
                .map(Series::values)
                .toList();
        IntStream.range(0, path.periods())
                .forEach(t -> table.row(Stream.concat(
                                Stream.of(dates.label(t)), columns.stream().map(column -> column[t]))
                        .toArray()));
        double error = errors().max();
        return table.note((error > LARGE_ERROR ? "Warning: some dates lie where the solution is inaccurate. " : "")
                        + "The largest equation error is " + Numbers.format(error) + ".")
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
