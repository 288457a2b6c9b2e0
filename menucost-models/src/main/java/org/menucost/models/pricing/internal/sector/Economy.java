package org.menucost.models.pricing.internal.sector;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.firms.Excursion;
import org.menucost.solvers.sequence.Differences;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmKind;

/** A model's firms on their grid, with what wages, VAT and consumption mean for them. */
public abstract class Economy implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double WIDENING = 1.4;

    public final Description model;
    public final FirmKind kind;
    public final ResetRule rule;
    public final double elasticity;

    Economy(Description model, FirmKind kind) {
        this.model = model;
        this.kind = kind;
        rule = kind.rule();
        elasticity = model.number(Parameter.ELASTICITY);
    }

    /**
     * Puts a model on its own price grid if it has one, and otherwise on one that stands for continuous prices.
     *
     * @param slack widens the window, from 1 up
     */
    public static Economy of(Description model, Excursion excursion, double slack) {
        return model.gridPoints() == 0
                ? new ContinuousEconomy(model, excursion, slack)
                : new PriceGridEconomy(model, excursion.jump());
    }

    /** Returns the log real price less the grid's price. */
    public abstract double realPriceOffset(double logCost);

    /** Returns whether the grid of a steady state is also that for small shocks. */
    public abstract boolean suitsDerivatives();

    /** Returns the side on which to move inputs for a derivative. */
    public abstract Differences.Side side();

    /** Returns the share of a linear response that is negligible. */
    public abstract double negligible();

    /** Returns the mass at the grid's edge that does no harm, in a steady state or for a few dates. */
    abstract double harmlessEdgeMass(boolean passing);

    /** Returns what to do about more than that, or null if a window with this slack is worth a try. */
    abstract @Nullable String edgeRemedy(double slack);

    /** Returns whether the mass at the edge does no harm. If it does, and no wider grid would help, throws. */
    public final boolean holds(double edgeMass, boolean passing, double slack) {
        if (edgeMass <= harmlessEdgeMass(passing)) {
            return true;
        }
        String remedy = edgeRemedy(wider(slack));
        if (remedy != null) {
            throw new AccuracyException("There is mass at the grid's edge in " + model.name() + ": "
                    + Numbers.format(edgeMass) + " of all firms. " + remedy);
        }
        return false;
    }

    /** Returns the next slack to try. */
    public static double wider(double slack) {
        return WIDENING * slack;
    }

    /** Returns the log real cost: the wage with VAT. */
    public static double logCost(double logWage, double vat) {
        return logWage + Math.log1p(vat);
    }

    /** Returns by how much an unchanged price falls on the grid, given the log growth of the nominal and the real cost. */
    public final double erosion(double nominalGrowth, double realGrowth) {
        return nominalGrowth - realGrowth + realPriceOffset(realGrowth);
    }

    /** Returns what the firms face. Real profit is divided by the wage, which makes the discount factor constant. */
    public final Conditions conditions(double logWage, double vat, double erosion, double trend) {
        double logConsumption = model.logConsumption(logWage);
        double offset = realPriceOffset(logCost(logWage, vat));
        return new Conditions(
                Math.exp(logConsumption - logWage + (1 - elasticity) * offset) / (1 + vat),
                Math.exp(logConsumption - elasticity * offset),
                erosion,
                trend);
    }

    /** Returns the log of the real price index, which is zero in equilibrium. */
    public final double logPriceIndex(double meanRevenue, double logWage, double vat) {
        return Math.log(meanRevenue) / (1 - elasticity) + realPriceOffset(logCost(logWage, vat));
    }

    /** Returns the log real wage that flexible prices would give. */
    final double flexibleLogWage(double vat) {
        double markup = Math.log(elasticity / (elasticity - 1));
        return Math.log(kind.flexible(-markup).revenue()) / (elasticity - 1) - markup - Math.log1p(vat);
    }

    /** Returns the mass that nothing has moved from its best price, given that mass and the resets of the period before. */
    public final double untouched(double earlierUntouched, double earlierResets, double erosion) {
        double quiet = erosion == 0 && model.isRandomWalk() ? model.chanceOfNoShock() : 0;
        return quiet * (earlierResets + (1 - rule.chance(0)) * earlierUntouched);
    }

    /** Returns the difference in value that changes a decision. */
    final double valueScale() {
        return rule.isLogit() ? rule.noise() : Math.min(rule.cost(), 0.1);
    }
}
