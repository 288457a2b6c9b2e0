package org.menucost.solvers.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;

/**
 * A distribution with mean 0 and standard deviation 1, tabulated from any cdf, that can be split between the nodes of a
 * grid. Immutable.
 */
public final class ShockShape implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int CELLS = 2048;
    private static final double TAIL = 1e-7;
    private static final double FARTHEST_SD = 20;
    private static final double NARROW = 0.6;
    private static final double ROUNDING = 1e-9;

    /** A smaller atom is taken to be one draw of a sample that happens to lie near its mean. */
    private static final double SMALLEST_ATOM = 0.02;

    static final ShockShape UNIFORM =
            new ShockShape(-Math.sqrt(3), Math.sqrt(12) / CELLS, tabulate(x -> x, 0, 1.0 / CELLS), 0);

    private final double lowest;
    private final double cell;
    private final double[] cdf;
    private final double[] integratedCdf;
    private final double chanceOfZero;

    private ShockShape(double lowest, double cell, double[] cdf, double chanceOfZero) {
        this.chanceOfZero = chanceOfZero;
        this.lowest = lowest;
        this.cell = cell;
        this.cdf = cdf;
        integratedCdf = new double[cdf.length];
        for (int k = 1; k < cdf.length; k++) {
            integratedCdf[k] = integratedCdf[k - 1] + cell * (cdf[k - 1] + cdf[k]) / 2;
        }
    }

    /**
     * Tabulates a cdf, with draws beyond 20 standard deviations or a tail of 1e-7 moved to that point.
     *
     * @throws InvalidInputException if the function is not a cdf, or its variance is zero or infinite
     */
    public static ShockShape of(DoubleUnaryOperator function) {
        DoubleUnaryOperator cdf = x -> checked(function, x);
        double from = quantile(cdf, TAIL);
        double to = quantile(cdf, 1 - TAIL);
        if (!(to - from > 1e-12 * Math.abs(to) && to - from > 1e-30)) {
            throw new InvalidInputException("The shock always equals " + Numbers.format(to)
                    + ", so it has no variance to scale. Give a distribution with some spread.");
        }
        requireFiniteVariance(cdf, from, to);
        while (true) {
            double width = (to - from) / (CELLS - 2);
            double[] table = tabulate(cdf, from - width, width);
            double mean = 0;
            double square = 0;
            for (int k = 0; k < CELLS; k++) {
                mean += (table[k + 1] - table[k]) * (k + 0.5);
                square += (table[k + 1] - table[k]) * ((k + 0.5) * (k + 0.5) + 1.0 / 12);
            }
            double sd = Math.sqrt(square - mean * mean);
            if (Math.max(mean, CELLS - mean) <= FARTHEST_SD * sd * 1.002) {
                int atMean = (int) mean;
                double start = from + (atMean - 2) * width;
                return new ShockShape(-mean / sd, 1 / sd, table, largestJump(cdf, start, start + 3 * width));
            }
            double centre = from + (mean - 1) * width;
            from = Math.max(from, centre - FARTHEST_SD * sd * width);
            to = Math.min(to, centre + FARTHEST_SD * sd * width);
            if (cdf.applyAsDouble(to) - cdf.applyAsDouble(from) < 0.99 || !(to - from > 1e-30)) {
                throw new InvalidInputException(
                        "Nearly all the shock's variance comes from draws beyond " + Numbers.format(FARTHEST_SD)
                                + " standard deviations. Describe rare large shocks as a volatility state, as Shocks.poisson does.");
            }
        }
    }

    /** Narrows an interval to the half with more mass, until only an atom's is left. */
    private static double largestJump(DoubleUnaryOperator cdf, double from, double to) {
        double low = from;
        double high = to;
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            if (2 * cdf.applyAsDouble(middle) > cdf.applyAsDouble(low) + cdf.applyAsDouble(high)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double jump = cdf.applyAsDouble(high) - cdf.applyAsDouble(low);
        return jump > SMALLEST_ATOM ? jump : 0;
    }

    private static double checked(DoubleUnaryOperator cdf, double x) {
        double value = cdf.applyAsDouble(x);
        if (!(value >= -ROUNDING && value <= 1 + ROUNDING)) {
            throw notACdf("it is " + Numbers.format(value) + " at " + Numbers.format(x));
        }
        return value;
    }

    private static InvalidInputException notACdf(String because) {
        return new InvalidInputException("The shock's function is not a cdf: " + because
                + ". Give the chance of a draw at or below x, which rises from 0 to 1, and not the density.");
    }

    private static double quantile(DoubleUnaryOperator cdf, double share) {
        double low = -1;
        double high = 1;
        while (cdf.applyAsDouble(low) >= share || cdf.applyAsDouble(high) < share) {
            if (high - low > 1e60) {
                throw notACdf("it goes from " + Numbers.format(cdf.applyAsDouble(low)) + " on the far left to "
                        + Numbers.format(cdf.applyAsDouble(high)) + " on the far right");
            }
            low *= cdf.applyAsDouble(low) >= share ? 2 : 1;
            high *= cdf.applyAsDouble(high) < share ? 2 : 1;
        }
        for (int i = 0; i < 200 && high - low > 1e-14 * Math.abs(high); i++) {
            double middle = (low + high) / 2;
            if (cdf.applyAsDouble(middle) < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The variance is finite only if the squared range grows more slowly than its tails thin out. */
    private static void requireFiniteVariance(DoubleUnaryOperator cdf, double from, double to) {
        double inner = quantile(cdf, 1 - 100 * TAIL) - quantile(cdf, 100 * TAIL);
        if (to - from > 9.9 * inner) {
            throw new InvalidInputException(
                    "The shock has no finite variance: its tails fall like x to the power -"
                            + Numbers.format(Math.log(100) / Math.log((to - from) / inner))
                            + ", and the power must be beyond -2. Use thinner tails, such as a Student t with more than 2 degrees of freedom.");
        }
    }

    private static double[] tabulate(DoubleUnaryOperator cdf, double from, double width) {
        double[] table = new double[CELLS + 1];
        for (int k = 1; k < CELLS; k++) {
            double value = cdf.applyAsDouble(from + k * width);
            if (value < table[k - 1] - ROUNDING) {
                throw notACdf("it falls at " + Numbers.format(from + k * width));
            }
            table[k] = Math.min(1, Math.max(value, table[k - 1]));
        }
        table[CELLS] = 1;
        return table;
    }

    /** Returns the chance of a draw of exactly zero, where the cdf jumps at its mean. */
    public double chanceOfZero() {
        return chanceOfZero;
    }

    /** Returns the lowest possible draw. */
    public double lowest() {
        return lowest;
    }

    /** Returns the highest possible draw. */
    public double highest() {
        return lowest + CELLS * cell;
    }

    /** Returns the chance of a draw at or below x. */
    public double cdf(double x) {
        double position = (x - lowest) / cell;
        if (position <= 0 || position >= CELLS) {
            return position <= 0 ? 0 : 1;
        }
        int k = (int) position;
        return cdf[k] + (position - k) * (cdf[k + 1] - cdf[k]);
    }

    /** Returns the draw below which this share of draws lies. */
    public double quantile(double share) {
        int found = Arrays.binarySearch(cdf, share);
        if (found >= 0) {
            return lowest + found * cell;
        }
        int k = -found - 2;
        return lowest + cell * (k + (share - cdf[k]) / (cdf[k + 1] - cdf[k]));
    }

    /** Returns the mean of exp(t × draw), from every 32nd point of the table. */
    public double meanExponential(double t) {
        int stride = 32;
        double sum = 0;
        for (int k = 0; k < CELLS; k += stride) {
            sum += (cdf[k + stride] - cdf[k]) * Math.exp(t * (lowest + (k + stride / 2.0) * cell));
        }
        return sum;
    }

    /**
     * Adds the distribution of mean + sd × draw to the chances of rising levels, which start at this offset. Each draw is
     * split between its two neighbours so that the mean is kept. That adds a sixth of the squared step to the variance,
     * which is taken out of the draw first. The end levels take what lies beyond them.
     */
    public void addSplit(double weight, double mean, double sd, double[] levels, double[] chances, int offset) {
        int near = Math.max(0, Math.min(levels.length - 2, levelBelow(levels, mean)));
        double step = levels.length == 1 ? 1 : stepAt(levels, near, mean);
        double steps = sd / step;
        // Around a node, a narrow draw's split has the variance of its mean size, so there the sd must shrink as a
        // square.
        double narrowed = step
                * (steps < NARROW
                        ? steps * steps * Math.sqrt(NARROW * NARROW - 1.0 / 6) / (NARROW * NARROW)
                        : Math.sqrt(steps * steps - 1.0 / 6));
        int first = Math.max(0, levelBelow(levels, mean + narrowed * lowest));
        int last = Math.min(levels.length - 1, levelBelow(levels, Math.nextDown(mean + narrowed * highest())) + 1);
        double shortfall = shortfall(levels[first] - mean, narrowed);
        double below = 0;
        for (int node = first; node < last; node++) {
            double next = shortfall(levels[node + 1] - mean, narrowed);
            double atOrBelow = Math.min(1, Math.max(below, (next - shortfall) / (levels[node + 1] - levels[node])));
            chances[offset + node] += weight * (atOrBelow - below);
            shortfall = next;
            below = atOrBelow;
        }
        chances[offset + last] += weight * (1 - below);
    }

    /** Returns the last level that is not above x, or −1. */
    private static int levelBelow(double[] levels, double x) {
        int found = Arrays.binarySearch(levels, x + 0.0);
        return found < 0 ? -found - 2 : found;
    }

    /** Blends neighbouring steps, so that the result is continuous in x. */
    private static double stepAt(double[] levels, int k, double x) {
        double step = levels[k + 1] - levels[k];
        double along = Math.max(0, Math.min(1, (x - levels[k]) / step)) - 0.5;
        int other = Math.max(0, Math.min(levels.length - 2, along < 0 ? k - 1 : k + 1));
        return step + Math.abs(along) * (levels[other + 1] - levels[other] - step);
    }

    /** Returns the mean of max(z − sd × draw, 0). */
    private double shortfall(double z, double sd) {
        if (z <= sd * lowest || z >= sd * highest()) {
            return Math.max(z, 0);
        }
        double position = (z / sd - lowest) / cell;
        int k = Math.min((int) position, CELLS - 1);
        double along = position - k;
        return sd * (integratedCdf[k] + cell * along * (cdf[k] + along * (cdf[k + 1] - cdf[k]) / 2));
    }
}
