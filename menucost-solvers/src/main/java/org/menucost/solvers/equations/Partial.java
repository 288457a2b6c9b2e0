package org.menucost.solvers.equations;

import java.io.Serializable;

/**
 * A first derivative that is not identically zero.
 *
 * @param equation the position of the equation
 * @param index the position of the variable or shock
 * @param timing its date
 */
public record Partial(int equation, int index, Timing timing) implements Serializable {}
