package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * A firm's states: log prices in rows, and what shocks move in columns.
 *
 * @param origin the log price of row 0
 * @param step the distance between rows
 * @param bounded whether the window's prices are all that exist, as in Costain and Nakov. If not, the grid stands for a
 *     continuum, and a firm that leaves the window resets.
 * @param shocks the columns, and how firms move
 * @param window the nodes that are solved for
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public record FirmGrid(double origin, double step, boolean bounded, ShockProcess shocks, Window window)
        implements Serializable {
    /** A number for each node. */
    @FunctionalInterface
    public interface NodeFunction {
        /** Returns the number at this price and column. */
        double at(double price, int column);
    }

    /** Returns the function at each node of the window. */
    public double[] tabulate(NodeFunction function) {
        double[] values = new double[window.size()];
        for (int row = window.firstRow(); row < window.endRow(); row++) {
            for (int column = window.firstColumn(row); column < window.endColumn(row); column++) {
                values[window.index(row, column)] = function.at(price(row), column);
            }
        }
        return values;
    }

    /** Returns exp(rate × price) times each column's factor, at each node of the window. */
    public double[] exponential(double rate, double[] columnFactors) {
        double[] values = new double[window.size()];
        for (int row = window.firstRow(); row < window.endRow(); row++) {
            double factor = Math.exp(rate * price(row));
            int base = window.index(row, 0);
            for (int column = window.firstColumn(row); column < window.endColumn(row); column++) {
                values[base + column] = factor * columnFactors[column];
            }
        }
        return values;
    }

    /** Returns exp(rate × price); on a bounded grid, its mean when the price is split between its two neighbours. */
    public double exponentialAt(double rate, double price) {
        if (!bounded) {
            return Math.exp(rate * price);
        }
        double position = Math.max(0, Math.min(window.endRow() - 1.0, (price - origin) / step));
        int row = (int) position;
        return (row + 1 - position) * Math.exp(rate * price(row)) + (position - row) * Math.exp(rate * price(row + 1));
    }

    /**
     * Returns values of a similar grid on this one: a rough start for a solve. Each column takes those of the nearest one,
     * moved as far as the best price is from that column's.
     */
    public double[] roughCopy(FirmGrid other, double[] values, DoubleUnaryOperator bestPrice) {
        double[] levels = shocks.columns();
        double[] otherLevels = other.shocks.columns();
        double[] copy = new double[window.size()];
        for (int column = 0; column < levels.length; column++) {
            int source = bounded
                    ? Math.min(column, otherLevels.length - 1)
                    : (int) Math.round(other.shocks.columnAt(levels[column]));
            double offset = bestPrice.applyAsDouble(otherLevels[source])
                    - bestPrice.applyAsDouble(levels[column])
                    - other.origin;
            for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
                int from = bounded ? row : (int) Math.round((price(row) + offset) / other.step);
                copy[window.index(row, column)] =
                        other.window.contains(from, source) ? values[other.window.index(from, source)] : 0;
            }
        }
        return copy;
    }

    /** Returns a row's log price. */
    public double price(int row) {
        return origin + row * step;
    }

    /** Returns one period's motion when log prices fall by this much. */
    Motion motion(double erosion) {
        double nodes = erosion / step;
        // A drift meant as a whole number of steps must not leak to a neighbour through rounding.
        return shocks.motion(
                Math.abs(nodes - Math.rint(nodes)) < 1e-12 ? Math.rint(nodes) : nodes, bounded ? window.endRow() : 0);
    }
}
