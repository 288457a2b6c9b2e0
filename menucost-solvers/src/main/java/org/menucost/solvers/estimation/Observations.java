package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.UnsupportedCombinationException;

/**
 * The data of an estimation. Each series is a variable of the model, in the model's units and with its steady state included,
 * plus independent normal measurement error. NaN is a missing value. Series are matched by date, and the sample runs from the
 * first date of any to the last, so one may start late or end early.
 */
public final class Observations implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private record Observed(String variable, Map<String, Double> values, double errorSd) implements Serializable {}

    private final List<String> dates;
    private final List<Observed> series;
    private final double[][] byDate;

    private Observations(List<String> dates, List<Observed> series) {
        this.dates = List.copyOf(dates);
        this.series = series;
        this.byDate = dates.stream()
                .map(date -> series.stream()
                        .mapToDouble(one -> one.values.getOrDefault(date, Double.NaN))
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * Starts the data with a dated series.
     *
     * @param series a {@code Series}, or any table of two columns: consecutive dates, and values
     * @param errorSd the standard deviation of the measurement error, which only the Kalman filter allows to be zero
     */
    public static Observations of(String variable, Tabular series, double errorSd) {
        return new Observations(List.of(), List.of()).and(variable, series, errorSd);
    }

    /** Starts the data with values for the periods 0, 1, 2 and so on. */
    public static Observations of(String variable, double[] values, double errorSd) {
        return new Observations(
                        IntStream.range(0, values.length)
                                .mapToObj(Integer::toString)
                                .toList(),
                        List.of())
                .and(variable, values, errorSd);
    }

    /** Returns a copy with one more dated series, which must share a date with the others. */
    public Observations and(String variable, Tabular dated, double errorSd) {
        Table table = dated.toTable();
        if (table.columns().size() != 2 || !table.rows().stream().allMatch(row -> row.get(1) instanceof Double)) {
            throw new InvalidInputException("The series for " + variable + " has the columns " + table.columns()
                    + ". Give one series: a column of dates and a column of numbers.");
        }
        List<String> own = table.texts(table.columns().get(0).name());
        double[] values =
                table.rows().stream().mapToDouble(row -> (Double) row.get(1)).toArray();
        return with(variable, own, values, errorSd);
    }

    /** Returns a copy with one more series, which has a value or NaN for each of the dates so far. */
    public Observations and(String variable, double[] values, double errorSd) {
        if (values.length != dates.size()) {
            throw new InvalidInputException("The series for " + variable + " has " + values.length
                    + " values, but the data have " + dates.size() + " dates. Fill its missing dates with NaN.");
        }
        return with(variable, dates, values, errorSd);
    }

    private Observations with(String variable, List<String> own, double[] values, double errorSd) {
        Range.NON_NEGATIVE.check("The measurement error of " + variable, errorSd);
        if (Set.copyOf(own).size() < own.size()) {
            throw new InvalidInputException(
                    "The series for " + variable + " repeats a date. Give one value for each date.");
        }
        Map<String, Double> known = new HashMap<>();
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                known.put(own.get(t), Range.ANY.check(variable + " at date " + own.get(t), values[t]));
            }
        }
        if (known.isEmpty()) {
            throw new InvalidInputException("The series for " + variable + " has no value. Leave it out.");
        }
        return new Observations(merged(variable, own), Names.append(series, new Observed(variable, known, errorSd)));
    }

    private List<String> merged(String variable, List<String> own) {
        if (dates.isEmpty()) {
            return own;
        }
        boolean startsLater = dates.contains(own.get(0));
        List<String> early = startsLater ? dates : own;
        List<String> late = startsLater ? own : dates;
        int offset = early.indexOf(late.get(0));
        int shared = Math.min(early.size() - offset, late.size());
        if (offset < 0 || !early.subList(offset, offset + shared).equals(late.subList(0, shared))) {
            throw new InvalidInputException(
                    "The dates of " + variable + " (" + span(own) + ") do not line up with those of " + variables()
                            + " (" + span(dates) + "). Give overlapping series with the same spacing.");
        }
        return Stream.concat(early.stream(), late.stream().skip(shared)).toList();
    }

    private static String span(List<String> dates) {
        return dates.get(0) + " to " + dates.get(dates.size() - 1);
    }

    /** Returns the part between two of its dates, both included. */
    public Observations window(String from, String to) {
        int first = dates.indexOf(from);
        int last = dates.indexOf(to);
        if (first < 0 || last < first) {
            throw new InvalidInputException("There is no window from " + from + " to " + to + " in data that run from "
                    + span(dates) + ". Give two of their dates, the earlier first.");
        }
        return new Observations(dates.subList(first, last + 1), series);
    }

    /** Returns the dates, earliest first. */
    public List<String> dates() {
        return dates;
    }

    /** Returns the observed variables' names. */
    public List<String> variables() {
        return series.stream().map(Observed::variable).toList();
    }

    /** Returns a variable's value at each date, with NaN where it is missing. */
    public double[] path(String variable) {
        return path(Names.indexOf("observed variable", variables(), variable));
    }

    private double[] path(int index) {
        return Stream.of(byDate).mapToDouble(values -> values[index]).toArray();
    }

    double[] at(int date) {
        return byDate[date];
    }

    double[] errorSds() {
        return series.stream().mapToDouble(Observed::errorSd).toArray();
    }

    void requireErrors(String method) {
        for (Observed one : series) {
            if (one.errorSd == 0) {
                throw new UnsupportedCombinationException(
                        method + " needs a measurement error on every series, but that of " + one.variable
                                + " is 0. Give it one; a tenth to a quarter of the series' standard deviation is usual.");
            }
        }
    }

    /** Returns the same variables with other values, given date by date. */
    Observations withValues(List<double[]> values) {
        Observations result = new Observations(dates, List.of());
        for (int i = 0; i < series.size(); i++) {
            int index = i;
            result = result.and(
                    series.get(i).variable,
                    values.stream().mapToDouble(row -> row[index]).toArray(),
                    series.get(i).errorSd);
        }
        return result;
    }

    /** Starts a table with a row for each date. */
    static Table.Builder dated(String title, List<String> dates) {
        Table.Builder table = Table.titled(title).columns("date");
        dates.forEach(table::row);
        return table;
    }

    /** The values enter as floats, because the last bits of a logarithm differ between machines. */
    List<String> identity() {
        List<String> items = new ArrayList<>(List.of(span(dates)));
        for (int i = 0; i < series.size(); i++) {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * dates.size());
            Arrays.stream(path(i)).forEach(value -> bytes.putInt(Float.floatToIntBits((float) value)));
            items.add(series.get(i).variable + ", error " + Identity.exact(series.get(i).errorSd) + ", digest "
                    + digest(bytes.array()));
        }
        return items;
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JDK has SHA-256.", e);
        }
    }

    @Override
    public Table toTable() {
        Table.Builder table = dated("Observations, " + span(dates), dates);
        for (int i = 0; i < series.size(); i++) {
            table.column(series.get(i).variable, "error sd " + Numbers.format(series.get(i).errorSd), path(i));
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
