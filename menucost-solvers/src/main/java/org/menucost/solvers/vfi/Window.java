package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nodes of a grid that are solved for: a range of prices (rows) in each column. They are stored row by row, in
 * tiles of rows that share their columns and so form a dense block. Immutable.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class Window implements Serializable {
    private static final long serialVersionUID = 1L;
    static final int TILE_ROWS = 8;

    /** In a diagonal band that is thinner than this, padding to tiles costs more than products of blocks save. */
    private static final int THIN_BAND = 100;

    private final int firstRow;
    private final int endRow;
    private final int tileShift;
    private final int[] tileFrom;
    private final int[] tileTo;
    private final int[] rowBase;
    private final int[] lowRow;
    private final int[] highRow;
    private final int size;

    /** Each node's column. One loop over these is quicker than a short loop for each row. */
    final int[] columnOf;

    final int[] rowOf;

    /**
     * Creates a window that holds at least the rows {@code low[j]} to {@code high[j]} of each column j. A column with
     * {@code low > high} is left out. The columns that remain must be neighbours.
     */
    public Window(int[] low, int[] high) {
        lowRow = low.clone();
        highRow = high.clone();
        int[] used =
                IntStream.range(0, low.length).filter(j -> low[j] <= high[j]).toArray();
        firstRow = IntStream.of(used).map(j -> low[j]).min().orElseThrow();
        endRow = IntStream.of(used).map(j -> high[j]).max().orElseThrow() + 1;
        double height =
                IntStream.of(used).map(j -> high[j] - low[j] + 1).average().orElseThrow();
        tileShift = height < Math.min(THIN_BAND, endRow - firstRow) ? 0 : Integer.numberOfTrailingZeros(TILE_ROWS);
        int tiles = tileOf(endRow - 1) + 1;
        tileFrom = new int[tiles];
        tileTo = new int[tiles];
        boolean grown = true;
        while (grown) {
            grown = fillTiles();
        }
        rowBase = new int[endRow - firstRow];
        long next = 0;
        for (int row = firstRow; row < endRow; row++) {
            rowBase[row - firstRow] = (int) next - firstColumn(row);
            next += endColumn(row) - firstColumn(row);
        }
        size = Math.toIntExact(next);
        columnOf = new int[size];
        rowOf = new int[size];
        for (int row = firstRow; row < endRow; row++) {
            for (int column = firstColumn(row); column < endColumn(row); column++) {
                columnOf[index(row, column)] = column;
                rowOf[index(row, column)] = row;
            }
        }
    }

    /** Makes each tile a rectangle and each column a run of whole tiles, and returns whether that added nodes. */
    private boolean fillTiles() {
        Arrays.fill(tileFrom, lowRow.length);
        for (int column = 0; column < lowRow.length; column++) {
            for (int tile = tileOf(lowRow[column]);
                    lowRow[column] <= highRow[column] && tile <= tileOf(highRow[column]);
                    tile++) {
                tileFrom[tile] = Math.min(tileFrom[tile], column);
                tileTo[tile] = column + 1;
            }
        }
        boolean grown = false;
        for (int tile = 0; tile < tileFrom.length; tile++) {
            tileFrom[tile] = Math.min(tileFrom[tile], tileTo[tile]);
            int low = firstRow + (tile << tileShift);
            int high = endOfTile(low) - 1;
            for (int column = tileFrom[tile]; column < tileTo[tile]; column++) {
                boolean empty = lowRow[column] > highRow[column];
                grown |= empty || low < lowRow[column] || high > highRow[column];
                lowRow[column] = empty ? low : Math.min(low, lowRow[column]);
                highRow[column] = empty ? high : Math.max(high, highRow[column]);
            }
        }
        return grown;
    }

    private int tileOf(int row) {
        return (row - firstRow) >> tileShift;
    }

    /** Returns the number of nodes. */
    public int size() {
        return size;
    }

    int firstRow() {
        return firstRow;
    }

    int endRow() {
        return endRow;
    }

    int columns() {
        return lowRow.length;
    }

    int firstColumn(int row) {
        return tileFrom[tileOf(row)];
    }

    int endColumn(int row) {
        return tileTo[tileOf(row)];
    }

    int lowRow(int column) {
        return lowRow[column];
    }

    int highRow(int column) {
        return highRow[column];
    }

    /** Returns the row after the last one of this row's tile. */
    int endOfTile(int row) {
        return Math.min(endRow, firstRow + ((tileOf(row) + 1) << tileShift));
    }

    /** Returns the row after the last of the following tiles that have this row's columns, and so form one block with it. */
    int endOfBlock(int row) {
        int end = endOfTile(row);
        while (end < endRow && firstColumn(end) == firstColumn(row) && endColumn(end) == endColumn(row)) {
            end = endOfTile(end);
        }
        return end;
    }

    boolean contains(int row, int column) {
        return column >= 0 && column < lowRow.length && row >= lowRow[column] && row <= highRow[column];
    }

    int index(int row, int column) {
        return rowBase[row - firstRow] + column;
    }
}
