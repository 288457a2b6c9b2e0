package org.menucost.solvers.vfi;

import java.io.Serializable;
import java.util.Arrays;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.kernel.Kernel;

/** The chances of moving along one axis: a matrix that is zero unless column − row lies between two lags. */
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
     * zeros so that a block of this size can be read wherever it touches the band.
     */
    static Band walk(double weight, double mean, Innovation innovation, int block) {
        int lowest = (int) Math.floor(mean - innovation.reach());
        int taps = (int) Math.ceil(mean + innovation.reach()) - lowest + 1;
        int padding = 2 * block;
        double[] data = new double[taps + 2 * padding];
        innovation.addSplit(weight, mean - lowest, data, padding, taps);
        return new Band(data, padding - lowest, -1, lowest, lowest + taps - 1);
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
            int from = Math.max(0, row + lowestLag);
            product[row] = Kernel.best()
                    .dot(Math.min(vector.length, row + highestLag + 1) - from, data, index(row, from), vector, from);
        }
        return product;
    }
}
