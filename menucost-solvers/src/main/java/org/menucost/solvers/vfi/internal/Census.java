package org.menucost.solvers.vfi.internal;

import java.util.List;

/** Every firm at the moment of deciding in one period, those that shocks pushed off the grid included. Two products are pooled. */
public interface Census {
    /**
     * The log prices that most firms keep, at one value of their other states. An end that does not exist is NaN.
     *
     * @param states the values of {@link FirmKind#states}
     */
    record Band(List<Double> states, double lower, double best, double upper) {}

    /** Returns the mass that resets, to the same price or not. */
    double resets();

    /**
     * Returns the changes that are not zero.
     *
     * @param untouched the mass that is still at its reset price, since neither a shock nor inflation has moved it
     */
    Histogram changes(double untouched);

    /** Returns the changes of all resets. */
    Histogram resetChanges();

    /** Returns the change that would take each firm to its reset price. */
    Histogram desiredChanges();

    /** Returns the gaps between prices and reset prices, of all firms or of those that reset, in bins of the grid's step. */
    Histogram gaps(boolean ofResets);

    /** Returns the log prices of a mass on the grid, in bins that depend on the grid alone. */
    Histogram prices(double[] mass);

    /** Returns the inaction bands. */
    List<Band> bands();

    /** Returns the menu costs and entropy costs that are paid. */
    double costsPaid();

    /** Returns a mass without the ripples below zero that interpolation leaves. */
    double[] withoutRipples(double[] mass);
}
