package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Numbers;
import org.menucost.solvers.equations.internal.Dense;

/**
 * Finds where a solution settles when no shock arrives. Risk can give a level with a unit root a trend, so such levels are
 * held at the steady state while the rest settles.
 */
final class Settling extends Newton {
    private static final String TASK = "the search for the stochastic steady state";
    private static final int MOST_PERIODS = 200_000;
    private static final double SETTLED = 1e-13;

    /** Newton's method runs on until rounding stops it, which must be below this. */
    private static final double ACCEPTED = 1e-11;

    private final Solution solution;
    private final Solution.Rule rule;
    private final FirstOrder linear;
    private final DMatrixRMaj longRun;
    private final int[] states;
    private final double[] rest;
    private final double[] scales;
    private final double[] none;

    private Settling(Solution solution, FirstOrder linear) {
        super(TASK, 60, 1);
        this.solution = solution;
        this.linear = linear;
        rule = solution.rule();
        longRun = linear.trends().roots.longRun();
        states = solution.equations().structure.states;
        rest = solution.atSteadyState().values;
        scales = solution.steadyState().scales().variables;
        none = new double[solution.equations().shocks().size()];
    }

    /** Returns every variable, and then the rule's memory. */
    static double[] of(Solution solution) {
        double[] rest = solution.atSteadyState().values;
        if (solution.steadyState().drifts()) {
            // Only a linear rule drifts, and risk plays no part in one.
            return rest;
        }
        FirstOrder linear;
        try {
            linear = solution.steadyState().firstOrder();
        } catch (MenuCostException noLinearSolution) {
            return simulate(solution, rest, next -> {});
        }
        return new Settling(solution, linear).run();
    }

    /** Slow roots take thousands of periods to settle, so the first-order law skips them wherever it predicts well. */
    private double[] run() {
        double[] gaps = solve(new double[states.length]);
        boolean found = misfit(residuals(gaps)) < ACCEPTED * (1 + length(gaps));
        if (!found) {
            return simulate(solution, rest, this::holdLevels);
        }
        double[] point = new double[rest.length];
        rule.step(at(gaps), none, point);
        holdLevels(point);
        solution.requireInBounds(point, 0);
        return point;
    }

    private double[] at(double[] gaps) {
        double[] point = rest.clone();
        for (int p = 0; p < states.length; p++) {
            point[states[p]] += gaps[p];
        }
        solution.rememberRisk(gaps, point);
        return point;
    }

    private double[] gaps(double[] point) {
        double[] gaps = new double[states.length];
        Arrays.setAll(gaps, p -> point[states[p]] - rest[states[p]]);
        return gaps;
    }

    private void holdLevels(double[] after) {
        if (linear.trends().roots.count() > 0) {
            double[] held = at(linear.trends().roots.passing(gaps(after)));
            Arrays.stream(states).forEach(i -> after[i] = held[i]);
            System.arraycopy(held, scales.length, after, scales.length, held.length - scales.length);
        }
    }

    private static double[] simulate(Solution solution, double[] start, Consumer<double[]> correction) {
        Solution.Rule rule = solution.rule();
        double[] none = new double[solution.equations().shocks().size()];
        double[] scales = solution.steadyState().scales().variables;
        double[] point = start;
        double move = 0;
        for (int t = 0; t < MOST_PERIODS; t++) {
            CancelledException.throwIfInterrupted(TASK);
            double[] next = new double[point.length];
            rule.step(point, none, next);
            correction.accept(next);
            solution.requireInBounds(next, t);
            move = 0;
            for (int i = 0; i < scales.length; i++) {
                move = Math.max(move, Math.abs(next[i] - point[i]) / Math.max(scales[i], Math.abs(next[i])));
            }
            if (move < SETTLED) {
                return next;
            }
            point = next;
        }
        throw new ConvergenceException(
                solution.equations().name() + " has no stochastic steady state: it still moves by "
                        + Numbers.format(move)
                        + " of its size a period. Look for a cycle, or start from atSteadyState().",
                move);
    }

    @Override
    double[] residuals(double[] gaps) {
        double[] next = new double[rest.length];
        rule.step(at(gaps), none, next);
        return linear.trends().roots.passing(moved(gaps(next), gaps, -1));
    }

    @Override
    boolean linearize(double[] gaps) {
        return true;
    }

    @Override
    double[] step(double[] residuals) {
        return Dense.product(longRun, residuals);
    }

    @Override
    double misfit(double[] residuals) {
        return length(residuals);
    }

    @Override
    double length(double[] step) {
        double largest = 0;
        for (int p = 0; p < states.length; p++) {
            largest = Math.max(largest, Math.abs(step[p]) / scales[states[p]]);
        }
        return largest;
    }

    @Override
    Verdict judge(double length, double contraction, double improvement) {
        return contraction <= 0.5 ? Verdict.TAKE : Verdict.GIVE_UP;
    }
}
