package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.api.ShockDistribution;
import org.menucost.solvers.vfi.ResetRule;

/**
 * When a firm resets its price, and how precisely. Costs, noise and gains are per product, in units of labour; with
 * {@link Consumers#cashInAdvance} that is a share of a period's spending. Immutable.
 */
public final class AdjustmentRule implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A chance of resetting. */
    @FunctionalInterface
    public interface Hazard extends Serializable {
        /** Returns the chance when a reset would add this much, which is never negative, to the firm's value. */
        double at(double gain);
    }

    /** A chance of resetting, with one parameter. */
    @FunctionalInterface
    public interface HazardFamily extends Serializable {
        /** Returns the chance at this gain and this value of the parameter. */
        double at(double gain, double parameter);
    }

    /** A chance of resetting, with any number of parameters. */
    @FunctionalInterface
    public interface HazardFunction extends Serializable {
        /** Returns the chance at this gain or gap. The parameters' values come in the order given, and must not be changed. */
        double at(double x, double[] parameters);
    }

    private enum Kind {
        MENU_COST,
        CALVO,
        LOGIT,
        ENTROPY_COST,
        POWER_HAZARD,
        LOGISTIC_HAZARD,
        OWN_HAZARD,
        RANDOM_MENU_COST,
        GAP_HAZARD,
        RISING_HAZARD
    }

    private final Kind kind;
    private final Map<Parameter, Double> parameters;
    private final @Nullable HazardFamily own;
    /** What a rule has beyond its parameters, unless that is {@link #own}. */
    private final @Nullable Detail detail;

    private sealed interface Detail extends Serializable {}

    /** A user's function, written for a period of which the model's lasts this many. */
    private record OwnFunction(HazardFunction function, double length) implements Detail {}

    private record Knots(List<Double> gaps) implements Detail {}

    /** The shape of a random cost. Its table is kept, since a calibration scales it many times. */
    private record Costs(ShockDistribution.Cdf cdf, ResetRule table) implements Detail {
        Costs(ShockDistribution.Cdf cdf) {
            this(cdf, ResetRule.randomCost(cdf::at));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Costs that && cdf.equals(that.cdf);
        }

        @Override
        public int hashCode() {
            return cdf.hashCode();
        }
    }

    private record Weibull(double shape) implements ShockDistribution.Cdf {
        @Override
        public double at(double x) {
            return -Math.expm1(-Math.pow(x, shape));
        }
    }

    private AdjustmentRule(Kind kind, Map<Parameter, Double> parameters, @Nullable HazardFamily own) {
        this(kind, parameters, own, null);
    }

    private AdjustmentRule(
            Kind kind, Map<Parameter, Double> parameters, @Nullable HazardFamily own, @Nullable Detail detail) {
        this.kind = kind;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.own = own;
        this.detail = detail;
    }

    private static AdjustmentRule of(Kind kind) {
        return new AdjustmentRule(kind, Map.of(), null);
    }

    /**
     * A firm pays a fixed cost to reset, and does so whenever the gain exceeds it. Set {@link Parameter#FREE_CHANCE} to
     * waive the cost at random.
     */
    public static AdjustmentRule menuCost(double cost) {
        return of(Kind.MENU_COST).set(Parameter.MENU_COST, cost).set(Parameter.FREE_CHANCE, 0);
    }

    /**
     * Each period a firm draws a menu cost with this mean, and pays it if the gain exceeds it (Dotsey, King and Wolman, 1999).
     * The cost is Weibull with the shape {@link Parameter#HAZARD_SHAPE}: exponential at 1, where it starts, and nearly fixed at 20.
     * Set {@link Parameter#FREE_CHANCE} to waive it at random.
     */
    public static AdjustmentRule randomMenuCost(double mean) {
        return of(Kind.RANDOM_MENU_COST)
                .set(Parameter.MENU_COST, mean)
                .set(Parameter.HAZARD_SHAPE, 1)
                .set(Parameter.FREE_CHANCE, 0);
    }

    /**
     * As {@link #randomMenuCost(double)}, with costs of any shape, which is scaled to the mean {@link Parameter#MENU_COST}. The
     * cdf is read from zero up, and may jump. Its value at zero is a chance of a free reset.
     */
    public static AdjustmentRule randomMenuCost(double mean, ShockDistribution.Cdf shape) {
        return new AdjustmentRule(Kind.RANDOM_MENU_COST, Map.of(), null, new Costs(shape))
                .set(Parameter.MENU_COST, mean)
                .set(Parameter.FREE_CHANCE, 0);
    }

    /** A firm resets with the same chance every period, for free. */
    public static AdjustmentRule calvo(double rate) {
        return of(Kind.CALVO).set(Parameter.ADJUSTMENT_RATE, rate);
    }

    /**
     * Precautionary price stickiness (Costain and Nakov): a new price is a logit draw with noise κ, and a firm resets when
     * that lottery beats its current price. It needs {@link PricingModel#withPriceGrid}.
     */
    public static AdjustmentRule logit(double noise) {
        return of(Kind.LOGIT).set(Parameter.NOISE, noise);
    }

    /** As {@link #logit}, but the firm pays κ (log N + Σ π log π) for the precision of its choice among N prices. */
    public static AdjustmentRule entropyCost(double noise) {
        return of(Kind.ENTROPY_COST).set(Parameter.NOISE, noise);
    }

    /** The hazard λ̄ / (λ̄ + (1 − λ̄)(α / gain)^ξ) of rate λ̄, cost α and shape ξ. Nothing is paid. */
    public static AdjustmentRule powerHazard(double rate, double cost, double shape) {
        return smooth(Kind.POWER_HAZARD, rate, cost, shape);
    }

    /** Woodford's hazard λ̄ / (λ̄ + (1 − λ̄) exp((α − gain) / ξ)) of rate λ̄, cost α and shape ξ. Nothing is paid. */
    public static AdjustmentRule logisticHazard(double rate, double cost, double shape) {
        return smooth(Kind.LOGISTIC_HAZARD, rate, cost, shape);
    }

    /** Your own hazard, which should be continuous. Nothing is paid. */
    public static AdjustmentRule hazard(Hazard hazard) {
        return new AdjustmentRule(Kind.OWN_HAZARD, Map.of(), (gain, unused) -> hazard.at(gain));
    }

    /** Your own hazard, with a parameter that a calibration can move from this value. */
    public static AdjustmentRule hazard(Parameter parameter, double value, HazardFamily family) {
        return new AdjustmentRule(Kind.OWN_HAZARD, Map.of(), family).set(parameter, value);
    }

    /** Your own hazard in the gain, with any number of parameters that a calibration can move from these values. */
    public static AdjustmentRule hazard(List<Parameter> parameters, double[] values, HazardFunction hazard) {
        return own(Kind.OWN_HAZARD, parameters, values, hazard);
    }

    /**
     * Your own hazard in the price gap: the log price less the one that a reset would choose, so that a reset changes the price by
     * minus the gap. It should be continuous. A firm with two products resets with the mean of their chances. Nothing is paid.
     */
    public static AdjustmentRule gapHazard(Hazard ofGap) {
        return gapHazard(List.of(), new double[0], (gap, unused) -> ofGap.at(gap));
    }

    /** Your own {@link #gapHazard(Hazard) hazard in the gap}, with parameters that a calibration can move from these values. */
    public static AdjustmentRule gapHazard(List<Parameter> parameters, double[] values, HazardFunction hazard) {
        return own(Kind.GAP_HAZARD, parameters, values, hazard);
    }

    /**
     * A smooth {@link #gapHazard(Hazard) hazard in the size of the gap} that passes through these chances at these gaps, which start
     * at zero, and is flat beyond the last. Its parameters keep it rising: {@link Parameter#FREE_CHANCE} is the chance at zero, and
     * {@code HAZARD_RISE_k} is the share of the prices kept at one knot that are reset at the next. {@link
     * PricingModel#calibrateHazard} fits one to data.
     */
    public static AdjustmentRule risingHazard(double[] gaps, double[] chances) {
        if (gaps.length != chances.length || gaps.length < 2 || gaps[0] != 0) {
            throw new InvalidInputException("A rising hazard got the gaps " + Arrays.toString(gaps) + " and "
                    + chances.length + " chances. Give at least two gaps, starting at 0, and one chance for each.");
        }
        AdjustmentRule rule = new AdjustmentRule(
                        Kind.RISING_HAZARD,
                        Map.of(),
                        null,
                        new Knots(Arrays.stream(gaps).boxed().toList()))
                .set(Parameter.FREE_CHANCE, chances[0]);
        for (int k = 1; k < gaps.length; k++) {
            Range.open(gaps[k - 1], Double.POSITIVE_INFINITY).check("A rising hazard's next gap", gaps[k]);
            String name = "A rising hazard's chance at a gap of " + Numbers.format(gaps[k]);
            if (Range.FRACTION.check(name, chances[k]) < chances[k - 1]) {
                throw new InvalidInputException(name + " is " + Numbers.format(chances[k]) + ", below the "
                        + Numbers.format(chances[k - 1]) + " before it. Use gapHazard for one that falls.");
            }
            rule = rule.set(
                    Parameter.of(
                            "HAZARD_RISE_" + k,
                            "share of kept prices, up to a gap of " + Numbers.format(gaps[k]),
                            Range.FRACTION),
                    chances[k - 1] == 1 ? 0 : (chances[k] - chances[k - 1]) / (1 - chances[k - 1]));
        }
        return rule;
    }

    private static AdjustmentRule own(Kind kind, List<Parameter> parameters, double[] values, HazardFunction hazard) {
        if (parameters.size() != values.length || Set.copyOf(parameters).size() < values.length) {
            throw new InvalidInputException("A hazard got the parameters " + parameters + " and " + values.length
                    + " values. Name each parameter once, and give one value for each.");
        }
        AdjustmentRule rule = new AdjustmentRule(kind, Map.of(), null, new OwnFunction(hazard, 1));
        for (int k = 0; k < values.length; k++) {
            rule = rule.set(parameters.get(k), values[k]);
        }
        return rule;
    }

    private static AdjustmentRule smooth(Kind kind, double rate, double cost, double shape) {
        return of(kind).set(Parameter.ADJUSTMENT_RATE, rate)
                .set(Parameter.MENU_COST, cost)
                .set(Parameter.HAZARD_SHAPE, shape);
    }

    /** Returns the rule's parameters. The first is the one that a calibration moves to match the frequency. */
    public Map<Parameter, Double> parameters() {
        return parameters;
    }

    /** Returns the gaps at which a {@link #risingHazard} was given, or none for another rule. */
    public List<Double> knots() {
        return detail instanceof Knots knots ? knots.gaps : List.of();
    }

    /** Returns a copy with this value of one of its parameters. */
    public AdjustmentRule with(Parameter parameter, double value) {
        if (!parameters.containsKey(parameter)) {
            throw parameter.missingFrom("the rule \"" + this + "\"", parameters.keySet());
        }
        return set(parameter, value);
    }

    private AdjustmentRule set(Parameter parameter, double value) {
        Map<Parameter, Double> changed = new LinkedHashMap<>(parameters);
        changed.put(parameter, parameter.check(value));
        boolean reshaped = kind == Kind.RANDOM_MENU_COST && parameter.equals(Parameter.HAZARD_SHAPE);
        return new AdjustmentRule(kind, changed, own, reshaped ? new Costs(new Weibull(value)) : detail);
    }

    /** Returns a similar rule for a period that is this many times as long. Gains are counted in periods' profits, so they shrink. */
    AdjustmentRule lasting(double length) {
        if (own != null) {
            return length == 1 ? this : new AdjustmentRule(kind, parameters, new Lasting(own, length));
        }
        if (detail instanceof OwnFunction mine) {
            return new AdjustmentRule(kind, parameters, null, new OwnFunction(mine.function, mine.length * length));
        }
        Map<Parameter, Double> converted = new LinkedHashMap<>(parameters);
        converted.replaceAll((parameter, value) -> parameter.check(
                kind == Kind.RISING_HAZARD
                                || Set.of(Parameter.ADJUSTMENT_RATE, Parameter.FREE_CHANCE)
                                        .contains(parameter)
                        ? 1 - Math.pow(1 - value, length)
                        : parameter.equals(Parameter.HAZARD_SHAPE) && kind != Kind.LOGISTIC_HAZARD
                                ? value
                                : value / length));
        return new AdjustmentRule(kind, converted, null, detail);
    }

    private record Lasting(HazardFamily hazard, double length) implements HazardFamily {
        @Override
        public double at(double gain, double parameter) {
            double chance = hazard.at(gain * length, parameter);
            return Range.FRACTION.contains(chance) ? 1 - Math.pow(1 - chance, length) : chance;
        }
    }

    ResetRule resetRule() {
        double rate = parameters.getOrDefault(Parameter.ADJUSTMENT_RATE, 1.0);
        double cost = parameters.getOrDefault(Parameter.MENU_COST, 0.0);
        double shape = parameters.getOrDefault(Parameter.HAZARD_SHAPE, 1.0);
        double first = parameters.values().stream().findFirst().orElse(Double.NaN);
        return switch (kind) {
            case MENU_COST ->
                cost == 0
                        ? ResetRule.smooth(gain -> 1)
                        : ResetRule.threshold(cost, parameters.getOrDefault(Parameter.FREE_CHANCE, 0.0));
            case CALVO -> ResetRule.smooth(gain -> rate);
            case LOGIT, ENTROPY_COST -> ResetRule.logit(first, kind == Kind.ENTROPY_COST);
            case POWER_HAZARD ->
                ResetRule.smooth(gain -> againstOdds(rate, Math.pow(cost / Math.max(gain, Double.MIN_NORMAL), shape)));
            case LOGISTIC_HAZARD -> ResetRule.smooth(gain -> againstOdds(rate, Math.exp((cost - gain) / shape)));
            case OWN_HAZARD -> ResetRule.smooth(own == null ? ownFunction() : gain -> ownHazard(gain, first));
            case GAP_HAZARD -> ResetRule.byGap(ownFunction());
            case RISING_HAZARD -> ResetRule.byGap(new RisingHazard(knots(), values()));
            case RANDOM_MENU_COST ->
                cost == 0
                        ? ResetRule.smooth(gain -> 1)
                        : ((Costs) Objects.requireNonNull(detail))
                                .table.withMeanCost(cost, parameters.getOrDefault(Parameter.FREE_CHANCE, 0.0));
        };
    }

    private double[] values() {
        return parameters.values().stream().mapToDouble(value -> value).toArray();
    }

    private ResetRule.Hazard ownFunction() {
        OwnFunction mine = (OwnFunction) Objects.requireNonNull(detail);
        double[] values = values();
        boolean inGap = kind == Kind.GAP_HAZARD;
        return x -> {
            double chance = mine.function.at(inGap ? x : x * mine.length, values);
            if (!(chance >= 0 && chance <= 1)) {
                Range.FRACTION.check(
                        "Your hazard at a " + (inGap ? "gap" : "gain") + " of " + Numbers.format(x), chance);
            }
            return mine.length == 1 ? chance : 1 - Math.pow(1 - chance, mine.length);
        };
    }

    private static double againstOdds(double rate, double reluctance) {
        return rate == 1 ? 1 : rate / (rate + (1 - rate) * reluctance);
    }

    private double ownHazard(double gain, double parameter) {
        double chance = Objects.requireNonNull(own).at(gain, parameter);
        return chance >= 0 && chance <= 1
                ? chance
                : Range.FRACTION.check("Your hazard at a gain of " + Numbers.format(gain), chance);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AdjustmentRule that
                && kind == that.kind
                && parameters.equals(that.parameters)
                && Objects.equals(own, that.own)
                && Objects.equals(detail, that.detail);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind.name(), parameters);
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("calvo", "Calvo");
    }
}
