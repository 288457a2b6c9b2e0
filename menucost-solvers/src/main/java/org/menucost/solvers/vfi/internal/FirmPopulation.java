package org.menucost.solvers.vfi.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.menucost.solvers.sequence.Population;

/** Firms near a steady state in the flat arrays that the sequence-space methods take, and in their {@link Units}. */
public final class FirmPopulation implements Population {
    /** The input {@link Conditions#revenueScale}. */
    public static final int REVENUE_SCALE = 0;

    /** The input {@link Conditions#costScale}. */
    public static final int COST_SCALE = 1;

    /** The input {@link Conditions#erosion}. */
    public static final int EROSION = 2;

    /** The output {@link Totals#revenue}. The other totals follow in their order. */
    public static final int REVENUE = 0;

    /** The number of inputs. */
    public static final int INPUTS = 3;

    /** The number of outputs. */
    public static final int TOTALS = 4;

    private final PriceSetters firms;
    private final Conditions steady;
    private final Units units;
    private final double[] scratch;
    private final Policy policy;

    /** What a forward step needs of the policy. A flat policy is these, end to end. */
    private final List<double[]> parts;

    /** Wraps such firms near these conditions. */
    public FirmPopulation(FirmKind kind, Conditions steady) {
        this.steady = steady;
        firms = kind.firms();
        units = new Units(kind, steady);
        scratch = new double[kind.nodes().size()];
        policy = firms.newPolicy();
        // What a firm pays of a random cost depends on its gain.
        boolean randomCost = kind.rule().isSmooth() && kind.rule().meanPayment(Double.MAX_VALUE, 1) > 0;
        parts = List.of(policy.hazard, policy.resetPrice, policy.landing, randomCost ? policy.gain : new double[0]);
    }

    /** Returns the totals that some outputs stand for. */
    public static Totals totals(IntToDoubleFunction output) {
        return new Totals(
                output.applyAsDouble(0), output.applyAsDouble(1), output.applyAsDouble(2), output.applyAsDouble(3));
    }

    /** Returns the steady inputs. */
    public double[] steadyInputs() {
        return new double[] {steady.revenueScale(), steady.costScale(), steady.erosion()};
    }

    /** Returns a value, or the worth of a unit of mass, in these units. */
    public double[] relativeValue(double[] value) {
        return Units.times(value, units.perUnit, new double[value.length]);
    }

    /** Returns a mass in these units. */
    public double[] relativeMass(double[] mass) {
        return Units.times(mass, units.unit, new double[mass.length]);
    }

    @Override
    public int policySize() {
        return parts.stream().mapToInt(part -> part.length).sum();
    }

    @Override
    public int outputs() {
        return TOTALS;
    }

    @Override
    public void backward(double[] inputs, double[] nextValue, double[] value, double[] flatPolicy) {
        firms.backward(conditions(inputs), Units.times(nextValue, units.unit, scratch), value, policy);
        Units.times(value, units.perUnit, value);
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, flatPolicy, at, part.length);
            at += part.length;
        }
    }

    @Override
    public void forward(double[] inputs, double[] flatPolicy, double[] mass, double[] nextMass, double[] outputs) {
        Totals totals = firms.forward(
                conditions(inputs), unpacked(flatPolicy), Units.times(mass, units.perUnit, scratch), nextMass);
        Units.times(nextMass, units.unit, nextMass);
        outputs[0] = totals.revenue();
        outputs[1] = totals.price();
        outputs[2] = totals.resets();
        outputs[3] = totals.desiredChange();
    }

    @Override
    public void transpose(double[] inputs, double[] flatPolicy, double[] nextWorth, double[] weights, double[] worth) {
        firms.transpose(
                conditions(inputs),
                unpacked(flatPolicy),
                Units.times(nextWorth, units.unit, scratch),
                totals(output -> weights[output]),
                worth);
        Units.times(worth, units.perUnit, worth);
    }

    /** Returns {@link Census#costsPaid} in a period that starts with this mass. */
    public double costsPaid(double[] inputs, double[] flatPolicy, double[] mass) {
        return firms.census(conditions(inputs), unpacked(flatPolicy), Units.times(mass, units.perUnit, scratch))
                .costsPaid();
    }

    private Conditions conditions(double[] inputs) {
        return new Conditions(inputs[REVENUE_SCALE], inputs[COST_SCALE], inputs[EROSION], steady.trend());
    }

    private Policy unpacked(double[] flatPolicy) {
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(flatPolicy, at, part, 0, part.length);
            at += part.length;
        }
        return policy;
    }
}
