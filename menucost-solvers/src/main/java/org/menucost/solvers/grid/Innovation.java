package org.menucost.solvers.grid;

import java.io.Serializable;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A random step with mean zero: a mixture of shapes, each with its own standard deviation.
 *
 * @param parts the mixture's parts, whose chances sum to one
 */
public record Innovation(List<Part> parts) implements Serializable {
    /** The innovation that is always zero. */
    public static final Innovation NONE = new Innovation(List.of(new Part(1, 0, ShockShape.UNIFORM)));

    /**
     * One part of the mixture.
     *
     * @param chance its probability
     * @param sd its standard deviation, which may be zero
     * @param shape its shape
     */
    public record Part(double chance, double sd, ShockShape shape) implements Serializable {}

    /** Copies the list. */
    public Innovation {
        parts = List.copyOf(parts);
    }

    /** Returns the innovation times a factor. */
    public Innovation times(double factor) {
        return new Innovation(parts.stream()
                .map(part -> new Part(part.chance, part.sd * factor, part.shape))
                .toList());
    }

    /** Returns the standard deviation. */
    public double sd() {
        return Math.sqrt(parts.stream()
                .mapToDouble(part -> part.chance * part.sd * part.sd)
                .sum());
    }

    /** Returns the largest possible absolute draw. */
    public double reach() {
        return parts.stream()
                .mapToDouble(part -> part.sd * Math.max(-part.shape.lowest(), part.shape.highest()))
                .max()
                .orElseThrow();
    }

    /** Returns the chance of a draw at or below x. */
    public double cdf(double x) {
        double below = 0;
        for (Part part : parts) {
            below += part.chance * (part.sd == 0 ? (x >= 0 ? 1 : 0) : part.shape.cdf(x / part.sd));
        }
        return below;
    }

    /** Does {@link ShockShape#addSplit} for the mixture. */
    public void addSplit(double weight, double mean, double[] levels, double[] chances, int offset) {
        for (Part part : parts) {
            part.shape.addSplit(weight * part.chance, mean, part.sd, levels, chances, offset);
        }
    }

    /** Returns one random draw. */
    public double draw(RandomGenerator random) {
        Part part = parts.get(Draws.index(parts.size(), k -> parts.get(k).chance, random));
        return part.sd == 0 ? 0 : part.sd * part.shape.quantile(random.nextDouble());
    }

    /** Returns the mean of exp(t × innovation). */
    public double meanExponential(double t) {
        double mean = 0;
        for (Part part : parts) {
            mean += part.chance * (part.sd == 0 ? 1 : part.shape.meanExponential(t * part.sd));
        }
        return mean;
    }

    /**
     * Returns a level of x' = ρ x + innovation that it exceeds, in the long run, with at most the given chance (Chernoff's
     * bound).
     *
     * @param side 1 for the upper tail, or −1 for the lower
     * @param tilt weights each level x by exp(tilt × side × x)
     */
    public double stationaryReach(double persistence, int side, double tilt, double chance) {
        double unconditional = sd() / Math.sqrt(1 - persistence * persistence);
        double base = stationaryCumulant(persistence, side * tilt);
        double best = reach() / (1 - persistence);
        for (double t = 0.5 / unconditional; t < 8 / unconditional; t *= 1.4) {
            best = Math.min(best, (stationaryCumulant(persistence, side * (t + tilt)) - base - Math.log(chance)) / t);
        }
        return best;
    }

    /** Sums the cumulant functions of all past innovations, in blocks of lags that share one. */
    private double stationaryCumulant(double persistence, double t) {
        int block = (int) Math.max(1, 0.25 / (1 - persistence));
        double decay = Math.pow(persistence, block);
        double sum = 0;
        for (double weight = Math.pow(persistence, (block - 1) / 2.0); weight > 0.15; weight *= decay) {
            sum += block * Math.log(meanExponential(t * weight));
        }
        return sum;
    }
}
