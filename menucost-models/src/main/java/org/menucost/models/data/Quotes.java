package org.menucost.models.data;

import java.io.Serializable;
import java.util.function.IntPredicate;

/**
 * Quotes in columns, item after item and in order of time. Item i has the positions from {@code starts[i]} up to {@code
 * starts[i + 1]}. Panels share these arrays and never change them. Without weights or flags, those arrays are empty.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
record Quotes(int[] starts, int[] periods, double[] prices, double[] weights, boolean[] sales) implements Serializable {
    /** Returns columns of this size, to be filled. */
    static Quotes empty(int[] starts, int size, boolean weights, boolean sales) {
        return new Quotes(
                starts, new int[size], new double[size], new double[weights ? size : 0], new boolean[sales ? size : 0]);
    }

    int items() {
        return starts.length - 1;
    }

    int size() {
        return starts[items()];
    }

    boolean hasWeights() {
        return weights.length > 0;
    }

    boolean hasSales() {
        return sales.length > 0;
    }

    Quotes withPrices(double[] others) {
        return new Quotes(starts, periods, others, weights, sales);
    }

    /** Returns the quotes at the wanted positions. An item may be left with none. */
    Quotes keep(IntPredicate wanted) {
        int count = 0;
        for (int i = 0; i < size(); i++) {
            count += wanted.test(i) ? 1 : 0;
        }
        if (count == size()) {
            return this;
        }
        Quotes kept = empty(new int[starts.length], count, hasWeights(), hasSales());
        int next = 0;
        for (int item = 0; item < items(); item++) {
            for (int i = starts[item]; i < starts[item + 1]; i++) {
                if (wanted.test(i)) {
                    copy(i, kept, next++);
                }
            }
            kept.starts[item + 1] = next;
        }
        return kept;
    }

    /** Copies one quote into columns that are still being built. */
    void copy(int from, Quotes target, int to) {
        target.periods[to] = periods[from];
        target.prices[to] = prices[from];
        if (hasWeights()) {
            target.weights[to] = weights[from];
        }
        if (hasSales()) {
            target.sales[to] = sales[from];
        }
    }
}
