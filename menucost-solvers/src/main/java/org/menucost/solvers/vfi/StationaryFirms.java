package org.menucost.solvers.vfi;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.menucost.solvers.iteration.FixedPoint;

/**
 * Finds the value and the mass that constant inputs reproduce. Each solve starts where the one before ended.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class StationaryFirms {
    private final Firms firms;
    private final RelativeFirms relative;
    private final FixedPoint fixedPoint;
    private final double[] value;
    private final double[] mass;
    private final double[] policy;
    private final double[] hazard;
    private double valueResidual = Double.NaN;
    private double massResidual = Double.NaN;

    /**
     * Prepares to solve from this value and mass, which may be all zero, and which it overwrites.
     *
     * @param erosion is ignored: each solve reads the input {@link Firms#FALL}
     * @param units the size of value against which each node's error is measured, at least 1
     */
    public StationaryFirms(Firms firms, double erosion, double[] value, double[] mass, double[] units) {
        this.firms = firms;
        this.value = value;
        this.mass = mass;
        relative = new RelativeFirms(firms, units);
        fixedPoint = new FixedPoint(value.length);
        policy = new double[firms.policySize()];
        hazard = new double[value.length];
    }

    /** Solves to these tolerances of the two residuals, as far as that is possible, and returns {@link Firms#REVENUE}. */
    public double solve(double[] inputs, double valueTolerance, double massTolerance) {
        iterateValue(inputs, valueTolerance);
        firms.hazards.hazard(policy, hazard);
        iterateMass(inputs[Firms.FALL], massTolerance);
        normaliseMass();
        return firms.dot(mass, firms.revenue);
    }

    private void iterateValue(double[] inputs, double tolerance) {
        double[] unknown = relative.relativeValue(value);
        valueResidual = fixedPoint.solve(
                "the firms' values",
                unknown,
                (now, next) -> {
                    relative.backward(inputs, now, next, policy);
                    return MathArrays.distance1(now, next) / now.length;
                },
                tolerance);
        relative.restoreValue(unknown, value);
    }

    private void iterateMass(double erosion, double tolerance) {
        // Each level's mass is known in advance, which removes the slowest mode of the iteration.
        double[] levelMass = firms.shocks.homeShares();
        double[] unknown = relative.relativeMass(mass);
        massResidual = fixedPoint.solve(
                "the distribution of firms",
                unknown,
                (now, next) -> {
                    relative.advance(erosion, policy, hazard, levelMass, now, next);
                    return MathArrays.distance1(now, next);
                },
                tolerance);
        relative.restoreMass(unknown, mass);
    }

    /** Extrapolation leaves specks of negative mass, of the size of the tolerance. */
    private void normaliseMass() {
        for (int node = 0; node < mass.length; node++) {
            mass[node] = (mass[node] + Math.abs(mass[node])) / 2;
        }
        double perTotal = 1 / Arrays.stream(firms.sumByLevel(mass)).sum();
        for (int node = 0; node < mass.length; node++) {
            mass[node] *= perTotal;
        }
    }

    /** Returns the policy of the last solve, without copying it. */
    public double[] policy() {
        return policy;
    }

    /** Returns the mean change, in its units, that one more backward step would make to the value. */
    public double valueResidual() {
        return valueResidual;
    }

    /** Returns the total mass that one more forward step would move. */
    public double massResidual() {
        return massResidual;
    }
}
