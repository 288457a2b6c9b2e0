package org.menucost.models.data.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.source.CellIndex;
import org.menucost.models.data.internal.source.NumberColumns;
import org.menucost.models.data.internal.source.Row;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.NumberSpelling;
import org.menucost.solvers.iteration.Heap;

/** The rows of a macro file: each one's date, its words and its values. */
final class SeriesRows {
    /** Eurostat's letters after a value or a colon, and the BLS's in brackets. */
    private static final Pattern FLAGGED =
            Pattern.compile("(:|.*\\d)(?: (?!bn)[bcdefinprsuz]{1,4}| ?\\([A-Za-z]{1,2}\\))|(:) ?\\S{1,4}");
    /** In doubles, with what it takes to sort them into series. */
    private static final int ROOM_FOR_A_ROW = 16;

    /**
     * One row.
     *
     * @param date the number of its date
     * @param wording the number of its words
     * @param line where it is
     * @param values one for each column of values
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Entry(int date, int wording, long line, double[] values) {}

    final DateCells dates = new DateCells();
    final List<Entry> entries = new ArrayList<>();
    /** The distinct words of rows, a list for each with a word for each of {@link #wordColumns}. */
    final List<List<String>> wordings = new ArrayList<>();
    /** A column comes several times if, like Eurostat's "freq,unit,geo", it holds several words. */
    final List<Integer> wordColumns = new ArrayList<>();

    final Map<String, Integer> transformCodes = new HashMap<>();
    /** The first text in each column that began empty and turned out to hold no numbers. */
    final Map<Integer, String> lateText = new HashMap<>();

    private final SeriesColumns columns;
    private final Source source;
    private final int[] words;
    private final int[] values;
    private final boolean[] stillEmpty;
    private final Set<String> notDates;
    private final NumberColumns numbers;
    private final CellIndex index = new CellIndex();
    private long flagged;

    SeriesRows(SeriesColumns columns) {
        this.columns = columns;
        source = columns.source;
        words = columns.words.stream().mapToInt(column -> column).toArray();
        values = columns.values.stream().mapToInt(column -> column).toArray();
        stillEmpty = new boolean[values.length];
        for (int i = 0; i < values.length; i++) {
            stillEmpty[i] = !columns.stacked
                    && (columns.startsWithMetadata()
                            || source.firstValues(values[i]).isEmpty());
        }
        for (int column : words) {
            Arrays.stream(headings(column)).forEach(heading -> wordColumns.add(column));
        }
        notDates = Set.copyOf(Names.keys(columns.layout.notDates()));
        numbers = new NumberColumns(source, values);
        source.readWhile(this::add, Progress.NONE);
    }

    private String[] headings(int column) {
        String heading = source.name(column);
        return heading.contains("\\") ? heading.split(",", -1) : new String[] {heading};
    }

    private boolean add(Row row) {
        int dateColumn = columns.dates[columns.dates.length - 1];
        boolean word =
                row.end(dateColumn) > row.start(dateColumn) && Character.isLetter(row.chars()[row.start(dateColumn)]);
        String label = word ? Names.key(row.text(dateColumn)) : "-";
        // The BLS lists means of half years among the months.
        if (notDates.contains(label) || (columns.dates.length > 1 && label.matches("s0[12]"))) {
            return true;
        }
        double[] read = new double[values.length];
        Arrays.setAll(read, i -> value(row, i));
        if (label.equals("transform")) {
            for (int i = 0; i < values.length; i++) {
                transformCodes.put(source.name(values[i]), (int) read[i]);
            }
            return true;
        }
        if (entries.size() % 1024 == 0) {
            Heap.require(
                    (double) entries.size() * (ROOM_FOR_A_ROW + 3 * values.length),
                    source.name(),
                    "Download fewer series");
        }
        entries.add(new Entry(dates.indexOf(source, columns.dates, row), wording(row), row.line(), read));
        return true;
    }

    private double value(Row row, int i) {
        int column = values[i];
        if (stillEmpty[i]) {
            String text = source.code(column, row.text(column));
            if (!NumberSpelling.isMissing(text) && NumberSpelling.of(text) == null) {
                lateText.putIfAbsent(column, text);
            }
            if (NumberSpelling.isMissing(text) || lateText.containsKey(column)) {
                return Double.NaN;
            }
            stillEmpty[i] = false;
        }
        if (columns.stacked
                && row.end(column) > row.start(column)
                && !Character.isDigit(row.chars()[row.end(column) - 1])) {
            Matcher flag = FLAGGED.matcher(row.text(column));
            if (flag.matches()) {
                flagged++;
                return flag.group(1) == null ? Double.NaN : numbers.read(row, column, flag.group(1));
            }
        }
        return numbers.read(row, column);
    }

    private int wording(Row row) {
        int wording = index.indexOf(row, words);
        if (wording == wordings.size()) {
            List<String> own = new ArrayList<>();
            for (int column : words) {
                int count = headings(column).length;
                String[] parts = row.text(column).split(",", count);
                for (int i = 0; i < count; i++) {
                    own.add(i < parts.length ? parts[i].strip() : "");
                }
            }
            wordings.add(own);
        }
        return wording;
    }

    String describe() {
        return numbers.describe()
                + (columns.layout.name().isEmpty() ? "" : ", in the layout of " + columns.layout.name())
                + (flagged == 0 ? "" : ", flags after values passed over: " + flagged);
    }
}
