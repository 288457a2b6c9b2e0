package org.menucost.solvers.projection;

import org.jspecify.annotations.Nullable;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;

/**
 * Minimises the squared equation errors. The Gauss-Newton matrix comes from a sample of the points, but the gradient is
 * exact, so the minimum is that of all of them.
 */
final class GaussNewton {
    private static final int MOST_STEPS = 200;

    /** Squared errors this small, on average, are rounding. */
    private static final double NEGLIGIBLE = 1e-26;

    /** Levenberg-Marquardt damping, per unit of the objective. It keeps early steps small over the whole box. */
    private static final double DAMPING = 10;

    private final Batch batch;
    private final Points sample;
    private final Orthonormal combinations;
    private final double penalty;
    private @Nullable Curvature curvature;

    GaussNewton(Batch batch, Points sample, Orthonormal combinations, double penalty) {
        this.penalty = penalty;
        this.batch = batch;
        this.sample = sample;
        this.combinations = combinations;
    }

    /** Returns the fit from which no step promises to remove more than this share of the squared errors. */
    Objective minimise(Points points, double[][] start, double tolerance) {
        Objective best = new Objective(batch, points, penalty, start);
        double[][] step = new double[start.length][];
        for (int round = 0; round < MOST_STEPS && Double.isFinite(best.value); round++) {
            boolean fresh = curvature == null;
            if (curvature == null) {
                curvature =
                        new Curvature(batch, sample, combinations, penalty + DAMPING * best.value, best.coefficients);
            }
            double promised = curvature.step(best.gradient, step);
            if (promised <= tolerance * best.value + NEGLIGIBLE * points.size()) {
                return best;
            }
            Objective trial = move(points, best, step, 1);
            for (double length = 0.5; fresh && !(trial.value < best.value); length /= 2) {
                if (length < 1e-6) {
                    return best;
                }
                trial = move(points, best, step, length);
            }
            // On the sample itself steps are long, and the matrix changes too much to be used twice.
            if (points.size() == sample.size() || !(best.value - trial.value > 0.4 * promised)) {
                curvature = null;
            }
            best = trial.value < best.value ? trial : best;
        }
        double error = Math.sqrt(best.value / points.size());
        throw new ConvergenceException(
                "The projection did not converge: "
                        + (Double.isFinite(error)
                                ? "its errors are still falling, at " + Numbers.format(error)
                                : "its equations are undefined at some states")
                        + ". Use smaller shocks, other degrees or logs of positive variables.",
                error);
    }

    private Objective move(Points points, Objective from, double[][] step, double length) {
        double[][] moved = new double[step.length][];
        for (int i = 0; i < step.length; i++) {
            moved[i] = from.coefficients[i].clone();
            Rows.addScaled(-length, step[i], moved[i], step[i].length);
        }
        return new Objective(batch, points, penalty, moved);
    }
}
