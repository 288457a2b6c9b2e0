package org.menucost.models.hank;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;

/** The economy's path after a {@link HankShock}. Date 0 is the quarter of the surprise. Immutable. */
public final class HankResponse implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_QUARTERS = 41;
    private static final List<Aggregate> PRINTED = List.of(
            Aggregate.OUTPUT,
            Aggregate.CONSUMPTION,
            Aggregate.LABOR,
            Aggregate.WAGE,
            Aggregate.CAPITAL,
            Aggregate.INFLATION,
            Aggregate.REAL_RATE);

    private final HankSteadyState steadyState;
    private final HankShock shock;
    private final Trajectory solved;
    /** What scales the solved path up to the shock: 1 for an exact path. */
    private final double gain;

    HankResponse(HankSteadyState steadyState, HankShock shock, Trajectory solved, double gain) {
        this.steadyState = steadyState;
        this.shock = shock;
        this.solved = solved;
        this.gain = gain;
    }

    /** Returns the steady state that the path starts from. */
    public HankSteadyState steadyState() {
        return steadyState;
    }

    /** Returns the shock. */
    public HankShock shock() {
        return shock;
    }

    /** Returns a series' response at each date: X/X<sub>ss</sub> − 1 for a quantity or a price, and X − X<sub>ss</sub> for a rate. */
    public double[] path(Aggregate aggregate) {
        return change(
                aggregate.symbol,
                switch (aggregate.kind) {
                    case LEVEL -> steadyState.level(aggregate);
                    case RATE -> 1;
                    case FISCAL -> steadyState.level(Aggregate.OUTPUT);
                });
    }

    /** Returns a series' level at each date. */
    public double[] levels(Aggregate aggregate) {
        double steady = steadyState.level(aggregate);
        return Arrays.stream(change(aggregate.symbol, 1))
                .map(change -> steady + change)
                .toArray();
    }

    private double[] change(String expression, double unit) {
        return Arrays.stream(solved.deviation(expression))
                .map(change -> gain * change / unit)
                .toArray();
    }

    /** Returns the largest gap between output and its uses, over steady output. HANK never imposes that they are equal. */
    public double goodsMarketGap() {
        return largest(change("Y - C - I - G", steadyState.level(Aggregate.OUTPUT)));
    }

    /**
     * Returns capital's response at the last date, as a share of its largest. The path is cut off there, so its last
     * stretch is wrong by up to about this share; the error fades quickly towards earlier dates.
     */
    public double shareLeftAtEnd() {
        double[] capital = solved.deviation(Aggregate.CAPITAL.symbol);
        // The floor keeps rounding from passing for a response.
        return Math.abs(capital[capital.length - 1])
                / Math.max(largest(capital), 1e-9 * steadyState.level(Aggregate.CAPITAL));
    }

    /**
     * Solves again with twice the asset points and a horizon half as long again, and returns the most that a response moves. */
    public double gridError(Aggregate aggregate) {
        HankModel model = steadyState.model();
        double[] finer = model.withAssetPoints(2 * model.assetPoints())
                .withHorizon(Math.min(model.horizon() * 3 / 2, 2000))
                .run(shock)
                .path(aggregate);
        double[] gaps = path(aggregate);
        Arrays.setAll(gaps, t -> gaps[t] - finer[t]);
        return largest(gaps);
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Returns the response of consumption, split by what moves in households' budgets. */
    public Channels consumptionChannels() {
        return new Channels("Channels of consumption in " + subject(), steadyState, solved, gain);
    }

    /** Returns the households' policies at a date, and their distribution at its start. RANK has none. */
    public HouseholdSection crossSection(int date) {
        Range.closedOpen(0, solved.periods()).check("The date", date);
        HouseholdSection moved = steadyState
                .households()
                .follow(budgetChanges(), t -> t == date, section -> section)
                .get(0);
        return shock.isLinear() ? steadyState.crossSection().extrapolate(moved, gain) : moved;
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
                        .mapToDouble(now -> steady[g] == 0 ? 0 : gain * (now[g] - steady[g]) / Math.abs(steady[g]))
                        .toArray());
        return new GroupResponses(choice + " by " + group + " in " + subject(), group, paths);
    }

    private double[][] budgetChanges() {
        return Economy.BUDGET.stream().map(solved::deviation).toArray(double[][]::new);
    }

    private String subject() {
        return steadyState.model().name() + " after the " + shock.kind() + " shock of " + Numbers.format(shock.size())
                + " with persistence " + Numbers.format(shock.persistence())
                + (shock.isLinear() ? ", to first order" : "");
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
        Range.closed(1, solved.periods()).check("The number of quarters", quarters);
        Table.Builder table = dated("Response of " + subject(), quarters);
        series.forEach(aggregate ->
                table.column(aggregate.toString(), aggregate.responseUnit(), Arrays.copyOf(path(aggregate), quarters)));
        return table.note("Largest gap in the goods market: " + Numbers.format(goodsMarketGap())
                        + " of output. Left of capital's response at the horizon: " + Numbers.format(shareLeftAtEnd())
                        + " of its peak.")
                .build();
    }

    /** Returns every series at every date. */
    @Override
    public Table toTable() {
        return toTable(solved.periods(), List.of(Aggregate.values()));
    }

    /** Returns the main series over the first ten years. */
    @Override
    public String toString() {
        return toTable(Math.min(PRINTED_QUARTERS, solved.periods()), PRINTED).toString();
    }
}
