package org.menucost.models.data.internal.series;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.models.data.internal.dates.DateColumn;
import org.menucost.models.data.internal.series.SeriesRows.Entry;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.source.Unpivoted;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.Step;

/** The one path from rows to macro series, whether a file has a column for each, stacks them, or has a row for each. */
public final class SeriesParser {
    /** Stands between the words of a series' name. */
    public static final String BETWEEN_WORDS = " / ";

    private static final String OPTION = "MacroReader.standard().withSpacing(...)";

    /**
     * One series.
     *
     * @param name what tells it from the file's others
     * @param labels everything that the file calls it
     * @param step the time between its dates
     * @param values its values by date
     */
    public record Parsed(String name, List<String> labels, Step step, SortedMap<LocalDate, Double> values) {}

    public final List<Parsed> series = new ArrayList<>();
    /** Why a column or series was left out, by its name in lower case. */
    public final Map<String, String> unreadable = new HashMap<>();

    private final SeriesColumns columns;
    private final Source source;
    private final SeriesRows rows;
    private final DateColumn dates;
    private final @Nullable Step given;
    private boolean longerLeftOut;

    /** Reads a file, with the headings of its dates and the step between them if the user gave those. */
    public SeriesParser(Path file, Dialect dialect, List<String> namedDates, @Nullable Step given) {
        this.given = given;
        Set<String> expected = new HashSet<>(SeriesLayout.expectedKeys());
        namedDates.forEach(name -> expected.add(Names.key(name)));
        columns = new SeriesColumns(Sources.of(file, dialect, expected), namedDates);
        source = columns.source;
        rows = new SeriesRows(columns);
        requireAny(rows.entries);
        dates = rows.dates.read(given, OPTION);
        if (!dates.isDated()) {
            throw dates.problem(
                    0,
                    "numbers a " + dates.span(0) + " without saying which. Give dates, or if they count from 1960"
                            + " read with FileFormat.detected().withStataDates().");
        }
        SeriesKeys keys = new SeriesKeys(columns, rows);
        for (List<Entry> group : keys.groups()) {
            CancelledException.throwIfInterrupted("reading " + source.name());
            List<String> labels = keys.labels(group);
            for (int i = 0; i < columns.values.size(); i++) {
                add(group, i, keys.name(group), labels);
            }
        }
        Stream.concat(columns.words.stream(), columns.remarks.stream())
                .filter(column -> !columns.stacked
                        && !keys.splits()
                        && !source.firstValues(column).isEmpty())
                .forEach(column ->
                        leaveOutText(column, source.firstValues(column).get(0)));
        rows.lateText.forEach(this::leaveOutText);
        requireAny(series);
    }

    private void requireAny(List<?> found) {
        if (found.isEmpty()) {
            throw source.problem(
                    "it has no named column of numbers beside its dates. Give each series a heading and values.");
        }
    }

    private void add(List<Entry> group, int position, List<String> words, List<String> labels) {
        int column = columns.values.get(position);
        List<String> headings = columns.otherNames(column);
        String name = name(words, labels, headings);
        Step shortest = group.stream()
                .filter(entry -> !Double.isNaN(entry.values()[position]))
                .map(entry -> kind(entry.date()))
                .min(Comparator.<Step, Boolean>comparing(kind -> kind != given)
                        .thenComparing(Comparator.naturalOrder()))
                .orElse(null);
        if (shortest == null) {
            leaveOut(
                    name,
                    (words.isEmpty() ? "The column " : "The series ") + Names.quote(name) + " of " + source.name()
                            + " has no values. Download it again.");
            return;
        }
        SortedMap<LocalDate, Double> values = new TreeMap<>();
        for (Entry entry : group) {
            double value = entry.values()[position];
            if (kind(entry.date()) != shortest) {
                longerLeftOut |= !Double.isNaN(value);
                continue;
            }
            Double earlier = values.putIfAbsent(dates.day(entry.date()), value);
            if (earlier != null && !earlier.equals(value)) {
                throw source.problem(
                        entry.line(),
                        columns.dates[columns.dates.length - 1],
                        dates.span(entry.date()).label(dates.day(entry.date())),
                        "came before with other values. Keep one row for each date, or add a column that names each row's series.");
            }
        }
        int[] own = group.stream()
                .mapToInt(Entry::date)
                .filter(date -> kind(date) == shortest)
                .toArray();
        series.add(new Parsed(
                name,
                Stream.concat(labels.stream(), headings.stream()).distinct().toList(),
                step(own, name),
                values));
    }

    private Step step(int[] own, String name) {
        Step found = dates.step(own);
        if (given != null && given != found && (given.compareTo(found) > 0 || kind(own[0]) != Step.MONTH)) {
            throw source.problem(Names.quote(name) + " has a value a " + found + ", not a " + given + ". Leave out "
                    + OPTION + ", and convert the series with Series.to.");
        }
        return given == null ? found : given;
    }

    /** A file may list years and quarters beside shorter periods. Those make no series together. */
    private Step kind(int date) {
        return dates.span(date).compareTo(Step.MONTH) > 0 ? dates.span(date) : Step.MONTH;
    }

    private String name(List<String> words, List<String> labels, List<String> headings) {
        if (!words.isEmpty()) {
            boolean several = columns.values.size() - rows.lateText.size() > 1;
            return String.join(BETWEEN_WORDS, words) + (several ? BETWEEN_WORDS + headings.get(0) : "");
        }
        // The BLS's "value" and the one made up for a wide file say less than a series' id.
        return source instanceof Unpivoted || (columns.stacked && source.has("seriesid"))
                ? Stream.concat(headings.stream().skip(1), labels.stream())
                        .findFirst()
                        .orElse(headings.get(0))
                : headings.get(0);
    }

    private void leaveOutText(int column, String example) {
        leaveOut(
                source.name(column),
                "The column " + Names.quote(source.name(column)) + " of " + source.name() + " holds text such as "
                        + Names.quote(example) + ". Give it numbers.");
    }

    private void leaveOut(String name, String why) {
        unreadable.put(name.toLowerCase(Locale.ROOT), why);
    }

    /** Returns the codes in the transform row of FRED-MD or FRED-QD, by series. */
    public Map<String, Integer> transformCodes() {
        return rows.transformCodes;
    }

    /** Says how the file was read. */
    public String describe() {
        return rows.describe()
                + dates.remark()
                + (longerLeftOut ? ", periods of one length for each series (" + OPTION + " picks another)" : "");
    }
}
