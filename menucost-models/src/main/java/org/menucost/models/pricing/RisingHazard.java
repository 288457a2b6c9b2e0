package org.menucost.models.pricing;

import java.util.List;
import org.menucost.solvers.vfi.ResetRule;

/**
 * A hazard through given chances at given sizes of the gap, and flat beyond the last. It is a cubic whose slope at a knot is
 * the harmonic mean of those on both sides (Fritsch and Butland, 1984), so it never falls.
 */
final class RisingHazard implements ResetRule.Hazard {
    private static final long serialVersionUID = 1L;

    private final double[] knots;
    private final double[] chances;
    private final double[] slopes;

    /** Takes the knots, from zero up, and at each the share of the prices kept at the one before that are now reset. */
    RisingHazard(List<Double> gaps, double[] rises) {
        knots = gaps.stream().mapToDouble(gap -> gap).toArray();
        chances = new double[knots.length];
        slopes = new double[knots.length];
        double kept = 1;
        for (int k = 0; k < knots.length; k++) {
            kept *= 1 - rises[k];
            chances[k] = 1 - kept;
        }
        for (int k = 1; k < knots.length - 1; k++) {
            double before = (chances[k] - chances[k - 1]) / (knots[k] - knots[k - 1]);
            double after = (chances[k + 1] - chances[k]) / (knots[k + 1] - knots[k]);
            slopes[k] = before * after > 0 ? 2 * before * after / (before + after) : 0;
        }
    }

    @Override
    public double at(double gap) {
        double size = Math.abs(gap);
        if (!(size < knots[knots.length - 1])) {
            return chances[knots.length - 1];
        }
        int k = 0;
        while (size >= knots[k + 1]) {
            k++;
        }
        double width = knots[k + 1] - knots[k];
        double t = (size - knots[k]) / width;
        double chance = chances[k]
                + (chances[k + 1] - chances[k]) * t * t * (3 - 2 * t)
                + width * t * (1 - t) * (slopes[k] * (1 - t) - slopes[k + 1] * t);
        return Math.max(0, Math.min(1, chance));
    }
}
