package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.equations.internal.Dense;

/**
 * The exact path after news at date 0, when nothing is uncertain afterwards. Immutable.
 *
 * <p>All dates are solved at once by Newton's method on the stacked equations. The news grows from nothing in steps, and
 * each step must land near the path that the one before predicts, so the result is on the branch of solutions that
 * passes through the steady state. After the last date the first-order solution takes over. A level with a unit root ends
 * where the path takes it.
 */
public final class PerfectForesight implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The share of a variable's largest move that may be left at the last date. The error that it causes is about its square. */
    private static final double LEFT_AT_END = 0.02;

    /** A move this small beside the largest, both in scales, is rounding. */
    private static final double FAINT = 1e-8;

    /** How many periods after the last are searched for a move that is yet to come. */
    private static final int LOOKOUT = 400;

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

    /** Returns a copy that solves this many periods, at most 10,000. The path must have nearly settled by then. */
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
        // Lags beyond one period are auxiliary variables, which start with the variable that they hold.
        Tape auxiliaries = end.equations().structure.auxiliaries;
        double[] shift = Dense.sum(
                auxiliaries.evaluate(end.equations().values, changed),
                -1,
                auxiliaries.evaluate(end.equations().values, before));
        for (int i = end.equations().structure.declared; i < changed.length; i++) {
            changed[i] += Double.isFinite(shift[i]) ? shift[i] : 0;
        }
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
        FirstOrder linear = FirstOrder.of(end.oneSided());
        Trajectory resting = end.along(periods, shocks);
        Trajectory path = new PathSearch(linear, new Trajectory(end, before, resting.variables, resting.shocks)).run();
        requireSettled(path, resting, linear);
        return path;
    }

    /** Only what agents expect after the last date is approximate. Each such variable is measured against its own largest move. */
    private void requireSettled(Trajectory path, Trajectory resting, FirstOrder linear) {
        Structure structure = end.equations().structure;
        double[] scales = end.scales().variables;
        double[] largest = new double[scales.length];
        double overall = 0;
        for (int i = 0; i < scales.length; i++) {
            for (int t = 0; t < periods; t++) {
                largest[i] = Math.max(largest[i], Math.abs(path.variables[i][t] - resting.variables[i][t]));
            }
            overall = Math.max(overall, largest[i] / scales[i]);
        }
        double[] left = leftToMove(path, resting, linear);
        // At a kink the first-order solution is that of one side only, so it makes up for nothing.
        double share = linear.steadyState() == end ? LEFT_AT_END : LEFT_AT_END / 10;
        for (int i : structure.forward) {
            if (Math.abs(left[i]) > share * largest[i] + (FAINT * overall + 1e-13) * scales[i]) {
                throw new AccuracyException("The horizon of " + periods + " periods is too short: "
                        + end.equations().variables().get(i) + " is still " + Numbers.format(left[i])
                        + (linear.trends().wandering[i] ? " from its new level" : " from its steady state")
                        + ". Raise it with withHorizon.");
            }
        }
    }

    /** Returns how far each variable strays from the steady state from the last date on or, with a unit root, from where it ends. */
    private double[] leftToMove(Trajectory path, Trajectory resting, FirstOrder linear) {
        int[] states = end.equations().structure.states;
        boolean[] wandering = linear.trends().wandering;
        double[] gaps = Dense.sum(path.column(periods - 1), -1, resting.column(periods - 1));
        Arrays.setAll(gaps, i -> wandering[i] ? 0 : gaps[i]);
        double[] left = gaps.clone();
        DMatrixRMaj transition = Dense.of(linear.transition(), states.length);
        double[] change = Dense.sum(path.lastChange(), -1, resting.lastChange());
        for (int t = 0; t < LOOKOUT; t++) {
            double[] next = Dense.product(transition, change);
            for (int i = 0; i < left.length; i++) {
                gaps[i] += next[i];
                left[i] = Math.abs(gaps[i]) > Math.abs(left[i]) ? gaps[i] : left[i];
            }
            change = Dense.pick(next, states);
        }
        return left;
    }
}
