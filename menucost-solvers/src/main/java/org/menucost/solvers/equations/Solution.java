package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.api.Tabular;

/** A rule that gives a model's variables from the past and today's shocks, however it was found. Immutable. */
public abstract class Solution implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final double MOST_DROPPED = 0.1;

    /** One period of a solution. It may hold a workspace, so each thread takes its own. */
    @FunctionalInterface
    public interface Rule {
        /** Fills {@code after} from {@code before}. Both hold every variable and then the rule's own memory. */
        void step(double[] before, double[] shocks, double[] after);
    }

    private final StationaryPoint steadyState;
    private final int memory;

    /** Creates a solution that carries this many numbers of its own, zero at rest, from one period to the next. */
    protected Solution(StationaryPoint steadyState, int memory) {
        this.steadyState = steadyState;
        this.memory = memory;
    }

    /** Returns a new evaluator of the rule. */
    public abstract Rule rule();

    /**
     * Fills the rule's memory, which follows the variables in a point, for an economy that has had no shocks and whose {@link
     * Equations#states() states} risk alone has moved by these amounts. By default it stays zero.
     */
    protected void rememberRisk(double[] stateChanges, double[] point) {}

    /** Returns the model. */
    public final Equations equations() {
        return steadyState.equations();
    }

    /** Returns the deterministic steady state. */
    public final StationaryPoint steadyState() {
        return steadyState;
    }

    /** Returns the economy at its deterministic steady state. */
    public final InitialState atSteadyState() {
        return new InitialState(this, Arrays.copyOf(steadyState.values, steadyState.values.length + memory));
    }

    /** Returns the economy where it settles when shocks are expected but none arrives. Levels with a unit root stay at the steady state. */
    public final InitialState atStochasticSteadyState() {
        return new InitialState(this, Settling.of(this));
    }

    /** Returns the economy as a date begins on one of this solution's paths. */
    public final InitialState before(Trajectory path, int date) {
        Range.closed(0, path.periods()).check("The date", date);
        return new InitialState(this, own(path).column(date - 1));
    }

    /** Returns the response to a shock of this many standard deviations at date 0, from the stochastic steady state. */
    public final ImpulseResponse impulseResponse(String shock, double size, int periods) {
        return atStochasticSteadyState().impulseResponse(shock, size, periods);
    }

    /**
     * Returns one path of random shocks from the deterministic steady state.
     *
     * @throws ExplosionException if the path explodes
     */
    public final Trajectory simulate(int periods, long seed) {
        Trajectory.requireRoom(periods, numbersPerPeriod());
        return atSteadyState().run(draw(periods, seed, 1), periods, 0);
    }

    /**
     * Returns independent paths from the ergodic distribution. A seed gives the same shocks whatever the model, and each
     * second path has the opposite shocks of the one before. Paths that explode are dropped and counted.
     *
     * @param burnIn the periods that each path runs before its date 0
     * @throws ExplosionException if more than a tenth of the paths explode
     */
    public final Simulations simulations(int count, int periods, int burnIn, long seed) {
        Range.POSITIVE.check("The number of simulations", count);
        Range.POSITIVE.check("The number of periods", periods);
        Range.NON_NEGATIVE.check("The burn-in", burnIn);
        Trajectory.requireRoom(count * ((double) periods + burnIn), numbersPerPeriod());
        long[] seeds = new SplittableRandom(seed).longs((count + 1) / 2).toArray();
        List<Trajectory> kept = new ArrayList<>();
        for (int run = 0; run < count; run++) {
            try {
                double[][] shocks = draw(burnIn + periods, seeds[run / 2], run % 2 == 0 ? 1 : -1);
                kept.add(atSteadyState().run(shocks, periods, burnIn));
            } catch (ExplosionException explosion) {
                if (run + 1 - kept.size() > MOST_DROPPED * count) {
                    throw new ExplosionException(
                            "More than a tenth of " + count + " simulations fail. " + explosion.getMessage());
                }
            }
        }
        return new Simulations(kept, count - kept.size());
    }

    final void requireInBounds(double[] point, int date) {
        String fault = steadyState.fault(point);
        if (fault != null) {
            throw new ExplosionException("The simulation of " + equations().name() + " explodes: " + fault
                    + ", in period " + date + ". Use smaller shocks, or a pruned perturbation.");
        }
    }

    /** Shocks count twice, since a run copies them. */
    final int numbersPerPeriod() {
        return steadyState.values.length + memory + 2 * equations().shocks().size();
    }

    private double[][] draw(int periods, long seed, double sign) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] shocks = new double[equations().shocks().size()][periods];
        for (int t = 0; t < periods; t++) {
            for (double[] shock : shocks) {
                shock[t] = sign * random.nextGaussian();
            }
        }
        return shocks;
    }

    /** Returns the equations' errors at about 10,000 simulated states, with five Gauss-Hermite nodes for each shock. */
    public final EquationErrors errors() {
        return errors(simulations(50, 200, 100, 0).paths(), GaussHermite.USUAL_NODES);
    }

    /** Returns the equations' errors along paths of this solution, with this many Gauss-Hermite nodes for each shock. */
    public final EquationErrors errors(List<Trajectory> paths, int nodes) {
        Range.POSITIVE.check("The number of paths", paths.size());
        Expectations expectations = new Expectations(this, nodes);
        return EquationErrors.of(
                equations(),
                paths.stream().map(path -> expectations.residuals(own(path))).toList());
    }

    private Trajectory own(Trajectory path) {
        if (path.before.length != steadyState.values.length + memory
                || !path.steadyState()
                        .equations()
                        .variables()
                        .equals(equations().variables())) {
            throw new InvalidInputException(
                    "The path comes from another model or kind of solution. Simulate it with this one.");
        }
        return path;
    }

    @Override
    public final String toString() {
        return toTable().toString();
    }
}
