package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.vfi.Firms;

/**
 * The exact response of a {@link PricingModel} to a {@link PricingExperiment}. Date 0 is when it becomes known. Immutable.
 *
 * <p>Pass-through is a period's unweighted mean log price change above trend, over {@link #shockSize}.
 */
public final class Transition implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_DATES = 12;

    private final PricingExperiment experiment;
    private final EquilibriumPath path;
    private final Equilibrium start;

    Transition(PricingExperiment experiment, EquilibriumPath path) {
        this.experiment = experiment;
        this.path = path;
        start = path.start();
    }

    /** Returns the number of dates, by the last of which the path has settled. */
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
    public SteadyState before() {
        return new SteadyState(start);
    }

    /** Returns the steady state that the path ends in. */
    public SteadyState after() {
        return new SteadyState(path.end());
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
                            path.outputs()[Firms.RESETS][t - 1],
                            path.periods().get(t).fall());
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
        return IntStream.range(0, horizon())
                .mapToDouble(date -> at(date).moment(moment))
                .toArray();
    }

    /** Returns an aggregate's deviation at every date. */
    public double[] path(Response response) {
        double[] wageGrowth = path.scenario().wageGrowth(horizon());
        double[] values = IntStream.range(0, horizon())
                .mapToDouble(date -> switch (response) {
                    case INFLATION, PRICE_LEVEL ->
                        wageGrowth[date]
                                - start.model.drift()
                                - (path.logWages()[date] - (date == 0 ? start.logWage : path.logWages()[date - 1]));
                    case OUTPUT -> output(path.logWages()[date]);
                    case MEAN_PRICE_CHANGE -> meanPriceChange(date);
                    case RESETS -> change(Firms.RESETS, date);
                    case INTENSIVE -> intensive(date);
                    case EXTENSIVE -> extensive(date);
                    case SELECTION -> meanPriceChange(date) - intensive(date) - extensive(date);
                })
                .toArray();
        return response == Response.PRICE_LEVEL ? Paths.cumulated(values) : values;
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
                perShock(intensive(date)),
                perShock(extensive(date)),
                perShock(meanPriceChange(date) - intensive(date) - extensive(date)));
    }

    /** Returns this pass-through less another's, over their mean (equation 12 of Karadi and Reiff, 2012). Call it on the rise. */
    public double asymmetry(Transition cut) {
        return 2 * (passThrough() - cut.passThrough()) / (passThrough() + cut.passThrough());
    }

    /** Returns log output above its final steady state, summed over all dates: log points times periods. */
    public double cumulativeOutput() {
        return Arrays.stream(transitoryOutput()).sum();
    }

    /**
     * Returns the cumulative output that Alvarez, Le Bihan and Lippi (2016) predict from the steady state alone: the shock
     * times kurtosis over 6 γ times the frequency. It holds for a small money shock, low inflation and short periods.
     */
    public double sufficientStatistic() {
        SteadyState steady = before();
        return shockSize()
                * steady.moment(Moment.KURTOSIS)
                / (6 * start.model.consumers().riskAversion() * steady.moment(Moment.FREQUENCY));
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

    /** Returns how far the path and its two steady states are from satisfying their equations. */
    public Residuals residuals() {
        return path.residuals();
    }

    /** Solves again as {@link SteadyState#gridError} does, and returns the main results beside their estimated errors. */
    public Table gridError() {
        Map<String, ToDoubleFunction<Transition>> quantities = new LinkedHashMap<>();
        if (shockSize() != 0) {
            quantities.put("pass-through", Transition::passThrough);
        }
        Stream.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS)
                .forEach(moment -> quantities.put(moment.toString(), transition -> transition.moment(moment)));
        quantities.put("cumulative output", Transition::cumulativeOutput);
        return GridError.estimate(start.model, this, experiment::runOn, quantities);
    }

    private double[] transitoryOutput() {
        return Arrays.stream(path.logWages())
                .map(wage -> output(wage) - output(path.end().logWage))
                .toArray();
    }

    private double output(double logWage) {
        return (logWage - start.logWage) / start.model.consumers().riskAversion();
    }

    private double change(int output, int date) {
        return path.outputs()[output][date] - start.outputs[output];
    }

    private double meanPriceChange(int date) {
        return change(Firms.PRICE, date)
                - (date == 0 ? 0 : change(Firms.PRICE, date - 1))
                + path.periods().get(date).fall()
                - start.model.drift();
    }

    private double intensive(int date) {
        return change(Firms.DESIRED_CHANGE, date) * start.outputs[Firms.RESETS];
    }

    private double extensive(int date) {
        return change(Firms.RESETS, date) * path.outputs()[Firms.DESIRED_CHANGE][date];
    }

    private double perShock(double change) {
        if (shockSize() == 0) {
            throw new InvalidInputException(
                    "The experiment \"" + experiment
                            + "\" changes the trend, or adds nothing to nominal costs, so it has no pass-through. Ask for path(Response.INFLATION).");
        }
        return change / shockSize();
    }

    private int checked(int date) {
        if (date < 0 || date >= horizon()) {
            throw new InvalidInputException("The path has the dates 0 to " + (horizon() - 1) + ", not " + date
                    + ". It has settled by then: use after(), or lengthen it with withHorizon.");
        }
        return date;
    }

    private String title() {
        return start.model.name() + " after " + experiment;
    }

    /** Returns the main series at every date. */
    @Override
    public Table toTable() {
        return table(horizon()).build();
    }

    private Table.Builder table(int dates) {
        Table.Builder table = Table.titled("Response of " + title())
                .column(
                        start.model.period().toString(),
                        "",
                        IntStream.range(0, dates).asDoubleStream().toArray());
        Stream.of(Response.INFLATION, Response.PRICE_LEVEL, Response.OUTPUT)
                .forEach(
                        response -> table.column(response.label(), "log points", Arrays.copyOf(path(response), dates)));
        if (shockSize() != 0) {
            double[] passThrough = IntStream.range(0, dates)
                    .mapToDouble(date -> perShock(meanPriceChange(date)))
                    .toArray();
            table.column("pass-through", "share", passThrough)
                    .column("cumulative", "share", Paths.cumulated(passThrough));
        }
        List<CrossSection> sections =
                IntStream.range(0, dates).mapToObj(this::at).toList();
        double[] frequency = column(sections, Moment.FREQUENCY);
        double[] shareOfRises = column(sections, Moment.SHARE_OF_RISES);
        double[] rises = IntStream.range(0, dates)
                .mapToDouble(date -> frequency[date] == 0 ? 0 : frequency[date] * shareOfRises[date])
                .toArray();
        start.model.waveWarning().ifPresent(table::note);
        return table.column("frequency", "share", frequency)
                .column("rises", "share", rises)
                .column(
                        "cuts",
                        "share",
                        IntStream.range(0, dates)
                                .mapToDouble(date -> frequency[date] - rises[date])
                                .toArray())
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
