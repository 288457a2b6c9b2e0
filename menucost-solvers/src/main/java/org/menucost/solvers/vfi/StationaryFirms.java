package org.menucost.solvers.vfi;

import java.util.Arrays;
import org.menucost.solvers.iteration.FixedPoint;

/** Finds the value and the mass that constant inputs reproduce. Each solve starts where the one before ended. */
public final class StationaryFirms {
    private final Firms firms;
    private final FixedPoint fixedPoint;
    private final double[] value;
    private final double[] mass;
    private final double[] policy;
    private final double[] units;
    private final double[] weights;
    private final double smallestUnit;
    private final double[] scaled;
    private double valueResidual = Double.NaN;
    private double massResidual = Double.NaN;

    /**
     * Prepares to solve from this value and mass, which may be all zero, and which it overwrites.
     *
     * @param units the size of value against which each node's error is measured
     */
    public StationaryFirms(Firms firms, double[] value, double[] mass, double[] units) {
        this.firms = firms;
        this.value = value;
        this.mass = mass;
        this.units = units;
        weights = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        smallestUnit = Arrays.stream(units).min().orElseThrow();
        scaled = new double[value.length];
        fixedPoint = new FixedPoint(value.length);
        policy = new double[firms.policySize()];
    }

    /** Solves to this tolerance, as far as that is possible, and returns the outputs of {@link Firms}. */
    public double[] solve(double[] inputs, double tolerance) {
        solveValue(inputs, tolerance);
        double[] hazard = new double[mass.length];
        firms.timing.hazard(policy, hazard);
        // Each home's mass is known in advance, which removes the slowest mode of the iteration.
        double[] homeMass = firms.shocks.homeShares();
        // A speck of mass matters as much as the value at its node, which in the tails is vast.
        multiply(mass, units, scaled);
        massResidual = fixedPoint.solve(
                "the distribution of firms",
                scaled,
                (now, next) -> {
                    multiply(now, weights, mass);
                    firms.advance(inputs[Firms.FALL], policy, hazard, homeMass, mass, next);
                    multiply(next, units, next);
                    return Firms.totalChange(now, next) / smallestUnit;
                },
                tolerance);
        multiply(scaled, weights, mass);
        // Extrapolation leaves specks of negative mass, of the size of the tolerance.
        Arrays.setAll(mass, node -> mass[node] < 0 ? 0 : mass[node]);
        multiply(mass, 1 / Arrays.stream(firms.sumByHome(mass)).sum());
        double[] outputs = new double[firms.outputs()];
        firms.forward(inputs, policy, mass, hazard, outputs);
        return outputs;
    }

    private void solveValue(double[] inputs, double tolerance) {

        multiply(value, weights, scaled);
        valueResidual = fixedPoint.solve(
                "the firms' values",
                scaled,
                (now, next) -> {
                    multiply(now, units, value);
                    firms.backward(inputs, value, next, policy);
                    multiply(next, weights, next);
                    return Firms.totalChange(now, next) / now.length;
                },
                tolerance);
        multiply(scaled, units, value);
    }

    private static void multiply(double[] x, double[] y, double[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = x[i] * y[i];
        }
    }

    private static void multiply(double[] x, double factor) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor;
        }
    }

    /** Returns the policy of the last solve, without copying it. */
    public double[] policy() {
        return policy;
    }

    /** Returns the mean change, in its units, that one more backward step made to the value. */
    public double valueResidual() {
        return valueResidual;
    }

    /** Returns the total mass that one more forward step moved. */
    public double massResidual() {
        return massResidual;
    }
}
