package org.menucost.models.data.internal.series;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.source.Unpivoted;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.NumberSpelling;

/** Which columns of a macro file hold its dates, its values, and the words that may tell its series apart. */
final class SeriesColumns {
    /** The file, with a row for each date even if it was written with a column for each. */
    final Source source;

    final SeriesLayout layout;
    final int[] dates;
    /** Whether all values are in one column, as in a long or a wide file. */
    final boolean stacked;

    final List<Integer> values = new ArrayList<>();
    final List<Integer> words = new ArrayList<>();
    /** The other columns of text. */
    final List<Integer> remarks = new ArrayList<>();

    private final Source file;

    SeriesColumns(Source file, List<String> namedDates) {
        this.file = file;
        layout = SeriesLayout.of(file);
        int[] found = findDates(namedDates);
        Optional<Unpivoted> wide = found.length > 0
                ? Optional.empty()
                : Unpivoted.ofPartsOfYear(file).or(() -> Unpivoted.ofDates(file, List.of("value")));
        source = wide.isPresent() ? wide.get() : Sources.withShortRows(file);
        dates = wide.map(Unpivoted::dateColumns).orElseGet(() -> found.length > 0 ? found : datesInNumbers());
        int value = wide.map(Unpivoted::valueColumn)
                .orElseGet(() -> layout.value().isEmpty() ? -1 : codeColumn(layout.value()));
        stacked = value >= 0;
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < source.names().size(); column++) {
            int own = column;
            if (IntStream.of(dates).anyMatch(date -> date == own)
                    || (source.name(column).isEmpty() && wide.isEmpty())) {
                continue;
            }
            if (!stacked && !seen.add(source.name(column))) {
                throw source.problem("two columns are named " + Names.quote(source.name(column)) + ". Rename one.");
            }
            if (stacked ? column == value : holdsValues(column)) {
                values.add(column);
            } else if (SeriesLayout.REMARKS.contains(source.key(column))
                    || DateCells.holdsWrittenDates(source, column)) {
                remarks.add(column);
            } else {
                words.add(column);
            }
        }
    }

    /** The OECD puts a column of labels, "Time period", beside each column of codes, "TIME_PERIOD". */
    private int codeColumn(String key) {
        return file.columns()
                .filter(column -> file.key(column).equals(key))
                .reduce((one, other) -> file.name(other).matches("[A-Z_]+") ? other : one)
                .orElseThrow();
    }

    private int[] findDates(List<String> named) {
        if (named.size() > 1) {
            return named.stream().mapToInt(file::column).toArray();
        }
        if (!named.isEmpty() || !layout.date().isEmpty()) {
            return DateCells.withYear(
                    file, named.isEmpty() ? codeColumn(layout.date()) : file.column(named.get(0)), column -> true);
        }
        int[] usual = DateCells.named(file, column -> true);
        boolean holdsDates = usual.length > 1
                || (usual.length == 1
                        && file.holds(
                                usual[0], cell -> DateSpelling.of(cell) != null || NumberSpelling.of(cell) != null));
        boolean datesAcross = file.names().stream()
                        .filter(name -> DateSpelling.of(Names.withoutUnit(name)) != null)
                        .count()
                > 1;
        return holdsDates
                ? usual
                : file.columns()
                        .filter(column -> !datesAcross && DateCells.holdsWrittenDates(file, column))
                        .limit(1)
                        .toArray();
    }

    /** Returns the first column of the likes of 2019 or 201903. */
    private int[] datesInNumbers() {
        return new int[] {
            IntStream.concat(file.columns().filter(column -> file.key(column).equals("year")), file.columns())
                    .filter(column -> file.holds(column, cell -> DateSpelling.of(cell) != null))
                    .findFirst()
                    .orElseThrow(() -> file.problem("none of its columns " + Names.list(file.names())
                            + " holds dates. Write them like " + DateSpelling.EXAMPLES
                            + ", or name their column with MacroReader.standard().withDate(...)."))
        };
    }

    private boolean holdsValues(int column) {
        List<String> top = source.firstValues(column);
        boolean identifies = source.name(column).matches("(?i)(.*[_ ])?(id|code)")
                || source.key(column).matches("country|geo");
        return startsWithMetadata()
                || (!identifies
                        && (top.isEmpty()
                                || top.stream()
                                        .anyMatch(cell -> NumberSpelling.of(source.code(column, cell)
                                                        .replace("%", ""))
                                                != null)));
    }

    /** Returns whether the first rows say nothing of what a column holds. */
    boolean startsWithMetadata() {
        return !layout.date().isEmpty() && !layout.notDates().isEmpty();
    }

    /** Returns whether a column of words tells series apart wherever it varies. Stacked files put those before the date. */
    boolean isDimension(int column) {
        return SeriesLayout.DIMENSIONS.contains(source.key(column)) || (stacked && column < dates[0]);
    }

    /** Returns what else the file calls a column of values: its code in brackets, its title or its series' id. */
    List<String> otherNames(int column) {
        String heading = source.name(column);
        String bare = Names.withoutUnit(heading);
        String bracket = heading.substring(bare.length()).strip();
        return Stream.of(
                        List.of(heading, bare, bracket.isEmpty() ? "" : bracket.substring(1, bracket.length() - 1)),
                        file.above("title", column),
                        stacked ? file.above("seriesid", 1) : List.<String>of())
                .flatMap(List::stream)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }
}
