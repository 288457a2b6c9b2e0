package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.solvers.vfi.Firms;
import org.menucost.solvers.vfi.StationaryFirms;

/** A stationary equilibrium on a grid: the real wage at which the price index is one, with the firms' policy and mass. */
final class Equilibrium implements Serializable {
    private static final long serialVersionUID = 1L;

    static final double TOLERANCE = 1e-8;
    /** The mass a period that a window may force to reset. Under a hazard those are the largest changes, so a tenth of it. */
    private static final double FORCED_LIMIT = 3e-5;
    /** The mass that may sit at the ends of a price grid, which are part of the model. */
    private static final double HELD_LIMIT = 0.02;

    private static final double WIDENING = 1.4;
    private static final double MAX_SLACK = 12;

    private static final int MAX_ROUNDS = 60;
    /** A reset price can still jump, on a price grid or among three peaks, and then the equations may have no exact solution. */
    private static final double ACCEPTED_AT_A_JUMP = 2e-5;

    final Economy economy;
    /** The economy's model, or a version of it at another rate of VAT or inflation. */
    final PricingModel model;

    final double[] value;
    final double[] mass;
    final double[] policy;
    final double logWage;
    final double[] inputs;
    final double[] outputs;
    final Residuals residuals;

    private final double slack;

    /** Solves a model on its own grid. */
    static Equilibrium of(PricingModel model) {
        return of(model, null, TOLERANCE);
    }

    /** Solves it to this tolerance, starting from a similar model's solution if there is one. */
    static Equilibrium of(PricingModel model, @Nullable Equilibrium near, double tolerance) {
        return widening(
                near == null ? 1 : near.slack,
                slack -> new Equilibrium(
                        GridDesign.economy(model, Excursion.none(model), slack), model, near, tolerance, slack),
                solved -> solved.residuals.edgeMass(),
                model);
    }

    /** Solves on ever wider windows until their edges do not matter. */
    static <T> T widening(
            double firstSlack, DoubleFunction<T> solve, ToDoubleFunction<T> edgeMass, PricingModel model) {
        for (double slack = firstSlack; ; slack *= WIDENING) {
            T solved = solve.apply(slack);
            double edge = edgeMass.applyAsDouble(solved);

            double forcedLimit = model.rule().resetRule().isSmooth() ? FORCED_LIMIT / 10 : FORCED_LIMIT;
            if (edge <= (model.priceGrid() == null ? forcedLimit : HELD_LIMIT)) {
                return solved;
            }
            if (model.priceGrid() != null || slack * WIDENING > MAX_SLACK) {
                throw new AccuracyException(
                        "There is mass at the grid's edge in " + model.name() + ": " + Numbers.format(edge)
                                + " of all firms. "
                                + (model.priceGrid() != null
                                        ? "Add extra prices with withPriceGrid, or use withContinuousPrices()."
                                        : "Some firms let their price drift without bound. Lower the menu cost or the size of TREND_INFLATION, raise the hazard, or make a PERSISTENCE that is just below 1 exactly 1."));
            }
        }
    }

    Equilibrium(Economy economy, PricingModel model, @Nullable Equilibrium near, double tolerance, double slack) {
        this.economy = economy;
        this.model = model;
        this.slack = slack;
        double vat = model.number(Parameter.VAT);

        value = near == null
                ? new double[economy.revenue.length]
                : economy.grid.roughCopy(near.economy.grid, near.value, economy.technology::flexiblePrice);
        mass = near == null
                ? new double[value.length]
                : economy.grid.roughCopy(near.economy.grid, near.mass, economy.technology::flexiblePrice);
        double wage = economy.flexibleLogWage(vat)
                + (near == null ? 0 : near.logWage - near.economy.flexibleLogWage(near.model.number(Parameter.VAT)));
        Firms firms = economy.firms();
        StationaryFirms stationary = new StationaryFirms(
                firms, model.drift(), value, mass, economy.valueUnits(economy.inputs(wage, vat, model.drift())));
        double accuracy = near == null ? 1e-3 : 1e-4;
        WageSearch search = new WageSearch();
        double index;

        for (int round = 0; ; round++) {
            double revenue = stationary.solve(
                    economy.inputs(wage, vat, model.drift()), accuracy * economy.valueScale(), accuracy);
            index = economy.logPriceIndex(revenue, wage, vat);

            boolean stuck =
                    stationary.valueResidual() > 10 * Math.max(accuracy, ACCEPTED_AT_A_JUMP) * economy.valueScale();
            if (stuck
                    || !Double.isFinite(index)
                    || round == MAX_ROUNDS
                    || (accuracy == tolerance && Math.abs(index) <= 5 * tolerance)) {
                break;
            }
            wage = search.next(wage, index, accuracy);
            // The next wage is right to about a hundredth of this gap, so more accuracy than that would be wasted.
            accuracy = Math.min(accuracy / 10, Math.abs(index) / 100);
            accuracy = accuracy < 5 * tolerance ? tolerance : accuracy;
        }
        logWage = wage;
        inputs = economy.inputs(wage, vat, model.drift());
        policy = stationary.policy();
        outputs = new double[firms.outputs()];
        firms.forward(inputs, policy, mass, new double[mass.length], outputs);
        double valueResidual = stationary.valueResidual() / economy.valueScale();
        requireSolved(valueResidual, "the firms' values");
        requireSolved(stationary.massResidual(), "the distribution of firms");

        residuals = new Residuals(
                valueResidual, stationary.massResidual(), Math.abs(index), firms.edgeMass(model.drift(), policy, mass));
        if (residuals.edgeMass() <= HELD_LIMIT) {
            requireSolved(Math.abs(index), "the price index");
        }
    }

    private void requireSolved(double residual, String where) {
        if (!(residual <= ACCEPTED_AT_A_JUMP)) {
            throw new ConvergenceException(
                    "The steady state of " + model.name() + " did not converge: a residual of "
                            + Numbers.format(residual) + " is left in " + where
                            + ". Try another refinement or price grid, or parameters under which prices change more often.",
                    residual);
        }
    }

    double untouched() {
        return economy.untouched(0, outputs[Firms.RESETS], model.drift())
                / (1 - economy.untouched(1, 0, model.drift()));
    }

    Decisions decisions() {
        return new Decisions(Economy.logCost(logWage, model.number(Parameter.VAT)), model.drift(), policy, mass);
    }
}
