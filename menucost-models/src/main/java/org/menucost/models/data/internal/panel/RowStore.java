package org.menucost.models.data.internal.panel;

import java.util.Arrays;
import org.menucost.api.Range;
import org.menucost.solvers.iteration.Heap;

/** Quotes in the order that they came. A row's fields lie side by side, in blocks. */
final class RowStore {
    private static final int MOST_QUOTES = 2_000_000_000;
    /** Blocks this large are never moved by the collector. Only the first grows to that size. */
    private static final int BLOCK_BITS = 19;

    private static final int FIRST_ROWS = 1 << 9;
    private static final int IN_BLOCK = (1 << BLOCK_BITS) - 1;
    private static final int SALE = 1;
    private static final int NEW_ITEM = 2;
    private static final int FLAG_BITS = 2;

    final boolean weights;
    final boolean sales;
    private final boolean times;
    /** Longs in a row: its listing, date and flags; its price; then its weight and time, if those are kept. */
    private final int width;

    private long[][] blocks = new long[16][];
    private int size;

    RowStore(boolean weights, boolean sales, boolean times) {
        this.weights = weights;
        this.sales = sales;
        this.times = times;
        width = 2 + (weights ? 1 : 0) + (times ? 1 : 0);
    }

    int size() {
        return size;
    }

    /** Refuses a panel for which these rows, their order and this many quotes do not fit in memory. */
    void requireRoom(long quotes, String remedy) {
        Range.closed(0, MOST_QUOTES).check("The number of quotes in a panel", (double) quotes);
        Heap.require(
                size * (width + 0.5) + quotes * (weights ? 2.625 : 1.625),
                "A panel of " + quotes + " quotes or more",
                remedy);
    }

    void add(int listing, int date, int second, double price, double weight, boolean sale, boolean newItem) {
        int at = (size & IN_BLOCK) * width;
        int block = size >>> BLOCK_BITS;
        if (at == 0) {
            requireRoom(size, "Read some products at a time");
            blocks = block < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * block);
            blocks[block] = new long[block == 0 ? width * FIRST_ROWS : width << BLOCK_BITS];
        } else if (at == blocks[block].length) {
            blocks[block] = Arrays.copyOf(blocks[block], 4 * at);
        }
        long[] fields = blocks[block];
        fields[at] = (long) listing << 32 | (long) date << FLAG_BITS | (sale ? SALE : 0) | (newItem ? NEW_ITEM : 0);
        fields[at + 1] = Double.doubleToRawLongBits(price);
        if (weights) {
            fields[at + 2] = Double.doubleToRawLongBits(weight);
        }
        if (times) {
            fields[at + width - 1] = second;
        }
        size++;
    }

    private long field(int row, int offset) {
        return blocks[row >>> BLOCK_BITS][(row & IN_BLOCK) * width + offset];
    }

    int listing(int row) {
        return (int) (field(row, 0) >>> 32);
    }

    int date(int row) {
        return (int) field(row, 0) >>> FLAG_BITS;
    }

    boolean isSale(int row) {
        return (field(row, 0) & SALE) != 0;
    }

    boolean startsItem(int row) {
        return (field(row, 0) & NEW_ITEM) != 0;
    }

    /** Returns the price, or NaN in a row that only says that an item starts or ends. */
    double price(int row) {
        return Double.longBitsToDouble(field(row, 1));
    }

    double weight(int row) {
        return Double.longBitsToDouble(field(row, 2));
    }

    int second(int row) {
        return times ? (int) field(row, width - 1) : 0;
    }
}
