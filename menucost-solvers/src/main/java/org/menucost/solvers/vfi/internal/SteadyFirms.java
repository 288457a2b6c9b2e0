package org.menucost.solvers.vfi.internal;

import org.menucost.solvers.iteration.FixedPoint;

/** Finds the value and the mass that constant conditions reproduce. Each solve starts where the one before ended. */
public final class SteadyFirms {

    /** One period, from one array into another. */
    @FunctionalInterface
    private interface OnePeriod {
        void apply(double[] from, double[] to);
    }

    private final PriceSetters firms;
    private final int periodsAtATime;
    private final Units units;
    private final FixedPoint fixedPoint;
    private final double[] value;
    private final double[] mass;
    private final double[][] scratch;
    private final Policy policy;
    private double valueResidual = Double.NaN;
    private double massResidual = Double.NaN;

    /** Prepares for conditions like these, from a value and a mass that may be all zero, and which it overwrites. */
    public SteadyFirms(FirmKind kind, PriceSetters firms, Conditions typical, double[] value, double[] mass) {
        this.firms = firms;
        this.value = value;
        this.mass = mass;
        periodsAtATime = kind.periodsAtATime();
        units = new Units(kind, typical);
        fixedPoint = new FixedPoint(value.length);
        scratch = new double[2][value.length];
        policy = firms.newPolicy();
    }

    /** Solves to these tolerances of the two residuals, as far as that is possible, and returns the totals. */
    public Totals solve(Conditions steady, double valueTolerance, double massTolerance) {
        valueResidual = iterate(
                        "the firms' values",
                        value,
                        units.perUnit,
                        units.unit,
                        (next, now) -> firms.backward(steady, next, now, policy),
                        valueTolerance * value.length)
                / value.length;
        firms.fillLevels(steady, policy, mass);
        massResidual = iterate(
                "the distribution of firms",
                mass,
                units.unit,
                units.perUnit,
                (now, next) -> firms.advance(steady, policy, now, next),
                massTolerance);
        return firms.forward(steady, policy, mass, scratch[0]);
    }

    private double iterate(
            String task, double[] unknown, double[] toRelative, double[] back, OnePeriod period, double tolerance) {
        double residual = fixedPoint.solve(
                task,
                Units.times(unknown, toRelative, unknown),
                (relative, image) -> {
                    Units.times(relative, back, scratch[0]);
                    for (int t = 0; t < periodsAtATime; t++) {
                        period.apply(scratch[t % 2], scratch[1 - t % 2]);
                    }
                    // Where firms reset every other period, the last period alone could settle on that cycle.
                    halfway(scratch[0], scratch[1], toRelative, image);
                    return Sums.distance(scratch[0], scratch[1], toRelative);
                },
                tolerance);
        Units.times(unknown, back, unknown);
        return residual;
    }

    private static void halfway(double[] one, double[] other, double[] scale, double[] middle) {
        for (int i = 0; i < middle.length; i++) {
            middle[i] = (one[i] + other[i]) * 0.5 * scale[i];
        }
    }

    /** Returns the policy of the last solve, without copying it. */
    public Policy policy() {
        return policy;
    }

    /** Returns the mean change, in its units, that the last backward step made to the value. */
    public double valueResidual() {
        return valueResidual;
    }

    /** Returns the total mass that the last forward step moved. */
    public double massResidual() {
        return massResidual;
    }
}
