package org.menucost.solvers.vfi.internal.continuous;

import org.apache.commons.math3.util.MathArrays;
import org.menucost.solvers.vfi.internal.Splines;

/**
 * Where resets land in one column: on a tent around the chosen gap, so that firms that no shock hits do not stay in step.
 * The cubic B-spline shares that gap between rows, which makes everything smooth in it. A firm chooses the gap whose
 * landing has the best mean value.
 */
public final class Landing {
    private static final double[] SHARPENING = {-1.0 / 6, 4.0 / 3, -1.0 / 6};

    private final double[] tent;
    private final int reach;
    private final int start;
    private final int lowRow;

    /** The nodes at which the tent's top may lie, with room for the spline. */
    private final int first;

    private final int last;
    private final double[] spline = new double[4];
    private double bestNode;
    private double bestValue;
    private double bestBend;

    /** A sharp landing takes the spline's variance out again, at the price of small lobes below zero. */
    public Landing(Window window, int column, double tentRows, boolean sharp) {
        start = window.start(column);
        lowRow = window.low(column);
        int rows = window.end(column) - lowRow;
        double[] plain = Splines.tent(Math.min(tentRows, (rows - 4) / 2.0));
        tent = sharp ? MathArrays.convolve(plain, SHARPENING) : plain;
        reach = tent.length / 2;
        first = start + reach + 1;
        last = start + rows - reach - 3;
    }

    /** Finds the best landing whose peak can be reached from the rows between these, and returns its value. */
    public double choose(double[] keep, int fromRow, int toRow) {
        int from = Math.max(first, start + fromRow - lowRow);
        int to = Math.max(from, Math.min(last, start + toRow - lowRow));
        int top = from;
        double highest = keep[top];
        for (int node = from + 1; node <= to; node++) {
            if (keep[node] > highest) {
                top = node;
                highest = keep[node];
            }
        }
        bestValue = Double.NEGATIVE_INFINITY;
        climb(keep, top);
        for (int node = from; node <= to; node++) {
            if (keep[node] > bestValue && node != top && keep[node] > keep[node - 1] && keep[node] >= keep[node + 1]) {
                climb(keep, node);
            }
        }
        return bestValue;
    }

    /** Moves the row that {@link #choose} found to the mean of the peaks that are nearly as good, so that it never jumps between them. */
    void average(double[] keep, double tie) {
        double best = bestValue;
        double bend = bestBend;
        double node = bestNode;
        double total = 0;
        double sum = 0;
        double previous = Double.NaN;
        for (int from = first; from <= last; from++) {
            if (keep[from] > best - tie && keep[from] > keep[from - 1] && keep[from] >= keep[from + 1]) {
                bestValue = Double.NEGATIVE_INFINITY;
                climb(keep, from);
                // A peak is born flat, and so with no weight.
                double weight = Math.abs(bestNode - previous) < 1e-6
                        ? 0
                        : Math.max(0, tie - best + bestValue) * Math.max(0, -bestBend);
                total += weight;
                sum += weight * bestNode;
                previous = bestNode;
            }
        }
        bestValue = best;
        bestBend = bend;
        bestNode = total > 0 ? sum / total : node;
    }

    /** Returns the row that {@link #choose} found. */
    public double row() {
        return bestNode - start + lowRow;
    }

    /** Returns by how much the value of that landing falls short of the value at its centre. */
    public double shortfall() {
        double variance = Splines.CUBIC_VARIANCE;
        for (int k = 1; k <= reach; k++) {
            variance += 2 * tent[reach + k] * k * k;
        }
        return -bestBend * variance / 2;
    }

    private void climb(double[] keep, int from) {
        int node = from;
        double before = onTent(keep, node - 1);
        double here = onTent(keep, node);
        double next = onTent(keep, node + 1);
        // The spline's slope at a node has the sign of the difference between its neighbours.
        while (next < before && node > first) {
            next = here;
            here = before;
            before = onTent(keep, --node - 1);
        }
        double beyond = onTent(keep, node + 2);
        while (beyond > here && node < last) {
            before = here;
            here = next;
            next = beyond;
            beyond = onTent(keep, ++node + 2);
        }
        double slope = (next - before) / 2;
        double bend = next - 2 * here + before;
        double twist = beyond - 3 * (next - here) - before;
        double root = Math.sqrt(Math.max(0, bend * bend - 2 * slope * twist)) - bend;
        double at = slope <= 0 ? 0 : Math.min(1, 2 * slope / Math.max(root, Double.MIN_NORMAL));
        double value = here + bend / 6 + at * (slope + at * (bend / 2 + at * twist / 6));
        if (value > bestValue) {
            bestValue = value;
            bestNode = node + at;
            bestBend = bend + at * twist;
        }
    }

    private double onTent(double[] function, int top) {
        double sum = 0;
        for (int k = 0; k < tent.length; k++) {
            sum += tent[k] * function[top - reach + k];
        }
        return sum;
    }

    /** Adds resets to this row to a mass. */
    public void add(double row, double resets, double[] mass) {
        int node = share(row);
        for (int j = 0; j < spline.length; j++) {
            for (int k = 0; k < tent.length; k++) {
                mass[node + j - reach + k] += resets * spline[j] * tent[k];
            }
        }
    }

    /** Returns the mean of a function over the landing of a reset to this row. */
    public double mean(double row, double[] function) {
        return mean(row, function, 0);
    }

    /** Returns the same for a function whose nodes lie so many places further on in its array. */
    public double mean(double row, double[] function, int offset) {
        int node = share(row) + offset;
        double sum = 0;
        for (int j = 0; j < spline.length; j++) {
            sum += spline[j] * onTent(function, node + j);
        }
        return sum;
    }

    /** Finds the spline's weights, and returns the first of their nodes. */
    private int share(double row) {
        double at = row - lowRow + start;
        int below = Math.max(first, Math.min(last, (int) at));
        Splines.cubic(at - below, spline);
        return below - 1;
    }
}
