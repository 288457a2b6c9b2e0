package org.menucost.solvers.equations;

import java.io.Serializable;

/**
 * A way to solve equations under uncertainty, such as a perturbation or a projection.
 *
 * @param <S> the solution that it gives
 */
@FunctionalInterface
public interface SolutionMethod<S extends Solution> extends Serializable {
    /** Solves the model, steady state included. */
    S solve(Equations equations);
}
