package org.menucost.models.data;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * The named series of one file: a FRED download in the old or new format, FRED-MD, FRED-QD, or any table with a column
 * of dates and a column for each series. Immutable.
 */
public final class MacroData implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final String source;
    private final String reading;
    private final List<Series> series;
    private final Map<String, Integer> transformCodes;
    private final Map<String, String> unreadable;

    MacroData(
            String source,
            String reading,
            List<Series> series,
            Map<String, Integer> transformCodes,
            Map<String, String> unreadable) {
        this.source = source;
        this.reading = reading;
        this.series = List.copyOf(series);
        this.transformCodes = Map.copyOf(transformCodes);
        this.unreadable = Map.copyOf(unreadable);
    }

    /** Reads one file, or several whose series are then found by name in the first file that has them. */
    public static MacroData read(Path file, Path... more) {
        MacroData data = read(file, FileFormat.detected());
        for (Path other : more) {
            data = data.and(read(other, FileFormat.detected()));
        }
        return data;
    }

    /** Reads a file whose format needs settling. */
    public static MacroData read(Path file, FileFormat format) {
        return new MacroReader(file, format).read();
    }

    /** Returns these series and those of the other's that have new names. Each keeps its own dates and spacing. */
    public MacroData and(MacroData other) {
        List<Series> all = new ArrayList<>(series);
        Map<String, Integer> codes = new HashMap<>(transformCodes);
        for (Series added : other.series) {
            if (!has(added.name())) {
                all.add(added);
                codes.compute(added.name(), (name, none) -> other.transformCodes.get(name));
            }
        }
        Map<String, String> problems = new HashMap<>(other.unreadable);
        problems.putAll(unreadable);
        return new MacroData(source + " and " + other.source, reading + "; " + other.reading, all, codes, problems);
    }

    /** Returns the names of the series, in the order of their columns. */
    public List<String> names() {
        return series.stream().map(Series::name).toList();
    }

    /** Returns whether there is a series of this name, in any letter case. */
    public boolean has(String name) {
        return names().stream().anyMatch(name::equalsIgnoreCase);
    }

    /**
     * Returns the series of this name, in any letter case, from its first observation to its last.
     *
     * @throws InvalidInputException naming the series and the file, if it is not there
     */
    public Series series(String name) {
        return Stream.concat(
                        series.stream().filter(one -> one.name().equals(name)),
                        series.stream().filter(one -> one.name().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(unreadable.getOrDefault(
                        name.toLowerCase(Locale.ROOT),
                        "There is no series " + CsvFile.quote(name) + " in " + source + ". Choose from "
                                + CsvFile.list(names()) + ", or add a file that has it.")));
    }

    /** Returns a series of FRED-MD or FRED-QD made stationary by the code, 1 to 7, in the file's transform row. */
    public Series transformed(String name) {
        Series level = series(name);
        return switch (transformCodes.getOrDefault(level.name(), 0)) {
            case 1 -> level;
            case 2 -> level.difference();
            case 3 -> level.difference().difference();
            case 4 -> level.log();
            case 5 -> level.log().difference();
            case 6 -> level.log().difference().difference();
            case 7 ->
                level.combine(level.lag(1), (now, before) -> now / before - 1).difference();
            default ->
                throw new InvalidInputException(level.name() + " has no transform code from 1 to 7 in " + source
                        + ". Transform it yourself, as in series(name).log().difference().");
        };
    }

    /** Returns the earliest date of any series. */
    public LocalDate firstDate() {
        return series.stream()
                .map(Series::firstDate)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Returns the latest date of any series. */
    public LocalDate lastDate() {
        return series.stream()
                .map(Series::lastDate)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Series in " + source)
                .columns("series", "spacing", "first", "last", "observed", "missing");
        for (Series one : series) {
            table.row(
                    one.name(),
                    one.spacing(),
                    one.label(0),
                    one.label(one.size() - 1),
                    one.count(),
                    one.size() - one.count());
        }
        new TreeMap<>(unreadable).values().forEach(problem -> table.note("Left out: " + problem));
        return table.note("Read as " + reading + ".").build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
