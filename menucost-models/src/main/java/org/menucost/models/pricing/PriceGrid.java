package org.menucost.models.pricing;

import java.io.Serializable;
import org.menucost.api.Range;

/**
 * Costain and Nakov's finite states: Tauchen's chain for productivity, and log real prices at the same step around zero.
 *
 * @param points the number of levels of productivity
 * @param extraPrices how many more prices than that lie at each end
 */
record PriceGrid(int points, int extraPrices) implements Serializable {

    PriceGrid {
        Range.closed(5, 501).check("The number of points of a price grid", points);
        Range.closed(0, 500).check("The number of extra prices", extraPrices);
    }

    int prices() {
        return points + 2 * extraPrices;
    }
}
