package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.money.EquilibriumPath;
import org.menucost.models.pricing.internal.money.Jumps;
import org.menucost.models.pricing.internal.money.Scenario;
import org.menucost.models.pricing.internal.money.TransitionSolver;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.vfi.internal.Totals;

/**
 * The exact response of a {@link PricingModel} to a {@link PricingExperiment}. Date 0 is when it becomes known. Immutable.
 *
 * <p>Pass-through is a period's unweighted mean log price change above trend, over {@link #shockSize}.
 */
public final class PricingResponse implements Response {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_DATES = 12;

    private final EquilibriumPath path;
    private final Equilibrium start;
    private final AggregatePaths paths;

    private PricingResponse(EquilibriumPath path) {
        this.path = path;
        start = path.start();
        int horizon = path.periods().size();
        double[] wages = path.logWages();
        double[] wageGrowth = path.scenario().wageGrowth(horizon);
        paths = new AggregatePaths(
                Paths.of(horizon, t -> output(wages[t])),
                Paths.of(
                        horizon,
                        t -> wageGrowth[t] - start.model.drift() - wages[t] + (t == 0 ? start.logWage : wages[t - 1])),
                Paths.of(horizon, this::meanPriceChange),
                Paths.of(horizon, t -> change(Totals::resets, t)),
                Paths.of(horizon, t -> change(Totals::desiredChange, t) * start.totals.resets()),
                Paths.of(
                        horizon,
                        t -> change(Totals::resets, t) * path.totals().get(t).desiredChange()));
    }

    static PricingResponse of(PricingExperiment experiment, PricingModel start) {
        Scenario scenario = experiment.on(start);
        Function<PricingModel, PricingResponse> solve =
                model -> new PricingResponse(TransitionSolver.solve(experiment.on(model)));
        return Atoms.checked(
                Described.behind(scenario.start),
                new PricingResponse(TransitionSolver.solve(scenario)),
                solve,
                Atoms.ofResponse(
                        response -> response.meanPriceChange(scenario.effectiveDate),
                        PricingResponse::cumulativeOutput,
                        scenario.scale));
    }

    /** Returns the number of dates, by the last of which the path has settled. */
    @Override
    public int horizon() {
        return path.periods().size();
    }

    /** Returns the date at which the experiment takes effect: its lead, if it was announced. */
    public int effectiveDate() {
        return path.scenario().effectiveDate;
    }

    /** Returns the largest push to nominal costs: log money above trend, plus log((1 + τ') / (1 + τ)). It is zero if the trend changes. */
    public double shockSize() {
        return path.scenario().shockSize;
    }

    /** Returns the steady state before the experiment. */
    public PricingSteadyState before() {
        return new PricingSteadyState(start);
    }

    /** Returns the steady state that the path ends in. */
    public PricingSteadyState after() {
        return new PricingSteadyState(path.end());
    }

    /** Returns the firms at one date: their price changes, gaps, hazards and inaction bands. */
    public CrossSection at(int date) {
        Decisions decisions = path.periods().get(checked(date));
        // Once the shock is over, a firm that nothing has hit since its reset would set the same price again.
        double untouched = start.untouched();
        int lastMove = path.scenario().scale == 0 ? -1 : path.scenario().lastMove(0);
        for (int t = 0; t <= date && lastMove >= 0; t++) {
            untouched = t <= lastMove
                    ? 0
                    : start.economy.untouched(
                            untouched,
                            path.totals().get(t - 1).resets(),
                            path.periods().get(t).conditions().erosion());
        }
        return new CrossSection(
                start.model.period() + " " + date + " of " + title(), start.economy, decisions, untouched);
    }

    /** Returns a moment of the price changes at the effective date. */
    public double moment(Moment moment) {
        return at(effectiveDate()).moment(moment);
    }

    /** Returns a moment of the price changes at every date, as a level. */
    public double[] path(Moment moment) {
        return Paths.of(horizon(), date -> at(date).moment(moment));
    }

    @Override
    public List<Aggregate> aggregates() {
        return paths.aggregates();
    }

    @Override
    public double[] path(Aggregate aggregate) {
        return paths.path(aggregate);
    }

    /** Returns the pass-through at the effective date. */
    public double passThrough() {
        return perShock(meanPriceChange(effectiveDate()));
    }

    /** Returns the pass-through summed over the dates before the effective one. */
    public double earlyPassThrough() {
        return effectiveDate() == 0 ? perShock(0) : cumulativePassThrough(effectiveDate() - 1);
    }

    /** Returns the pass-through summed over the dates from 0 to this one. */
    public double cumulativePassThrough(int date) {
        return perShock(IntStream.rangeClosed(0, checked(date))
                .mapToDouble(this::meanPriceChange)
                .sum());
    }

    /** Returns the pass-through at the effective date, split into its margins. */
    public Margins margins() {
        int date = effectiveDate();
        return new Margins(
                perShock(path(Aggregate.INTENSIVE_MARGIN)[date]),
                perShock(path(Aggregate.EXTENSIVE_MARGIN)[date]),
                perShock(path(Aggregate.SELECTION_MARGIN)[date]));
    }

    /** Returns this pass-through less another's, over their mean (equation 12 of Karadi and Reiff, 2012). Call it on the rise. */
    public double asymmetry(PricingResponse cut) {
        return 2 * (passThrough() - cut.passThrough()) / (passThrough() + cut.passThrough());
    }

    /** Returns log output above its final steady state, summed over all dates: log points times periods. */
    public double cumulativeOutput() {
        return Arrays.stream(transitoryOutput()).sum();
    }

    /**
     * Returns the cumulative output that Alvarez, Le Bihan and Lippi (2016) predict from the steady state alone: the shock
     * times kurtosis over 6 γ times the frequency. It is the model's own {@link #cumulativeOutput} only for a small, unannounced money
     * shock, normal random-walk shocks to firms, low inflation and real effects that last many periods. Elsewhere it may be several times
     * too large: see {@link #sufficientStatisticWarnings}.
     */
    public double sufficientStatistic() {
        PricingSteadyState steady = before();
        return shockSize()
                * steady.moment(Moment.KURTOSIS)
                / (6 * model().consumers().riskAversion() * steady.moment(Moment.FREQUENCY));
    }

    /** Returns each condition of the {@link #sufficientStatistic} that this model or this shock breaks, and its error if that is over 20%. */
    public List<String> sufficientStatisticWarnings() {
        return SufficientStatistic.brokenConditions(
                before(), path.scenario(), sufficientStatistic() / cumulativeOutput());
    }

    /** Returns the periods that output takes to get from its peak halfway back to its final steady state. */
    public double halfLife() {
        return Paths.halfLife(transitoryOutput());
    }

    /** Follows so many firms from so many periods before date 0 to the horizon. The same seed gives the same panel. */
    public SimulatedPanel simulate(int firms, int periodsBefore, long seed) {
        List<Decisions> periods = new ArrayList<>(Collections.nCopies(
                (int) Range.closed(0, 1e6).check("The number of periods before", periodsBefore), start.decisions()));
        periods.addAll(path.periods());
        return SimulatedPanel.of(start.economy, periods, -periodsBefore, firms, seed);
    }

    /** Returns what to know before relying on this result, such as that it lies beside a jump. Its tables print these too. */
    public List<String> warnings() {
        return Jumps.near(path);
    }

    /** Returns the largest of its equations' {@link #residuals}. */
    public double residual() {
        return residuals().largest();
    }

    /** Returns how far the path and its two steady states are from satisfying their equations. */
    public Residuals residuals() {
        return Residuals.of(path.residuals());
    }

    /** Solves again as {@link PricingSteadyState#gridError} does, and returns the main results beside their estimated errors. */
    public Table gridError() {
        Map<String, ToDoubleFunction<PricingResponse>> quantities = new LinkedHashMap<>();
        if (shockSize() != 0) {
            quantities.put("pass-through", PricingResponse::passThrough);
        }
        Stream.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS)
                .forEach(moment -> quantities.put(moment.toString(), transition -> transition.moment(moment)));
        quantities.put("cumulative output", PricingResponse::cumulativeOutput);
        return GridError.estimate(
                model(), this, ((PricingExperiment) path.scenario().experiment.source())::runOn, quantities);
    }

    private double[] transitoryOutput() {
        return Arrays.stream(path.logWages())
                .map(wage -> output(wage) - output(path.end().logWage))
                .toArray();
    }

    private double output(double logWage) {
        return (logWage - start.logWage) / model().consumers().riskAversion();
    }

    private double change(ToDoubleFunction<Totals> total, int date) {
        return total.applyAsDouble(path.totals().get(date)) - total.applyAsDouble(start.totals);
    }

    private double meanPriceChange(int date) {
        return change(Totals::price, date)
                - (date == 0 ? 0 : change(Totals::price, date - 1))
                + path.periods().get(date).conditions().erosion()
                - start.model.drift();
    }

    private double perShock(double change) {
        return path.scenario().perShock(change);
    }

    private int checked(int date) {
        if (date < 0 || date >= horizon()) {
            throw new InvalidInputException("The path has the dates 0 to " + (horizon() - 1) + ", not " + date
                    + ". It has settled by then: use after(), or lengthen it with withHorizon.");
        }
        return date;
    }

    private PricingModel model() {
        return Described.behind(start.model);
    }

    private String title() {
        return start.model.name() + " after " + path.scenario().experiment;
    }

    /** Returns the main series at every date. */
    @Override
    public Table toTable() {
        return table(horizon()).build();
    }

    private Table.Builder table(int dates) {
        Table.Builder table = paths.table(
                "Response of " + title(),
                model(),
                dates,
                List.of(Aggregate.INFLATION, Aggregate.PRICE_LEVEL, Aggregate.OUTPUT));
        warnings().forEach(table::note);
        if (shockSize() != 0) {
            double[] passThrough = Paths.of(dates, date -> perShock(meanPriceChange(date)));
            table.column("pass-through", "share", passThrough)
                    .column("cumulative", "share", Paths.cumulated(passThrough));
        }
        List<CrossSection> sections =
                IntStream.range(0, dates).mapToObj(this::at).toList();
        double[] frequency = column(sections, Moment.FREQUENCY);
        double[] shareOfRises = column(sections, Moment.SHARE_OF_RISES);
        double[] rises = Paths.of(dates, date -> frequency[date] == 0 ? 0 : frequency[date] * shareOfRises[date]);

        return table.column("frequency", "share", frequency)
                .column("rises", "share", rises)
                .column("cuts", "share", Paths.of(dates, date -> frequency[date] - rises[date]))
                .column("size", "log points", column(sections, Moment.SIZE))
                .column("kurtosis", "", column(sections, Moment.KURTOSIS))
                .column("interquartile range", "log points", column(sections, Moment.INTERQUARTILE_RANGE))
                .note(
                        "Inflation, the price level and output are deviations from the first steady state. The shock's size is "
                                + Numbers.format(shockSize()) + ".");
    }

    private static double[] column(List<CrossSection> sections, Moment moment) {
        return sections.stream()
                .mapToDouble(section -> moment.equals(Moment.FREQUENCY) || section.moment(Moment.FREQUENCY) > 0
                        ? section.moment(moment)
                        : Double.NaN)
                .toArray();
    }

    /** Shows the first year after the effective date. {@link #toTable} has every date. */
    @Override
    public String toString() {
        return table(Math.min(horizon(), effectiveDate() + PRINTED_DATES))
                .build()
                .toString();
    }
}
