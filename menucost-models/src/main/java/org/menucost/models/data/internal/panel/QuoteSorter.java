package org.menucost.models.data.internal.panel;

import java.util.Arrays;
import org.menucost.api.CancelledException;
import org.menucost.models.data.internal.panel.Report.Count;

/** Sorts rows by item and time, settles each date's price, and leaves one quote for each item and period. */
final class QuoteSorter {
    /** A sort key holds a row's date, its second and its place among the item's rows. */
    private static final int PLACE_BITS = 28;

    private static final int SECOND_BITS = 17;
    private static final int NONE = -1;

    final SortedQuotes quotes;
    final Conflicts conflicts;
    /** The rows, item after item and in order of time. */
    final int[] order;
    /** Where each item starts in {@link #order}. */
    final int[] starts;
    /** How often an item's next date was seen; and how often that had the same price, or came a period late or more. */
    long successions;

    long unchanged;
    long late;

    private final RowStore rows;
    private final Periods periods;
    private final boolean keepFirst;
    private final boolean carryForward;
    private long duplicates;
    private long conflicting;
    private long notSampled;
    private long newItems;
    private long carried;

    QuoteSorter(RowStore rows, Partition items, Periods periods, boolean keepFirst, boolean carryForward) {
        this.rows = rows;
        this.periods = periods;
        this.keepFirst = keepFirst;
        this.carryForward = carryForward;
        starts = new int[items.count() + 1];
        order = new int[rows.size()];
        groupBy(items.of());
        long capacity = carryForward ? periodsFromFirstRows() : rows.size();
        rows.requireRoom(capacity, "Read with a longer period");
        quotes = new SortedQuotes(rows, (int) capacity);
        conflicts = new Conflicts(rows);
        long[] keys = new long[0];
        for (int item = 0; item < items.count(); item++) {
            if (item % 256 == 0) {
                CancelledException.throwIfInterrupted("sorting price quotes");
            }
            int count = starts[item + 1] - starts[item];
            keys = count > keys.length ? new long[count] : keys;
            sortByTime(item, keys);
            collect(item, keys);
        }
    }

    private void groupBy(int[] itemOfListing) {
        for (int row = 0; row < order.length; row++) {
            starts[itemOfListing[rows.listing(row)] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        for (int row = 0; row < order.length; row++) {
            order[next[itemOfListing[rows.listing(row)]]++] = row;
        }
    }

    private long periodsFromFirstRows() {
        long count = 0;
        for (int item = 0; item + 1 < starts.length; item++) {
            int first = Arrays.stream(order, starts[item], starts[item + 1])
                    .map(this::period)
                    .min()
                    .orElse(periods.last);
            count += periods.last - first + 1L;
        }
        return count;
    }

    private int period(int row) {
        return periods.ofDate[rows.date(row)];
    }

    /** Leaves the item's rows in order of time, with their keys. Rows of one time keep their order. */
    private void sortByTime(int item, long[] keys) {
        int from = starts[item];
        int count = starts[item + 1] - from;
        boolean ordered = true;
        for (int i = 0; i < count; i++) {
            int row = order[from + i];
            keys[i] = ((long) periods.ranks[rows.date(row)] << SECOND_BITS | rows.second(row)) << PLACE_BITS | i;
            ordered &= i == 0 || keys[i - 1] < keys[i];
        }
        if (!ordered) {
            int[] before = Arrays.copyOfRange(order, from, from + count);
            Arrays.sort(keys, 0, count);
            for (int i = 0; i < count; i++) {
                order[from + i] = before[(int) (keys[i] & ((1 << PLACE_BITS) - 1))];
            }
        }
    }

    private void collect(int item, long[] keys) {
        int offset = starts[item];
        int end = starts[item + 1];
        int previous = NONE;
        quotes.startSeries(item);
        for (int from = offset, to = from; from < end; from = to) {
            boolean startsItem = false;
            while (to < end && keys[to - offset] >>> PLACE_BITS == keys[from - offset] >>> PLACE_BITS) {
                startsItem |= rows.startsItem(order[to++]);
            }
            int row = to == from + 1 && !Double.isNaN(rows.price(order[from])) ? order[from] : settle(item, from, to);
            if (carryForward) {
                carry(previous, period(order[from]));
                previous = row;
            }
            if (startsItem && quotes.startSeries(item)) {
                newItems++;
            }
            if (!carryForward && row != NONE) {
                sample(previous, row);
                previous = row;
            }
        }
        if (carryForward) {
            carry(previous, periods.last + 1);
        }
    }

    /** Returns the row that stands for several of one item and time, or none if the price is not known. */
    private int settle(int item, int from, int to) {
        int first = NONE;
        int same = 0;
        int others = 0;
        for (int i = from; i < to; i++) {
            double price = rows.price(order[i]);
            if (first == NONE) {
                first = Double.isNaN(price) ? NONE : order[i];
            } else if (price == rows.price(first)) {
                same++;
            } else if (!Double.isNaN(price)) {
                others++;
            }
        }
        if (others > 0) {
            conflicts.add(item, order, from, to);
            if (!keepFirst) {
                conflicting += 1 + same + others;
                return NONE;
            }
        }
        duplicates += same;
        conflicting += others;
        return first;
    }

    /** Keeps a quote if it is the item's earliest in its period. */
    private void sample(int previous, int row) {
        int period = period(row);
        int gap = 1;
        if (previous != NONE) {
            gap = period - period(previous);
            successions++;
            unchanged += rows.price(row) == rows.price(previous) ? 1 : 0;
            late += gap > 1 ? 1 : 0;
        }
        if (gap == 0) {
            notSampled++;
        } else {
            quotes.add(row, period);
        }
    }

    /** Gives a row's price to every period at whose end it is in force. */
    private void carry(int row, int until) {
        if (row != NONE) {
            int from = period(row);
            for (int period = from; period < until; period++) {
                quotes.add(row, period);
            }
            notSampled += from == until ? 1 : 0;
            carried += Math.max(0, until - from - 1);
        }
    }

    void countIn(Report report) {
        report.add(Count.DUPLICATES, duplicates);
        report.add(Count.CONFLICTING_DUPLICATES, conflicting);
        report.add(Count.NOT_SAMPLED, notSampled);
        report.add(Count.NEW_ITEMS, newItems);
        report.add(Count.CARRIED_FORWARD, carried);
    }
}
