package org.menucost.models.data.internal.panel;

import java.util.stream.IntStream;

/** Quotes in columns, item after item and in order of time. Without weights or flags, those columns are empty. */
public final class SortedQuotes {
    public final int[] periods;
    public final double[] prices;
    public final double[] weights;
    public final boolean[] sales;

    private final RowStore rows;
    private final IntStream.Builder starts = IntStream.builder();
    private final IntStream.Builder items = IntStream.builder();
    private int size;
    private int start = -1;
    private int item;

    SortedQuotes(RowStore rows, int capacity) {
        this.rows = rows;
        periods = new int[capacity];
        prices = new double[capacity];
        weights = new double[rows.weights ? capacity : 0];
        sales = new boolean[rows.sales ? capacity : 0];
    }

    /** Makes the next quote start a series, which belongs to this item. Returns whether that cuts the item's in two. */
    boolean startSeries(int ofItem) {
        boolean cuts = start >= 0 && ofItem == item;
        start = -1;
        item = ofItem;
        return cuts;
    }

    void add(int row, int period) {
        if (start < 0) {
            start = size;
            starts.add(start);
            items.add(item);
        }
        periods[size] = period;
        prices[size] = rows.price(row);
        if (weights.length > 0) {
            weights[size] = rows.weight(row);
        }
        if (sales.length > 0) {
            sales[size] = rows.isSale(row);
        }
        size++;
    }

    int size() {
        return size;
    }

    /** Returns where each series starts, and then where the last ends. Call it once. */
    public int[] starts() {
        return starts.add(size).build().toArray();
    }

    /** Returns the item of each series. Call it once. */
    int[] items() {
        return items.build().toArray();
    }
}
