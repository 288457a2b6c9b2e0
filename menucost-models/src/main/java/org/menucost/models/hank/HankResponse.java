package org.menucost.models.hank;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Evaluator;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;

/** The economy's path after a {@link HankExperiment}. Date 0 is the quarter of the surprise. Immutable. */
public final class HankResponse implements Response {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_QUARTERS = 41;
    private static final List<Aggregate> PRINTED = List.of(
            Aggregate.OUTPUT,
            Aggregate.CONSUMPTION,
            Aggregate.LABOUR,
            Aggregate.WAGE,
            Aggregate.CAPITAL,
            Aggregate.INFLATION,
            Aggregate.REAL_RATE);

    private final HankSteadyState steadyState;
    private final HankExperiment experiment;
    private final Trajectory solved;
    /** What scales the solved path up to the shock: 1 for an exact path. */
    private final double gain;

    HankResponse(HankSteadyState steadyState, HankExperiment experiment, Trajectory solved, double gain) {
        this.steadyState = steadyState;
        this.experiment = experiment;
        this.solved = solved;
        this.gain = gain;
    }

    /** Returns the steady state that the path starts from. */
    public HankSteadyState steadyState() {
        return steadyState;
    }

    @Override
    public int horizon() {
        return solved.periods();
    }

    @Override
    public List<Aggregate> aggregates() {
        return HankSeries.ALL;
    }

    @Override
    public double[] path(Aggregate aggregate) {
        HankSeries series = HankSeries.of(aggregate);
        return change(
                series.symbol(),
                switch (series.scale()) {
                    case OWN_LEVEL -> steadyState.level(aggregate);
                    case ONE -> 1;
                    case OUTPUT -> steadyState.level(Aggregate.OUTPUT);
                });
    }

    /** Returns a series' level at each date. */
    public double[] levels(Aggregate aggregate) {
        double steady = steadyState.level(aggregate);
        return Arrays.stream(change(HankSeries.of(aggregate).symbol(), 1))
                .map(change -> steady + change)
                .toArray();
    }

    private double[] change(String expression, double unit) {
        return Arrays.stream(solved.deviation(expression))
                .map(change -> gain * change / unit)
                .toArray();
    }

    /**
     * Returns the largest gap, over steady output, between output and its uses or, on an exact path, in any equation. HANK
     * never imposes the goods market, so this tests the households too.
     */
    public double residual() {
        double gap = largest(change("Y - C - I - G", 1));
        if (!experiment.isLinear()) {
            Evaluator equations = solved.evaluate();
            for (int k = 0; k < steadyState.equations().variables().size(); k++) {
                gap = Math.max(gap, largest(equations.residual(k)));
            }
        }
        return gap / steadyState.level(Aggregate.OUTPUT);
    }

    /**
     * Returns capital's response at the last date, as a share of its largest. The path is cut off there, so its last
     * stretch is wrong by up to about this share; the error fades quickly towards earlier dates.
     */
    public double shareLeftAtEnd() {
        double[] capital = solved.deviation("K");
        // The floor keeps rounding from passing for a response.
        return Math.abs(capital[capital.length - 1])
                / Math.max(largest(capital), 1e-9 * steadyState.level(Aggregate.CAPITAL));
    }

    /**
     * Solves again with twice the asset points and a horizon half as long again. Returns each series' response at the date
     * where it moves most, beside its estimated error.
     */
    public Table gridError() {
        int longer = (int) Math.min(1.5 * horizon(), HankExperiment.HORIZONS.upper());
        HankResponse other = steadyState.finer().dynamics(longer).run(experiment.withHorizon(longer));
        Table.Builder table =
                Table.titled("Grid error of " + subject()).columns("quantity", "date", "value", "finer", "error");
        for (Aggregate aggregate : aggregates()) {
            double[] path = path(aggregate);
            double[] finer = other.path(aggregate);
            int date = IntStream.range(0, horizon())
                    .boxed()
                    .max(Comparator.comparingDouble(t -> Math.abs(path[t] - finer[t])))
                    .orElseThrow();
            table.row(
                    aggregate.toString(),
                    date,
                    path[date],
                    finer[date],
                    HankSteadyState.error(path[date], finer[date]));
        }
        return table.build();
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Returns the response of consumption, split by what moves in households' budgets. */
    public Channels consumptionChannels() {
        return new Channels(
                "Channels of consumption in " + subject(), steadyState, solved, gain, experiment.isLinear());
    }

    /** Returns the households' policies at a date, and their distribution at its start. RANK has none. */
    public HouseholdSection crossSection(int date) {
        Range.closedOpen(0, horizon()).check("The date", date);
        HouseholdSection moved = steadyState
                .households()
                .follow(budgetChanges(), t -> t == date, section -> section)
                .get(0);
        return experiment.isLinear() ? steadyState.crossSection().extrapolate(moved, gain) : moved;
    }

    /** Returns the response of a choice's mean in each of this many equal groups, ranked anew by wealth at each date. */
    public GroupResponses byWealth(Choice choice, int groups) {
        Range.closed(1, 1000).check("The number of wealth groups", groups);
        return byGroup(choice, "wealth group", section -> section.meansByWealth(choice, groups));
    }

    /** Returns the response of a choice's mean among those who are in each productivity state at each date. */
    public GroupResponses byProductivity(Choice choice) {
        return byGroup(choice, "productivity state", section -> section.meansByProductivity(choice));
    }

    private GroupResponses byGroup(Choice choice, String group, Function<HouseholdSection, double[]> means) {
        List<double[]> moved = steadyState.households().follow(budgetChanges(), t -> true, means);
        double[] steady = means.apply(steadyState.crossSection());
        double[][] paths = new double[steady.length][];
        Arrays.setAll(
                paths,
                g -> moved.stream()
                        .mapToDouble(now -> gain * relativeChange(steady[g], now[g]))
                        .toArray());
        return new GroupResponses(choice + " by " + group + " in " + subject(), group, paths);
    }

    private static double relativeChange(double from, double to) {
        if (from == 0) {
            return to == 0 ? 0 : Double.NaN;
        }
        return (to - from) / Math.abs(from);
    }

    private double[][] budgetChanges() {
        return Economy.BUDGET.stream().map(solved::deviation).toArray(double[][]::new);
    }

    private String subject() {
        return steadyState.model().name() + " after " + experiment;
    }

    static Table.Builder dated(String title, int quarters) {
        return Table.titled(title)
                .column(
                        "quarter",
                        "",
                        IntStream.range(0, quarters).asDoubleStream().toArray());
    }

    /** Returns these series over the first quarters. */
    public Table toTable(int quarters, List<Aggregate> series) {
        Range.closed(1, horizon()).check("The number of quarters", quarters);
        Table.Builder table = dated("Response of " + subject(), quarters);
        series.forEach(aggregate -> table.column(
                aggregate.toString(), HankSeries.of(aggregate).scale().unit, Arrays.copyOf(path(aggregate), quarters)));
        return table.note("0.01 is one percent, or one point of a quarterly rate. Largest residual: "
                        + Numbers.format(residual())
                        + " of output. Left of capital's response at the horizon: " + Numbers.format(shareLeftAtEnd())
                        + " of its peak.")
                .build();
    }

    /** Returns every series at every date. */
    @Override
    public Table toTable() {
        return toTable(horizon(), aggregates());
    }

    /** Returns the main series over the first ten years. */
    @Override
    public String toString() {
        return toTable(Math.min(PRINTED_QUARTERS, horizon()), PRINTED).toString();
    }
}
