package org.menucost.solvers.sequence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Evaluator;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.iteration.Anderson;
import org.menucost.solvers.kernel.Kernel;

/**
 * One solution in progress. The method is Newton's, with the steady-state Jacobian in the form of its {@link Symbol}, and
 * with Anderson acceleration to make up for that. Running the blocks is the dear part, so between runs their slopes stand in
 * for them, corrected by what they missed. That correction is accelerated too.
 */
final class PathSearch {
    private static final String TASK = "Newton's method on paths";
    /** The last step, relative to the largest move of a variable. */
    private static final double TOLERANCE = 1e-9;
    /** A run that moves the path by less than this share of its largest move is the last: the next would do far less. */
    private static final double SETTLED = 1e-7;
    /** Steps this small, relative to a variable's scale, are rounding. */
    private static final double ROUNDING = 2e-12;

    private static final double ROUGH = 1e-3;
    private static final int MEMORY = 40;
    private static final int MOST_STEPS = 300;
    private static final int MOST_RUNS = 60;
    /** The runs within which the distance to the solution must halve. */
    private static final int PATIENCE = 8;

    private static final double SMALLEST_SHARE = 1.0 / 64;

    private final Kernel kernel = Kernel.best();
    private final LinearSystem system;
    private final int size;
    private final int horizon;
    private final Map<Integer, double[]> shocks = new HashMap<>();
    private final double[][] rows;
    private final Anderson anderson;

    /** The variables' paths over their scales, end to end. */
    private double[] moves;

    /** The blocks' exact outputs less their linear ones, end to end. */
    private double[] missed;

    private double stepSize;
    private double firstStep;
    private double largestMove;
    private String fault = "";
    private double residual = Double.NaN;

    /** Why the last try failed, if a block's grid could not hold it. A trial path may leave a grid that holds the true one. */
    private @Nullable AccuracyException offGrid;

    PathSearch(LinearSystem system, Map<String, double[]> given) {
        this.system = system;
        size = system.size;
        horizon = system.horizon;
        rows = new double[size + system.equations.shocks().size()][horizon];
        moves = new double[size * horizon];
        missed = new double[system.outputRows.length * horizon];
        anderson = new Anderson(moves.length, MEMORY);
        given.forEach((name, path) -> {
            int row = size + system.equations.shock(name);
            if (system.isOutput(row)) {
                throw new InvalidInputException(
                        name + " carries an output of a block, so it cannot be given. Choose another shock.");
            }
            Range.closed(0, horizon).check("The length of the path of " + name, path.length);
            Arrays.stream(path).forEach(value -> Range.ANY.check("The shock " + name, value));
            shocks.put(row, Arrays.copyOf(path, horizon));
        });
        takeShare(1);
    }

    private void takeShare(double share) {
        shocks.forEach((row, path) -> Arrays.setAll(rows[row], t -> share * path[t]));
    }

    void linear() {
        if (!iterate(() -> system.residuals(rows), TOLERANCE / 1000, 0)) {
            throw new ConvergenceException(
                    "The linear path of " + system.equations.name() + " was not found: " + fault
                            + ". The model may be close to indeterminacy, or its horizon too short.",
                    residual);
        }
    }

    /** Solves with a function that returns the rows with the blocks' exact outputs in place. */
    void exact(UnaryOperator<double[][]> blocks) {
        Evaluator evaluator = new Evaluator(system.steadyState, horizon);
        iterate(() -> system.residuals(rows), ROUGH, 0);
        double[] slope = moves;
        double[] solved = new double[moves.length];
        double[] missedThere = missed.clone();
        double reached = 0;
        // A large shock grows in steps, each of which starts from the line through the last two.
        for (double step = 1; step >= SMALLEST_SHARE; ) {
            double share = Math.min(1, reached + step);
            takeShare(share);
            offGrid = null;
            moves = sum(solved, share - reached, slope);
            missed = missedThere.clone();
            if (!close(blocks, () -> exactResiduals(evaluator))) {
                step = (share - reached) / 2;
                anderson.restart();
            } else if (share == 1) {
                return;
            } else {
                slope = sum(new double[moves.length], 1 / (share - reached), sum(moves, -1, solved));
                solved = moves;
                missedThere = missed;
                reached = share;
            }
        }
        if (offGrid != null) {
            throw offGrid;
        }
        throw new ConvergenceException(
                "No path of " + system.equations.name() + " was found beyond " + Math.round(100 * reached)
                        + "% of the shock: " + fault + ". Choose a smaller shock, or the linear path.",
                residual);
    }

    private double[] sum(double[] a, double weight, double[] b) {
        double[] sum = a.clone();
        kernel.addScaled(sum.length, weight, b, 0, sum, 0);
        return sum;
    }

    /** Alternates between solving the equations and running the blocks, until a run changes nothing. */
    private boolean close(UnaryOperator<double[][]> blocks, Supplier<double[][]> residuals) {
        if (!iterate(residuals, TOLERANCE, ROUGH)) {
            return false;
        }
        Anderson corrections = new Anderson(missed.length, MEMORY / 2);
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0, lastGain = 0; run < MOST_RUNS && run < lastGain + PATIENCE; run++) {
            double[] assumed = missed;
            try {
                missed = missedBy(blocks.apply(rows.clone()));
            } catch (AccuracyException beyondTheGrid) {
                offGrid = beyondTheGrid;
                return false;
            }
            double[][] errors = evaluate(residuals);
            step(errors);
            describe(errors);
            if (stepSize <= Math.max(ROUNDING, SETTLED * largestMove)) {
                return iterate(residuals, TOLERANCE, 1e-2);
            }
            if (stepSize < best / 2) {
                best = stepSize;
                lastGain = run;
            }
            corrections.advance(assumed, missed);
            missed = assumed;
            // The next run will move the path again, so a few digits more than this one gave are enough.
            if (!Double.isFinite(stepSize) || !iterate(residuals, TOLERANCE, ROUGH)) {
                return false;
            }
        }
        return false;
    }

    private double[] missedBy(double[][] exact) {
        double[] now = missed.clone();
        for (int k = 0; k < system.outputRows.length; k++) {
            kernel.addScaled(horizon, 1, exact[system.outputRows[k]], 0, now, k * horizon);
            kernel.addScaled(horizon, -1, rows[system.outputRows[k]], 0, now, k * horizon);
        }
        return now;
    }

    /** Steps until a step is within the tolerance, or this share of the first step, and returns whether one was. */
    private boolean iterate(Supplier<double[][]> residuals, double tolerance, double shareOfFirst) {
        anderson.noteNewMap();
        for (int steps = 0; ; steps++) {
            CancelledException.throwIfInterrupted(TASK);
            double[][] errors = evaluate(residuals);
            double[] image = step(errors);
            firstStep = steps == 0 ? stepSize : firstStep;
            double enough = shareOfFirst > 0 ? Math.max(shareOfFirst * firstStep, ROUNDING) : 0;
            if (!Double.isFinite(stepSize) || steps == MOST_STEPS) {
                describe(errors);
                return false;
            }
            if (stepSize <= Math.max(enough, tolerance * largestMove)) {
                return true;
            }
            anderson.advance(moves, image);
        }
    }

    /** Brings the rows up to date with the moves and the correction, and returns the residuals there. */
    private double[][] evaluate(Supplier<double[][]> residuals) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0);
            kernel.addScaled(horizon, system.scales.variables[i], moves, i * horizon, rows[i], 0);
        }
        system.respond(rows);
        for (int k = 0; k < system.outputRows.length; k++) {
            kernel.addScaled(horizon, 1, missed, k * horizon, rows[system.outputRows[k]], 0);
        }
        return residuals.get();
    }

    /** Returns where a Newton step leads, and measures it. */
    private double[] step(double[][] residuals) {
        double[][] shares = new double[size][horizon];
        for (int i = 0; i < size; i++) {
            kernel.addScaled(horizon, 1 / system.scales.equations[i], residuals[i], 0, shares[i], 0);
        }
        double[][] step = system.symbol.divide(shares);
        double[] image = moves.clone();
        for (int i = 0; i < size; i++) {
            kernel.addScaled(horizon, -1, step[i], 0, image, i * horizon);
        }
        stepSize = 0;
        for (int i = 0; i < size; i++) {
            // A level sums the rounding of all dates before, so its step is measured by its change.
            for (int t = horizon - 1; t > 0 && system.levels[i]; t--) {
                step[i][t] -= step[i][t - 1];
            }
            stepSize = Math.max(stepSize, Norms.largest(step[i]));
        }
        largestMove = Norms.largest(moves);
        return image;
    }

    /** Notes the largest residual, with its equation and date. */
    private void describe(double[][] residuals) {
        double largest = -1;
        int worst = 0;
        for (int k = 0; k < size * horizon && !Double.isNaN(largest); k++) {
            double share = Math.abs(residuals[k / horizon][k % horizon]) / system.scales.equations[k / horizon];
            if (!(share <= largest)) {
                largest = share;
                worst = k;
            }
        }
        if (!Double.isFinite(largest) && Double.isFinite(residual)) {
            return; // the last residual that was defined says more
        }
        residual = Math.abs(residuals[worst / horizon][worst % horizon]);
        fault = "the equation \"" + system.equations.labels().get(worst / horizon) + "\" is "
                + (Double.isFinite(residual) ? "off by " + Numbers.format(residual) : "undefined") + " at date "
                + worst % horizon;
    }

    private double[][] exactResiduals(Evaluator evaluator) {
        for (int i = 0; i < size; i++) {
            for (Timing timing : new Timing[] {Timing.LAG, Timing.NOW, Timing.LEAD}) {
                double[] level = evaluator.input(timing, i);
                int shift = timing.shift();
                Arrays.fill(level, system.rest[i]);
                kernel.addScaled(horizon - Math.abs(shift), 1, rows[i], Math.max(shift, 0), level, Math.max(-shift, 0));
                if (system.hasLevels && shift > 0) {
                    level[horizon - 1] += rows[i][horizon - 1];
                }
            }
        }
        for (int row = size; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, evaluator.input(Timing.SHOCK, row - size), 0, horizon);
        }
        evaluator.evaluatePresent();
        evaluator.evaluateLeads();
        return IntStream.range(0, size).mapToObj(evaluator::residual).toArray(double[][]::new);
    }

    /** Refuses a path on which some variable still moves, over the last tenth of the dates, by more than this share of the largest move. */
    void requireRest(double share) {
        for (int i = 0; i < size; i++) {
            int last = (i + 1) * horizon - 1;
            double change = moves[last] - moves[last - Math.max(1, horizon / 10)];
            if (Math.abs(change) > share * largestMove + ROUNDING) {
                throw new AccuracyException("A horizon of " + horizon + " dates is too short for "
                        + system.equations.name() + ": " + system.name(i) + " still moves by "
                        + Numbers.format(change * system.scales.variables[i])
                        + " over the last tenth of it. Lengthen it. After a lasting shock, only variables that return to"
                        + " the steady state may have a lead.");
            }
        }
    }

    /** Returns whether another solution has the same first dates, to this share of their largest move. */
    boolean agrees(PathSearch other, int dates, double share) {
        double gap = 0;
        double move = 0;
        for (int i = 0; i < size; i++) {
            for (int t = 0; t < dates; t++) {
                gap = Math.max(gap, Math.abs(rows[i][t] - other.rows[i][t]) / system.scales.variables[i]);
                move = Math.max(move, Math.abs(moves[i * horizon + t]));
            }
        }
        return gap <= share * move;
    }

    Trajectory trajectory(int dates) {
        Map<String, double[]> levels = new HashMap<>();
        for (int row = 0; row < rows.length; row++) {
            double rest = row < size ? system.rest[row] : 0;
            levels.put(
                    system.name(row),
                    Arrays.stream(rows[row], 0, dates)
                            .map(change -> rest + change)
                            .toArray());
        }
        return system.steadyState.along(dates, levels);
    }
}
