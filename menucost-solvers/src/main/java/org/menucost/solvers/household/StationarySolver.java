package org.menucost.solvers.household;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.solvers.iteration.Anderson;

/** Finds the fixed points of the households' period: first the marginal value, then the mass. */
final class StationarySolver {
    private static final int MOST_ROUNDS = 10_000;
    /** Plain steps damp the fast errors cheaply, and leave the acceleration the few slow ones. */
    private static final int STEPS_A_ROUND = 16;

    private static final int MEMORY = 20;

    private final Households households;
    private final Budget budget;
    private final double tolerance;
    private final double[] inputs;
    private final HouseholdPeriod period;
    private final double[] policy;

    StationarySolver(Households households, Budget budget, double tolerance) {
        this.tolerance = tolerance;
        this.households = households;
        this.budget = budget;
        inputs = budget.toArray();
        period = new HouseholdPeriod(households);
        policy = new double[period.policySize()];
    }

    StationaryHouseholds solve(@Nullable StationaryHouseholds nearby) {
        boolean warm = nearby != null
                && nearby.households().grid().equals(households.grid())
                && nearby.households().productivity().size() == period.productivity.length;
        double[] value = nearby != null && warm ? nearby.value() : firstValue();
        double[] mass = nearby != null && warm ? nearby.mass() : firstMass();
        double residual = Math.max(solveValue(value), solveMass(mass));
        return new StationaryHouseholds(households, budget, value, mass, residual);
    }

    private double[] firstValue() {
        double rate = Math.max(budget.returnRate(), 1 - households.discountFactor());
        double[] value = new double[period.size];
        double mean = households.productivity().mean();
        Arrays.setAll(
                value,
                k -> Math.pow(
                        budget.wage() * (mean + period.productivity[k / period.points]) / 2
                                + Math.abs(budget.lumpSum())
                                + rate * (period.levels[k % period.points] - period.levels[0]),
                        -households.riskAversion()));
        return value;
    }

    private double[] firstMass() {
        double[] shares = households.productivity().stationary();
        double[] mass = new double[period.size];
        Arrays.setAll(mass, k -> shares[k / period.points] / period.points);
        return mass;
    }

    /** Accelerates the value relative to where it starts, so that rich and poor households count alike. */
    private double solveValue(double[] value) {
        double[] scale = value.clone();
        double[] other = new double[value.length];
        double[] x = new double[value.length];
        double[] image = new double[value.length];
        Arrays.fill(x, 1);
        Anderson anderson = new Anderson(value.length, MEMORY);
        for (int round = 0; ; round++) {
            for (int step = 0; step < STEPS_A_ROUND; step += 2) {
                period.backward(inputs, value, other, policy);
                period.backward(inputs, other, value, policy);
            }
            double residual = 0;
            for (int k = 0; k < value.length; k++) {
                image[k] = scale[k] / value[k];
                residual = Math.max(residual, Math.abs(other[k] / value[k] - 1));
            }
            if (isDone("marginal value of assets", round, residual)) {
                return residual;
            }
            anderson.advance(x, image);
            for (int k = 0; k < value.length; k++) {
                other[k] = scale[k] / x[k];
            }
            if (falls(other)) {
                System.arraycopy(other, 0, value, 0, value.length);
            } else {
                anderson.restart();
                System.arraycopy(image, 0, x, 0, x.length);
            }
        }
    }

    /** The endogenous grid is in order only if the marginal value is positive and falls with assets. */
    private boolean falls(double[] value) {
        for (int row = 0; row < value.length; row += period.points) {
            for (int k = row + 1; k < row + period.points; k++) {
                if (!(value[k] > 0 && value[k] <= value[k - 1])) {
                    return false;
                }
            }
        }
        return true;
    }

    private double solveMass(double[] mass) {
        double[] other = new double[mass.length];
        double[] x = mass.clone();
        Anderson anderson = new Anderson(mass.length, MEMORY);
        for (int round = 0; ; round++) {
            for (int step = 0; step < STEPS_A_ROUND; step += 2) {
                period.move(policy, mass, other);
                period.move(policy, other, mass);
            }
            double residual = 0;
            for (int k = 0; k < mass.length; k++) {
                residual += Math.abs(other[k] - mass[k]);
            }
            if (isDone("distribution", round, residual)) {
                // Acceleration can leave empty states a rounding error below zero.
                double total = Arrays.stream(mass).filter(share -> share > 0).sum();
                Arrays.setAll(mass, k -> Math.max(mass[k], 0) / total);
                return residual;
            }
            anderson.advance(x, mass);
            System.arraycopy(x, 0, mass, 0, mass.length);
        }
    }

    private boolean isDone(String subject, int round, double residual) {
        CancelledException.throwIfInterrupted("the households' steady state");
        if (Double.isNaN(residual) || round == MOST_ROUNDS) {
            throw new ConvergenceException(
                    "The households' " + subject + " still changes by " + Numbers.format(residual) + " after "
                            + (round + 1) * STEPS_A_ROUND + " steps, at a discount factor of "
                            + Numbers.format(households.discountFactor())
                            + ". Lower the discount factor, or use more asset points.",
                    residual);
        }
        return residual < tolerance;
    }
}
