package org.menucost.solvers.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A pair (S, T) on its way to Schur form, with the orthogonal Q and Z that keep Q S Z' and Q T Z' unchanged.
 *
 * <p>Q and Z are stored transposed, so that every update of them runs along rows. S and T are each scaled by a power of
 * two to have entries below 2.
 */
final class Pencil {
    static final double EPSILON = Math.ulp(1.0);

    final int size;
    final double[][] s;
    final double[][] t;
    /** Q transposed. Its rows are empty when Q is not wanted. */
    final double[][] qt;
    /** Z transposed. */
    final double[][] zt;

    final double sUnit;
    final double tUnit;
    /** An entry of S this small is rounding error. */
    final double sNoise;
    /** An entry of T this small is rounding error. */
    final double tNoise;

    private final double[][] waiting = new double[4][4];
    private int waitingRows;
    private int firstWaitingColumn;

    Pencil(double[][] a, double[][] b, boolean wantQ) {
        size = a.length;
        sUnit = powerOfTwo(Rows.largest(a));
        tUnit = powerOfTwo(Rows.largest(b));
        s = Rows.scaled(a, 1 / sUnit);
        t = Rows.scaled(b, 1 / tUnit);
        qt = wantQ ? Rows.identity(size) : new double[size][0];
        zt = Rows.identity(size);
        sNoise = EPSILON * Rows.norm(s);
        tNoise = EPSILON * Rows.norm(t);
    }

    Pencil(Pencil other) {
        size = other.size;
        sUnit = other.sUnit;
        tUnit = other.tUnit;
        s = Rows.copy(other.s);
        t = Rows.copy(other.t);
        qt = Rows.copy(other.qt);
        zt = Rows.copy(other.zt);
        sNoise = other.sNoise;
        tNoise = other.tNoise;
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
            Rows.rotate(qt[keep], qt[drop], 0, rotation.cos(), rotation.sin());
        }
    }

    /** Rotates two columns, which are zero below the given row. */
    void rotateColumns(int keep, int drop, int lastRow, Rotation rotation) {
        double cos = rotation.cos();
        double sin = rotation.sin();
        if (sin == 0) {
            return;
        }
        for (int i = waitingRows; i <= lastRow; i++) {
            rotateEntries(s[i], keep, drop, cos, sin);
            rotateEntries(t[i], keep, drop, cos, sin);
        }
        Rows.rotate(zt[keep], zt[drop], 0, cos, sin);
        if (waitingRows > 0) {
            Rows.rotate(waiting[keep - firstWaitingColumn], waiting[drop - firstWaitingColumn], 0, cos, sin);
        }
    }

    /** Collects the next rotations of four columns, so that the rows above a window are walked once for all of them. */
    void holdRowsAbove(int row, int firstColumn) {
        waitingRows = row;
        firstWaitingColumn = firstColumn;
        for (int i = 0; i < 4; i++) {
            Arrays.fill(waiting[i], 0);
            waiting[i][i] = 1;
        }
    }

    void releaseRows() {
        mixColumns(s, waitingRows, firstWaitingColumn, waiting);
        mixColumns(t, waitingRows, firstWaitingColumn, waiting);
        waitingRows = 0;
    }

    private static void mixColumns(double[][] matrix, int rows, int at, double[][] weights) {
        double[] w0 = weights[0];
        double[] w1 = weights[1];
        double[] w2 = weights[2];
        double[] w3 = weights[3];
        for (int i = 0; i < rows; i++) {
            double[] row = matrix[i];
            double a = row[at];
            double b = row[at + 1];
            double c = row[at + 2];
            double d = row[at + 3];
            row[at] = (w0[0] * a + w0[1] * b) + (w0[2] * c + w0[3] * d);
            row[at + 1] = (w1[0] * a + w1[1] * b) + (w1[2] * c + w1[3] * d);
            row[at + 2] = (w2[0] * a + w2[1] * b) + (w2[2] * c + w2[3] * d);
            row[at + 3] = (w3[0] * a + w3[1] * b) + (w3[2] * c + w3[3] * d);
        }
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
