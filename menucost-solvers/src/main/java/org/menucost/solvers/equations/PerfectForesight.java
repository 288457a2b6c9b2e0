package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.kernel.Kernel;

/**
 * The exact path after news at date 0, when nothing is uncertain afterwards. Immutable.
 *
 * <p>All dates are solved at once by Newton's method on the stacked equations. The news grows from nothing in steps, and
 * each step must land near the path that the one before predicts, so the result is on the branch of solutions that
 * passes through the steady state.
 */
public final class PerfectForesight implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double TOLERANCE = 1e-11;
    private static final double SMALLEST_STEP = 1e-4;
    private static final int MOST_NEWTON_STEPS = 25;

    /** The share of the largest move that may be left at the last date. */
    private static final double LEFT_AT_END = 2e-3;

    private final StationaryPoint end;
    private final double[] before;
    private final int periods;
    private final Map<String, double[]> shocks;

    private PerfectForesight(StationaryPoint end, double[] before, int periods, Map<String, double[]> shocks) {
        this.end = end;
        this.before = before;
        this.periods = periods;
        this.shocks = Map.copyOf(shocks);
    }

    /** Starts an experiment that begins and ends at the model's steady state, over 200 periods. */
    public static PerfectForesight of(Equations equations) {
        StationaryPoint rest = equations.steadyState();
        return new PerfectForesight(rest, rest.values, 200, Map.of());
    }

    /** Returns a copy that solves this many periods, at most 10,000. The steady state holds after them. */
    public PerfectForesight withHorizon(int count) {
        Range.closed(1, 10_000).check("The horizon", count);
        return new PerfectForesight(end, before, count, shocks);
    }

    /** Returns a copy in which a shock takes these values at dates 0, 1 and so on, all known at date 0. */
    public PerfectForesight withShock(String name, double... values) {
        end.equations().shock(name);
        DoubleStream.of(values).forEach(value -> Range.ANY.check("The shock " + name, value));
        Map<String, double[]> more = new HashMap<>(shocks);
        more.put(name, values.clone());
        return new PerfectForesight(end, before, periods, more);
    }

    /** Returns a copy in which an unknown had this value before date 0. */
    public PerfectForesight startingAt(String variable, double value) {
        double[] changed = before.clone();
        changed[end.equations().variable(variable)] = Range.ANY.check("The start of " + variable, value);
        return new PerfectForesight(end, changed, periods, shocks);
    }

    /** Returns a copy that starts from the steady state of other parameters, which change for good at date 0. */
    public PerfectForesight startingAt(StationaryPoint old) {
        if (!old.equations().variables().equals(end.equations().variables())) {
            throw new InvalidInputException(
                    "The start has the variables " + old.equations().variables() + ", but the model has "
                            + end.equations().variables() + ". Take both from the same equations.");
        }
        return new PerfectForesight(end, old.values, periods, shocks);
    }

    /**
     * Returns the path.
     *
     * @throws ConvergenceException if the shock lies beyond the solution's branch
     * @throws AccuracyException if the path has not settled by the last period
     */
    public Trajectory solve() {
        // An indeterminate model has many paths, and the stacked equations would silently pick one.
        FirstOrder.of(end);
        StackedSystem system = new StackedSystem(end.equations(), periods);
        Evaluator evaluator = new Evaluator(end, periods);
        double[][] path = end.along(periods, Map.of()).variables;
        double[][] slope = new double[path.length][periods];
        double reached = 0;
        double step = 1;
        while (reached < 1) {
            double share = Math.min(1, reached + step);
            Trajectory trial = scaled(share, sum(path, share - reached, slope));
            if (newton(trial, evaluator, system)) {
                slope = sum(new double[path.length][periods], 1 / (share - reached), sum(trial.variables, -1, path));
                path = trial.variables;
                reached = share;
                step *= 2;
            } else if ((step = (share - reached) / 2) < SMALLEST_STEP) {
                throw beyondBranch(trial, reached);
            }
        }
        requireSettled(path);
        return scaled(1, path);
    }

    /** Returns a share of the news, with this guess of the path. */
    private Trajectory scaled(double share, double[][] guess) {
        double[] start = new double[before.length];
        Arrays.setAll(start, i -> share * before[i] + (1 - share) * end.values[i]);
        double[][] full = end.along(periods, shocks).shocks;
        return new Trajectory(end, start, guess, sum(new double[full.length][periods], share, full));
    }

    /** Solves in place. It fails if the later steps stray far beside the first, which signals another branch. */
    private boolean newton(Trajectory trial, Evaluator evaluator, StackedSystem system) {
        double allowed = 0;
        for (int round = 0; round < MOST_NEWTON_STEPS; round++) {
            CancelledException.throwIfInterrupted("the perfect-foresight solver");
            trial.evaluate(evaluator, 0);
            double residual = largestResidual(evaluator);
            if (residual <= TOLERANCE) {
                return fault(trial.variables) == null;
            }
            if (!Double.isFinite(residual) || !system.factor(evaluator::derivative)) {
                return false;
            }
            double[][] change = system.cancel(evaluator::residual);
            double size = relativeSize(change);
            allowed = round == 0 ? Math.max(0.02, Math.min(size / 2, 0.1)) : allowed - size;
            if (!(allowed >= 0)) {
                return false;
            }
            System.arraycopy(sum(trial.variables, 1, change), 0, trial.variables, 0, change.length);
            if (size <= TOLERANCE / 100) {
                // Rounding keeps the residual of a large variable above the tolerance.
                return fault(trial.variables) == null;
            }
        }
        return false;
    }

    private double largestResidual(Evaluator evaluator) {
        double largest = 0;
        for (int i = 0; i < before.length; i++) {
            largest = Math.max(largest, largest(evaluator.residual(i)));
        }
        return largest;
    }

    private double relativeSize(double[][] change) {
        double size = 0;
        for (int i = 0; i < change.length; i++) {
            size = Math.max(size, largest(change[i]) / Math.max(1, Math.abs(end.values[i])));
        }
        return size;
    }

    private @Nullable String fault(double[][] path) {
        double[] point = new double[path.length];
        for (int t = 0; t < periods; t++) {
            for (int i = 0; i < point.length; i++) {
                point[i] = path[i][t];
            }
            String fault = end.equations().fault(point);
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    private ConvergenceException beyondBranch(Trajectory trial, double reached) {
        String fault = fault(trial.variables);
        return new ConvergenceException(
                "The shock lies beyond the branch of solutions of "
                        + end.equations().name()
                        + " that starts at the steady state: a path exists up to " + Math.floor(1000 * reached) / 10
                        + "% of it" + (fault == null ? "" : ", where " + fault) + ". Choose a smaller shock.",
                largestResidual(trial.evaluate()));
    }

    private void requireSettled(double[][] path) {
        double[][] moves = sum(path, -1, end.along(periods, Map.of()).variables);
        double largest = relativeSize(moves);
        for (int i : end.equations().structure.states) {
            double left = Math.abs(moves[i][periods - 1]) / Math.max(1, Math.abs(end.values[i]));
            if (left > LEFT_AT_END * largest + TOLERANCE) {
                throw new AccuracyException("The horizon of " + periods + " periods is too short: "
                        + end.equations().variables().get(i) + " ends " + Numbers.format(moves[i][periods - 1])
                        + " from its steady state. Raise it with withHorizon.");
            }
        }
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    private static double[][] sum(double[][] a, double weight, double[][] b) {
        double[][] sum = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i].clone();
            Kernel.plain().addScaled(sum[i].length, weight, b[i], 0, sum[i], 0);
        }
        return sum;
    }
}
