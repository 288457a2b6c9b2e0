package org.menucost.solvers.iteration;

import org.menucost.api.CancelledException;

/** Solves x = g(x) for a contraction g, by {@link Anderson} steps that fall back on plain ones where they stall. */
public final class FixedPoint {
    private static final int MEMORY = 6;
    private static final int PATIENCE = 60;
    private static final int MAX_STALLS = 7;
    private static final int MAX_STEPS = 20_000;

    /** The function g. */
    @FunctionalInterface
    public interface Step {
        /** Overwrites {@code image} with g(x), and returns the size of their difference. */
        double apply(double[] x, double[] image);
    }

    private final Anderson anderson;
    private final double[] image;

    /** Prepares for vectors of this size. One instance serves many solves, on one thread. */
    public FixedPoint(int size) {
        anderson = new Anderson(size, MEMORY);
        image = new double[size];
    }

    /**
     * Moves x toward the fixed point until a step changes it by no more than the tolerance, or no progress is left.
     *
     * @return the size of the last step, which the caller must judge
     */
    public double solve(String task, double[] x, Step map, double tolerance) {
        anderson.restart();
        double best = Double.POSITIVE_INFINITY;
        int sinceBest = 0;
        int stalls = 0;
        int plainSteps = 0;
        for (int step = 0; ; step++) {
            CancelledException.throwIfInterrupted(task);
            double residual = map.apply(x, image);
            if (!(residual > tolerance) || step == MAX_STEPS || (stalls == MAX_STALLS && plainSteps == 0)) {

                System.arraycopy(image, 0, x, 0, x.length);
                return residual;
            }
            sinceBest = residual < 0.9 * best ? 0 : sinceBest + 1;
            best = sinceBest == 0 ? residual : best;
            if (plainSteps == 0 && (sinceBest > PATIENCE * (stalls + 1) || residual > 1e3 * best)) {
                plainSteps = 10 * ++stalls;
                sinceBest = 0;
            }
            if (plainSteps > 0) {
                plainSteps--;
                anderson.restart();
            }
            anderson.advance(x, image);
        }
    }
}
