package org.menucost.solvers.linear;

import java.util.Arrays;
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
        int rank = staircase.triangularize(active);
        for (int round = 0; round < ROUNDS && rank < active; round++) {
            for (; active > rank; active--) {
                staircase.clearRowOfS(active - 1);
            }
            rank = staircase.triangularize(active);
        }
        return active;
    }

    /** Returns the rank of T's leading block. */
    private int triangularize(int active) {
        double[][] t = pencil.t;
        for (int k = 0; k < active; k++) {
            CancelledException.throwIfInterrupted("the QZ decomposition");
            int pivot = longestColumn(k, active);
            if (Math.sqrt(work[pivot]) <= 2 * pencil.tNoise) {
                for (int i = k; i < active; i++) {
                    Arrays.fill(t[i], k, active, 0);
                }
                return k;
            }
            swapColumns(k, pivot, active);
            for (int i = k; i < active; i++) {
                reflector[i] = t[i][k];
            }
            if (makeReflector(k, active, k)) {
                reflectRows(t, k, active, k);
                reflectRows(pencil.s, k, active, 0);
                reflectRows(pencil.qt, k, active, 0);
            }
            for (int i = k + 1; i < active; i++) {
                t[i][k] = 0;
            }
        }
        return active;
    }

    private int longestColumn(int k, int active) {
        Arrays.fill(work, 0);
        for (int i = k; i < active; i++) {
            addSquares(pencil.t[i], work, k, active);
        }
        int longest = k;
        for (int j = k; j < active; j++) {
            longest = work[j] > work[longest] ? j : longest;
        }
        return longest;
    }

    private static void addSquares(double[] row, double[] sums, int from, int to) {
        for (int j = from; j < to; j++) {
            sums[j] += row[j] * row[j];
        }
    }

    private void swapColumns(int first, int second, int active) {
        if (first != second) {
            pencil.rotateColumns(first, second, active - 1, new Rotation(0, 1));
        }
    }

    /** Zeroes a row of S before the diagonal. That part of T's row is zero already. */
    private void clearRowOfS(int row) {
        CancelledException.throwIfInterrupted("the QZ decomposition");
        System.arraycopy(pencil.s[row], 0, reflector, 0, row + 1);
        if (makeReflector(0, row + 1, row)) {
            for (int i = 0; i <= row; i++) {
                reflectEntries(pencil.s[i], row + 1);
                reflectEntries(pencil.t[i], row + 1);
            }
            reflectRows(pencil.zt, 0, row + 1, 0);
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

    private void reflectRows(double[][] matrix, int from, int to, int firstColumn) {
        int width = matrix[from].length;
        Arrays.fill(work, 0);
        for (int i = from; i < to; i++) {
            if (reflector[i] != 0) {
                Rows.addScaled(reflector[i], matrix[i], work, firstColumn, width);
            }
        }
        for (int i = to - 1; i >= from; i--) {
            if (reflector[i] != 0) {
                Rows.addScaled(-reflector[i], work, matrix[i], firstColumn, width);
            }
        }
    }

    private void reflectEntries(double[] row, int length) {
        Rows.addScaled(-Kernel.plain().dot(length, row, 0, reflector, 0), reflector, row, 0, length);
    }
}
