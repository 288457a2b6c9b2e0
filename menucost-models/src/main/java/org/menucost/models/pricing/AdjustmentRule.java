package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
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

    private enum Kind {
        MENU_COST,
        CALVO,
        LOGIT,
        ENTROPY_COST,
        POWER_HAZARD,
        LOGISTIC_HAZARD,
        OWN_HAZARD
    }

    private final Kind kind;
    private final Map<Parameter, Double> parameters;
    private final @Nullable HazardFamily own;

    private AdjustmentRule(Kind kind, Map<Parameter, Double> parameters, @Nullable HazardFamily own) {
        this.kind = kind;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.own = own;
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

    private static AdjustmentRule smooth(Kind kind, double rate, double cost, double shape) {
        return of(kind).set(Parameter.ADJUSTMENT_RATE, rate)
                .set(Parameter.MENU_COST, cost)
                .set(Parameter.HAZARD_SHAPE, shape);
    }

    /** Returns the rule's parameters. The first is the one that a calibration moves to match the frequency. */
    public Map<Parameter, Double> parameters() {
        return parameters;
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
        return new AdjustmentRule(kind, changed, own);
    }

    /** Returns a similar rule for a period that is this many times as long. Gains are counted in periods' profits, so they shrink. */
    AdjustmentRule lasting(double length) {
        if (own != null) {
            return length == 1 ? this : new AdjustmentRule(kind, parameters, new Lasting(own, length));
        }
        Map<Parameter, Double> converted = new LinkedHashMap<>(parameters);
        converted.replaceAll((parameter, value) -> parameter.check(
                Set.of(Parameter.ADJUSTMENT_RATE, Parameter.FREE_CHANCE).contains(parameter)
                        ? 1 - Math.pow(1 - value, length)
                        : parameter.equals(Parameter.HAZARD_SHAPE) && kind == Kind.POWER_HAZARD
                                ? value
                                : value / length));
        return new AdjustmentRule(kind, converted, null);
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
            case OWN_HAZARD -> ResetRule.smooth(gain -> ownHazard(gain, first));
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
                && Objects.equals(own, that.own);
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
