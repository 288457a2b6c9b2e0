package org.menucost.api;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The shape of the idiosyncratic innovation. A model centres it and scales it to a standard deviation of {@link
 * Parameter#SHOCK_SD}, so its own location and scale do not matter. A positive draw raises productivity or quality.
 *
 * <p>Fat tails make expected demand infinite, so draws beyond 20 standard deviations, or beyond the last ten-millionth
 * of either tail, are moved to that point.
 */
public interface ShockDistribution extends Serializable {
    /** A cumulative distribution function. */
    @FunctionalInterface
    interface Cdf extends Serializable {
        /** Returns the chance of a draw at or below x. */
        double at(double x);
    }

    /** A cumulative distribution function with one parameter. */
    @FunctionalInterface
    interface CdfFamily extends Serializable {
        /** Returns the chance of a draw at or below x, at this value of the parameter. */
        double at(double x, double parameter);
    }

    /**
     * A state of volatility that a firm draws each period, and that both its products share.
     *
     * @param chance the state's probability
     * @param scale its standard deviation, relative to the other states'
     * @param shape the shape of a draw in this state, which is centred like any other
     */
    record VolatilityState(double chance, double scale, ShockDistribution shape) implements Serializable {
        /** Checks the numbers. */
        public VolatilityState {
            Range.FRACTION.check("The chance of a volatility state", chance);
            Range.NON_NEGATIVE.check("The scale of a volatility state", scale);
        }
    }

    /** Returns the distribution with this cdf. A model checks it when it receives it. */
    static ShockDistribution fromCdf(Cdf cdf) {
        return cdf::at;
    }

    /** Returns a distribution with a parameter of its own, which a calibration can move from this value. */
    static ShockDistribution fromCdf(Parameter parameter, double value, CdfFamily family) {
        return new ParametricShocks(parameter, parameter.check(value), family);
    }

    /** Returns the chance of a draw at or below x. */
    double cdf(double x);

    /** Returns the distribution's own parameters, in the order in which a calibration frees them. */
    default Map<Parameter, Double> parameters() {
        return Map.of();
    }

    /** Returns a copy with this value of one of its own parameters. */
    default ShockDistribution with(Parameter parameter, double value) {
        throw parameter.missingFrom("this shock distribution", parameters().keySet());
    }

    /** Returns the distribution as a mixture of volatility states. By default there is one. */
    default List<VolatilityState> volatilityStates() {
        return List.of(new VolatilityState(1, 1, this));
    }
}
