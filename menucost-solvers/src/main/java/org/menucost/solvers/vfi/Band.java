package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.iteration.FixedPoint;
import org.menucost.solvers.kernel.Kernel;

/**
 * The chances of moving along one axis: a matrix that is zero unless column − row lies between two lags.
 *
 * @deprecated Serves {@link Firms} alone.
 */
@Deprecated
final class Band implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] data;
    final int stride;
    final int lowestLag;
    final int highestLag;
    private final int origin;

    private Band(double[] data, int origin, int stride, int lowestLag, int highestLag) {
        this.data = data;
        this.origin = origin;
        this.stride = stride;
        this.lowestLag = lowestLag;
        this.highestLag = highestLag;
    }

    /** Returns a square matrix, given row by row. */
    static Band dense(int size, double[] data) {
        int lowest = 0;
        int highest = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (data[row * size + column] != 0) {
                    lowest = Math.min(lowest, column - row);
                    highest = Math.max(highest, column - row);
                }
            }
        }
        return new Band(data, 0, size, lowest, highest);
    }

    /**
     * Returns a random walk whose step is mean + innovation, both in nodes. Its matrix is stored as one row, padded with
     * zeros so that a tile can be read wherever it touches the band.
     */
    static Band walk(double weight, double mean, Innovation innovation) {
        int lowest = (int) Math.floor(mean - innovation.reach());
        int taps = (int) Math.ceil(mean + innovation.reach()) - lowest + 1;
        int padding = 2 * Window.TILE_ROWS;
        double[] data = new double[taps + 2 * padding];
        innovation.addSplit(weight, mean - lowest, wholeNumbers(taps), data, padding);
        return new Band(data, padding - lowest, -1, lowest, lowest + taps - 1);
    }

    /** Returns the same walk on so many nodes, whose ends take what would leave them. */
    static Band boundedWalk(double weight, double mean, Innovation innovation, int size) {
        double[] nodes = wholeNumbers(size);
        double[] chances = new double[size * size];
        for (int from = 0; from < size; from++) {
            innovation.addSplit(weight, from + mean, nodes, chances, from * size);
        }
        return dense(size, chances);
    }

    private static double[] wholeNumbers(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    /** Returns a random walk whose sign does not matter: a step goes either way, and node 0 reflects it. */
    static Band folded(int size, Innovation innovation) {
        int reach = (int) Math.ceil(innovation.reach());
        double[] taps = new double[2 * reach + 1];
        innovation.addSplit(1, reach, wholeNumbers(taps.length), taps, 0);
        double[] data = new double[size * size];
        for (int lag = -reach; lag <= reach; lag++) {
            double chance = (taps[reach + lag] + taps[reach - lag]) / 2;
            for (int from = 0; from < size; from++) {
                data[from * size + Math.min(size - 1, Math.abs(from + lag))] += chance;
            }
        }
        return new Band(data, 0, size, -reach, reach);
    }

    /** Returns the distribution that this transposed chain keeps, from a guess that it overwrites. */
    double[] invariant(double[] guess, int centre) {
        double residual = new FixedPoint(stride)
                .solve(
                        "the distribution of productivity",
                        guess,
                        (now, next) -> {
                            System.arraycopy(now, 0, next, 0, stride);
                            // Gauss-Seidel from both ends inward follows the mean reversion, so it passes over quiet
                            // periods at once.
                            for (int k = 0; k < stride; k++) {
                                int row = k < centre ? k : stride - 1 - (k - centre);
                                next[row] +=
                                        (rowTimes(row, next) - next[row]) / Math.max(1e-9, 1 - data[index(row, row)]);
                            }
                            return MathArrays.distance1(now, next)
                                    / Math.abs(Arrays.stream(next).sum());
                        },
                        1e-12);
        if (!(residual < 1e-9)) {
            throw new ConvergenceException(
                    "The distribution of productivity did not converge: a residual of " + Numbers.format(residual)
                            + " is left. Lower the persistence, or use a finer grid.",
                    residual);
        }
        double total = Arrays.stream(guess).sum();
        return Arrays.stream(guess).map(share -> Math.max(share / total, 0)).toArray();
    }

    int index(int row, int column) {
        return origin + row * stride + column;
    }

    Band transposed() {
        double[] flipped = new double[data.length];
        if (stride < 0) {
            Arrays.setAll(flipped, i -> data[data.length - 1 - i]);
            return new Band(flipped, data.length - 1 - origin, stride, -highestLag, -lowestLag);
        }
        for (int row = 0; row < stride; row++) {
            for (int column = 0; column < stride; column++) {
                flipped[column * stride + row] = data[row * stride + column];
            }
        }
        return new Band(flipped, 0, stride, -highestLag, -lowestLag);
    }

    /** Returns this square matrix times a vector. */
    double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int row = 0; row < vector.length; row++) {
            product[row] = rowTimes(row, vector);
        }
        return product;
    }

    private double rowTimes(int row, double[] vector) {
        int from = Math.max(0, row + lowestLag);
        return Kernel.best()
                .dot(Math.min(vector.length, row + highestLag + 1) - from, data, index(row, from), vector, from);
    }
}
