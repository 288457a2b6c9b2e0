package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.menucost.solvers.vfi.FirmGrid;
import org.menucost.solvers.vfi.Firms;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.ShockProcess;

/**
 * A model on its grid. Continuous prices are measured against the nominal cost, which is the wage with VAT. So they
 * erode at a rate known in advance, and the inaction band stays in place. A price grid holds real prices.
 */
final class Economy implements Serializable {
    private static final long serialVersionUID = 1L;

    final PricingModel model;
    final FirmGrid grid;
    final ResetRule rule;
    final Technology technology;

    final double[] revenue;
    final double[] cost;

    Economy(PricingModel model, FirmGrid grid) {
        this.model = model;
        this.grid = grid;

        rule = model.rule().resetRule();
        technology = Technology.of(model);
        double[] columns = grid.shocks().columns();
        revenue = grid.exponential(
                1 - technology.elasticity(),
                Arrays.stream(columns).map(technology::revenueFactor).toArray());
        cost = grid.exponential(
                -technology.elasticity(),
                Arrays.stream(columns).map(technology::costFactor).toArray());
    }

    Firms firms() {
        return new Firms(grid, rule, model.discount(), revenue, cost);
    }

    /** Returns the log real cost: the wage with VAT. */
    static double logCost(double logWage, double vat) {
        return logWage + Math.log1p(vat);
    }

    /** Returns the log real price less the grid's price. */
    double realPriceOffset(double logCost) {
        return grid.bounded() ? 0 : logCost;
    }

    /** Returns by how much an unchanged price falls on the grid, given the log growth of the nominal and the real cost. */
    double fall(double nominalGrowth, double realGrowth) {
        return nominalGrowth - realGrowth + realPriceOffset(realGrowth);
    }

    /** Returns the inputs of {@link Firms}: real profit is divided by the wage, which makes the discount factor constant. */
    double[] inputs(double logWage, double vat, double fall) {
        double logConsumption = model.consumers().logConsumption(logWage);
        double offset = realPriceOffset(logCost(logWage, vat));
        double theta = technology.elasticity();
        return new double[] {
            Math.exp(logConsumption - logWage + (1 - theta) * offset) / (1 + vat),
            Math.exp(logConsumption - theta * offset),
            fall
        };
    }

    /** Returns the log of the real price index, which is zero in equilibrium. */
    double logPriceIndex(double meanRevenue, double logWage, double vat) {
        return Math.log(meanRevenue) / (1 - technology.elasticity()) + realPriceOffset(logCost(logWage, vat));
    }

    /** Returns the log real wage that flexible prices would give. */
    double flexibleLogWage(double vat) {
        return flexibleLogWage(technology, grid.shocks(), vat);
    }

    static double flexibleLogWage(Technology technology, ShockProcess shocks, double vat) {
        double[] columns = shocks.columns();
        double[] shares = shocks.homeShares();
        double meanRevenue = IntStream.range(0, shares.length)
                .mapToDouble(home -> shares[home] * technology.flexibleRevenue(columns[home]))
                .sum();
        return Math.log(meanRevenue) / (technology.elasticity() - 1) - technology.flexiblePrice(0) - Math.log1p(vat);
    }

    /** Returns net revenue, in units of labour, of a firm that sets its flexible price in column 0. */
    static double flexibleSales(PricingModel model, double logWage, double vat) {
        Technology technology = Technology.of(model);
        double realPrice = technology.flexiblePrice(0) + logCost(logWage, vat);
        return Math.exp(model.consumers().logConsumption(logWage) - logWage + (1 - technology.elasticity()) * realPrice)
                / (1 + vat);
    }

    /** Returns the mass that nothing has moved from its best price, given that mass and the resets of the period before. */
    double untouched(double earlierUntouched, double earlierResets, double fall) {
        double quiet = fall == 0 && model.isRandomWalk() ? model.chanceOfNoShock() : 0;
        return quiet * (earlierResets + (1 - rule.chance(0)) * earlierUntouched);
    }

    /** Returns the difference in value that changes a decision. */
    double valueScale() {
        return rule.isLogit() ? rule.noise() : Math.min(rule.cost(), 0.1);
    }

    /** Returns the size of value at each node. A threshold keeps values bounded; without one they grow with the cost. */
    double[] valueUnits(double[] inputs) {
        double[] units = new double[revenue.length];
        if (!rule.isSmooth() && !rule.isLogit()) {
            Arrays.fill(units, 1);
        } else {
            Arrays.setAll(units, node -> 1 + inputs[Firms.COST_SCALE] * cost[node]);
        }
        return units;
    }
}
