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

    /** Takes the same as functions of the column. */
    public static Window of(int columns, IntUnaryOperator low, IntUnaryOperator end) {
        int[] lows = new int[columns];
        int[] ends = new int[columns];
        Arrays.setAll(lows, low);
        Arrays.setAll(ends, end);
        return new Window(lows, ends);
    }

    /** Returns the number of columns. */
    public int columns() {
        return low.length;
    }

    /** Returns the number of nodes. */
    public int size() {
        return start[low.length];
    }

    /** Returns a column's first row. */
    public int low(int column) {
        return low[column];
    }

    /** Returns the row after a column's last. */
    public int end(int column) {
        return end[column];
    }

    /** Returns whether a column has no rows. */
    public boolean isEmpty(int column) {
        return end[column] <= low[column];
    }

    /** Returns the lowest row of all. */
    public int lowest() {
        return Arrays.stream(low).min().orElseThrow();
    }

    /** Returns the row after the highest of all. */
    public int highestEnd() {
        return Arrays.stream(end).max().orElseThrow();
    }

    /** Returns a column's first node, or for the column after the last, the size. */
    public int start(int column) {
        return start[column];
    }

    /** Returns a row's place in an array. */
    public int node(int row, int column) {
        return start[column] + row - low[column];
    }

    /** Returns whether the column exists and holds the row. */
    public boolean contains(int row, int column) {
        return column >= 0 && column < low.length && row >= low[column] && row < end[column];
    }

    /** Returns each node's column. */
    public int[] columnOfEachNode() {
        int[] columnOf = new int[size()];
        for (int column = 0; column < columns(); column++) {
            Arrays.fill(columnOf, start[column], start[column + 1], column);
        }
        return columnOf;
    }

    /** Reads a function between a column's rows. Beyond their ends it goes on in a straight line. */
    public double read(double[] function, double row, int column) {
        int below = Math.max(low[column], Math.min(end[column] - 2, (int) Math.floor(row)));
        int node = node(below, column);
        return function[node] + (row - below) * (function[node + 1] - function[node]);
    }

    /** Fills a column by interpolating values along a column of another window, in which one of these rows is so many. */
    public void resample(int column, Window other, int otherColumn, double otherRows, double[] values, double[] copy) {
        for (int row = low[column]; row < end[column]; row++) {
            double at = row * otherRows;
            int below = (int) Math.floor(at);
            if (other.contains(below, otherColumn) && other.contains(below + 1, otherColumn)) {
                int node = other.node(below, otherColumn);
                copy[node(row, column)] = values[node] + (at - below) * (values[node + 1] - values[node]);
            }
        }
    }

    /** Returns the same columns, with these first rows and ends in those that are not empty. */
    Window withRows(IntUnaryOperator newLow, IntUnaryOperator newEnd) {
        return of(
                columns(),
                column -> isEmpty(column) ? 0 : newLow.applyAsInt(column),
                column -> isEmpty(column) ? 0 : newEnd.applyAsInt(column));
    }
}
