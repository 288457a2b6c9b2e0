package org.menucost.models.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.pricing.PricingResponse;

/**
 * How prices moved around an event, net of the usual seasonal pattern, in the form of a model's response to a VAT change.
 * Date 0 is when the event becomes known. Immutable.
 *
 * <p>Pass-through is a period's mean log price change less its mean in the same season of other years, over {@link
 * #shockSize}. Moments are levels, less the amount by which their season usually exceeds the whole year.
 */
public final class EventStudy implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    /** Changes with a smaller spread are equal but for rounding, and have no shape. */
    private static final double LEAST_SPREAD = 1e-12;

    private final String source;
    /** Null in a study that release 0.1.0 serialized. */
    private final @Nullable List<String> warnings;

    private final EventWindow window;
    private final Map<Integer, PriceChanges> distributions;
    private final double[] frequencies;
    private final double[] passThrough;
    private final double[] passThroughErrors;
    private final double[] frequencyErrors;

    EventStudy(PanelChanges changes, PriceEvent event) {
        source = changes.log.source();
        warnings = changes.warnings();
        window = new EventWindow(changes.panel, event);
        int[] periodOfQuote = new int[changes.values.length];
        Arrays.setAll(periodOfQuote, quote -> changes.panel.quotes.periods()[quote] - window.origin);
        CellMeans changed = new CellMeans(changes, periodOfQuote, window.periods, CellMeans.CHANGED);
        CellMeans meanChange = new CellMeans(changes, periodOfQuote, window.periods, change -> change);
        frequencies = changed.means();
        distributions = distributions(changes, periodOfQuote);
        passThrough = new double[horizon()];
        passThroughErrors = new double[horizon()];
        frequencyErrors = new double[horizon()];
        for (int date = 0; date < horizon(); date++) {
            CancelledException.throwIfInterrupted("the event study");
            double[] excess = window.excess(frequencies, date);
            if (excess.length == 0) {
                throw changes.log.problem(
                        Double.isNaN(frequencies[window.start + date])
                                ? "it has no pairs of quotes that end in " + window.label(date)
                                        + ". Choose a window without that gap."
                                : "it has no ordinary period to compare " + window.label(date)
                                        + " with. Give more years, shorten the window, or use withoutSeasons().");
            }
            passThrough[date] = EventWindow.apply(excess, meanChange.means()) / event.size;
            passThroughErrors[date] = meanChange.standardError(excess) / Math.abs(event.size);
            frequencyErrors[date] = changed.standardError(window.level(frequencies, date));
        }
    }

    private static Map<Integer, PriceChanges> distributions(PanelChanges changes, int[] periodOfQuote) {
        Map<Integer, IntStream.Builder> members = new HashMap<>();
        for (int quote = 0; quote < periodOfQuote.length; quote++) {
            if (Math.abs(changes.values[quote]) > 0 && changes.weight(quote) > 0) {
                members.computeIfAbsent(periodOfQuote[quote], period -> IntStream.builder())
                        .add(quote);
            }
        }
        Map<Integer, PriceChanges> distributions = new HashMap<>();
        members.forEach((period, builder) -> {
            int[] quotes = builder.build().toArray();
            distributions.put(
                    period,
                    PriceChanges.weighted(
                            Arrays.stream(quotes)
                                    .mapToDouble(quote -> changes.values[quote])
                                    .toArray(),
                            Arrays.stream(quotes).mapToDouble(changes::weight).toArray()));
        });
        return distributions;
    }

    /** Returns the number of dates. */
    public int horizon() {
        return window.dates;
    }

    /** Returns the date at which the event takes effect: its lead, if it was announced. */
    public int effectiveDate() {
        return window.event.lead;
    }

    /** Returns the push to costs in log points: log((1 + τ') / (1 + τ)) for VAT. */
    public double shockSize() {
        return window.event.size;
    }

    /** Returns the pass-through at the effective date. */
    public double passThrough() {
        return passThrough[effectiveDate()];
    }

    /** Returns the pass-through summed over the dates before the effective one. */
    public double earlyPassThrough() {
        return Arrays.stream(passThrough, 0, effectiveDate()).sum();
    }

    /** Returns the pass-through summed over the dates from 0 to this one. */
    public double cumulativePassThrough(int date) {
        return Arrays.stream(
                        passThrough, 0, (int) Range.closedOpen(0, horizon()).check("The date", date) + 1)
                .sum();
    }

    /** Returns the frequency, or a moment of the price changes, at the effective date. */
    public double moment(Moment moment) {
        double value = path(moment)[effectiveDate()];
        if (Double.isNaN(value)) {
            throw new InvalidInputException(source + " has too few price changes in " + window.label(effectiveDate())
                    + ", or in its season of other years, for " + moment + ". Pool more products.");
        }
        return value;
    }

    /** Returns the frequency, or a moment of the price changes, at every date. It is NaN where too few prices changed. */
    public double[] path(Moment moment) {
        return levels(byPeriod(moment));
    }

    private double[] byPeriod(Moment moment) {
        if (moment.equals(Moment.FREQUENCY)) {
            return frequencies;
        }
        boolean needsSpread = moment.equals(Moment.KURTOSIS) || moment.equals(Moment.SKEWNESS);
        double[] values = new double[window.periods];
        Arrays.fill(values, Double.NaN);
        distributions.forEach((period, changes) -> {
            if (!needsSpread || changes.moment(Moment.SD_OF_CHANGES) > LEAST_SPREAD) {
                values[period] = changes.moment(moment);
            }
        });
        return values;
    }

    private double[] levels(double[] statistic) {
        return atEachDate(date -> EventWindow.apply(window.level(statistic, date), statistic));
    }

    private double[] atEachDate(IntToDoubleFunction value) {
        return IntStream.range(0, horizon()).mapToDouble(value).toArray();
    }

    private double[] frequencyOf(DoubleUnaryOperator shareGivenRises) {
        double[] shares = byPeriod(Moment.SHARE_OF_RISES);
        Arrays.setAll(
                shares,
                period -> frequencies[period] == 0
                        ? 0
                        : frequencies[period] * shareGivenRises.applyAsDouble(shares[period]));
        return levels(shares);
    }

    /** Returns pass-through, frequency and size beside a model's, whose experiment must have the same period and lead. */
    public Table beside(PricingResponse model) {
        Period period = window.timeline.period();
        Period modelPeriod = model.before().model().period();
        if (modelPeriod != period || model.effectiveDate() != effectiveDate()) {
            throw new InvalidInputException("The event has a lead of " + effectiveDate() + " " + period
                    + "s, but the model's experiment has " + model.effectiveDate() + " " + modelPeriod
                    + "s. Give both the same announced(...), and the same period: a weekly panel has monthly().");
        }
        int dates = Math.min(horizon(), model.horizon());
        Table ours = toTable();
        Table theirs = model.toTable();
        Table.Builder table = Table.titled(
                        ours.title() + ", beside " + model.before().model().name())
                .column(period.toString(), "", Arrays.copyOf(ours.numbers(period.toString()), dates));
        for (String column : List.of("pass-through", "cumulative", "frequency", "size")) {
            table.column(column, "", Arrays.copyOf(ours.numbers(column), dates))
                    .column("model " + column, "", Arrays.copyOf(theirs.numbers(column), dates));
        }
        ours.notes().forEach(table::note);
        return table.note("Sizes are in log points and the rest are shares. The model's shock has size "
                        + Numbers.format(model.shockSize()) + ".")
                .build();
    }

    /** Returns the main series at every date, under the headings of a model's response, and two standard errors. */
    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Prices in " + source + " around " + window.label(effectiveDate()))
                .column(window.timeline.period().toString(), "", atEachDate(date -> date))
                .column("pass-through", "share", passThrough)
                .column("cumulative", "share", atEachDate(this::cumulativePassThrough))
                .column("frequency", "share", path(Moment.FREQUENCY))
                .column("rises", "share", frequencyOf(rises -> rises))
                .column("cuts", "share", frequencyOf(rises -> 1 - rises))
                .column("size", "log points", path(Moment.SIZE))
                .column("kurtosis", "", path(Moment.KURTOSIS))
                .column("interquartile range", "log points", path(Moment.INTERQUARTILE_RANGE))
                .column("pass-through s.e.", "", passThroughErrors)
                .column("frequency s.e.", "", frequencyErrors)
                .note("Date 0 is " + window.label(0) + ". The shock's size is " + Numbers.format(shockSize()) + ". "
                        + (window.event.seasonal
                                ? "Every column is net of the seasonal pattern of other years."
                                : "Seasons are not removed."));
        Objects.requireNonNullElse(warnings, List.<String>of()).forEach(warning -> table.note("Warning: " + warning));
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
