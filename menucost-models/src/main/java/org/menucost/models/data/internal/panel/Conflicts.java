package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The dates on which an item has several prices, and the search for columns that tell those prices apart. */
final class Conflicts {
    /** The search looks at this many of their rows. */
    private static final int MOST_ROWS = 100_000;

    private static final int MOST_COLUMNS = 4;
    /** A column that ends less of the conflicts than this may do so by chance. */
    private static final double LEAST_SHARE = 0.02;

    /** A column's heading, and a number for its cell in each row. */
    record Column(String heading, IntUnaryOperator value) {}

    /** The columns that together end this share of the conflicts. */
    record Remedy(List<String> headings, double share) {
        boolean endsMost() {
            return share >= 0.5;
        }
    }

    private record Entry(int item, long date, int row) {}

    long dates;
    long rowCount;

    private final RowStore rows;
    private final List<Entry> sample = new ArrayList<>();

    Conflicts(RowStore rows) {
        this.rows = rows;
    }

    /** Adds the rows of one item and date, which lie in a stretch of {@code order}. */
    void add(int item, int[] order, int from, int to) {
        dates++;
        for (int i = from; i < to; i++) {
            if (!Double.isNaN(rows.price(order[i]))) {
                rowCount++;
                if (sample.size() < MOST_ROWS) {
                    sample.add(new Entry(item, dates, order[i]));
                }
            }
        }
    }

    /** Returns a row of the first conflict. */
    int firstRow() {
        return sample.get(0).row;
    }

    /**
     * Picks, one by one, the column that ends most conflicts. Of equals it takes the one with fewest values.
     *
     * @param known the columns have values for the rows before this one
     * @param lasting whether an item's values must recur on other dates, as a shop's do and a row's number does not
     */
    Remedy remedy(List<Column> columns, int known, boolean lasting) {
        List<Entry> entries = sample.stream().filter(entry -> entry.row < known).toList();
        int size = entries.size();
        long[] groups = entries.stream().mapToLong(Entry::date).toArray();
        long atFirst = left(entries, groups);
        long now = atFirst;
        List<String> chosen = new ArrayList<>();
        while (now > 0 && chosen.size() < MOST_COLUMNS) {
            Column best = null;
            long bestLeft = now - (long) Math.ceil(LEAST_SHARE * atFirst);
            long fewest = Long.MAX_VALUE;
            for (Column column : columns) {
                long values =
                        distinct(size, i -> mix(entries.get(i).item, column.value.applyAsInt(entries.get(i).row)));
                long left = left(entries, split(entries, groups, column));
                if ((!lasting || 2 * values <= size) && (left < bestLeft || (left == bestLeft && values < fewest))) {
                    best = column;
                    bestLeft = left;
                    fewest = values;
                }
            }
            if (best == null) {
                break;
            }
            chosen.add(best.heading);
            groups = split(entries, groups, best);
            now = bestLeft;
        }
        return new Remedy(chosen, atFirst == 0 ? 0 : 1 - (double) now / atFirst);
    }

    private static long[] split(List<Entry> entries, long[] groups, Column column) {
        return IntStream.range(0, groups.length)
                .mapToLong(i -> mix(groups[i], column.value.applyAsInt(entries.get(i).row)))
                .toArray();
    }

    /** Returns how many prices the groups have beyond one each. */
    private long left(List<Entry> entries, long[] groups) {
        return distinct(groups.length, i -> mix(groups[i], Double.doubleToLongBits(rows.price(entries.get(i).row))))
                - distinct(groups.length, i -> groups[i]);
    }

    private static long mix(long one, long other) {
        long mixed = (one + 1) * 0x9E3779B97F4A7C15L;
        return ((mixed ^ (mixed >>> 31)) + other) * 0xBF58476D1CE4E5B9L;
    }

    private static long distinct(int size, IntToLongFunction key) {
        long[] keys = new long[size];
        Arrays.setAll(keys, key);
        Arrays.sort(keys);
        return IntStream.range(0, size)
                .filter(i -> i == 0 || keys[i] != keys[i - 1])
                .count();
    }
}
