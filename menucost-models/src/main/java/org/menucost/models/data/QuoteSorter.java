package org.menucost.models.data;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.Range;
import org.menucost.solvers.iteration.Heap;

/** Collects quotes in any order, then sorts them by item and date in linear time and drops duplicates. */
final class QuoteSorter {
    private static final int MOST_QUOTES = 2_000_000_000;
    private static final int FIRST_BLOCK = 1 << 10;
    /** A little under a power of two, so that with its array header a block fills whole regions of the heap. */
    private static final int LARGEST_BLOCK = (1 << 19) - 16;

    /** Rows as they came. Blocks are added and never copied, which halves the peak in memory. */
    private static final class Block {
        final int[] listings;
        /** With the number of each row's date in place of its period. */
        final Quotes quotes;

        int size;

        Block(int capacity, boolean weights, boolean sales) {
            listings = new int[capacity];
            quotes = Quotes.empty(new int[0], capacity, weights, sales);
        }
    }

    private final boolean weights;
    private final boolean sales;
    private final Deque<Block> blocks = new ArrayDeque<>();
    private Block block;
    private int size;
    private long duplicates;
    private long conflicts;
    private long later;

    QuoteSorter(boolean weights, boolean sales) {
        this.weights = weights;
        this.sales = sales;
        block = new Block(FIRST_BLOCK, weights, sales);
        blocks.add(block);
    }

    /** Each quote is held twice while they are sorted. */
    private void requireRoom() {
        Range.closed(0, MOST_QUOTES).check("The number of quotes in a file", size);
        Heap.require(
                size * (4 + (weights ? 2 : 0) + (sales ? 0.25 : 0)),
                "A panel of more than " + size + " quotes",
                "Split the file by product");
    }

    int size() {
        return size;
    }

    void add(int listing, int date, double price, double weight, boolean sale) {
        if (block.size == block.listings.length) {
            requireRoom();
            block = new Block(Math.min(4 * block.size, LARGEST_BLOCK), weights, sales);
            blocks.add(block);
        }
        int at = block.size++;
        size++;
        block.listings[at] = listing;
        block.quotes.periods()[at] = date;
        block.quotes.prices()[at] = price;
        if (weights) {
            block.quotes.weights()[at] = weight;
        }
        if (sales) {
            block.quotes.sales()[at] = sale;
        }
    }

    Quotes sort(PanelItems.Resolved found, PanelDates.Resolved dates) {
        int items = found.count();
        Quotes quotes = groupByItem(items, found.ofListing());
        int[] starts = quotes.starts();
        int longest = IntStream.range(0, items)
                .map(item -> starts[item + 1] - starts[item])
                .max()
                .orElse(0);
        long[] keys = new long[longest];
        Quotes spare = Quotes.empty(new int[0], longest, weights, sales);
        int kept = 0;
        for (int item = 0; item < items; item++) {
            int from = starts[item];
            sortByDay(quotes, from, starts[item + 1], dates.days(), keys, spare);
            starts[item] = kept;
            kept = keepFirstOfEachPeriod(quotes, from, starts[item + 1], kept, dates);
        }
        starts[items] = kept;
        return quotes;
    }

    private Quotes groupByItem(int items, int[] itemOfListing) {
        int[] starts = new int[items + 1];
        for (Block rows : blocks) {
            for (int i = 0; i < rows.size; i++) {
                starts[itemOfListing[rows.listings[i]] + 1]++;
            }
        }
        for (int item = 0; item < items; item++) {
            starts[item + 1] += starts[item];
        }
        int[] next = starts.clone();
        Quotes quotes = Quotes.empty(starts, size, weights, sales);
        while (!blocks.isEmpty()) {
            CancelledException.throwIfInterrupted("sorting price quotes");
            Block rows = blocks.remove();
            for (int i = 0; i < rows.size; i++) {
                rows.quotes.copy(i, quotes, next[itemOfListing[rows.listings[i]]]++);
            }
        }
        return quotes;
    }

    private static void sortByDay(Quotes quotes, int from, int to, int[] days, long[] keys, Quotes spare) {
        int[] dates = quotes.periods();
        int ordered = from + 1;
        while (ordered < to && days[dates[ordered - 1]] <= days[dates[ordered]]) {
            ordered++;
        }
        if (ordered >= to) {
            return;
        }
        for (int i = from; i < to; i++) {
            keys[i - from] = (long) days[dates[i]] << 32 | (i - from);
            quotes.copy(i, spare, i - from);
        }
        Arrays.sort(keys, 0, to - from);
        for (int i = from; i < to; i++) {
            spare.copy((int) keys[i - from], quotes, i);
        }
    }

    private int keepFirstOfEachPeriod(Quotes quotes, int from, int to, int target, PanelDates.Resolved dates) {
        int[] periods = quotes.periods();
        int next = target;
        int keptDay = 0;
        for (int i = from; i < to; i++) {
            int day = dates.days()[periods[i]];
            int period = dates.periods()[periods[i]];
            if (next == target || period != periods[next - 1]) {
                if (next != i) {
                    quotes.copy(i, quotes, next);
                }
                periods[next++] = period;
                keptDay = day;
            } else if (day != keptDay) {
                later++;
            } else if (quotes.prices()[i] == quotes.prices()[next - 1]) {
                duplicates++;
            } else {
                conflicts++;
            }
        }
        return next;
    }

    PanelLog record(PanelLog log) {
        return log.with(Tally.DUPLICATES, duplicates)
                .with(Tally.CONFLICTING_DUPLICATES, conflicts)
                .withIfAny(Tally.NOT_SAMPLED, later);
    }
}
