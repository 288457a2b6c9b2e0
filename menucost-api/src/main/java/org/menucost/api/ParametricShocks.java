package org.menucost.api;

import java.util.Map;

/** A user's cdf with one parameter. */
record ParametricShocks(Parameter parameter, double value, ShockDistribution.CdfFamily family)
        implements ShockDistribution {
    @Override
    public double cdf(double x) {
        return family.at(x, value);
    }

    @Override
    public Map<Parameter, Double> parameters() {
        return Map.of(parameter, value);
    }

    @Override
    public ShockDistribution with(Parameter changed, double newValue) {
        return changed.equals(parameter)
                ? ShockDistribution.fromCdf(parameter, newValue, family)
                : ShockDistribution.super.with(changed, newValue);
    }
}
