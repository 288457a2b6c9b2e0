package org.menucost.models.data;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.data.internal.text.DateSpelling;

/**
 * Dated values in order of time, with NaN for a missing one. Immutable. Months, quarters and years are dated by their
 * first day. Only a daily series skips dates; the others hold NaN for a period that their source skips.
 */
public final class Series implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    /** Weekends and holidays by which daily data may fall short of a period that they cover. */
    private static final int CLOSED_DAYS = 3;

    /** How the values within a longer period become one. */
    public enum Aggregation {
        /** Their mean, as FRED and FRED-QD take it. */
        MEAN,
        /** Their sum, for flows. */
        SUM,
        /** The last one, for end-of-period stocks and rates. */
        LAST
    }

    private final String name;
    private final Spacing spacing;
    private final List<LocalDate> dates;
    private final double[] values;

    private Series(String name, Spacing spacing, List<LocalDate> dates, double[] values) {
        if (values.length == 0) {
            throw new InvalidInputException(name + " has no dates left. Give it a longer sample.");
        }
        this.name = name;
        this.spacing = spacing;
        this.dates = List.copyOf(dates);
        this.values = values;
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InvalidInputException(name + " is infinite in " + label(i)
                        + ". Look for a division by zero, and use NaN for a missing value.");
            }
        }
    }

    /** Returns a series of consecutive periods from a first one, written like 1962Q1, 1990-01 or 2019-W09. */
    public static Series of(String name, String first, double... values) {
        DateSpelling start = DateSpelling.argument(first);
        int index = start.span().index(start.first());
        return new Series(
                name,
                Spacing.of(start.span()),
                IntStream.range(index, index + values.length)
                        .mapToObj(start.span()::start)
                        .toList(),
                values.clone());
    }

    /** Returns a series with a value for each of these rising dates, of which a period may hold only one. */
    public static Series of(String name, Spacing spacing, List<LocalDate> dates, double[] values) {
        if (dates.size() != values.length) {
            throw new InvalidInputException(name + " has " + dates.size() + " dates but " + values.length
                    + " values. Give one value for each date.");
        }
        List<LocalDate> filled = new ArrayList<>();
        DoubleStream.Builder padded = DoubleStream.builder();
        for (int i = 0; i < values.length; i++) {
            int index = spacing.step.index(dates.get(i));
            int skipped = i == 0 ? 0 : index - spacing.step.index(dates.get(i - 1)) - 1;
            if (skipped < 0) {
                throw new InvalidInputException(name + " is " + spacing + ", but " + dates.get(i) + " follows "
                        + dates.get(i - 1) + ". Give one date for each period, earliest first.");
            }
            for (int back = spacing == Spacing.DAILY ? 0 : skipped; back >= 0; back--) {
                filled.add(
                        spacing == Spacing.WEEKLY ? dates.get(i).minusWeeks(back) : spacing.step.start(index - back));
                padded.add(back == 0 ? values[i] : Double.NaN);
            }
        }
        return new Series(name, spacing, filled, padded.build().toArray());
    }

    /** Returns the series cut to the dates that they share, in the order given. They must have one spacing. */
    public static List<Series> align(Series first, Series... others) {
        List<Series> all = Stream.concat(Stream.of(first), Stream.of(others)).toList();
        Set<Integer> shared = first.periods();
        for (Series other : others) {
            if (other.spacing != first.spacing) {
                throw new InvalidInputException(first.name + " is " + first.spacing + " but " + other.name + " is "
                        + other.spacing + ". Bring both to one spacing with toQuarterly() or toMonthly().");
            }
            shared.retainAll(other.periods());
        }
        if (shared.isEmpty()) {
            throw new InvalidInputException(
                    "No date is shared by " + all.stream().map(Series::span).toList() + ". Give series that overlap.");
        }
        return all.stream()
                .map(one -> one.keep(i -> shared.contains(one.period(i))))
                .toList();
    }

    /** Returns the name that tables and errors show. */
    public String name() {
        return name;
    }

    /** Returns how often the series is observed. */
    public Spacing spacing() {
        return spacing;
    }

    /** Returns the dates, earliest first. */
    public List<LocalDate> dates() {
        return dates;
    }

    /** Returns the earliest date. */
    public LocalDate firstDate() {
        return dates.get(0);
    }

    /** Returns the latest date. */
    public LocalDate lastDate() {
        return dates.get(size() - 1);
    }

    /** Returns the date at this position, counted from 0, written like 2019Q1, 2019-03 or 2019-03-01. */
    public String label(int position) {
        return spacing.step.label(dates.get(position));
    }

    /** Returns the number of dates, with or without a value. */
    public int size() {
        return values.length;
    }

    /** Returns the number of values that are not missing. */
    public int count() {
        return (int) observed(0, size()).count();
    }

    /** Returns a value for each date, with NaN for a missing one. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the position, counted from 0, of the period that holds a date written like 2019Q1 or 2019-03-01. */
    public int indexOf(String date) {
        int wanted = spacing.step.index(DateSpelling.argument(date).first());
        return IntStream.range(0, size())
                .filter(i -> period(i) == wanted)
                .findFirst()
                .orElseThrow(() -> outside(date));
    }

    /** Returns the value at a date, or NaN if it is missing. */
    public double value(String date) {
        return values[indexOf(date)];
    }

    /** Returns the mean of the values that are not missing. */
    public double mean() {
        return observed(0, size()).average().orElseThrow(this::allMissing);
    }

    /** Returns a copy under another name. */
    public Series named(String newName) {
        return new Series(newName, spacing, dates, values);
    }

    /** Returns the part between two dates, both included, written like 1962Q1. The series must reach both. */
    public Series window(String from, String to) {
        int first = spacing.step.index(DateSpelling.argument(from).first());
        int last = spacing.step.index(DateSpelling.argument(to).last());
        int slack = spacing == Spacing.DAILY ? CLOSED_DAYS : spacing == Spacing.WEEKLY ? 1 : 0;
        if (first > last) {
            throw new InvalidInputException(
                    "A window from " + from + " to " + to + " ends before it starts. Give the earlier date first.");
        }
        if (first < period(0) - slack || last > period(size() - 1) + slack) {
            throw outside(first < period(0) - slack ? from : to);
        }
        return keep(i -> period(i) >= first && period(i) <= last);
    }

    /** Returns the function of each value. Missing values stay missing. */
    public Series map(DoubleUnaryOperator function) {
        return withValues(i -> Double.isNaN(values[i]) ? Double.NaN : function.applyAsDouble(values[i]));
    }

    /** Returns the function of this series and another, on the dates that they share. */
    public Series combine(Series other, DoubleBinaryOperator function) {
        List<Series> both = align(this, other);
        double[] own = both.get(0).values;
        double[] theirs = both.get(1).values;
        return both.get(0)
                .withValues(i -> Double.isNaN(own[i]) || Double.isNaN(theirs[i])
                        ? Double.NaN
                        : function.applyAsDouble(own[i], theirs[i]));
    }

    /** Returns a copy that takes the other's value wherever it has one, as a shadow rate replaces a policy rate. */
    public Series replacedBy(Series other) {
        Series shared = align(this, other).get(1);
        Map<Integer, Double> replacements = new HashMap<>();
        IntStream.range(0, shared.size())
                .filter(shared::isObserved)
                .forEach(i -> replacements.put(shared.period(i), shared.values[i]));
        return withValues(i -> replacements.getOrDefault(period(i), values[i]));
    }

    /** Returns the natural logarithm. Every value must be above zero. */
    public Series log() {
        for (int i = 0; i < size(); i++) {
            if (values[i] <= 0) {
                throw new InvalidInputException(name + " is " + Numbers.format(values[i]) + " in " + label(i)
                        + ", which has no logarithm. For a rate in percent, use map(r -> Math.log1p(r / 100)).");
            }
        }
        return map(Math::log);
    }

    /** Returns the change since the date before. The result starts one date later. */
    public Series difference() {
        return difference(1);
    }

    /** Returns the change over this many dates: 4 is year on year in a quarterly series. */
    public Series difference(int periods) {
        return combine(lag(periods), (now, before) -> now - before);
    }

    /** Returns at each date the value of this many dates before. The result starts that much later. */
    public Series lag(int periods) {
        Range.closedOpen(0, size()).check("The lag of " + name, periods);
        return new Series(name, spacing, dates.subList(periods, size()), Arrays.copyOf(values, size() - periods));
    }

    /** Returns a copy whose gaps between two observations are filled along a straight line. */
    public Series interpolated() {
        double[] filled = values();
        int[] known = IntStream.range(0, size()).filter(this::isObserved).toArray();
        for (int k = 1; k < known.length; k++) {
            int from = known[k - 1];
            int to = known[k];
            for (int i = from + 1; i < to; i++) {
                filled[i] = values[from]
                        + (values[to] - values[from]) * (period(i) - period(from)) / (period(to) - period(from));
            }
        }
        return new Series(name, spacing, dates, filled);
    }

    /** Returns the quarterly means. See {@link #to}. */
    public Series toQuarterly() {
        return to(Spacing.QUARTERLY, Aggregation.MEAN);
    }

    /** Returns the monthly means. See {@link #to}. */
    public Series toMonthly() {
        return to(Spacing.MONTHLY, Aggregation.MEAN);
    }

    /**
     * Returns the series at a wider spacing, without a first or last period that it covers only in part. Daily and
     * weekly values that are missing, such as holidays, are passed over. A missing month makes its quarter's mean or
     * sum missing, unless you call {@link #interpolated} first.
     */
    public Series to(Spacing wider, Aggregation aggregation) {
        if (wider == spacing) {
            return this;
        }
        if (wider.compareTo(spacing) < 0) {
            throw new InvalidInputException(name + " is " + spacing + ", so it cannot be made " + wider
                    + ". Download it as a " + wider + " series.");
        }
        boolean sparse = spacing == Spacing.DAILY || spacing == Spacing.WEEKLY;
        int slack = spacing == Spacing.DAILY ? (wider == Spacing.WEEKLY ? 2 : CLOSED_DAYS) : sparse ? 6 : 0;
        LocalDate before = firstDate().minusDays(slack + 1L);
        LocalDate after = sparse ? lastDate().plusDays(slack + 1L) : spacing.step.start(period(size() - 1) + 1);
        List<LocalDate> starts = new ArrayList<>();
        DoubleStream.Builder results = DoubleStream.builder();
        for (int from = 0, to = 0; from < size(); from = to) {
            int index = wider.step.index(dates.get(from));
            while (to < size() && wider.step.index(dates.get(to)) == index) {
                to++;
            }
            if (index > wider.step.index(before) && index < wider.step.index(after)) {
                double[] part = sparse ? observed(from, to).toArray() : Arrays.copyOfRange(values, from, to);
                starts.add(wider.step.start(index));
                results.add(
                        part.length == 0
                                ? Double.NaN
                                : switch (aggregation) {
                                    case MEAN -> Arrays.stream(part).sum() / part.length;
                                    case SUM -> Arrays.stream(part).sum();
                                    case LAST -> part[part.length - 1];
                                });
            }
        }
        return of(name, wider, starts, results.build().toArray());
    }

    /** Returns the part from the first observation to the last. */
    Series trimmed() {
        int first = IntStream.range(0, size()).filter(this::isObserved).min().orElseThrow(this::allMissing);
        int last = IntStream.range(0, size()).filter(this::isObserved).max().orElseThrow();
        return keep(i -> i >= first && i <= last);
    }

    private boolean isObserved(int position) {
        return !Double.isNaN(values[position]);
    }

    private DoubleStream observed(int from, int to) {
        return Arrays.stream(values, from, to).filter(value -> !Double.isNaN(value));
    }

    private int period(int position) {
        return spacing.step.index(dates.get(position));
    }

    private Set<Integer> periods() {
        return dates.stream().map(spacing.step::index).collect(Collectors.toCollection(HashSet::new));
    }

    private Series withValues(IntToDoubleFunction value) {
        return new Series(
                name,
                spacing,
                dates,
                IntStream.range(0, size()).mapToDouble(value).toArray());
    }

    private Series keep(IntPredicate wanted) {
        int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
        return new Series(
                name,
                spacing,
                Arrays.stream(kept).mapToObj(dates::get).toList(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
    }

    private String span() {
        return name + " (" + spacing + ", " + label(0) + " to " + label(size() - 1) + ")";
    }

    private InvalidInputException outside(String date) {
        return new InvalidInputException(
                span() + " does not cover " + date + ". Choose a date that it has, or a longer series.");
    }

    private InvalidInputException allMissing() {
        return new InvalidInputException("Every value of " + span() + " is missing. Choose other dates.");
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(span()).columns("date", name);
        IntStream.range(0, size()).forEach(i -> table.row(label(i), values[i]));
        return table.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series that
                && name.equals(that.name)
                && spacing == that.spacing
                && dates.equals(that.dates)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, dates, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
