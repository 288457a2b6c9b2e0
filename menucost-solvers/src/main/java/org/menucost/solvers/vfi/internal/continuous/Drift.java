package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.Splines;

/** Moves firms along their columns by a known distance, which need not be whole rows, and blurs them as little as it can. */
final class Drift implements Stage {
    private static final double WHOLE = 1e-10;

    private final Kernel kernel = Kernel.best();
    private final Window source;
    private final Window target;
    private final GapProcess process;
    private final double chance;
    private final double[] jumps;
    private final double[] sharpness;
    private final double[] weights = new double[4];

    /** With this chance, each column's gaps rise by its jump and fall by the erosion, which is usually the trend. */
    Drift(GapProcess process, Window source, double chance, double[] jumps, double trend, Window target) {
        this.process = process;
        this.source = source;
        this.target = target;
        this.chance = chance;
        this.jumps = jumps;
        sharpness = new double[source.columns()];
        Arrays.setAll(sharpness, column -> process.sharpness(jumps[column] - trend));
    }

    @Override
    public Window target() {
        return target;
    }

    @Override
    public void push(double erosion, double[] mass, double[] arriving) {
        apply(erosion, mass, arriving, true);
    }

    @Override
    public void expect(double erosion, double[] function, double[] expected) {
        apply(erosion, function, expected, false);
    }

    private void apply(double erosion, double[] in, double[] out, boolean forward) {
        double perStep = 1 / process.step;
        for (int column = 0; column < source.columns(); column++) {
            double rows = (jumps[column] - erosion) * perStep;
            int whole = (int) Math.floor(rows + WHOLE);
            if (rows - whole < WHOLE) {
                shift(column, whole, chance, in, out, forward);
                continue;
            }
            Splines.interpolating(rows - whole, sharpness[column], weights);
            for (int k = 0; k < weights.length; k++) {
                shift(column, whole + k - 1, chance * weights[k], in, out, forward);
            }
        }
    }

    private void shift(int column, int rows, double share, double[] in, double[] out, boolean forward) {
        int low = Math.max(source.low(column), target.low(column) - rows);
        int length = Math.min(source.end(column), target.end(column) - rows) - low;
        if (length > 0 && share != 0) {
            int from = source.node(low, column);
            int to = target.node(low + rows, column);
            kernel.addScaled(length, share, in, forward ? from : to, out, forward ? to : from);
        }
    }
}
