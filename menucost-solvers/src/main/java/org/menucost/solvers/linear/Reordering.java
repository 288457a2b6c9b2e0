package org.menucost.solvers.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;

/** Moves chosen roots to the top of a Schur form by swapping neighbouring blocks (Kågström 1993). */
final class Reordering {
    /** A swap may leave this many times the rounding error of the whole matrix below the diagonal. */
    private static final double SLACK = 20;

    private static final int ATTEMPTS = 3;
    /** This many roots travel together, through windows twice as long that stay in the cache. */
    private static final int BUNCH = 14;

    private final Pencil pencil;
    private final boolean[] chosen;
    private final BlockSubspaces subspaces = new BlockSubspaces();

    private Reordering(Pencil pencil) {
        this.pencil = pencil;
        chosen = new boolean[pencil.size];
    }

    /** A complex pair is chosen if either of its roots is. */
    static void moveUp(Pencil pencil, Predicate<Root> choice) {
        List<Root> roots = pencil.roots();
        Reordering reordering = new Reordering(pencil);
        int placed = 0;
        int bunch = 0;
        int end = 0;
        for (int at = 0; at < pencil.size; ) {
            int next = at + pencil.blockSize(at);
            if (choice.test(roots.get(at)) || (next > at + 1 && choice.test(roots.get(at + 1)))) {
                Arrays.fill(reordering.chosen, at, next, true);
                bunch += next - at;
                end = next;
            }
            if (bunch >= BUNCH || next == pencil.size) {
                while (end > placed + bunch) {
                    end = reordering.gather(Math.max(placed, end - 2 * BUNCH), end);
                }
                placed += bunch;
                bunch = 0;
            }
            at = next;
        }
    }

    /** Moves the chosen roots of a window to its top, and returns where they end. */
    private int gather(int start, int end) {
        CancelledException.throwIfInterrupted("the QZ decomposition");
        int top = start > 0 && pencil.blockSize(start - 1) == 2 ? start - 1 : start;
        pencil.holdRowsAbove(top, end);
        int placed = top;
        for (int at = top; at < end; ) {
            int size = pencil.blockSize(at);
            if (chosen[at]) {
                move(at, size, placed);
                placed += size;
            }
            at += size;
        }
        pencil.releaseRows(end);
        Arrays.fill(chosen, top, placed, true);
        Arrays.fill(chosen, placed, end, false);
        return placed;
    }

    private void move(int from, int size, int to) {
        int at = from;
        while (at > to) {
            if (size == 2 && pencil.blockSize(at) == 1) {
                // Rounding has turned a nearly real pair into two real roots.
                move(at, 1, to);
                move(at + 1, 1, to + 1);
                return;
            }
            int above = at >= 2 && pencil.blockSize(at - 2) == 2 ? 2 : 1;
            at -= above;
            swap(at, above, size);
        }
    }

    private void swap(int at, int upper, int lower) {
        int last = at + upper + lower - 1;
        double[][] upperZero = upper == 1 ? zeroOnDiagonal(at) : null;
        double[][] lowerZero = lower == 1 ? zeroOnDiagonal(last) : null;
        if (upper + lower == 2) {
            swapRealRoots(at);
        } else {
            swapBlocks(at, upper, lower);
        }
        if (upperZero != null) {
            upperZero[last][last] = 0;
        }
        if (lowerZero != null) {
            lowerZero[at][at] = 0;
        }
    }

    /** Returns T for an infinite root and S for a zero one, so that the root can be kept exact. */
    private double @Nullable [][] zeroOnDiagonal(int at) {
        return pencil.t[at][at] == 0 ? pencil.t : pencil.s[at][at] == 0 ? pencil.s : null;
    }

    private void swapRealRoots(int i) {
        double[][] s = pencil.s;
        double[][] t = pencil.t;
        int j = i + 1;
        double left = s[j][j] * t[i][i] - t[j][j] * s[i][i];
        double right = s[j][j] * t[i][j] - t[j][j] * s[i][j];
        boolean large = Math.abs(s[j][j]) * TwoByTwo.blockNorm(t, i) > Math.abs(t[j][j]) * TwoByTwo.blockNorm(s, i);
        pencil.rotateColumns(j, i, j, Rotation.zeroing(right, left));
        pencil.zeroByRows(large ? s : t, j, i, i);
        s[j][i] = 0;
        t[j][i] = 0;
    }

    private void swapBlocks(int at, int upper, int lower) {
        int end = at + upper + lower;
        subspaces.solveForSwap(pencil, at, upper, lower);
        rotateOnto(at, end, lower);
        for (int attempt = 1; !isNegligible(at, end, lower); attempt++) {
            if (attempt == ATTEMPTS) {
                throw new AccuracyException("The roots in rows " + at + " to " + (end - 1)
                        + " of the Schur form are too close to be told apart, so they cannot be reordered."
                        + " Choose all of them or none.");
            }
            subspaces.solveForRefinement(pencil, at, lower, upper);
            rotateOnto(at, end, lower);
        }
        for (int i = at + lower; i < end; i++) {
            Arrays.fill(pencil.s[i], at, at + lower, 0);
            Arrays.fill(pencil.t[i], at, at + lower, 0);
        }
        if (lower == 2) {
            TwoByTwo.standardize(pencil, at);
        }
        if (upper == 2) {
            TwoByTwo.standardize(pencil, at + lower);
        }
    }

    /** Rotates the window so that its leading rows and columns span the bases that were just solved for. */
    private void rotateOnto(int at, int end, int width) {
        for (int column = 0; column < width; column++) {
            for (int i = end - at - 1; i > column; i--) {
                pencil.rotateColumns(at + i - 1, at + i, end - 1, eliminate(subspaces.right, i, column));
                pencil.rotateRows(at + i - 1, at + i, at, eliminate(subspaces.left, i, column));
            }
        }
    }

    private static Rotation eliminate(double[][] basis, int row, int column) {
        Rotation rotation = Rotation.zeroing(basis[row - 1][column], basis[row][column]);
        Rows.rotate(basis[row - 1], basis[row], column, rotation.cos(), rotation.sin());
        return rotation;
    }

    private boolean isNegligible(int at, int end, int width) {
        boolean negligible = true;
        for (int i = at + width; i < end; i++) {
            for (int j = at; j < at + width; j++) {
                negligible &= Math.abs(pencil.s[i][j]) <= SLACK * pencil.sNoise
                        && Math.abs(pencil.t[i][j]) <= SLACK * pencil.tNoise;
            }
        }
        return negligible;
    }
}
