package org.menucost.solvers.household;

import java.io.Serializable;
import java.util.Arrays;
import org.menucost.api.Range;

/**
 * The levels of assets at which households are tracked. They are spaced double-exponentially, so that most lie near the
 * limit, where policies bend.
 *
 * @param limit the least that a household may hold, in goods: negative if it may borrow
 * @param top the largest level, which nobody should reach
 * @param points how many levels there are
 */
public record AssetGrid(double limit, double top, int points) implements Serializable {
    /** Checks the ends and the number of points. */
    public AssetGrid {
        Range.ANY.check("The borrowing limit", limit);
        Range.open(limit, Double.POSITIVE_INFINITY).check("The top of the asset grid", top);
        Range.closed(10, 20_000).check("The number of asset points", points);
    }

    /** Returns the levels, in rising order. */
    public double[] levels() {
        double reach = Math.log1p(Math.log1p(top - limit));
        double[] levels = new double[points];
        Arrays.setAll(levels, i -> limit + Math.expm1(Math.expm1(reach * i / (points - 1))));
        levels[points - 1] = top;
        return levels;
    }
}
