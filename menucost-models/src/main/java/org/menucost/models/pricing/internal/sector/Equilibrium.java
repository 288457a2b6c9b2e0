package org.menucost.models.pricing.internal.sector;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.firms.Excursion;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.SteadyFirms;
import org.menucost.solvers.vfi.internal.Totals;

/** A stationary equilibrium on a grid: the real wage at which the price index is one, with the firms' policy and mass. */
public final class Equilibrium implements Serializable {
    private static final long serialVersionUID = 1L;
    public static final double TOLERANCE = 1e-8;

    /** The price index is known only to some multiple of the tolerance of the values and the mass. */
    private static final double INDEX_TOLERANCE = 5;

    private static final int MAX_ROUNDS = 60;
    private static final int MAX_FAILURES = 5;

    public final Economy economy;

    /** The economy's model, or a version of it at another rate of VAT or inflation. */
    public final Description model;

    public final double[] value;
    public final double[] mass;
    public final Policy policy;
    public final double logWage;
    public final Conditions conditions;
    public final Totals totals;
    public final Misses residuals;
    private final double slack;

    /** Solves a model on its own grid. */
    public static Equilibrium of(Description model) {
        return of(model, null, TOLERANCE);
    }

    /** Solves a model on the grid that small shocks need. */
    public static Equilibrium forDerivatives(Description model) {
        return of(model, Excursion.slight(model.firms()), null, TOLERANCE);
    }

    /** Solves it to this tolerance, starting from a similar model's solution if there is one, on ever wider windows until their edges do not matter. */
    public static Equilibrium of(Description model, @Nullable Equilibrium near, double tolerance) {
        return of(model, Excursion.none(model.firms()), near, tolerance);
    }

    private static Equilibrium of(
            Description model, Excursion excursion, @Nullable Equilibrium near, double tolerance) {
        // Starting from the neighbour's window would make the moments depend on the order of the solves.
        for (double slack = 1; ; slack = Economy.wider(slack)) {
            Economy economy = Economy.of(model, excursion, slack);
            Equilibrium solved = new Equilibrium(economy, economy.kind.firms(), model, near, tolerance, slack);
            if (solved.fitsItsGrid()) {
                return solved;
            }
        }
    }

    /** Solves on this economy's grid, whatever its edges hold, from a similar solution if there is one. */
    public Equilibrium(
            Economy economy,
            PriceSetters firms,
            Description model,
            @Nullable Equilibrium near,
            double tolerance,
            double slack) {
        this.economy = economy;
        this.model = model;
        this.slack = slack;
        double vat = model.number(Parameter.VAT);
        double drift = model.drift();
        value = near == null ? new double[firms.nodes().size()] : economy.kind.roughCopy(near.economy.kind, near.value);
        mass = near == null ? new double[value.length] : economy.kind.roughCopy(near.economy.kind, near.mass);
        double wage = economy.flexibleLogWage(vat)
                + (near == null ? 0 : near.logWage - near.economy.flexibleLogWage(near.model.number(Parameter.VAT)));
        SteadyFirms steady =
                new SteadyFirms(economy.kind, firms, economy.conditions(wage, vat, drift, drift), value, mass);
        double accuracy = near == null ? 1e-3 : 1e-4;
        WageSearch search = new WageSearch();
        double index;
        Totals found;
        for (int round = 0, failures = 0; ; round++) {
            found = steady.solve(
                    economy.conditions(wage, vat, drift, drift), accuracy * economy.valueScale(), accuracy);
            index = economy.logPriceIndex(found.revenue(), wage, vat);
            // Values may fail to settle at one trial wage, where a solution of theirs ends, and yet do so at the next.
            failures += steady.valueResidual() <= accuracy * economy.valueScale() ? 0 : 1;
            boolean solved = accuracy == tolerance && Math.abs(index) <= INDEX_TOLERANCE * tolerance;
            if (solved || failures == MAX_FAILURES || round == MAX_ROUNDS || !Double.isFinite(index)) {
                break;
            }
            wage = search.next(wage, index, accuracy);
            // The next wage is right to about a hundredth of this gap, so more accuracy than that would be wasted.
            accuracy = Math.min(accuracy / 10, Math.abs(index) / 100);
            accuracy = accuracy < 5 * tolerance ? tolerance : accuracy;
        }
        logWage = wage;
        conditions = economy.conditions(wage, vat, drift, drift);
        policy = steady.policy();
        totals = found;
        residuals = new Misses(
                steady.valueResidual() / economy.valueScale(),
                steady.massResidual(),
                Math.abs(index),
                firms.edgeMass(conditions, policy, mass));
        // On a grid that is too narrow, that is the fault to report.
        if (!(residuals.edgeMass() > PriceGridEconomy.HELD_LIMIT)) {
            requireSolved(residuals.value(), tolerance, "the firms' values");
            requireSolved(residuals.distribution(), tolerance, "the distribution of firms");
            requireSolved(residuals.priceIndex(), INDEX_TOLERANCE * tolerance, "the price index");
        }
    }

    private void requireSolved(double residual, double tolerance, String where) {
        if (!(residual <= 1.001 * tolerance)) {
            throw new ConvergenceException(
                    "The steady state of " + model.name() + " did not converge: a residual of "
                            + Numbers.format(residual) + " is left in " + where
                            + ". Firms may be indifferent between two reset prices, so that no equilibrium has them all choose alike; a slightly different menu cost ends that."
                            + " Otherwise try another refinement or price grid, or parameters under which prices change more often.",
                    residual);
        }
    }

    /** Returns whether the mass at the grid's edge does no harm. If it does, and no wider grid would help, throws. */
    public boolean fitsItsGrid() {
        return economy.holds(residuals.edgeMass(), false, slack);
    }

    /** Returns the mass that nothing has moved from its best price. */
    public double untouched() {
        return economy.untouched(0, totals.resets(), model.drift()) / (1 - economy.untouched(1, 0, model.drift()));
    }

    /** Returns any one period of it. */
    public Decisions decisions() {
        return new Decisions(Economy.logCost(logWage, model.number(Parameter.VAT)), conditions, policy, mass);
    }
}
