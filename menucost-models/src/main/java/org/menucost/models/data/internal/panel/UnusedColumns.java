package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.menucost.models.data.internal.source.Row;

/** Fingerprints of the cells that have no role, in case they turn out to matter. A query cannot be read again. */
final class UnusedColumns {
    private static final int MOST_CELLS = 1 << 25;
    private static final int MOST_COLUMNS = 64;
    /** These go with the price, so they tell prices apart without identifying anything. */
    private static final Pattern MEASURES = Pattern.compile(
            "(?!.*(type|zone|list|tier)).*(price|preis|prix|precio|relative|weight|indicator|validity|quantit|qty|revenue|profit|cost).*|move|units|sales");

    private static final Pattern VALIDITY =
            Pattern.compile("ok|(is)?valid|validity|indicatorbox|replace(d|ment)|substitut(ed|ion)");
    private static final Pattern AMOUNT =
            Pattern.compile("quantityobserved|observedquantity|multibuy|bundle(size)?|unitsperpack|packquantity");

    private final List<String> keys;
    private final Map<String, String> headings;
    private final int limit;
    private final char[][] prints;
    private int size;

    /** Watches the columns with these keys and headings. */
    UnusedColumns(Map<String, String> headings) {
        this.headings = headings;
        keys = headings.keySet().stream()
                .filter(key -> !MEASURES.matcher(key).matches() || changesMeaning(key))
                .limit(MOST_COLUMNS)
                .toList();
        limit = keys.isEmpty() ? Integer.MAX_VALUE : MOST_CELLS / keys.size();
        prints = new char[keys.size()][0];
    }

    private static boolean changesMeaning(String key) {
        return VALIDITY.matcher(key).matches() || AMOUNT.matcher(key).matches();
    }

    /** Returns what takes the fingerprints of each row that is stored from one source. */
    Consumer<Row> in(PanelLayout layout) {
        Map<String, Integer> unused = layout.unused();
        int[] columns =
                keys.stream().mapToInt(key -> unused.getOrDefault(key, -1)).toArray();
        return row -> {
            if (size < limit) {
                for (int i = 0; i < columns.length; i++) {
                    if (size == prints[i].length) {
                        prints[i] = Arrays.copyOf(prints[i], Math.min(limit, 2 * size + 1024));
                    }
                    prints[i][size] = (char) ((row.hash(columns[i]) * 0x9E3779B97F4A7C15L) >>> 48);
                }
                size++;
            }
        };
    }

    /** Returns how many of the first rows have fingerprints. */
    int rows() {
        return size;
    }

    private String heading(int i) {
        return headings.getOrDefault(keys.get(i), "");
    }

    /** Returns those that may identify something. */
    List<Conflicts.Column> identifiers() {
        List<Conflicts.Column> columns = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            char[] own = prints[i];
            if (!changesMeaning(keys.get(i))) {
                columns.add(new Conflicts.Column(heading(i), row -> own[row]));
            }
        }
        return columns;
    }

    /** Warns of a column that varies, and whose name says that it changes what a price means. */
    void warnIn(Report report, List<String> tested) {
        for (int i = 0; i < keys.size(); i++) {
            char[] own = prints[i];
            if (changesMeaning(keys.get(i))
                    && !tested.contains(keys.get(i))
                    && IntStream.range(1, size).anyMatch(row -> own[row] != own[0])) {
                report.warn("\"" + heading(i)
                        + "\" varies and was not used, but may change what a price means. Read with PanelReader's "
                        + (AMOUNT.matcher(keys.get(i)).matches()
                                ? "withQuantity(...)"
                                : "keeping(...) or withNewItem(...)")
                        + ", or pass over it with ignoring(...).");
            }
        }
    }
}
