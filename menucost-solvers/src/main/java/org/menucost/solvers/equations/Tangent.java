package org.menucost.solvers.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.menucost.solvers.equations.internal.Scales;

/** A model's residuals, first derivatives and scales at one date of a path on which each variable rests or drifts. */
final class Tangent {
    /** A residual this small beside its equation's scale counts as zero. */
    static final double ACCEPTED = 1e-8;

    /** A result this small beside its terms is what rounding left of a zero. */
    static final double ROUNDING = 1e-15;

    final Equations equations;
    final double[] point;
    final double[] drift;
    final double[] registers;
    final double[] residuals;
    final double[] derivatives;
    final Scales scales;

    private final double[] sizes;

    Tangent(Equations equations, double[] point) {
        this(equations, point, new double[point.length], 0);
    }

    Tangent(Equations equations, double[] point, double[] drift, int date) {
        this.equations = equations;
        this.point = point;
        this.drift = drift;
        Tape tape = equations.structure.dynamic.tape;
        registers = tape.registers(equations.values, point, drift, date);
        sizes = tape.results(tape.sizes(registers, variable -> 0));
        residuals = Arrays.copyOf(tape.results(registers), equations.labels().size());
        derivatives = derivatives(registers);
        scales = scales();
    }

    /** Reads the derivatives from these values of the operations. One that cancels is exactly zero, and so links nothing. */
    double[] derivatives(double[] operations) {
        int[] outputs = equations.structure.dynamic.tape.outputs;
        double[] values = new double[outputs.length - residuals.length];
        for (int k = 0; k < values.length; k++) {
            double value = operations[outputs[residuals.length + k]];
            double size = sizes[residuals.length + k];
            values[k] = Math.abs(value) < ROUNDING * size && Double.isFinite(size) ? 0 : value;
        }
        return values;
    }

    private Scales scales() {
        List<Partial> partials = equations.partials();
        List<Scales.Slope> slopes = new ArrayList<>();
        double[] shocks = new double[residuals.length];
        double[] row = new double[point.length];
        for (int from = 0, to = 0; from < partials.size(); from = to) {
            int equation = partials.get(from).equation();
            for (; to < partials.size() && partials.get(to).equation() == equation; to++) {
                if (partials.get(to).timing() == Timing.SHOCK) {
                    shocks[equation] += Math.abs(derivatives[to]);
                } else {
                    row[partials.get(to).index()] += Math.abs(derivatives[to]);
                }
            }
            for (Partial partial : partials.subList(from, to)) {
                if (partial.timing() != Timing.SHOCK) {
                    double size = row[partial.index()];
                    row[partial.index()] = 0;
                    if (size > 0 && Double.isFinite(size)) {
                        slopes.add(new Scales.Slope(equation, partial.index(), size));
                    }
                }
            }
        }
        return new Scales(point.length, slopes, Arrays.copyOf(sizes, residuals.length), shocks);
    }

    /** Returns the size of an equation's terms. */
    double terms(int equation) {
        return sizes[equation];
    }

    /** Returns an equation's residual as a share of its scale. */
    double misfit(int equation) {
        return Math.abs(residuals[equation])
                / Math.max(scales.equations[equation], Double.isFinite(sizes[equation]) ? sizes[equation] : 0);
    }

    /** Returns the equation with the largest misfit, or the first that is undefined. */
    int worst() {
        int worst = 0;
        for (int i = 1; i < residuals.length; i++) {
            worst = Double.compare(misfit(i), misfit(worst)) > 0 ? i : worst;
        }
        return worst;
    }

    /** Returns whether every equation holds. */
    boolean holds() {
        return residuals.length == 0 || misfit(worst()) <= ACCEPTED;
    }
}
