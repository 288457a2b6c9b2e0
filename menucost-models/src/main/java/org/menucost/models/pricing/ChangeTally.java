package org.menucost.models.pricing;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.PriceChanges;
import org.menucost.solvers.vfi.Census;

/**
 * The price changes of one period.
 *
 * @param resets the mass that resets, to the same price or not
 * @param frequency the mass whose price changes
 * @param changes the non-zero changes, or null if there are none
 */
record ChangeTally(
        double resets, double frequency, @Nullable PriceChanges changes) implements Serializable {
    static final double ZERO = 1e-9;

    /**
     * Counts the changes.
     *
     * @param untouched the mass that is still at its best price, since neither a shock nor inflation has moved it
     */
    static ChangeTally of(Economy economy, Census census, double untouched) {
        Bins bins = collect(economy, census, false);
        double[] resets = {0};
        if (economy.grid.bounded()) {
            census.visit((price, column, mass, hazard) -> resets[0] += mass * hazard);
        } else {
            resets[0] = bins.total();
            if (untouched > 0) {
                removeIdle(economy, census, bins, untouched * economy.rule.chance(0));
            }
        }
        return new ChangeTally(resets[0], Math.min(1, bins.total()), bins.total() > 0 ? bins.distribution() : null);
    }

    static Bins collect(Economy economy, Census census, boolean withZeros) {
        Bins bins = new Bins(
                economy, census, economy.rule.isLogit() ? 1 : 0.5, economy.grid.bounded() && !economy.rule.isLogit());
        if (!economy.grid.bounded()) {
            census.visit((price, column, mass, hazard) -> bins.add(census.best(column) - price, column, mass * hazard));
            return bins;
        }
        census.visit((price, column, mass, hazard) -> census.visitLandings(column, (landing, chance) -> {
            if (hazard > 0 && (withZeros || Math.abs(landing - price) > ZERO)) {
                bins.add(landing - price, column, mass * hazard * chance);
            }
        }));
        return bins;
    }

    private static void removeIdle(Economy economy, Census census, Bins bins, double idle) {
        int home = 0;
        double step = economy.grid.step();
        double rows = (census.best(home) - economy.grid.origin()) / step;
        double up = rows - Math.floor(rows);
        bins.add(up * step, home, -idle * (1 - up));
        bins.add((up - 1) * step, home, -idle * up);
    }

    PriceChanges requireChanges() {
        if (changes == null) {
            throw new InvalidInputException(
                    "No firm changes its price here, so changes have no distribution. Ask for the frequency, or for another date or age.");
        }
        return changes;
    }
}
