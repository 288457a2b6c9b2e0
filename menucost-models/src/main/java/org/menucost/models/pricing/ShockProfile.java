package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.ShockDistribution;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.ShockShape;

/** A shock distribution with its tabulated form, scaled to a standard deviation of one. */
record ShockProfile(ShockDistribution distribution, Innovation unit, Map<ShockDistribution, ShockShape> shapes)
        implements Serializable {
    static ShockProfile of(ShockDistribution distribution) {
        return of(distribution, Map.of());
    }

    /** Returns the profile at another value of a parameter. Shapes that stay the same are not tabulated again. */
    ShockProfile with(Parameter parameter, double value) {
        return of(distribution.with(parameter, parameter.check(value)), shapes);
    }

    private static ShockProfile of(ShockDistribution distribution, Map<ShockDistribution, ShockShape> known) {
        Map<ShockDistribution, ShockShape> shapes = new HashMap<>();
        List<Innovation.Part> parts = new ArrayList<>();
        double total = 0;
        for (ShockDistribution.VolatilityState state : distribution.volatilityStates()) {
            total += state.chance();
            if (state.chance() > 0) {
                ShockShape shape = shapes.computeIfAbsent(
                        state.shape(), key -> known.containsKey(key) ? known.get(key) : ShockShape.of(key::cdf));
                parts.add(new Innovation.Part(state.chance(), state.scale(), shape));
            }
        }
        Innovation innovation = new Innovation(parts);
        if (Math.abs(total - 1) > 1e-12 || innovation.sd() == 0) {
            throw new InvalidInputException("The volatility states have a total chance of " + total
                    + " and a standard deviation of " + Numbers.format(innovation.sd())
                    + ". Give chances that sum to 1, and at least one scale above zero.");
        }
        return new ShockProfile(distribution, innovation.times(1 / innovation.sd()), Map.copyOf(shapes));
    }

    /** Returns whether this is the normal distribution, however it was given. */
    boolean isNormal() {
        return DoubleStream.of(-2.5, -1, 0.3, 1.7)
                .allMatch(x ->
                        Math.abs(unit.cdf(x) - new NormalDistribution(null, 0, 1).cumulativeProbability(x)) < 1e-5);
    }

    /** Returns the chance that no shock hits any of so many products. */
    double chanceOfNone(int products) {
        return unit.parts().stream()
                .mapToDouble(part -> part.chance()
                        * (part.sd() == 0 ? 1 : Math.pow(part.shape().chanceOfZero(), products)))
                .sum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ShockProfile that && distribution.equals(that.distribution);
    }

    @Override
    public int hashCode() {
        return distribution.hashCode();
    }
}
