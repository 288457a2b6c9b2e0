package org.menucost.models.data;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.data.internal.series.SeriesParser;
import org.menucost.models.data.internal.text.Names;

/**
 * The named series of a download from FRED, the ECB, Eurostat, the OECD, the ONS, the BLS or the World Bank, or of any
 * table with a column for each series, a row for each series, or a row for each value. Immutable.
 */
public final class MacroData implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MOST_NOTES = 20;

    private final String source;
    private final String reading;
    private final List<Series> series;
    private final Map<String, Integer> transformCodes;
    private final Map<String, String> unreadable;
    /** All that the file calls each series. Null in data that release 0.1.0 serialized. */
    private final @Nullable Map<String, List<String>> labels;

    MacroData(
            String source,
            String reading,
            List<Series> series,
            Map<String, Integer> transformCodes,
            Map<String, String> unreadable,
            Map<String, List<String>> labels) {
        this.labels = Map.copyOf(labels);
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

    /** Reads a file whose format needs settling. {@link MacroReader} has more options. */
    public static MacroData read(Path file, FileFormat format) {
        return MacroReader.standard().withFormat(format).read(file);
    }

    /**
     * Returns these series and those of the other's that have new names. Each keeps its own dates and spacing. Where two
     * files each name a series by its country, say, the second's name gains the first label that sets it apart.
     */
    public MacroData and(MacroData other) {
        List<Series> all = new ArrayList<>(series);
        Map<String, Integer> codes = new HashMap<>(transformCodes);
        Map<String, List<String>> allLabels = new HashMap<>();
        series.forEach(one -> allLabels.put(one.name(), labels(one)));
        Set<String> taken = names().stream().map(MacroData::lower).collect(Collectors.toCollection(HashSet::new));
        for (Series added : other.series) {
            Optional<String> name = Optional.of(added.name());
            if (taken.contains(lower(added.name()))) {
                Series namesake = named(added.name()).orElse(added);
                name = other.labels(added).stream()
                        .filter(label -> labels(namesake).stream().noneMatch(label::equalsIgnoreCase))
                        .findFirst()
                        .map(label -> added.name() + SeriesParser.BETWEEN_WORDS + label);
            }
            name.filter(own -> taken.add(lower(own))).ifPresent(own -> {
                all.add(added.named(own));
                allLabels.put(own, other.labels(added));
                codes.compute(own, (same, none) -> other.transformCodes.get(added.name()));
            });
        }
        Map<String, String> problems = new HashMap<>(other.unreadable);
        problems.putAll(unreadable);
        return new MacroData(
                source + " and " + other.source, reading + "; " + other.reading, all, codes, problems, allLabels);
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private List<String> labels(Series one) {
        return labels == null ? List.of(one.name()) : labels.getOrDefault(one.name(), List.of());
    }

    /** Returns the names of the series, in the order of the file. Stacked series are named by what tells them apart. */
    public List<String> names() {
        return series.stream().map(Series::name).toList();
    }

    /** Returns whether {@link #series} finds one series by this name. */
    public boolean has(String name) {
        return matching(name).size() == 1;
    }

    /**
     * Returns the series of this name, in any letter case, from its first observation to its last. Any code or label
     * that only one series has will do, such as "DEU" or "Germany", and so will several, as in "DEU / CPI".
     *
     * @throws InvalidInputException naming the series and the file, if it is not there
     */
    public Series series(String name) {
        List<Series> found = matching(name);
        if (found.size() > 1) {
            throw new InvalidInputException(
                    Names.quote(name) + " fits " + found.size() + " series in " + source + ". Choose from "
                            + Names.list(found.stream().map(Series::name).toList()) + ".");
        }
        if (found.isEmpty()) {
            throw new InvalidInputException(unreadable.getOrDefault(
                    lower(name),
                    "There is no series " + Names.quote(name) + " in " + source + ". Choose from " + Names.list(names())
                            + ", or add a file that has it."));
        }
        return found.get(0);
    }

    private Optional<Series> named(String name) {
        return Stream.concat(
                        series.stream().filter(one -> one.name().equals(name)),
                        series.stream().filter(one -> one.name().equalsIgnoreCase(name)))
                .findFirst();
    }

    private List<Series> matching(String name) {
        List<String> words = List.of(name.split(SeriesParser.BETWEEN_WORDS, -1));
        return named(name)
                .map(List::of)
                .orElseGet(() -> series.stream()
                        .filter(one -> hasLabel(one, name) || words.stream().allMatch(word -> hasLabel(one, word)))
                        .toList());
    }

    private boolean hasLabel(Series one, String label) {
        return labels(one).stream().anyMatch(label.strip()::equalsIgnoreCase);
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
        new TreeMap<>(unreadable)
                .values().stream().limit(MOST_NOTES).forEach(problem -> table.note("Left out: " + problem));
        return table.note("Read as " + reading + ".").build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
