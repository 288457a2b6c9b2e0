package org.menucost.solvers.vfi;

import java.util.Arrays;
import org.menucost.solvers.sequence.Population;

/**
 * {@link Firms} with each node's value divided by a unit, and its mass multiplied by it. Profits in the tails of a wide grid
 * exceed those in its middle a millionfold, and would otherwise drown them in any norm.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class RelativeFirms implements Population {
    private final Firms firms;
    private final double[] units;
    private final double[] perUnit;
    private final double[] scratch;

    /** Creates firms that measure each node in these units. */
    public RelativeFirms(Firms firms, double[] units) {
        this.firms = firms;
        this.units = units.clone();
        perUnit = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        scratch = new double[units.length];
    }

    /** Returns a value, or the worth of a unit of mass, in these units. */
    public double[] relativeValue(double[] value) {
        return multiply(value, perUnit, new double[units.length]);
    }

    /** Returns a mass in these units. */
    public double[] relativeMass(double[] mass) {
        return multiply(mass, units, new double[units.length]);
    }

    void restoreValue(double[] relative, double[] value) {
        multiply(relative, units, value);
    }

    void restoreMass(double[] relative, double[] mass) {
        multiply(relative, perUnit, mass);
    }

    @Override
    public int policySize() {
        return firms.policySize();
    }

    @Override
    public int outputs() {
        return firms.outputs();
    }

    @Override
    public void backward(double[] inputs, double[] nextValue, double[] value, double[] policy) {
        firms.backward(inputs, multiply(nextValue, units, scratch), value, policy);
        multiply(value, perUnit, value);
    }

    @Override
    public void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs) {
        firms.forward(inputs, policy, multiply(mass, perUnit, scratch), nextMass, outputs);
        multiply(nextMass, units, nextMass);
    }

    @Override
    public void transpose(
            double[] inputs, double[] policy, double[] nextWorth, double[] outputWeights, double[] worth) {
        firms.transpose(inputs, policy, multiply(nextWorth, units, scratch), outputWeights, worth);
        multiply(worth, perUnit, worth);
    }

    void advance(
            double erosion, double[] policy, double[] hazard, double[] levelMass, double[] mass, double[] nextMass) {
        firms.advance(erosion, policy, hazard, levelMass, multiply(mass, perUnit, scratch), nextMass);
        multiply(nextMass, units, nextMass);
    }

    private static double[] multiply(double[] x, double[] y, double[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = x[i] * y[i];
        }
        return product;
    }
}
