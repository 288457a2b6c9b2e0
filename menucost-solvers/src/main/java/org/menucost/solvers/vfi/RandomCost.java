package org.menucost.solvers.vfi;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;

/** A menu cost that is drawn anew each period and paid on a reset. Its cdf, linear between knots, is the hazard. Immutable. */
final class RandomCost implements ResetRule.Hazard {
    private static final long serialVersionUID = 1L;

    /** Costs beyond this tail are moved to where it starts. */
    private static final double TAIL = 1e-9;

    private static final double INTERPOLATION_ERROR = 1e-6;
    private static final double ROUNDING = 1e-9;
    private static final int OCTAVES = 80;

    private final double[] knots;
    private final double[] cdf;
    /** At each knot, the mean of the amount by which a cost exceeds it. */
    private final double[] excess;

    private final double scale;
    private final double paying;

    private RandomCost(double[] knots, double[] cdf, double[] excess, double scale, double paying) {
        this.knots = knots;
        this.cdf = cdf;
        this.excess = excess;
        this.scale = scale;
        this.paying = paying;
    }

    /**
     * Tabulates a cdf from zero up. Its value at zero is the chance that a reset is free.
     *
     * @throws InvalidInputException if the function is not a cdf, or its mean is zero or infinite
     */
    static RandomCost of(DoubleUnaryOperator function) {
        double top = end(function, TAIL);
        if (top > 64 * end(function, 64 * TAIL) - ROUNDING * top) {
            throw new InvalidInputException("The random menu cost has no finite mean. Give it a thinner tail.");
        }
        DoubleStream.Builder found = DoubleStream.builder().add(0).add(Math.scalb(top, -OCTAVES));
        for (int octave = OCTAVES; octave > 0; octave--) {
            refine(function, Math.scalb(top, -octave), Math.scalb(top, 1 - octave), found);
        }
        double[] knots = found.build().toArray();
        double[] cdf = Arrays.stream(knots).map(cost -> checked(function, cost)).toArray();
        cdf[knots.length - 1] = 1;
        double[] excess = new double[knots.length];
        for (int k = knots.length - 2; k >= 0; k--) {
            if (cdf[k] > cdf[k + 1] + ROUNDING) {
                throw notACdf("it falls at " + Numbers.format(knots[k]));
            }
            excess[k] = excess[k + 1] + (knots[k + 1] - knots[k]) * (1 - (cdf[k] + cdf[k + 1]) / 2);
        }
        return new RandomCost(knots, cdf, excess, 1, 1);
    }

    /** Returns the first power of two beyond which only this share of costs lies. */
    private static double end(DoubleUnaryOperator function, double tail) {
        if (checked(function, 0) >= 1 - tail) {
            throw notACdf("it is 1 at a cost of 0 already");
        }
        for (double cost = 0x1p-100; cost < 0x1p100; cost *= 2) {
            if (checked(function, cost) >= 1 - tail) {
                return cost;
            }
        }
        throw notACdf("it never reaches 1");
    }

    /** Adds knots after the first end, up to the second. Errors count relative to the tail, which decides the mean. */
    private static void refine(DoubleUnaryOperator function, double from, double to, DoubleStream.Builder knots) {
        double low = checked(function, from);
        double high = checked(function, to);
        // Off centre, so that steps which are symmetric about the middle do not pass for a line.
        double error = checked(function, from + 0.4 * (to - from)) - low - 0.4 * (high - low);
        if (Math.abs(error) > INTERPOLATION_ERROR * Math.sqrt(Math.max(TAIL, 1 - low)) && to - from > 1e-6 * to) {
            refine(function, from, (from + to) / 2, knots);
            refine(function, (from + to) / 2, to, knots);
        } else {
            knots.add(to);
        }
    }

    private static double checked(DoubleUnaryOperator function, double cost) {
        double chance = function.applyAsDouble(cost);
        if (!(chance >= -ROUNDING && chance <= 1 + ROUNDING)) {
            throw notACdf("it is " + Numbers.format(chance) + " at " + Numbers.format(cost));
        }
        return Math.max(0, Math.min(1, chance));
    }

    private static InvalidInputException notACdf(String because) {
        return new InvalidInputException("The random menu cost's function is not a cdf of costs: " + because
                + ". Give the chance of a cost at or below x, which rises to 1, and not the density.");
    }

    /** Returns the same shape with this mean, and waived with this chance. */
    RandomCost scaled(double mean, double freeChance) {
        return new RandomCost(knots, cdf, excess, mean / excess[0], 1 - freeChance);
    }

    @Override
    public double at(double gain) {
        double cost = Math.max(0, gain / scale);
        int k = knotBelow(cost);
        return 1 - paying * (1 - cdf(k, cost));
    }

    /** Returns the mean chance over the gains within this distance, which is continuous even where the cdf jumps. */
    double around(double gain, double reach) {
        if (reach <= 1e-6 * scale * excess[0]) {
            return at(gain);
        }
        return Math.max(0, Math.min(1, 1 - (excess(gain - reach) - excess(gain + reach)) / (2 * reach)));
    }

    /** Returns the mean of the amount by which the cost exceeds this gain: what a firm saves by being free not to reset. */
    double excess(double gain) {
        double cost = gain / scale;
        if (cost <= 0) {
            return paying * scale * (excess[0] - cost * (1 - cdf[0]));
        }
        int k = knotBelow(cost);
        return k == knots.length - 1
                ? 0
                : paying * scale * (excess[k + 1] + (knots[k + 1] - cost) * (1 - (cdf(k, cost) + cdf[k + 1]) / 2));
    }

    private int knotBelow(double cost) {
        int found = Arrays.binarySearch(knots, cost);
        return found < 0 ? -found - 2 : found;
    }

    private double cdf(int k, double cost) {
        return k == knots.length - 1
                ? 1
                : cdf[k] + (cdf[k + 1] - cdf[k]) * (cost - knots[k]) / (knots[k + 1] - knots[k]);
    }
}
