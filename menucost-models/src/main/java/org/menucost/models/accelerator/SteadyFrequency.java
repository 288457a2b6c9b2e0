package org.menucost.models.accelerator;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.solvers.equations.Equations;

/** Equation (13), whose root picks the right steady state for Newton's method to start from. */
final class SteadyFrequency {
    private SteadyFrequency() {}

    /** Returns the share of prices that change, if hours do not affect the wage. */
    static double of(Equations equations, double xi) {
        double theta = equations.parameter("theta");
        double eta = equations.parameter("eta");
        double beta = equations.parameter("beta");
        double free = equations.parameter("nbar");
        double g1 = growth(equations, theta - 1);
        double g2 = growth(equations, theta / eta);
        // Below this frequency old prices drift too far for the price indices to be finite: (13) has its pole there.
        double pole = 1 - 1 / Math.max(g1, g2);
        double lowest = Math.max(free, Math.max(0, pole) + 1e-12);
        UnivariateFunction excessCost = n -> {
            double misallocation = (1 - 1 / theta) * eta * (1 - (1 - n) * g1) / (1 - (1 - n) * g2) * (1 - g2);
            return n - free - (1 - g1 - misallocation) / (n * (1 - beta * (1 - n) * g1)) / xi;
        };
        if (excessCost.value(lowest) < 0) {
            return excessCost.value(1) <= 0 ? 1 : new BrentSolver(1e-15, 1e-15, 0).solve(500, excessCost, lowest, 1);
        }
        if (lowest > free) {
            throw new InvalidInputException(
                    "There is no steady state at trend inflation " + Numbers.format(equations.parameter("trend"))
                            + ": more than " + Numbers.format(Math.max(0, pole))
                            + " of prices must change each quarter, but only "
                            + Numbers.format(free) + " do. Lower TREND_INFLATION or raise FREE_CHANCE.");
        }
        return free;
    }

    private static double growth(Equations equations, double power) {
        return Math.exp(
                power * equations.parameter("trend") / 4 + Math.pow(power * equations.parameter("sigma_k"), 2) / 2);
    }
}
