package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.iteration.Heap;

/** The values of a model's variables and shocks at dates 0, 1, 2 and so on. Immutable. */
public final class Trajectory implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final int DATES_AT_ONCE = 1024;

    /** Both hold every variable, and then any memory of the rule that made the path. */
    final double[] before;

    final double[][] variables;
    final double[][] shocks;
    private final StationaryPoint steadyState;

    /** The forward-looking variables after the last date, or null if they rest then. */
    private final double @Nullable [] after;

    Trajectory(StationaryPoint steadyState, double[] before, double[][] variables, double[][] shocks) {
        this(steadyState, before, variables, shocks, null);
    }

    Trajectory(
            StationaryPoint steadyState,
            double[] before,
            double[][] variables,
            double[][] shocks,
            double @Nullable [] after) {
        this.steadyState = steadyState;
        this.after = after;
        this.before = before;
        this.variables = variables;
        this.shocks = shocks;
    }

    /** Refuses paths of so many periods in all, at so many numbers each, if they are too long or cannot fit in memory. */
    static void requireRoom(double periods, double numbersEach) {
        Range.closed(1, 10_000_000).check("The number of periods", periods);
        Heap.require(periods * numbersEach, "A path of this length", "Use fewer periods");
    }

    /** Returns the steady state that the path moves around. */
    public StationaryPoint steadyState() {
        return steadyState;
    }

    /** Returns the number of dates. */
    public int periods() {
        return variables[0].length;
    }

    /**
     * Returns a variable, a shock, a definition or any expression in them and their lags, at each date. Before date 0
     * there are no shocks, and each variable keeps its value of date −1, but for its drift.
     */
    public double[] path(String expression) {
        int unknown = steadyState.equations().variables().indexOf(expression);
        if (unknown >= 0) {
            return variables[unknown].clone();
        }
        Node node = steadyState.equations().structure.parse(expression);
        if (node.shift > 0) {
            throw new InvalidInputException("\"" + expression + "\" holds a lead, which the last date lacks. Lag it.");
        }
        double[] path = new double[periods()];
        Evaluator evaluator = new Evaluator(steadyState, new Tape(List.of(node)), Math.min(periods(), DATES_AT_ONCE));
        for (int from = 0; from < path.length; from += DATES_AT_ONCE) {
            evaluate(evaluator, from);
            System.arraycopy(evaluator.residual(0), 0, path, from, Math.min(DATES_AT_ONCE, path.length - from));
        }
        for (int t = 0; t < path.length; t++) {
            if (!Double.isFinite(path[t])) {
                throw new InvalidInputException("\"" + expression + "\" is not finite at date " + t
                        + ". Look for a division by zero, or a root or log of a negative number.");
            }
        }
        return path;
    }

    /** Returns {@link #path} without the first dates, at which its lags reach further back than the path knows. */
    double[] knownPath(String expression) {
        int unknown = steadyState.equations().variables().contains(expression)
                ? 0
                : steadyState.equations().structure.parse(expression).inputs().stream()
                        .mapToInt(input -> -input.shift - (input.kind == Node.Kind.SHOCK ? 0 : 1))
                        .reduce(0, Math::max);
        Range.closedOpen(unknown + 1, Double.POSITIVE_INFINITY)
                .check("The number of periods for " + expression, periods());
        return Arrays.copyOfRange(path(expression), unknown, periods());
    }

    /** Returns {@link #path} less its steady-state value, or less its trend if levels drift. */
    public double[] deviation(String expression) {
        double[] path = path(expression);
        Tape tape = new Tape(List.of(steadyState.equations().structure.parse(expression)));
        double rest = steadyState.value(tape, expression, 0);
        Arrays.setAll(path, t -> path[t] - (steadyState.drifts() ? steadyState.value(tape, expression, t + 1) : rest));
        return path;
    }

    /**
     * Returns the equations' residuals and first derivatives at each date, with each lead as it turns out. After the last
     * date comes the steady state, or what a perfect-foresight path expects.
     */
    public Evaluator evaluate() {
        Evaluator evaluator = new Evaluator(steadyState, periods());
        evaluate(evaluator, 0);
        return evaluator;
    }

    void evaluate(Evaluator evaluator, int from) {
        double[] drift = steadyState.drift();
        evaluator.inputs().forEach((input, column) -> {
            boolean shock = input.kind == Node.Kind.SHOCK;
            double[] row = (shock ? shocks : variables)[input.index];
            double early = shock ? 0 : before[input.index];
            double trend = shock ? 0 : drift[input.index];
            double late = shock
                    ? 0
                    : after == null ? steadyState.values[input.index] + (row.length + 1) * trend : after[input.index];
            for (int i = 0; i < column.length; i++) {
                int t = from + i + input.shift;
                column[i] = t < 0 ? early + (t + 1) * trend : t < row.length ? row[t] : late;
            }
        });
        evaluator.evaluatePresent();
        evaluator.evaluateLeads();
    }

    /** Returns the mean, standard deviation and first autocorrelation of these expressions, or of every variable. */
    public Table moments(String... expressions) {
        return new Simulations(List.of(this), 0).moments(expressions);
    }

    /** Returns every row at a date, from −1. */
    double[] column(int date) {
        double[] column = new double[before.length];
        Arrays.setAll(column, i -> date < 0 ? before[i] : variables[i][date]);
        return column;
    }

    /** Returns how much each state changed at the last date. */
    double[] lastChange() {
        int[] states = steadyState.equations().structure.states;
        return Dense.pick(Dense.sum(column(periods() - 1), -1, column(periods() - 2)), states);
    }

    List<String> declared() {
        return steadyState.equations().variables().subList(0, steadyState.equations().structure.declared);
    }

    Table toTable(String title, Function<String, double[]> paths) {
        Table.Builder table = Table.titled(
                        title + " of " + steadyState.equations().name())
                .column(
                        "period",
                        "",
                        IntStream.range(0, periods()).asDoubleStream().toArray());
        declared().forEach(name -> table.column(name, "", paths.apply(name)));
        return table.build();
    }

    @Override
    public Table toTable() {
        return toTable("Path", this::path);
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
