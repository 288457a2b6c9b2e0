package org.menucost.solvers.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A pair (S, T) on its way to Schur form, with the orthogonal Q and Z that keep Q S Z' and Q T Z' unchanged.
 *
 * <p>S and T are each scaled by a power of two to have entries below 2.
 */
final class Pencil {
    static final double EPSILON = Math.ulp(1.0);

    final int size;
    final double[][] s;
    final double[][] t;
    final SchurVectors q;
    final SchurVectors z;

    final double sUnit;
    final double tUnit;
    /** An entry of S this small is rounding error. */
    final double sNoise;
    /** An entry of T this small is rounding error. */
    final double tNoise;

    private double[][] held = {};
    private int heldRows;

    Pencil(double[][] a, double[][] b, boolean wantQ) {
        size = a.length;
        sUnit = powerOfTwo(Rows.largest(a));
        tUnit = powerOfTwo(Rows.largest(b));
        s = Rows.scaled(a, 1 / sUnit);
        t = Rows.scaled(b, 1 / tUnit);
        q = new SchurVectors(wantQ ? Rows.identity(size) : new double[size][0]);
        z = new SchurVectors(Rows.identity(size));
        sNoise = EPSILON * Rows.norm(s);
        tNoise = EPSILON * Rows.norm(t);
    }

    Pencil(Pencil other) {
        size = other.size;
        sUnit = other.sUnit;
        tUnit = other.tUnit;
        s = Rows.copy(other.s);
        t = Rows.copy(other.t);
        q = new SchurVectors(Rows.copy(other.q.vectors()));
        z = new SchurVectors(Rows.copy(other.z.vectors()));
        sNoise = other.sNoise;
        tNoise = other.tNoise;
    }

    /** Copies a diagonal window, which keeps the whole pencil's idea of what is negligible. */
    Pencil(Pencil whole, int top, int end) {
        size = end - top;
        sUnit = 1;
        tUnit = 1;
        s = new double[size][];
        t = new double[size][];
        for (int i = 0; i < size; i++) {
            s[i] = Arrays.copyOfRange(whole.s[top + i], top, end);
            t[i] = Arrays.copyOfRange(whole.t[top + i], top, end);
        }
        q = new SchurVectors(Rows.identity(size));
        z = new SchurVectors(Rows.identity(size));
        sNoise = whole.sNoise;
        tNoise = whole.tNoise;
    }

    /** Puts a window back, and applies its Q and Z to everything outside it. */
    void absorb(Pencil window, int top) {
        int end = top + window.size;
        for (int i = 0; i < window.size; i++) {
            System.arraycopy(window.s[i], 0, s[top + i], top, window.size);
            System.arraycopy(window.t[i], 0, t[top + i], top, window.size);
        }
        Rows.mix(window.q.vectors(), s, top, end);
        Rows.mix(window.q.vectors(), t, top, end);
        Rows.mix(window.q.vectors(), q.vectors(), top, 0);
        Rows.mix(window.z.vectors(), z.vectors(), top, 0);
        if (top > 0) {
            holdRowsAbove(top, end);
            Rows.mix(window.z.vectors(), held, 0, 2 * (size - top));
            releaseRows(end);
        }
    }

    /** Rounds down to a power of two, by which one can scale without error. Zero gives 1. */
    static double powerOfTwo(double value) {
        return value == 0 ? 1 : Math.scalb(1.0, Math.getExponent(value));
    }

    /** Rotates two rows, which are zero before the given column. */
    void rotateRows(int keep, int drop, int firstColumn, Rotation rotation) {
        if (rotation.sin() != 0) {
            Rows.rotate(s[keep], s[drop], firstColumn, rotation.cos(), rotation.sin());
            Rows.rotate(t[keep], t[drop], firstColumn, rotation.cos(), rotation.sin());
            q.rotate(keep, drop, rotation.cos(), rotation.sin());
        }
    }

    /** Rotates two columns, which are zero below the given row. */
    void rotateColumns(int keep, int drop, int lastRow, Rotation rotation) {
        double cos = rotation.cos();
        double sin = rotation.sin();
        if (sin == 0) {
            return;
        }
        for (int i = heldRows; i <= lastRow; i++) {
            rotateEntries(s[i], keep, drop, cos, sin);
            rotateEntries(t[i], keep, drop, cos, sin);
        }
        z.rotate(keep, drop, cos, sin);
        if (heldRows > 0) {
            Rows.rotate(held[keep - heldRows], held[drop - heldRows], 2 * (size - heldRows), cos, sin);
        }
    }

    /**
     * Copies out what lies above a diagonal window, transposed, so that rotations of the window's columns run along
     * arrays. Until {@link #releaseRows} only that window may be worked on.
     */
    void holdRowsAbove(int top, int end) {
        if (top > 0 && held.length < end - top) {
            held = new double[end - top + 1][2 * size];
        }
        heldRows = top;
        for (int i = 0; i < top; i++) {
            int at = 2 * (size - 1 - i);
            for (int j = top; j < end; j++) {
                held[j - top][at] = s[i][j];
                held[j - top][at + 1] = t[i][j];
            }
        }
    }

    void releaseRows(int end) {
        int top = heldRows;
        for (int i = 0; i < top; i++) {
            int at = 2 * (size - 1 - i);
            for (int j = top; j < end; j++) {
                s[i][j] = held[j - top][at];
                t[i][j] = held[j - top][at + 1];
            }
        }
        heldRows = 0;
    }

    static void rotateEntries(double[] row, int keep, int drop, double cos, double sin) {
        double first = row[keep];
        double second = row[drop];
        row[keep] = cos * first + sin * second;
        row[drop] = cos * second - sin * first;
    }

    /** Zeroes an entry of S or T against the one above it. */
    void zeroByRows(double[][] matrix, int row, int column, int firstColumn) {
        rotateRows(row - 1, row, firstColumn, Rotation.zeroing(matrix[row - 1][column], matrix[row][column]));
        matrix[row][column] = 0;
    }

    /** Zeroes an entry of S or T against the one to its right. */
    void zeroByColumns(double[][] matrix, int row, int column, int lastRow) {
        rotateColumns(column + 1, column, lastRow, Rotation.zeroing(matrix[row][column + 1], matrix[row][column]));
        matrix[row][column] = 0;
    }

    /** Returns 2 if a complex pair starts at this place on the diagonal, else 1. */
    int blockSize(int at) {
        return at + 1 < size && s[at + 1][at] != 0 ? 2 : 1;
    }

    /** Returns the roots in their order on the diagonal, in the units of the input. */
    List<Root> roots() {
        List<Root> roots = new ArrayList<>(size);
        for (int at = 0; at < size; at += blockSize(at)) {
            if (blockSize(at) == 1) {
                roots.add(new Root(Math.copySign(sUnit, t[at][at]) * s[at][at], 0, tUnit * Math.abs(t[at][at])));
            } else {
                TwoByTwo block = TwoByTwo.at(this, at);
                double beta = Math.sqrt(Math.abs(t[at][at] * t[at + 1][at + 1]));
                double real = beta * block.mean() * sUnit;
                double imaginary = beta * Math.sqrt(Math.max(0, -block.discriminant())) * sUnit;
                roots.add(new Root(real, imaginary, beta * tUnit));
                roots.add(new Root(real, -imaginary, beta * tUnit));
            }
        }
        return List.copyOf(roots);
    }
}
