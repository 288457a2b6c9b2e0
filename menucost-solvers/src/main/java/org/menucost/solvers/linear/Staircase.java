package org.menucost.solvers.linear;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.menucost.api.CancelledException;
import org.menucost.solvers.kernel.Kernel;

/**
 * Makes T triangular by a QR factorization with column pivoting. Where that shows T to be singular, the infinite roots
 * are split off at the bottom, so that they are exact and cost no iterations.
 */
final class Staircase {
    /** Each round costs a factorization. Longer chains of infinite roots are left to the iteration. */
    private static final int ROUNDS = 3;

    private final Pencil pencil;
    private final double[] reflector;
    private final double[] work;

    private Staircase(Pencil pencil) {
        this.pencil = pencil;
        reflector = new double[pencil.size];
        work = new double[pencil.size];
    }

    /** Returns the size of the leading block that is left to reduce. */
    static int reduce(Pencil pencil) {
        Staircase staircase = new Staircase(pencil);
        int active = pencil.size;
        int nonzero = staircase.sinkZeroRows();
        int rank = nonzero < active ? nonzero : staircase.triangularize(active);
        for (int round = 0; round < ROUNDS && rank < active; round++) {
            Reflections onZ = new Reflections(pencil.z.vectors(), active);
            for (; active > rank; active--) {
                staircase.clearRowOfS(active - 1, onZ);
            }
            onZ.finish();
            rank = staircase.triangularize(active);
        }
        return active;
    }

    /** Moves T's zero rows, which are static equations, to the bottom. Returns how many other rows there are. */
    private int sinkZeroRows() {
        int nonzero = 0;
        for (int i = 0; i < pencil.size; i++) {
            if (Rows.largest(pencil.t[i]) > 0) {
                for (double[][] matrix : new double[][][] {pencil.s, pencil.t, pencil.q.vectors()}) {
                    Collections.swap(Arrays.asList(matrix), i, nonzero);
                }
                nonzero++;
            }
        }
        return nonzero;
    }

    /** Returns the rank of T's leading block. */
    private int triangularize(int active) {
        double[][] t = pencil.t;
        Reflections onS = new Reflections(pencil.s, active);
        Reflections onQ = new Reflections(pencil.q.vectors(), active);
        double[] squares = new double[active];
        for (int i = 0; i < active; i++) {
            addSquares(t[i], squares, 0, active);
        }
        int[] pivots = new int[active];
        int rank = 0;
        for (; rank < active; rank++) {
            CancelledException.throwIfInterrupted("the QZ decomposition");
            pivots[rank] = largest(squares, rank);
            if (Math.sqrt(squares[pivots[rank]]) <= 2 * pencil.tNoise) {
                break;
            }
            for (int i = 0; i < active; i++) {
                swap(t[i], rank, pivots[rank]);
                reflector[i] = t[i][rank];
            }
            boolean reflects = makeReflector(rank, active, rank);
            if (reflects) {
                onS.apply(reflector, rank);
                onQ.apply(reflector, rank);
            }
            clearColumnOfT(rank, active, reflects, squares);
        }
        onS.finish();
        onQ.finish();
        for (int i = rank; i < active; i++) {
            Arrays.fill(t[i], rank, active, 0);
        }
        repeatSwaps(pivots, rank);
        return rank;
    }

    /** Also sums the squares of what remains, while each row is in the cache. */
    private void clearColumnOfT(int k, int active, boolean reflects, double[] squares) {
        double[][] t = pencil.t;
        Arrays.fill(work, 0);
        Arrays.fill(squares, 0);
        for (int i = k; reflects && i < active; i++) {
            Rows.addScaled(reflector[i], t[i], work, k, pencil.size);
        }
        for (int i = active - 1; i > k; i--) {
            Rows.addScaled(reflects ? -reflector[i] : 0, work, t[i], k, pencil.size);
            t[i][k] = 0;
            addSquares(t[i], squares, k, active);
        }
        Rows.addScaled(-reflector[k], work, t[k], k, pencil.size);
    }

    private static int largest(double[] values, int from) {
        int largest = from;
        for (int j = from; j < values.length; j++) {
            largest = values[j] > values[largest] ? j : largest;
        }
        return largest;
    }

    private static void addSquares(double[] row, double[] sums, int from, int to) {
        for (int j = from; j < to; j++) {
            sums[j] += row[j] * row[j];
        }
    }

    private static void swap(double[] row, int first, int second) {
        double kept = row[first];
        row[first] = row[second];
        row[second] = kept;
    }

    /** Swaps the columns of S and Z as those of T were swapped. */
    private void repeatSwaps(int[] pivots, int count) {
        for (double[] row : pencil.s) {
            for (int k = 0; k < count; k++) {
                swap(row, k, pivots[k]);
            }
        }
        List<double[]> vectors = Arrays.asList(pencil.z.vectors());
        for (int k = 0; k < count; k++) {
            Collections.swap(vectors, k, pivots[k]);
        }
    }

    /** Zeroes a row of S before the diagonal. That part of T's row is zero already. */
    private void clearRowOfS(int row, Reflections onZ) {
        CancelledException.throwIfInterrupted("the QZ decomposition");
        System.arraycopy(pencil.s[row], 0, reflector, 0, row + 1);
        if (makeReflector(0, row + 1, row)) {
            for (int i = 0; i <= row; i++) {
                reflectEntries(pencil.s[i], row + 1);
                reflectEntries(pencil.t[i], row + 1);
            }
            Arrays.fill(reflector, row + 1, pencil.size, 0);
            onZ.apply(reflector, 0);
        }
        Arrays.fill(pencil.s[row], 0, row, 0);
    }

    /** Replaces x by the v for which (I − v v') x is zero off the pivot. Returns false if x is so already. */
    private boolean makeReflector(int from, int to, int pivot) {
        double head = reflector[pivot];
        reflector[pivot] = 0;
        double rest = Kernel.plain().dot(to - from, reflector, from, reflector, from);
        if (rest < 1e-200) {
            return false;
        }
        double length = Math.sqrt(head * head + rest);
        reflector[pivot] = head + Math.copySign(length, head);
        double scale = 1 / Math.sqrt(length * Math.abs(reflector[pivot]));
        for (int i = from; i < to; i++) {
            reflector[i] *= scale;
        }
        return true;
    }

    private void reflectEntries(double[] row, int length) {
        double overlap = Kernel.plain().dot(length, row, 0, reflector, 0);
        if (overlap != 0) {
            Rows.addScaled(-overlap, reflector, row, 0, length);
        }
    }
}
