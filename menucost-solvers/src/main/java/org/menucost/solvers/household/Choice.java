package org.menucost.solvers.household;

/** Something that differs between households, by their productivity and the assets that they bring into the period. */
public enum Choice {
    /** Consumption c, in goods. */
    CONSUMPTION,
    /** Hours n. */
    HOURS,
    /** The assets a' held at the end of the period, in goods. */
    SAVINGS,
    /** The marginal propensity to consume: the share of a small windfall that is spent within the period. */
    MPC
}
