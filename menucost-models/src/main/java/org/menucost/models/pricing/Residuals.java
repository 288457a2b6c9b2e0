package org.menucost.models.pricing;

import java.io.Serializable;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.pricing.internal.sector.Misses;

/**
 * How far a solution is from satisfying its equations on its grid.
 *
 * @param value the mean relative change in the firms' values that one more iteration would make, or a bound on it
 * @param distribution the mass that one more iteration would move, or a bound on it
 * @param priceIndex the largest absolute log of the real price index, which should be zero
 * @param edgeMass the mass a period that the grid's edge forces to reset; on a price grid, the mass held at its ends
 */
public record Residuals(double value, double distribution, double priceIndex, double edgeMass)
        implements Tabular, Serializable {
    static Residuals of(Misses misses) {
        return new Residuals(misses.value(), misses.distribution(), misses.priceIndex(), misses.edgeMass());
    }

    /** Returns the largest of the three equations' residuals. */
    double largest() {
        return Math.max(value, Math.max(distribution, priceIndex));
    }

    @Override
    public Table toTable() {
        return Table.titled("Residuals")
                .columns("equation", "residual")
                .row("values", value)
                .row("distribution", distribution)
                .row("price index", priceIndex)
                .row("mass at the grid's edge", edgeMass)
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
