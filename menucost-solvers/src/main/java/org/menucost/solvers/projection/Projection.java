package org.menucost.solvers.projection;

import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.Progress;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.GaussHermite;
import org.menucost.solvers.equations.SolutionMethod;

/**
 * The choice of a Chebyshev approximation. Immutable.
 *
 * <p>Every variable is a tensor product of polynomials in the model's {@link #arguments}. The coefficients minimise the
 * squared equation errors, each as a share of its equation's scale, with Gauss-Hermite expectations. The fit starts from a third-order perturbation and raises the degrees in stages; if that fails, it raises the size of the shocks too.
 *
 * @param degrees the highest degree in each argument, or one degree for all
 * @param simulatedStates how many simulated states to fit on, or 0 for the grid of Chebyshev nodes
 * @param nodes the Gauss-Hermite nodes for each shock
 * @param seed fixes the simulated shocks
 * @param box the grid's range in each argument, or nothing for the range of a simulation
 */
public record Projection(List<Integer> degrees, int simulatedStates, int nodes, long seed, List<Range> box)
        implements SolutionMethod<ProjectionSolution> {
    /** Checks each setting. */
    public Projection {
        degrees = List.copyOf(degrees);
        box = List.copyOf(box);
        Range.POSITIVE.check("The number of degrees", degrees.size());
        degrees.forEach(degree -> Range.closed(1, 30).check("A Chebyshev degree", degree));
        Range.closed(0, 1_000_000).check("The number of simulated states", simulatedStates);
        Range.closed(1, 40).check("The number of Gauss-Hermite nodes", nodes);
        box.forEach(range -> Range.POSITIVE.check("The width of a grid's range", range.upper() - range.lower()));
    }

    /** Returns the fit on 10,000 simulated states with these degrees: one for each argument, or one for all. */
    public static Projection ofDegrees(int... degrees) {
        return new Projection(IntStream.of(degrees).boxed().toList(), 10_000, GaussHermite.USUAL_NODES, 0, List.of());
    }

    /** Returns the combinations of lagged states and shocks that a projection of this model depends on, in order. */
    public static List<String> arguments(Equations equations) {
        return new Arguments(equations.steadyState()).names();
    }

    /** Returns a copy that fits on about this many states, simulated from this seed. */
    public Projection onSimulatedStates(int count, long randomSeed) {
        Range.POSITIVE.check("The number of simulated states", count);
        return new Projection(degrees, count, nodes, randomSeed, List.of());
    }

    /** Returns a copy that fits on the tensor grid of Chebyshev nodes over these ranges, or over those of a simulation. */
    public Projection onGrid(Range... ranges) {
        return new Projection(degrees, 0, nodes, seed, List.of(ranges));
    }

    /** Returns a copy with this many Gauss-Hermite nodes for each shock, five unless set. */
    public Projection withNodes(int count) {
        return new Projection(degrees, simulatedStates, count, seed, box);
    }

    @Override
    public ProjectionSolution solve(Equations equations) {
        return solve(equations, Progress.NONE);
    }

    /** Solves the model, and reports each stage. */
    public ProjectionSolution solve(Equations equations, Progress progress) {
        return new Stages(this, equations.steadyState()).run(progress);
    }

    @Override
    public String toString() {
        return "Chebyshev projection of degrees " + degrees
                + (simulatedStates == 0 ? " on a tensor grid" : " on simulated states");
    }
}
