package org.menucost.solvers.equations;

import java.util.Arrays;
import org.menucost.api.CancelledException;
import org.menucost.solvers.equations.internal.Dense;

/**
 * Newton's method, for steady states, paths and shocks alike. A subclass gives the equations and the scales in which
 * residuals and steps are measured, so nothing here depends on units.
 *
 * <p>A Jacobian is kept while its steps shrink fast. A step that brings the point no closer is halved; closer means that
 * the next step would be shorter (Deuflhard, 2004), or that the residuals are smaller. The search runs on until rounding
 * stops it, and the caller judges what is left.
 */
abstract class Newton {
    /** A misfit at which the next step would only move rounding around. */
    private static final double EXACT = 4e-16;

    /** Below this misfit, a step that does not halve it has met rounding. */
    private static final double NEARLY_EXACT = 1e-12;

    private static final double SHORTEST_SHARE = 1e-9;

    /** What becomes of a step. */
    enum Verdict {
        TAKE,
        HALVE,
        GIVE_UP
    }

    private final String task;
    private final int mostSteps;
    private final double keptUpTo;
    private boolean linearized;

    /** Creates a search that keeps a Jacobian while each step is at most this share of the one before. */
    Newton(String task, int mostSteps, double keptUpTo) {
        this.task = task;
        this.mostSteps = mostSteps;
        this.keptUpTo = keptUpTo;
    }

    abstract double[] residuals(double[] point);

    /** Takes the Jacobian at this point, and returns whether it can be used. */
    abstract boolean linearize(double[] point);

    /** Returns the step that cancels these residuals under the last Jacobian. */
    abstract double[] step(double[] residuals);

    /** Returns the size of residuals, as a share of their equations' scales. */
    abstract double misfit(double[] residuals);

    /** Returns the size of a step, as a share of the variables' scales. */
    abstract double length(double[] step);

    /** Returns the misfit at which the search may stop. */
    double enough() {
        return EXACT;
    }

    double[] moved(double[] point, double[] step, double share) {
        return Dense.sum(point, share, step);
    }

    /**
     * Judges a step, just after the residuals at its end were taken, unless it is one from a kept Jacobian that has already failed.
     *
     * @param contraction the length of the step that would follow over that of the full step, or NaN
     * @param improvement the misfit after the step over that before, or NaN
     */
    Verdict judge(double length, double contraction, double improvement) {
        return contraction < 1 || improvement < 1 ? Verdict.TAKE : Verdict.HALVE;
    }

    /** Returns the last point reached. It starts with the Jacobian of the search before, if there was one. */
    final double[] solve(double[] start) {
        double[] point = start;
        double[] residuals = residuals(point);
        double[] step = linearized ? step(residuals) : null;
        double misfit = linearized ? misfit(residuals) : 0;
        for (int round = 0; round < mostSteps && isFinite(residuals); round++) {
            CancelledException.throwIfInterrupted(task);
            boolean fresh = step == null;
            if (step == null) {
                linearized = linearize(point);
                if (!linearized) {
                    break;
                }
                step = step(residuals);
                misfit = misfit(residuals);
            }
            if (misfit == 0 || (round > 0 && misfit <= enough())) {
                break;
            }
            Trial trial = new Trial(point, step, 1, misfit);
            if (misfit < NEARLY_EXACT && !(trial.improvement < 0.5)) {
                return trial.improvement < 1 ? trial.point : point;
            }
            if (!fresh && !(trial.contraction <= 0.5 && trial.improvement < 1)) {
                step = null;
                continue;
            }
            for (double share = 0.5; ; share /= 2) {
                Verdict verdict = judge(length(step), trial.contraction, trial.improvement);
                if (verdict == Verdict.TAKE) {
                    break;
                }
                if (verdict == Verdict.GIVE_UP || share < SHORTEST_SHARE) {
                    return point;
                }
                trial = new Trial(point, step, share, misfit);
            }
            point = trial.point;
            residuals = trial.residuals;
            misfit = trial.misfit;
            step = trial.contraction <= keptUpTo || misfit <= enough() ? trial.next : null;
        }
        return point;
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    /** Where a share of a step leads. */
    private final class Trial {
        final double[] point;
        final double[] residuals;
        final double[] next;
        final double misfit;
        final double contraction;
        final double improvement;

        Trial(double[] from, double[] step, double share, double misfitBefore) {
            point = moved(from, step, share);
            residuals = residuals(point);
            boolean defined = isFinite(residuals);
            next = defined ? step(residuals) : residuals;
            misfit = defined ? misfit(residuals) : Double.NaN;
            contraction = defined ? length(next) / (length(step) + Double.MIN_NORMAL) : Double.NaN;
            improvement = misfit / misfitBefore;
        }
    }
}
