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

    static final ShockShape UNIFORM =
            new ShockShape(-Math.sqrt(3), Math.sqrt(12) / CELLS, tabulate(x -> x, 0, 1.0 / CELLS));

    private final double lowest;
    private final double cell;
    private final double[] cdf;
    private final double[] integratedCdf;

    private ShockShape(double lowest, double cell, double[] cdf) {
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
                return new ShockShape(-mean / sd, 1 / sd, table);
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
     * Adds the distribution of mean + sd × draw to the nodes 0, 1, ..., count − 1, in whose steps both are measured. Each
     * draw is split between its two neighbours so that the mean is kept. That adds a variance of 1/6, which is taken out
     * of the draw first. The end nodes take what lies beyond them.
     */
    public void addSplit(double weight, double mean, double sd, double[] nodes, int offset, int count) {
        // Around a node, a narrow draw's split has the variance of its mean size, so there the sd must shrink as a
        // square.
        double narrowed = sd < NARROW
                ? sd * sd * Math.sqrt(NARROW * NARROW - 1.0 / 6) / (NARROW * NARROW)
                : Math.sqrt(sd * sd - 1.0 / 6);
        int first = (int) Math.max(0, Math.min(count - 1.0, Math.floor(mean + narrowed * lowest)));
        int last = (int) Math.max(0, Math.min(count - 1.0, Math.ceil(mean + narrowed * highest())));
        double shortfall = shortfall(first - mean, narrowed);
        double below = 0;
        for (int node = first; node < last; node++) {
            double next = shortfall(node + 1 - mean, narrowed);
            double atOrBelow = Math.min(1, Math.max(below, next - shortfall));
            nodes[offset + node] += weight * (atOrBelow - below);
            shortfall = next;
            below = atOrBelow;
        }
        nodes[offset + last] += weight * (1 - below);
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
