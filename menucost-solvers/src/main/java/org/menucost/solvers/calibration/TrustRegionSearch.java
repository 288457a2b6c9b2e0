package org.menucost.solvers.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.Progress;
import org.menucost.solvers.calibration.Objective.Point;

/**
 * Levenberg-Marquardt steps in a trust region, with Broyden updates between fresh Jacobians. Commons Math's version
 * needs a Jacobian at every step and cannot back away from a trial that has no solution; here each trial is a whole
 * model solve.
 */
final class TrustRegionSearch {
    static final int MAX_STEPS = 80;
    private static final int MANY = 6;
    private static final double WIDEST = 1.5;
    private static final double NARROWEST = 1e-7;

    /** Near a root the cost falls by large factors, so a small gain shows that there is none here. */
    private static final double STALLED_SHORT_OF_A_ROOT = 2e-3;

    /**
     * How hard to search.
     *
     * @param tolerance the relative miss at which to stop
     * @param accuracy that of a solve
     * @param stalled the share of the cost that a step must gain
     */
    record Effort(double tolerance, double accuracy, double stalled, int steps) {
        static Effort full(double tolerance) {
            return new Effort(tolerance, Math.min(1e-6, tolerance / 10), tolerance, MAX_STEPS);
        }

        /** Enough to tell which minimum a start leads to. */
        static Effort scouting(double tolerance) {
            return new Effort(tolerance, 1e-5, 1e-2, 25);
        }
    }

    private TrustRegionSearch() {}

    /** Returns the best point found: one that meets the tolerance, or one that no nearby point improves on. */
    static Point minimise(Objective<?> objective, Point start, Effort effort, Progress progress) {
        Point best = start;
        double radius = 0.7;
        double narrowest = NARROWEST;
        double lastGain = 0;
        DMatrixRMaj jacobian = null;
        for (int step = 0;
                step < effort.steps && radius > narrowest && objective.worstMiss(best) > effort.tolerance;
                step++) {
            progress.report("calibration", step, MAX_STEPS);
            // A step much shorter than the miss cannot mend it.
            narrowest = Math.max(NARROWEST, Math.min(1, objective.worstMiss(best)) * Math.max(effort.stalled, 1e-3));
            boolean fresh = jacobian == null;
            if (jacobian == null) {
                jacobian = objective.jacobian(best, new double[best.offsets.length]);
            }
            Point trial = null;
            double accuracy = objective.accuracyNear(best, effort);
            // Only a fresh Jacobian is trusted enough to blame a failed step on its length.
            do {
                double[] move = step(jacobian, best.misses, radius);
                double length = Arrays.stream(move).map(Math::abs).max().orElseThrow();
                trial = tryMove(objective, best, move, accuracy).orElse(null);
                if (trial == null && fresh) {
                    trial = slide(objective, best, jacobian, radius, accuracy).orElse(null);
                }
                if (trial != null && trial.cost < best.cost) {
                    radius = Math.min(WIDEST, Math.max(radius, 2 * length));
                    break;
                }
                trial = null;
                radius = fresh ? length / 4 : radius;
            } while (fresh && radius > narrowest);
            if (trial == null) {
                jacobian = null;
                continue;
            }
            double gain = 1 - trial.cost / best.cost;
            // With many parameters a fresh Jacobian is dear, so the old one is kept while it gains anything much.
            jacobian =
                    gain > (best.offsets.length > MANY ? effort.stalled : 0.3) ? broyden(jacobian, best, trial) : null;
            best = trial;
            // Gains that are small but growing lead off a plateau.
            if (fresh
                    && gain <= lastGain
                    && gain < Math.max(effort.stalled, objective.isExact() ? STALLED_SHORT_OF_A_ROOT : 0)) {
                break;
            }
            lastGain = gain;
        }
        return best;
    }

    private static Optional<Point> tryMove(Objective<?> objective, Point from, double[] move, double accuracy) {
        return objective.tryAt(
                IntStream.range(0, move.length)
                        .mapToDouble(k -> from.offsets[k] + move[k])
                        .toArray(),
                accuracy);
    }

    /** Where a step leads to a model with no solution, one that holds a parameter still may pass along that border. */
    private static Optional<Point> slide(
            Objective<?> objective, Point from, DMatrixRMaj jacobian, double radius, double accuracy) {
        return IntStream.range(0, jacobian.numCols == 1 ? 0 : jacobian.numCols)
                .mapToObj(held -> {
                    DMatrixRMaj others = jacobian.copy();
                    IntStream.range(0, others.numRows).forEach(row -> others.set(row, held, 0));
                    return tryMove(objective, from, step(others, from.misses, radius), accuracy);
                })
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(point -> point.cost));
    }

    /** Raises the damping until no coordinate moves by more than the radius. */
    private static double[] step(DMatrixRMaj jacobian, double[] misses, double radius) {
        int size = jacobian.numCols;
        DMatrixRMaj normal = CommonOps_DDRM.multTransA(jacobian, jacobian, null);
        DMatrixRMaj descent = CommonOps_DDRM.multTransA(-1, jacobian, new DMatrixRMaj(misses), null);
        DMatrixRMaj move = new DMatrixRMaj(size, 1);
        for (double damping = 1e-14 * CommonOps_DDRM.trace(normal) + Double.MIN_NORMAL;
                Double.isFinite(damping);
                damping *= 2) {
            DMatrixRMaj damped = CommonOps_DDRM.add(normal, damping, CommonOps_DDRM.identity(size), null);
            if (CommonOps_DDRM.solve(damped, descent, move) && CommonOps_DDRM.elementMaxAbs(move) <= radius) {
                break;
            }
        }
        return move.data;
    }

    private static DMatrixRMaj broyden(DMatrixRMaj jacobian, Point from, Point to) {
        DMatrixRMaj move = CommonOps_DDRM.subtract(new DMatrixRMaj(to.offsets), new DMatrixRMaj(from.offsets), null);
        DMatrixRMaj surprise = CommonOps_DDRM.subtract(new DMatrixRMaj(to.misses), new DMatrixRMaj(from.misses), null);
        CommonOps_DDRM.multAdd(-1, jacobian, move, surprise);
        CommonOps_DDRM.multAddTransB(1 / CommonOps_DDRM.dot(move, move), surprise, move, jacobian);
        return jacobian;
    }
}
