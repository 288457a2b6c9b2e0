package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.kernel.Kernel;

/**
 * Finds one perfect-foresight path, laid out as in {@link StackedSystem}. After the last date the variables go on changing as
 * the first-order rule says. That holds at any point of rest, so a level ends wherever the path takes it.
 */
final class PathSearch extends Newton {
    private static final double TOLERANCE = 1e-11;

    /** A share of the news on the way only has to predict the next. */
    private static final double ROUGH = 1e-7;

    private static final double SMALLEST_STEP = 1e-4;
    private static final int MOST_STEPS = 60;

    /** How many steps may fail to halve the next. Only one that moves some dates across a kink is excused. */
    private static final int MOST_SLOW_STEPS = 10;

    private final StationaryPoint end;
    private final FirstOrder linear;
    private final Trajectory news;
    private final double[][] terminal;
    private final double[][] impact;
    private final StackedSystem system;
    private final Evaluator evaluator;
    private final int size;
    private final int periods;

    /** The variables that have one value whatever the branch, so that their steps signal nothing. */
    private final boolean[] explicit;

    /** The path without news. */
    private final double[] rest;

    /** Each variable's scale, or its largest move so far if that is more. */
    private final double[] units;

    /** The side of each kink at each date, where the Jacobian was taken. */
    private BitSet sides = new BitSet();

    private double share;
    private double allowed;
    private int slowSteps;
    private int steps;
    private double lastLength;

    /** Takes the start and the shocks from a path whose variables rest. */
    PathSearch(FirstOrder linear, Trajectory news) {
        super("the perfect-foresight solver", MOST_STEPS, 0.1);
        this.linear = linear;
        this.news = news;
        end = news.steadyState();
        size = end.values.length;
        periods = news.periods();
        terminal = linear.transition();
        impact = linear.impact();
        system = new StackedSystem(end, periods);
        evaluator = new Evaluator(end, periods);
        Structure structure = end.equations().structure;
        explicit = Reporting.explicit(structure);
        units = end.variableScales();
        double[] drift = end.drift();
        rest = new double[size * (periods + 1)];
        Arrays.setAll(rest, at -> end.values[at % size] + (at / size + 1) * drift[at % size]);
    }

    /** Lets the news grow from nothing, in steps that each start from the line through the last two. */
    Trajectory run() {
        double[] path = rest;
        double[] slope = new double[rest.length];
        double reached = 0;
        boolean growing = true;
        for (double step = 1; reached < 1; ) {
            share = Math.min(1, reached + step);
            steps = 0;
            slowSteps = 0;
            lastLength = Double.NaN;
            double[] trial = solve(moved(path, slope, share - reached));
            double misfit = misfit(residuals(trial));
            // Rounding keeps the residuals of a path far above its scales from reaching the tolerance.
            boolean solved =
                    misfit <= (share < 1 ? ROUGH : TOLERANCE) || (lastLength < TOLERANCE / 100 && misfit < ROUGH);
            if (solved && fault(trial) == null) {
                for (int at = 0; at < slope.length; at++) {
                    slope[at] = (trial[at] - path[at]) / (share - reached);
                    units[at % size] = Math.max(units[at % size], Math.abs(trial[at] - rest[at]));
                }
                path = trial;
                reached = share;
                step *= growing ? 2 : 1;
                growing = true;
            } else {
                step = (share - reached) / 2;
                growing = false;
                if (step < Math.max(SMALLEST_STEP, reached / 2000)) {
                    throw beyondBranch(solved ? fault(trial) : null, reached, misfit);
                }
            }
        }
        return trajectory(path);
    }

    private Trajectory trajectory(double[] path) {
        double[] start = new double[size];
        Arrays.setAll(start, i -> share * news.before[i] + (1 - share) * end.values[i]);
        double[][] shocks = new double[news.shocks.length][periods];
        for (int j = 0; j < shocks.length; j++) {
            Kernel.plain().addScaled(periods, share, news.shocks[j], 0, shocks[j], 0);
        }
        double[] after = new double[size];
        Arrays.setAll(after, i -> path[periods * size + i]);
        return new Trajectory(end, start, system.paths(path), shocks, after);
    }

    @Override
    double[] residuals(double[] path) {
        Trajectory trial = trajectory(path);
        trial.evaluate(evaluator, 0);
        double[] residuals = new double[path.length];
        for (int i = 0; i < size; i++) {
            double[] row = evaluator.residual(i);
            // What the steady state itself leaves over is no news, and a unit root would add it up.
            double left = end.tangent().residuals[i];
            for (int t = 0; t < periods; t++) {
                residuals[t * size + i] = row[t] - left;
            }
        }
        double[] change = trial.lastChange();
        for (int i : end.equations().structure.forward) {
            int at = periods * size + i;
            residuals[at] = path[at] - path[at - size] - Kernel.plain().dot(change.length, terminal[i], 0, change, 0);
            for (int j = 0; j < trial.shocks.length; j++) {
                residuals[at] += impact[i][j] * trial.shocks[j][periods - 1];
            }
        }
        return residuals;
    }

    @Override
    boolean linearize(double[] path) {
        trajectory(path).evaluate(evaluator, 0);
        sides = evaluator.sides();
        return system.factor(evaluator::derivative, terminal);
    }

    @Override
    double[] step(double[] residuals) {
        return system.cancel(residuals);
    }

    @Override
    double misfit(double[] residuals) {
        double largest = 0;
        for (int at = 0; at < residuals.length; at++) {
            largest = Math.max(largest, Math.abs(residuals[at]) / system.scale(at));
        }
        return largest;
    }

    @Override
    double length(double[] step) {
        double largest = 0;
        for (int at = 0; at < step.length; at++) {
            largest = explicit[at % size] ? largest : Math.max(largest, Math.abs(step[at]) / units[at % size]);
        }
        return largest;
    }

    @Override
    double enough() {
        return share < 1 ? ROUGH : super.enough();
    }

    /** Gives up where the later steps stray far beside the first, which signals another branch, or stop shrinking, as past a fold. */
    @Override
    Verdict judge(double length, double contraction, double improvement) {
        allowed = steps++ == 0 ? Math.max(0.02, Math.min(length / 2, 0.1)) : allowed - length;
        lastLength = length;
        boolean slow = contraction > 0.5 && length > ROUGH;
        slowSteps += slow ? 1 : 0;
        boolean crossed = !evaluator.sides().equals(sides);
        boolean hopeless = crossed ? slowSteps > MOST_SLOW_STEPS : slow || contraction * length > 2 * allowed;
        return allowed >= 0 && !hopeless && !Double.isNaN(improvement) ? Verdict.TAKE : Verdict.GIVE_UP;
    }

    private @Nullable String fault(double[] path) {
        for (int t = 0; t < periods; t++) {
            String fault = linear.steadyState().fault(Arrays.copyOfRange(path, t * size, (t + 1) * size));
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    private ConvergenceException beyondBranch(@Nullable String fault, double reached, double misfit) {
        return new ConvergenceException(
                "The shock lies beyond the branch of solutions of "
                        + end.equations().name()
                        + " that starts at the steady state: a path exists up to " + Math.floor(1000 * reached) / 10
                        + "% of it" + (fault == null ? "" : ", where " + fault) + ". Choose a smaller shock.",
                misfit);
    }
}
