package org.menucost.models.pricing.internal.sector;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.PriceChanges;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Histogram;

/**
 * The price changes of one period.
 *
 * @param resets the mass that resets, to the same price or not
 * @param frequency the mass whose price changes
 * @param changes the non-zero changes, or null if there are none
 */
public record ChangeTally(
        double resets, double frequency, @Nullable PriceChanges changes) implements Serializable {
    public static final double ZERO = 1e-9;

    /**
     * Counts the changes.
     *
     * @param untouched the mass that is still at its best price, since neither a shock nor inflation has moved it
     */
    public static ChangeTally of(Census census, double untouched) {
        Histogram changes = census.changes(untouched);
        double frequency = Math.max(0, Math.min(1, changes.total()));
        return new ChangeTally(
                Math.max(0, Math.min(1, census.resets())), frequency, frequency > 0 ? changes.distribution() : null);
    }

    /** Returns the changes, or throws if there are none. */
    public PriceChanges requireChanges() {
        if (changes == null) {
            throw new InvalidInputException(
                    "No firm changes its price here, so changes have no distribution. Ask for the frequency, or for another date or age.");
        }
        return changes;
    }
}
