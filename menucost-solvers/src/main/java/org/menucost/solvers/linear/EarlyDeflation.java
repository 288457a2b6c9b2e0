package org.menucost.solvers.linear;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Aggressive early deflation (Kågström and Kressner 2006). The Schur form of a window at the bottom shows roots that have
 * converged before any subdiagonal entry does, and its other roots are good shifts for the next sweeps.
 */
final class EarlyDeflation {
    static final int SMALLEST_BLOCK = 120;

    private final Pencil pencil;
    private final Deque<Root> shifts = new ArrayDeque<>();

    EarlyDeflation(Pencil pencil) {
        this.pencil = pencil;
    }

    /** Sweeps the block with the next two shifts, or examines a new window if there are none. */
    void advance(Sweep sweep, int first, int last) {
        if (shifts.size() < 2) {
            examine(last - (int) (2 * Math.sqrt(last - first)), last + 1);
            return;
        }
        Root one = shifts.pop();
        if (one.imaginary() != 0) {
            shifts.pop();
            sweep.run(first, last, one.real(), one.imaginary() * one.imaginary());
        } else {
            Root other = shifts.getFirst().imaginary() == 0 ? shifts.pop() : one;
            double half = (one.real() - other.real()) / 2;
            sweep.run(first, last, other.real() + half, -half * half);
        }
    }

    /** The window's first row and column stay out of its Schur form. That column then holds what ties each root to the rest. */
    private void examine(int top, int end) {
        Pencil window = new Pencil(pencil, top, end);
        double tie = window.s[1][0];
        window.s[1][0] = 0;
        QzIteration.run(window, window.size);
        double[][] left = window.q.vectors();
        int tied = window.size;
        while (tied > 1 && Math.abs(tie * left[tied - 1][1]) <= pencil.sNoise) {
            tied--;
        }
        tied += window.blockSize(tied - 1) - 1;
        shifts.clear();
        if (window.size - tied < window.size / 5) {
            window.roots().subList(1, tied).stream()
                    .filter(root -> !root.isInfinite())
                    .forEach(shifts::push);
            while (shifts.size() > window.size / 2) {
                shifts.removeLast();
            }
        }
        if (tied < window.size) {
            for (int i = 1; i < tied; i++) {
                window.s[i][0] = tie * left[i][1];
            }
            Hessenberg.reduce(window, tied);
            pencil.absorb(window, top);
        }
    }
}
