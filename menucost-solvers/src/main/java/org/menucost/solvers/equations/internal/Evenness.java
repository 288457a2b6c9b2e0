package org.menucost.solvers.equations.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.menucost.solvers.kernel.Kernel;

/**
 * Finds the scales that bring all slopes nearest to one, in logs (Curtis and Reid, 1972). It minimises absolute gaps and not
 * their squares, so that one slope that really is small distorts nothing. The unknowns are the changes in the logs of the
 * equations' scales and then of the variables'.
 */
final class Evenness {
    private static final int REWEIGHTINGS = 5;

    /** A scaled slope with a log below this is rounding. */
    private static final double NOISE = -32;

    /** Keeps a group with no size of its own where it is. */
    private static final double RIDGE = 1e-8;

    /** The gap is the log plus the change in the variable less that in the equation. A size of an equation has no variable. */
    private record Gap(int equation, int variable, double log) {
        double change(double[] changes) {
            return (variable < 0 ? 0 : changes[variable]) - changes[equation];
        }

        void spread(double amount, double[] into) {
            into[equation] -= amount;
            if (variable >= 0) {
                into[variable] += amount;
            }
        }
    }

    private final List<Gap> gaps = new ArrayList<>();
    private final double[] changes;

    private Evenness(int unknowns) {
        changes = new double[unknowns];
    }

    /** Returns the variables' scales, given scales to start from and each equation's own size, or zero where it has none. */
    static double[] of(List<Scales.Slope> slopes, double[] sizes, double[] equations, double[] variables) {
        Evenness fit = new Evenness(equations.length + variables.length);
        for (Scales.Slope slope : slopes) {
            double scaled = slope.size() * variables[slope.variable()] / equations[slope.equation()];
            fit.gaps.add(new Gap(slope.equation(), equations.length + slope.variable(), Math.log(scaled)));
        }
        for (int i = 0; i < sizes.length; i++) {
            fit.gaps.add(new Gap(i, -1, Math.log(sizes[i] / equations[i])));
        }
        fit.gaps.removeIf(gap -> !(gap.log > NOISE && gap.log < -NOISE));
        for (int round = 0; round < REWEIGHTINGS; round++) {
            fit.improve();
        }
        double[] even = new double[variables.length];
        Arrays.setAll(even, j -> variables[j] * Math.exp(fit.changes[equations.length + j]));
        return even;
    }

    /** One weighted least-squares fit, by conjugate gradients. */
    private void improve() {
        Kernel kernel = Kernel.plain();
        int size = changes.length;
        double[] weights = new double[gaps.size()];
        double[] residual = new double[size];
        for (int k = 0; k < weights.length; k++) {
            double gap = gaps.get(k).log + gaps.get(k).change(changes);
            weights[k] = 1 / Math.max(1, Math.abs(gap));
            gaps.get(k).spread(-weights[k] * gap, residual);
        }
        double[] direction = residual.clone();
        double[] image = new double[size];
        double left = kernel.dot(size, residual, 0, residual, 0);
        for (int step = 0; step < 2 * size && left > 1e-6; step++) {
            Arrays.setAll(image, at -> RIDGE * direction[at]);
            for (int k = 0; k < weights.length; k++) {
                gaps.get(k).spread(weights[k] * gaps.get(k).change(direction), image);
            }
            double length = left / kernel.dot(size, direction, 0, image, 0);
            kernel.addScaled(size, length, direction, 0, changes, 0);
            kernel.addScaled(size, -length, image, 0, residual, 0);
            double kept = kernel.dot(size, residual, 0, residual, 0) / left;
            left *= kept;
            Arrays.setAll(direction, at -> residual[at] + kept * direction[at]);
        }
    }
}
