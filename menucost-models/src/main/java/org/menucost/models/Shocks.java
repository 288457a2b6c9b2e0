package org.menucost.models;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.EmpiricalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.models.internal.Sampled;

/**
 * Shapes for a pricing model's idiosyncratic innovations. The model centres each and scales it to {@link
 * Parameter#SHOCK_SD}. For a cdf of your own, see {@link ShockDistribution#fromCdf}.
 */
public final class Shocks {
    private Shocks() {}

    /** The normal distribution. */
    public static ShockDistribution normal() {
        return new Normal();
    }

    /** No shock with chance p, and otherwise a normal one. It is {@link #mixedNormal} with a ratio of zero. */
    public static ShockDistribution poisson(double quietChance) {
        return mixedNormal(quietChance, 0);
    }

    /** A quiet normal with chance p, whose standard deviation is λ times that of the loud normal drawn otherwise. */
    public static ShockDistribution mixedNormal(double quietChance, double volatilityRatio) {
        return new MixedNormal(
                Parameter.QUIET_CHANCE.check(quietChance), Parameter.VOLATILITY_RATIO.check(volatilityRatio));
    }

    /** The Laplace distribution: a normal whose variance is exponential. Two products share that variance. */
    public static ShockDistribution laplace() {
        return new Laplace();
    }

    /** Student's t, whose {@link Parameter#DEGREES_OF_FREEDOM} must exceed 2 for the variance to be finite. */
    public static ShockDistribution studentT(double degreesOfFreedom) {
        if (degreesOfFreedom <= 2) {
            throw new InvalidInputException("A Student t with " + Numbers.format(degreesOfFreedom)
                    + " degrees of freedom has no finite variance. Use more than 2.");
        }
        return new StudentT(Parameter.DEGREES_OF_FREEDOM.check(degreesOfFreedom));
    }

    /** A draw from this sample, each value with the same chance. */
    public static ShockDistribution empirical(double... sample) {
        Range.closedOpen(2, Double.POSITIVE_INFINITY).check("The size of a sample of shocks", sample.length);
        double[] sorted = Arrays.stream(sample)
                .map(draw -> Range.ANY.check("A sampled shock", draw))
                .sorted()
                .toArray();
        return new Empirical(Arrays.stream(sorted).boxed().toList());
    }

    /** Any distribution of Commons Math, skewed or not. */
    public static ShockDistribution from(RealDistribution distribution) {
        if (distribution instanceof EmpiricalDistribution binned && !binned.isLoaded()) {
            throw new InvalidInputException("This EmpiricalDistribution holds no sample. Call its load method first.");
        }
        if (!Double.isFinite(distribution.getNumericalVariance())) {
            throw new InvalidInputException("This " + distribution.getClass().getSimpleName()
                    + " has no finite variance, so it cannot be scaled to SHOCK_SD. Use one with thinner tails.");
        }
        ShockDistribution cdf = distribution instanceof EmpiricalDistribution binned
                ? x -> binned(binned, x)
                : distribution::cumulativeProbability;
        return new OnSupport(cdf, distribution.getSupportLowerBound(), distribution.getSupportUpperBound());
    }

    /** Commons Math has no answer inside an empty bin, nor in one whose kernel is far narrower than the bin. */
    private static double binned(EmpiricalDistribution distribution, double x) {
        double[] ends = distribution.getUpperBounds();
        int found = Arrays.binarySearch(ends, x);
        int bin = Math.min(ends.length - 1, found < 0 ? -found - 1 : found);
        SummaryStatistics draws = distribution.getBinStats().get(bin);
        double through = distribution.getGeneratorUpperBounds()[bin];
        double before =
                through - (double) draws.getN() / distribution.getSampleStats().getN();
        double own = draws.getN() == 0 ? through : distribution.cumulativeProbability(x);
        return Double.isNaN(own) ? (x < draws.getMean() ? before : through) : Math.max(before, Math.min(through, own));
    }

    /** Some cdfs of Commons Math, such as Nakagami's, hold only on their support. */
    private record OnSupport(ShockDistribution inner, double lower, double upper) implements ShockDistribution {
        @Override
        public double cdf(double x) {
            return x < lower ? 0 : x >= upper ? 1 : inner.cdf(x);
        }
    }

    private record Empirical(List<Double> sorted) implements ShockDistribution, Sampled {
        @Override
        public double cdf(double x) {
            // The comparison never ties, so the search ends before the first draw above x.
            return (-Collections.binarySearch(sorted, x, (draw, key) -> draw > key ? 1 : -1) - 1.0) / sorted.size();
        }

        @Override
        public String toString() {
            return "a sample of " + sorted.size() + " shocks";
        }
    }

    private record Normal() implements ShockDistribution {
        private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

        @Override
        public double cdf(double x) {
            return STANDARD.cumulativeProbability(x);
        }
    }

    private record MixedNormal(double quietChance, double ratio) implements ShockDistribution {
        @Override
        public double cdf(double x) {
            return quietChance * (ratio == 0 ? (x >= 0 ? 1 : 0) : normal().cdf(x / ratio))
                    + (1 - quietChance) * normal().cdf(x);
        }

        @Override
        public Map<Parameter, Double> parameters() {
            Map<Parameter, Double> both = new LinkedHashMap<>();
            both.put(Parameter.QUIET_CHANCE, quietChance);
            both.put(Parameter.VOLATILITY_RATIO, ratio);
            return both;
        }

        @Override
        public ShockDistribution with(Parameter parameter, double value) {
            if (parameter.equals(Parameter.QUIET_CHANCE)) {
                return mixedNormal(value, ratio);
            }
            return parameter.equals(Parameter.VOLATILITY_RATIO)
                    ? mixedNormal(quietChance, value)
                    : ShockDistribution.super.with(parameter, value);
        }

        @Override
        public List<VolatilityState> volatilityStates() {
            return List.of(
                    new VolatilityState(quietChance, ratio, normal()),
                    new VolatilityState(1 - quietChance, 1, normal()));
        }
    }

    private record Laplace() implements ShockDistribution {
        private static final int STATES = 14;
        private static final double LARGEST_SCALE = 3.8;

        @Override
        public double cdf(double x) {
            return x < 0 ? Math.exp(x) / 2 : 1 - Math.exp(-x) / 2;
        }

        /** Integrates over the scale r, whose density is 2 r exp(−r²). */
        @Override
        public List<VolatilityState> volatilityStates() {
            GaussIntegrator rule = new GaussIntegratorFactory().legendre(STATES, 0, LARGEST_SCALE);
            DoubleUnaryOperator density = r -> r * Math.exp(-r * r);
            double total = rule.integrate(density::applyAsDouble);
            return IntStream.range(0, STATES)
                    .mapToObj(k -> new VolatilityState(
                            rule.getWeight(k) * density.applyAsDouble(rule.getPoint(k)) / total,
                            rule.getPoint(k),
                            normal()))
                    .toList();
        }
    }

    private record StudentT(double degreesOfFreedom) implements ShockDistribution {
        @Override
        public double cdf(double x) {
            return new TDistribution(null, degreesOfFreedom).cumulativeProbability(x);
        }

        @Override
        public Map<Parameter, Double> parameters() {
            return Map.of(Parameter.DEGREES_OF_FREEDOM, degreesOfFreedom);
        }

        @Override
        public ShockDistribution with(Parameter parameter, double value) {
            return parameter.equals(Parameter.DEGREES_OF_FREEDOM)
                    ? studentT(value)
                    : ShockDistribution.super.with(parameter, value);
        }
    }
}
