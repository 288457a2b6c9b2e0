package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The rows that a grid holds in each column. An array holds them column after column. Immutable. */
public final class Window implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] low;
    private final int[] end;
    private final int[] start;

    /** Takes each column's first row, and the row after its last. */
    public Window(int[] low, int[] end) {
        this.low = low.clone();
        this.end = end.clone();
        start = new int[low.length + 1];
        for (int column = 0; column < low.length; column++) {
            start[column + 1] = start[column] + Math.max(0, end[column] - low[column]);
        }
    }

    static Window of(int columns, IntUnaryOperator low, IntUnaryOperator end) {
        int[] lows = new int[columns];
        int[] ends = new int[columns];
        Arrays.setAll(lows, low);
        Arrays.setAll(ends, end);
        return new Window(lows, ends);
    }

    int columns() {
        return low.length;
    }

    int size() {
        return start[low.length];
    }

    int low(int column) {
        return low[column];
    }

    int end(int column) {
        return end[column];
    }

    int lowest() {
        return Arrays.stream(low).min().orElseThrow();
    }

    int highestEnd() {
        return Arrays.stream(end).max().orElseThrow();
    }

    /** Returns a column's first node, or for the column after the last, the size. */
    int start(int column) {
        return start[column];
    }

    int node(int row, int column) {
        return start[column] + row - low[column];
    }

    boolean contains(int row, int column) {
        return column >= 0 && column < low.length && row >= low[column] && row < end[column];
    }
}
