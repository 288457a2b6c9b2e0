package org.menucost.solvers.household;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.grid.MarkovChain;

/**
 * A continuum of households. Each sees its productivity z, then chooses consumption c, hours n and assets a' to maximise
 * the expected sum of β<sup>t</sup> [c<sup>1−σ</sup>/(1−σ) − n<sup>1+1/f</sup>/(1+1/f)], within its {@link Budget} and the
 * borrowing limit.
 *
 * @param productivity the chain of z, in levels
 * @param grid the borrowing limit and the levels of assets
 * @param discountFactor β, for one period
 * @param riskAversion σ: 1 is log utility
 * @param frisch the Frisch elasticity f of hours: at 0 everybody works one unit
 */
public record Households(
        MarkovChain productivity, AssetGrid grid, double discountFactor, double riskAversion, double frisch)
        implements Serializable {
    /** The position of mean assets at the end of the period among the outputs of Jacobians and transitions. */
    public static final int ASSETS = 0;
    /** The position of labour, the mean of z n. */
    public static final int LABOUR = 1;
    /** The position of mean consumption. */
    public static final int CONSUMPTION = 2;

    /** The residual at which {@link #solve} stops. */
    public static final double TOLERANCE = 1e-13;

    /** Checks the preferences, and that productivity is in levels. */
    public Households {
        Range.open(0, 1).check("The discount factor", discountFactor);
        Range.closed(0.1, 10).check("Risk aversion", riskAversion);
        Range.closed(0, 10).check("The Frisch elasticity", frisch);
        double lowest = Arrays.stream(productivity.states()).min().orElseThrow();
        if (lowest < 0) {
            throw new InvalidInputException("Productivity must not be negative, but one state is "
                    + Numbers.format(lowest) + ". If the chain is in logs, pass chain.map(Math::exp).");
        }
    }

    /** Returns households with log utility and fixed hours. */
    public static Households of(MarkovChain productivity, AssetGrid grid, double discountFactor) {
        return new Households(productivity, grid, discountFactor, 1, 0);
    }

    /** Returns a copy with this discount factor β, for one period. */
    public Households withDiscountFactor(double value) {
        return new Households(productivity, grid, value, riskAversion, frisch);
    }

    /** Returns a copy with this relative risk aversion σ. */
    public Households withRiskAversion(double value) {
        return new Households(productivity, grid, discountFactor, value, frisch);
    }

    /** Returns a copy with this Frisch elasticity of hours. */
    public Households withFrisch(double value) {
        return new Households(productivity, grid, discountFactor, riskAversion, value);
    }

    /**
     * Returns the policies and the distribution that last while the budget does.
     *
     * @throws org.menucost.api.AccuracyException if households reach the top of the asset grid
     * @throws InvalidInputException if the limit is below the natural one, or wealth would grow without bound
     */
    public StationaryHouseholds solve(Budget budget) {
        return trial(budget, null, TOLERANCE).checked();
    }

    /**
     * Solves as one step of a search, starting from a nearby solution if there is one. Mass at the top of the grid is let
     * pass, so call {@link StationaryHouseholds#checked} on the last step.
     *
     * @param tolerance the {@link StationaryHouseholds#residual} at which to stop
     */
    public StationaryHouseholds trial(Budget budget, @Nullable StationaryHouseholds nearby, double tolerance) {
        Range.closed(TOLERANCE, 1e-3).check("The tolerance", tolerance);
        if (discountFactor * (1 + budget.returnRate()) >= 1) {
            throw new InvalidInputException("Wealth grows without bound, because the discount factor "
                    + Numbers.format(discountFactor) + " times the gross return "
                    + Numbers.format(1 + budget.returnRate()) + " is not below 1. Lower either.");
        }
        checkLimit(budget);
        return new StationarySolver(this, budget, tolerance).solve(nearby);
    }

    /** Unbounded hours could service any debt, so the natural limit is taken at one unit of them: all the time there is. */
    private void checkLimit(Budget budget) {
        double income =
                budget.wage() * Arrays.stream(productivity.states()).min().orElseThrow() + budget.lumpSum();
        if (income + budget.returnRate() * grid.limit() > 0) {
            return;
        }
        String cause = "The least productive household has " + Numbers.format(income)
                + " a period from one unit of hours and the lump sum, which leaves nothing to consume at the limit.";
        throw new InvalidInputException(
                budget.returnRate() > 0
                        ? "The borrowing limit " + Numbers.format(grid.limit())
                                + " is not above the natural borrowing limit, "
                                + Numbers.format(-income / budget.returnRate()) + ". " + cause + " Raise the limit."
                        : cause + " Raise its income.");
    }
}
