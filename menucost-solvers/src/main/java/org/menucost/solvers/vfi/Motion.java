package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.kernel.Kernel;

/**
 * What shocks and inflation do to an unchanged price in one period: a sum of terms, each of which moves rows and columns
 * independently. It keeps scratch space, so one thread uses it.
 *
 * @deprecated Serves {@link Firms} alone.
 */
@Deprecated
final class Motion {
    private static final int COLUMN_BLOCK = 96;

    /** A move along the columns, as chances [from][to] and as their transpose. */
    record Across(Band chances, Band transposed) implements Serializable {
        Across(Band chances) {
            this(chances, chances.transposed());
        }
    }

    /** A move along the rows, and along the columns unless they stay. */
    record Term(Band rows, Band rowsTransposed, @Nullable Across columns) {
        Term(Band rows, @Nullable Across columns) {
            this(rows, rows.transposed(), columns);
        }
    }

    private final Kernel kernel = Kernel.best();
    private final Term[] terms;
    private final int columns;
    private final double[] scratch;

    Motion(List<Term> terms, int columns) {
        this.terms = terms.toArray(Term[]::new);
        this.columns = columns;
        scratch = new double[Window.TILE_ROWS * columns];
    }

    /** Finds the expectation, at each node, of a value that is zero outside the window. */
    void expect(Window window, double[] value, double[] expected) {
        Arrays.fill(expected, 0);
        for (int row = window.firstRow(); row < window.endRow(); row = window.endOfTile(row)) {
            addExpected(window, value, expected, row, window.endOfTile(row) - row);
        }
    }

    /** Finds the mass that lands on each node of the second window. */
    void push(Window from, double[] mass, Window to, double[] landed) {
        Arrays.fill(landed, 0);
        for (int row = to.firstRow(); row < to.endRow(); row = to.endOfTile(row)) {
            addLanded(from, mass, to, landed, row, to.endOfTile(row) - row);
        }
    }

    /** Returns a window that holds every node that can be reached from this one, and this one too. */
    Window reach(Window window) {
        int[] low = new int[columns];
        int[] high = new int[columns];
        Arrays.fill(low, Integer.MAX_VALUE);
        Arrays.fill(high, Integer.MIN_VALUE);
        for (Term term : terms) {
            int left = term.columns == null ? 0 : term.columns.chances.lowestLag;
            int right = term.columns == null ? 0 : term.columns.chances.highestLag;
            for (int from = 0; from < columns; from++) {
                int lowest = window.lowRow(from) + Math.min(0, term.rows.lowestLag);
                int highest = window.highRow(from) + Math.max(0, term.rows.highestLag);
                for (int to = Math.max(0, from + left);
                        window.lowRow(from) <= window.highRow(from) && to <= Math.min(columns - 1, from + right);
                        to++) {
                    low[to] = Math.min(low[to], lowest);
                    high[to] = Math.max(high[to], highest);
                }
            }
        }
        return new Window(low, high);
    }

    /** Adds the expectation of a value to some rows of one tile. */
    private void addExpected(Window window, double[] value, double[] expected, int row, int height) {
        for (Term term : terms) {
            add(
                    term.rows,
                    term.columns == null ? null : term.columns.transposed,
                    window,
                    value,
                    window,
                    expected,
                    row,
                    height);
        }
    }

    /** Adds the mass that lands on some rows of one tile. */
    private void addLanded(Window from, double[] mass, Window to, double[] landed, int row, int height) {
        for (Term term : terms) {
            add(
                    term.rowsTransposed,
                    term.columns == null ? null : term.columns.chances,
                    from,
                    mass,
                    to,
                    landed,
                    row,
                    height);
        }
    }

    /** Adds some rows of the product rows × in × across to out. */
    private void add(
            Band rows, @Nullable Band across, Window from, double[] in, Window to, double[] out, int row, int height) {
        int source = row + rows.lowestLag;
        if (across != null && isCopy(rows, from, row, height)) {
            int first = from.firstColumn(source);
            addAcross(
                    across, in, from.index(source, first), first, from.endColumn(source) - first, to, out, row, height);
        } else {
            addBlock(rows, across, from, in, to, out, row, height);
        }
    }

    /** Returns whether the move along prices just fills these rows from one block of the window. */
    private static boolean isCopy(Band rows, Window from, int row, int height) {
        int first = row + rows.lowestLag;
        int last = first + height - 1;
        return rows.lowestLag == rows.highestLag
                && first >= from.firstRow()
                && last < from.endRow()
                && rows.data[rows.index(row, first)] == 1
                && (height == 1
                        || (from.firstColumn(first) == from.firstColumn(last)
                                && from.endColumn(first) == from.endColumn(last)));
    }

    private void addBlock(
            Band rows, @Nullable Band across, Window from, double[] in, Window to, double[] out, int row, int height) {
        int left = to.firstColumn(row);
        int right = to.endColumn(row);
        int firstSource = Math.max(from.firstRow(), row + rows.lowestLag);
        int endSource = Math.min(from.endRow(), row + height + rows.highestLag);
        int filledFrom = columns;
        int filledTo = 0;
        for (int source = firstSource; across != null && source < endSource; source = from.endOfTile(source)) {
            filledFrom = Math.min(filledFrom, from.firstColumn(source));
            filledTo = Math.max(filledTo, from.endColumn(source));
        }
        int filled = Math.max(0, filledTo - filledFrom);
        Arrays.fill(scratch, 0, height * filled, 0);
        for (int source = firstSource, depth; source < endSource; source += depth) {
            depth = Math.min(endSource, from.endOfBlock(source)) - source;
            int width = from.endColumn(source) - from.firstColumn(source);
            int start = across == null ? Math.max(left, from.firstColumn(source)) : from.firstColumn(source);
            int count = across == null ? Math.min(right, from.endColumn(source)) - start : width;
            double[] target = across == null ? out : scratch;
            int at = across == null ? to.index(row, start) : start - filledFrom;
            int stride = across == null ? right - left : filled;
            if (count > 0 && rows.lowestLag == rows.highestLag) {
                // A whole step of drift takes each row from one other.
                for (int k = source; k < source + depth; k++) {
                    kernel.addScaled(
                            count,
                            rows.data[rows.index(k - rows.lowestLag, k)],
                            in,
                            from.index(k, start),
                            target,
                            at + (k - rows.lowestLag - row) * stride);
                }
            } else if (count > 0) {
                kernel.multiplyAdd(
                        height,
                        depth,
                        count,
                        rows.data,
                        rows.index(row, source),
                        rows.stride,
                        in,
                        from.index(source, start),
                        width,
                        target,
                        at,
                        stride);
            }
        }
        if (across != null) {
            addAcross(across, scratch, 0, filledFrom, filled, to, out, row, height);
        }
    }

    /** Adds a block of rows, which start at this offset and column, times a move between columns. */
    private void addAcross(
            Band across,
            double[] in,
            int offset,
            int firstColumn,
            int width,
            Window to,
            double[] out,
            int row,
            int height) {
        int left = to.firstColumn(row);
        int right = to.endColumn(row);
        // Both values and mass are zero beyond the inaction band, which is well inside the window.
        int first = 0;
        int end = width;
        while (first < end && isZero(in, offset + first, width, height)) {
            first++;
        }
        while (first < end && isZero(in, offset + end - 1, width, height)) {
            end--;
        }
        for (int block = left; block < right; block += COLUMN_BLOCK) {
            int count = Math.min(COLUMN_BLOCK, right - block);
            int start = Math.max(firstColumn + first, block - across.highestLag);
            int depth = Math.min(firstColumn + end, block + count - across.lowestLag) - start;
            if (depth > 0) {
                kernel.multiplyAdd(
                        height,
                        depth,
                        count,
                        in,
                        offset + start - firstColumn,
                        width,
                        across.data,
                        across.index(start, block),
                        across.stride,
                        out,
                        to.index(row, block),
                        right - left);
            }
        }
    }

    private static boolean isZero(double[] in, int from, int stride, int height) {
        return in[from] == 0 && (height == 1 || isZero(in, from + stride, stride, height - 1));
    }
}
