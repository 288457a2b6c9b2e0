package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Range;

/** An economy between two periods, under one solution. Whatever is run from it begins at date 0. Immutable. */
public final class InitialState implements Serializable {
    private static final long serialVersionUID = 1L;

    final Solution solution;
    final double[] values;

    InitialState(Solution solution, double[] values) {
        this.solution = solution;
        this.values = values;
    }

    /** Returns an unknown's value in the period that has just ended. */
    public double value(String variable) {
        return values[solution.equations().variable(variable)];
    }

    /**
     * Returns the path under these shocks, in standard deviations, each a surprise at its date. A shock that is left
     * out, or has ended, is zero.
     *
     * @throws ExplosionException if the path explodes
     */
    public Trajectory simulate(int periods, Map<String, double[]> shocks) {
        Equations equations = solution.equations();
        Trajectory.requireRoom(periods, solution.numbersPerPeriod());
        double[][] rows = new double[equations.shocks().size()][periods];
        shocks.forEach((name, path) -> {
            Range.closed(0, periods).check("The length of the path of " + name, path.length);
            DoubleStream.of(path).forEach(value -> Range.ANY.check(name, value));
            System.arraycopy(path, 0, rows[equations.shock(name)], 0, path.length);
        });
        return run(rows, periods, 0);
    }

    /** Returns the response to a shock of this many standard deviations at date 0, with no other shock. */
    public ImpulseResponse impulseResponse(String shock, double size, int periods) {
        return new ImpulseResponse(simulate(periods, Map.of(shock, new double[] {size})), simulate(periods, Map.of()));
    }

    /** Returns the equations linearized along the path that {@link #simulate} gives. */
    public PathLinearization linearize(int periods, Map<String, double[]> shocks) {
        Range.closed(1, 10_000).check("The number of periods", periods);
        return new PathLinearization(solution, simulate(periods, shocks), Set.of(), Set.of());
    }

    /**
     * Returns the path whose shocks make these unknowns equal their observed values, found date by date by Newton's
     * method from zero. There must be one series for each shock.
     *
     * @param dateNames what an error calls each date
     * @throws ConvergenceException naming the first date at which no shock matches the data
     */
    public Trajectory recoverShocks(Map<String, double[]> observed, IntFunction<String> dateNames) {
        double[][] shocks = new ShockRecovery(solution, observed).shocks(values, dateNames);
        return run(shocks, shocks[0].length, 0);
    }

    Trajectory run(double[][] shocks, int periods, int burnIn) {
        Solution.Rule rule = solution.rule();
        double[][] rows = new double[values.length][periods];
        double[] start = values;
        double[] before = values.clone();
        double[] after = new double[values.length];
        double[] today = new double[shocks.length];
        for (int t = 0; t < burnIn + periods; t++) {
            if (t % 4096 == 0) {
                CancelledException.throwIfInterrupted("the simulation");
            }
            for (int j = 0; j < today.length; j++) {
                today[j] = shocks[j][t];
            }
            start = t == burnIn ? before.clone() : start;
            rule.step(before, today, after);
            solution.requireInBounds(after, t);
            for (int i = 0; t >= burnIn && i < after.length; i++) {
                rows[i][t - burnIn] = after[i];
            }
            double[] spare = before;
            before = after;
            after = spare;
        }
        double[][] kept = new double[shocks.length][];
        Arrays.setAll(kept, j -> Arrays.copyOfRange(shocks[j], burnIn, burnIn + periods));
        return new Trajectory(solution.steadyState(), start, rows, kept);
    }
}
