package org.menucost.solvers.linear;

import org.menucost.api.InvalidInputException;

/** det(A − λB) is zero for every λ, to rounding error, so the pair has no meaningful roots. */
public final class SingularPencilException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    SingularPencilException(int size) {
        super("The " + size + " equations do not determine their " + size + " variables: the pencil is singular, so"
                + " every number is a root. Look for an equation that repeats or follows from others, and for a"
                + " variable that appears in none.");
    }
}
