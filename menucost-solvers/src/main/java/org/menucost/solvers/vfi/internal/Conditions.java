package org.menucost.solvers.vfi.internal;

import java.io.Serializable;

/**
 * What firms take as given in one period.
 *
 * @param revenueScale multiplies each node's revenue
 * @param costScale multiplies each node's cost
 * @param erosion by how much an unchanged log price falls at the start of the period
 * @param trend the erosion that is usual at this date
 */
public record Conditions(double revenueScale, double costScale, double erosion, double trend) implements Serializable {
    /** Returns the same conditions with another erosion. */
    public Conditions withErosion(double other) {
        return new Conditions(revenueScale, costScale, other, trend);
    }
}
