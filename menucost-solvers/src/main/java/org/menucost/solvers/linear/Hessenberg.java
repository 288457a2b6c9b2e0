package org.menucost.solvers.linear;

import org.menucost.api.CancelledException;

/**
 * Makes S upper Hessenberg while T stays triangular. The column rotations that one column of S calls for are collected
 * and then run along four rows at a time, since walking down columns would miss the cache.
 */
final class Hessenberg {
    private final Pencil pencil;
    private final int last;
    /** Rotation i acts on columns i and i − 1. */
    private final double[] cosines;

    private final double[] sines;
    private final double[] spare;

    private Hessenberg(Pencil pencil, int active) {
        this.pencil = pencil;
        last = active - 1;
        cosines = new double[active];
        sines = new double[active];
        spare = new double[active];
    }

    /** Reduces the leading block of this size. */
    static void reduce(Pencil pencil, int active) {
        Hessenberg reduction = new Hessenberg(pencil, active);
        for (int column = 0; column < active - 2; column++) {
            CancelledException.throwIfInterrupted("the QZ decomposition");
            reduction.clearColumn(column);
            reduction.restoreT(column + 2);
            reduction.rotateTheRest(column + 2);
        }
    }

    private void clearColumn(int column) {
        double[][] s = pencil.s;
        for (int i = last; i >= column + 2; i--) {
            if (s[i][column] != 0) {
                Rotation rotation = Rotation.zeroing(s[i - 1][column], s[i][column]);
                Rows.rotate(s[i - 1], s[i], column, rotation.cos(), rotation.sin());
                Rows.rotate(pencil.t[i - 1], pencil.t[i], i - 1, rotation.cos(), rotation.sin());
                pencil.q.rotate(i - 1, i, rotation.cos(), rotation.sin());
                s[i][column] = 0;
            }
        }
    }

    /** Finds the rotations that clear T's subdiagonal, from the bottom row up to the first. */
    private void restoreT(int first) {
        double[][] t = pencil.t;
        for (int bottom = last; bottom >= first; bottom -= 4) {
            int top = Math.max(first, bottom - 3);
            rotateFourRows(t, top, bottom, bottom + 1);
            for (int i = bottom; i >= top; i--) {
                Rotation rotation = Rotation.zeroing(t[i][i], t[i][i - 1]);
                cosines[i] = rotation.cos();
                sines[i] = rotation.sin();
                for (int row = top; row <= i; row++) {
                    Pencil.rotateEntries(t[row], i, i - 1, cosines[i], sines[i]);
                }
                t[i][i - 1] = 0;
            }
        }
    }

    private void rotateTheRest(int first) {
        for (int top = 0; top < first; top += 4) {
            rotateFourRows(pencil.t, top, first - 1, first);
        }
        for (int top = 0; top <= last; top += 4) {
            rotateFourRows(pencil.s, top, last, first);
        }
        for (int i = last; i >= first; i--) {
            if (sines[i] != 0) {
                pencil.z.rotate(i, i - 1, cosines[i], sines[i]);
            }
        }
    }

    /** Applies the rotations from the last down to the first. A spare row stands in for those below the bottom. */
    private void rotateFourRows(double[][] matrix, int top, int bottom, int first) {
        double[] row0 = matrix[top];
        double[] row1 = top + 1 <= bottom ? matrix[top + 1] : spare;
        double[] row2 = top + 2 <= bottom ? matrix[top + 2] : spare;
        double[] row3 = top + 3 <= bottom ? matrix[top + 3] : spare;
        double carry0 = row0[last];
        double carry1 = row1[last];
        double carry2 = row2[last];
        double carry3 = row3[last];
        for (int i = last; i >= first; i--) {
            double cos = cosines[i];
            double sin = sines[i];
            double next = row0[i - 1];
            row0[i] = cos * carry0 + sin * next;
            carry0 = cos * next - sin * carry0;
            next = row1[i - 1];
            row1[i] = cos * carry1 + sin * next;
            carry1 = cos * next - sin * carry1;
            next = row2[i - 1];
            row2[i] = cos * carry2 + sin * next;
            carry2 = cos * next - sin * carry2;
            next = row3[i - 1];
            row3[i] = cos * carry3 + sin * next;
            carry3 = cos * next - sin * carry3;
        }
        row0[first - 1] = carry0;
        row1[first - 1] = carry1;
        row2[first - 1] = carry2;
        row3[first - 1] = carry3;
    }
}
