package org.menucost.solvers.perturbation;

import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.FirstOrder;
import org.menucost.solvers.equations.SolutionMethod;
import org.menucost.solvers.equations.StationaryPoint;

/**
 * The choice of a Taylor approximation.
 *
 * @param order 1, 2 or 3
 * @param pruning whether simulations keep the parts of each order apart (Andreasen, Fernández-Villaverde and
 *     Rubio-Ramírez, 2018), so that they cannot explode
 */
public record Perturbation(int order, boolean pruning) implements SolutionMethod<PerturbationSolution> {
    /** Checks the order. */
    public Perturbation {
        Range.closed(1, 3).check("The order of a perturbation", order);
    }

    /** Returns the approximation of this order, not pruned. */
    public static Perturbation ofOrder(int order) {
        return new Perturbation(order, false);
    }

    /** Returns the same approximation, pruned. */
    public Perturbation pruned() {
        return new Perturbation(order, true);
    }

    @Override
    public PerturbationSolution solve(Equations equations) {
        return solve(equations.steadyState());
    }

    /** Solves around a steady state that is already known. */
    public PerturbationSolution solve(StationaryPoint steadyState) {
        FirstOrder linear = FirstOrder.of(steadyState);
        return new PerturbationSolution(this, linear, new HigherOrders(linear).solve(order));
    }

    @Override
    public String toString() {
        return "perturbation of order " + order + (pruning ? ", pruned" : "");
    }
}
