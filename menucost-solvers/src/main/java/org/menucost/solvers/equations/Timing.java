package org.menucost.solvers.equations;

/** How a quantity enters an equation of date t. */
public enum Timing {
    /** A variable at t − 1. */
    LAG,
    /** A variable at t. */
    NOW,
    /** A variable at t + 1. */
    LEAD,
    /** A shock at t. */
    SHOCK;

    static Timing of(Node input) {
        return input.kind == Node.Kind.SHOCK ? SHOCK : input.shift < 0 ? LAG : input.shift > 0 ? LEAD : NOW;
    }

    /** Returns −1 for a lag, 1 for a lead and otherwise 0. */
    public int shift() {
        return this == LAG ? -1 : this == LEAD ? 1 : 0;
    }
}
