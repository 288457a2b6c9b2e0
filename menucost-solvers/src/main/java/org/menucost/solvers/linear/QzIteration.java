package org.menucost.solvers.linear;

import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;

/** Takes a Hessenberg-triangular pencil to real Schur form, splitting off roots at the bottom. */
final class QzIteration {
    private static final int MAX_SWEEPS_PER_ROOT = 300;

    private QzIteration() {}

    static void run(Pencil pencil, int active) {
        Sweep sweep = new Sweep(pencil);
        EarlyDeflation early = new EarlyDeflation(pencil);
        int last = active - 1;
        int sweeps = 0;
        while (last > 0) {
            CancelledException.throwIfInterrupted("the QZ decomposition");
            int first = startOfBlock(pencil, last);
            if (first == last || deflateInfiniteRoot(pencil, first, last)) {
                last--;
                sweeps = 0;
            } else if (first == last - 1) {
                TwoByTwo.standardize(pencil, first);
                last -= 2;
                sweeps = 0;
            } else if (last - first >= EarlyDeflation.SMALLEST_BLOCK && sweeps < MAX_SWEEPS_PER_ROOT / 4) {
                sweeps++;
                early.advance(sweep, first, last);
            } else if (++sweeps <= MAX_SWEEPS_PER_ROOT) {
                shiftAndSweep(pencil, sweep, first, last, sweeps);
            } else {
                throw failure(pencil, last, MAX_SWEEPS_PER_ROOT);
            }
        }
    }

    static ConvergenceException failure(Pencil pencil, int row, int sweeps) {
        double residual = Math.abs(pencil.s[row][row - 1]) + Math.abs(pencil.t[row][row - 1]);
        return new ConvergenceException(
                "The QZ iteration left " + Numbers.format(residual) + " below the diagonal in row " + row + " after "
                        + sweeps + " sweeps. Rescale the equations and variables.",
                residual);
    }

    private static int startOfBlock(Pencil pencil, int last) {
        for (int i = last; i > 0; i--) {
            if (Math.abs(pencil.s[i][i - 1]) <= pencil.sNoise) {
                pencil.s[i][i - 1] = 0;
                return i;
            }
        }
        return 0;
    }

    /** If the block has a zero on T's diagonal, chases it to the bottom and splits it off. */
    private static boolean deflateInfiniteRoot(Pencil pencil, int first, int last) {
        int zero = last;
        while (zero >= first && Math.abs(pencil.t[zero][zero]) > pencil.tNoise) {
            zero--;
        }
        if (zero < first) {
            return false;
        }
        pencil.t[zero][zero] = 0;
        for (int i = zero; i < last; i++) {
            pencil.zeroByRows(pencil.t, i + 1, i + 1, Math.max(first, i - 1));
            if (i > first) {
                pencil.zeroByColumns(pencil.s, i + 1, i - 1, i + 1);
            }
        }
        pencil.zeroByColumns(pencil.s, last, last - 1, last);
        return true;
    }

    private static void shiftAndSweep(Pencil pencil, Sweep sweep, int first, int last, int sweeps) {
        double corner = pencil.s[last][last] / pencil.t[last][last];
        TwoByTwo block = TwoByTwo.at(pencil, last - 1);
        if (sweeps % 10 == 0) {
            // The usual shifts can cycle, as on a permutation matrix. An unrelated one breaks the cycle.
            double size = Math.abs(pencil.s[last][last - 1] / pencil.t[last - 1][last - 1])
                    + Math.abs(pencil.s[last - 1][last - 2] / pencil.t[last - 2][last - 2]);
            double centre = sweeps % 20 == 0 ? 0 : corner;
            sweep.run(first, last, centre + size * Math.sin(sweeps), 0.4 * size * size);
        } else if (block.discriminant() < 0) {
            sweep.run(first, last, block.mean(), -block.discriminant());
        } else {
            sweep.run(first, last, block.nearest(corner), 0);
        }
    }
}
