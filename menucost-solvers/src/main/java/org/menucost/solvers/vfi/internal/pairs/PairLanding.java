package org.menucost.solvers.vfi.internal.pairs;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.continuous.Landing;
import org.menucost.solvers.vfi.internal.continuous.Window;

/** Where resets land at one level: the product of a {@link Landing} along the mean gap and one along the half-gap. Both are counted in steps. */
final class PairLanding {
    private static final double SETTLED = 1e-11;
    private static final int MAX_TURNS = 500;

    private final Kernel kernel = Kernel.best();
    private final Landing along;
    private final Landing across;
    private final int start;
    private final int lowRow;
    private final int reach;
    private final int narrowing;
    private final double[] byRow;
    private final double[] byColumn;

    PairLanding(PairKind kind, int level, double trend) {
        Window window = kind.window();
        int middle = kind.middle(level);
        boolean smooth = kind.rule().isSmooth();
        start = kind.nodes().start(level);
        lowRow = window.low(middle);
        reach = kind.reach(level);
        // Under a hazard, firms near the window's ends are soon forced to reset, which makes false peaks there.
        narrowing = smooth ? 3 : 1;
        byRow = new double[window.end(middle) - lowRow];
        byColumn = new double[2 * reach + 1];
        along = new Landing(line(lowRow, byRow.length), 0, kind.tentWidth(level, trend) / kind.step(), smooth);
        // Half-gaps lie too far apart to leave the spline's variance in.
        across = new Landing(line(-reach, byColumn.length), 0, 0, true);
    }

    private static Window line(int low, int length) {
        return new Window(new int[] {low}, new int[] {low + length});
    }

    /** Finds the best landing, by choosing the mean gap and the half-gap in turn, and returns its value. */
    double choose(double[] keep) {
        double halfGap = 0;
        for (int turn = 1; ; turn++) {
            along.choose(meanAcross(halfGap, keep), lowRow / narrowing, (lowRow + byRow.length) / narrowing);
            for (int column = 0; column < byColumn.length; column++) {
                byColumn[column] = along.mean(along.row(), keep, start + column * byRow.length);
            }
            double value = across.choose(byColumn, -reach / narrowing, reach / narrowing);
            if (!(Math.abs(across.row() - halfGap) > SETTLED) || turn == MAX_TURNS) {
                return value;
            }
            halfGap = across.row();
        }
    }

    /** Returns the mean gap that {@link #choose} found. */
    double row() {
        return along.row();
    }

    /** Returns the half-gap that {@link #choose} found. */
    double halfGap() {
        return across.row();
    }

    /** Returns by how much the value of that landing falls short of the value at its centre. */
    double shortfall() {
        return along.shortfall();
    }

    /** Adds resets to this point to a mass. */
    void add(double row, double halfGap, double resets, double[] mass) {
        Arrays.fill(byRow, 0);
        along.add(row, resets, byRow);
        shareAcross(halfGap);
        for (int column = 0; column < byColumn.length; column++) {
            if (byColumn[column] != 0) {
                kernel.addScaled(byRow.length, byColumn[column], byRow, 0, mass, start + column * byRow.length);
            }
        }
    }

    /** Returns the mean of a function over the landing of a reset to this point. */
    double mean(double row, double halfGap, double[] function) {
        return along.mean(row, meanAcross(halfGap, function));
    }

    /** Returns, row by row, the mean of a function over the columns that share a half-gap. */
    private double[] meanAcross(double halfGap, double[] function) {
        Arrays.fill(byRow, 0);
        shareAcross(halfGap);
        for (int column = 0; column < byColumn.length; column++) {
            if (byColumn[column] != 0) {
                kernel.addScaled(byRow.length, byColumn[column], function, start + column * byRow.length, byRow, 0);
            }
        }
        return byRow;
    }

    private void shareAcross(double halfGap) {
        Arrays.fill(byColumn, 0);
        across.add(halfGap, 1, byColumn);
    }
}
