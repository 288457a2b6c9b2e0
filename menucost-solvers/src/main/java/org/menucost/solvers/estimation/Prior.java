package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;

/** What is believed about one parameter before the data are seen, given by its mean and standard deviation. */
public final class Prior implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private interface Curve extends DoubleUnaryOperator, Serializable {}

    private final String family;
    private final double mean;
    private final Range support;
    private final boolean truncated;
    private final Curve logDensity;
    private final Curve cdf;
    private final double mass;

    private Prior(String family, double mean, Range support, boolean truncated, Curve logDensity, Curve cdf) {
        this.family = family;
        this.mean = mean;
        this.support = support;
        this.truncated = truncated;
        this.logDensity = logDensity;
        this.cdf = cdf;
        this.mass = truncated ? cdf.applyAsDouble(support.upper()) - cdf.applyAsDouble(support.lower()) : 1;
    }

    private static Prior of(String name, double mean, double sd, Range support, Curve logDensity, Curve cdf) {
        String family = name + "(" + Identity.exact(mean) + ", " + Identity.exact(sd) + ")";
        Curve total = x -> x <= support.lower() ? 0 : x >= support.upper() ? 1 : cdf.applyAsDouble(x);
        return new Prior(family, mean, support, false, logDensity, total);
    }

    private static void check(String name, Range means, double mean, double sd) {
        means.check("The mean of " + name + " prior", mean);
        Range.POSITIVE.check("The standard deviation of " + name + " prior", sd);
    }

    /** Returns the normal distribution. */
    public static Prior normal(double mean, double sd) {
        check("a normal", Range.ANY, mean, sd);
        NormalDistribution normal = new NormalDistribution(null, mean, sd);
        return of("normal", mean, sd, Range.ANY, normal::logDensity, normal::cumulativeProbability);
    }

    /** Returns the beta distribution on 0 to 1. */
    public static Prior beta(double mean, double sd) {
        check("a beta", Range.open(0, 1), mean, sd);
        double size = mean * (1 - mean) / (sd * sd) - 1;
        if (size <= 0) {
            throw new InvalidInputException("No beta prior has the mean " + Numbers.format(mean)
                    + " and the standard deviation " + Numbers.format(sd) + ". Keep the standard deviation below "
                    + Numbers.format(Math.sqrt(mean * (1 - mean))) + ".");
        }
        BetaDistribution beta = new BetaDistribution(null, mean * size, (1 - mean) * size);
        return of("beta", mean, sd, Range.open(0, 1), beta::logDensity, beta::cumulativeProbability);
    }

    /** Returns the gamma distribution. */
    public static Prior gamma(double mean, double sd) {
        check("a gamma", Range.POSITIVE, mean, sd);
        double rate = mean / (sd * sd);
        double shape = mean * rate;
        // Commons Math's log density is negative infinity at 1e-17 for a shape of 1/9, which has 1% of its mass there.
        double constant = shape * Math.log(rate) - Gamma.logGamma(shape);
        return of(
                "gamma",
                mean,
                sd,
                Range.POSITIVE,
                x -> constant + (shape - 1) * Math.log(x) - rate * x,
                x -> Gamma.regularizedGammaP(shape, rate * x));
    }

    /**
     * Returns the inverse gamma distribution of type 1, the usual prior of a shock's standard deviation σ: 1/σ² is gamma.
     * The mean and standard deviation are those of σ itself.
     */
    public static Prior inverseGamma(double mean, double sd) {
        check("an inverse gamma", Range.POSITIVE, mean, sd);
        double ratio =
                Range.closed(1e-3, 1e4).check("An inverse gamma prior's standard deviation over its mean", sd / mean);
        // With the shape 1 + e, the squared mean over the second moment is e (Γ(e + 1/2) / Γ(e + 1))².
        double logExcess = new BrentSolver(1e-13)
                .solve(
                        500,
                        u -> u
                                + 2 * (Beta.logBeta(Math.exp(u) + 0.5, 0.5) - Gamma.logGamma(0.5))
                                + Math.log1p(ratio * ratio),
                        -25,
                        15);
        double excess = Math.exp(logExcess);
        return inversePower("inverse gamma", mean, sd, 2, 1 + excess, excess * (mean * mean + sd * sd));
    }

    /** Returns the inverse gamma distribution of type 2, the usual prior of a variance: its reciprocal is gamma. */
    public static Prior inverseGammaOfVariance(double mean, double sd) {
        check("an inverse gamma", Range.POSITIVE, mean, sd);
        double shape = 2 + mean * mean / (sd * sd);
        return inversePower("inverse gamma of a variance", mean, sd, 1, shape, mean * (shape - 1));
    }

    private static Prior inversePower(String name, double mean, double sd, int power, double shape, double scale) {
        double constant = Math.log(power) + shape * Math.log(scale) - Gamma.logGamma(shape);
        return of(
                name,
                mean,
                sd,
                Range.POSITIVE,
                x -> constant - (power * shape + 1) * Math.log(x) - scale / Math.pow(x, power),
                x -> Gamma.regularizedGammaQ(shape, scale / Math.pow(x, power)));
    }

    /** Returns the uniform distribution with this mean and standard deviation. For bounds use {@link #uniformBetween}. */
    public static Prior uniform(double mean, double sd) {
        check("a uniform", Range.ANY, mean, sd);
        return uniformBetween(mean - Math.sqrt(3) * sd, mean + Math.sqrt(3) * sd);
    }

    /** Returns the uniform distribution between these bounds. */
    public static Prior uniformBetween(double lower, double upper) {
        Range support = Range.open(lower, upper);
        double width = Range.POSITIVE.check("The width of a uniform prior", upper - lower);
        return new Prior(
                "uniform", (lower + upper) / 2, support, true, x -> -Math.log(width), x -> (x - lower) / width);
    }

    /** Returns this distribution cut to the bounds, either of which may be infinite, and scaled to a mass of one. */
    public Prior truncated(double lower, double upper) {
        Range wanted = Range.open(lower, upper);
        double from = Math.max(wanted.lower(), support.lower());
        double to = Math.min(wanted.upper(), support.upper());
        if (from >= to || !(cdf.applyAsDouble(to) - cdf.applyAsDouble(from) > 1e-10)) {
            throw new InvalidInputException("The prior " + this + " has no mass between " + Numbers.format(lower)
                    + " and " + Numbers.format(upper) + ". Widen the bounds or move its mean.");
        }
        return new Prior(family, mean, Range.open(from, to), true, logDensity, cdf);
    }

    /** Returns the values that have a positive density. */
    public Range support() {
        return support;
    }

    /** Returns the log of the density, which is negative infinity outside the support. */
    public double logDensity(double value) {
        return support.contains(value) ? logDensity.applyAsDouble(value) - Math.log(mass) : -INFINITY;
    }

    /** Returns the value below which this share of the mass lies. */
    public double quantile(double share) {
        Range.open(0, 1).check("The share of a quantile", share);
        double level = cdf.applyAsDouble(support.lower()) + share * mass;
        DoubleUnaryOperator gap = free -> cdf.applyAsDouble(fromFree(free)) - level;
        double centre = support.contains(mean) ? toFree(mean) : 0;
        double reach = 1;
        while (gap.applyAsDouble(centre - reach) > 0 || gap.applyAsDouble(centre + reach) < 0) {
            reach *= 2;
        }
        return fromFree(new BrentSolver(1e-14).solve(1000, gap::applyAsDouble, centre - reach, centre + reach));
    }

    /** Maps the support onto the whole line, where searches and chains move. */
    double toFree(double value) {
        double below = value - support.lower();
        double above = support.upper() - value;
        if (below == INFINITY) {
            return above == INFINITY ? value : -Math.log(above);
        }
        return Math.log(above == INFINITY ? below : below / above);
    }

    double fromFree(double free) {
        double lower = support.lower();
        double upper = support.upper();
        if (lower == -INFINITY) {
            return upper == INFINITY ? free : upper - Math.exp(-free);
        }
        return lower + (upper == INFINITY ? Math.exp(free) : (upper - lower) / (1 + Math.exp(-free)));
    }

    /** The log slope of {@link #fromFree} where it gives this value. */
    double logStretch(double value) {
        return finiteLog(value - support.lower())
                + finiteLog(support.upper() - value)
                - finiteLog(support.upper() - support.lower());
    }

    private static double finiteLog(double distance) {
        return distance == INFINITY ? 0 : Math.log(distance);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Prior prior && toString().equals(prior.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return truncated
                ? family + " on " + Identity.exact(support.lower()) + " to " + Identity.exact(support.upper())
                : family;
    }
}
