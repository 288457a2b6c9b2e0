package org.menucost.solvers.vfi.internal.pricegrid;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Nodes;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Productivity;

/**
 * A firm with one product, whose log real price and productivity each take finitely many values. The grid is part of
 * the model: an eroded price is rounded at random to a neighbour, and stops at the ends.
 */
public final class PriceGridKind implements FirmKind {
    private static final long serialVersionUID = 1L;

    final int prices;
    final double[] levels;
    final double discount;
    private final double step;
    private final double markup;
    private final ResetRule rule;
    private final Nodes nodes;

    /** Creates firms with so many prices at this step around zero, and these levels of log productivity. */
    public PriceGridKind(
            int prices,
            double step,
            double[] levels,
            Productivity productivity,
            ResetRule rule,
            double elasticity,
            double discount) {
        this.prices = prices;
        this.step = step;
        this.levels = levels.clone();
        this.rule = rule;
        markup = Math.log(elasticity / (elasticity - 1));
        this.discount = discount;
        int size = prices * levels.length;
        double[] price = new double[size];
        double[] revenue = new double[size];
        double[] cost = new double[size];
        int[] starts = new int[levels.length];
        for (int node = 0; node < size; node++) {
            price[node] = price(node % prices);
            revenue[node] = Math.exp((1 - elasticity) * price[node]);
            cost[node] = Math.exp(-elasticity * price[node] - levels[node / prices]);
        }
        Arrays.setAll(starts, level -> level * prices);
        nodes = new Nodes(revenue, cost, price, starts, productivity);
    }

    double price(double row) {
        return (row - (prices - 1) / 2.0) * step;
    }

    /** Returns where among the rows a price lies, or the nearer end. */
    double row(double price) {
        return Math.max(0, Math.min(prices - 1.0, price / step + (prices - 1) / 2.0));
    }

    /** Returns the mean of a function of the node for a price that is rounded at random. */
    double interpolate(double[] function, int level, double price) {
        double row = row(price);
        int below = Math.min(prices - 2, (int) row);
        int node = level * prices + below;
        return function[node] + (row - below) * (function[node + 1] - function[node]);
    }

    /** A node's hazard feeds back on its own value here, and only frequent mixing finds a solution that iteration would leave. */
    @Override
    public int periodsAtATime() {
        return 1;
    }

    @Override
    public Nodes nodes() {
        return nodes;
    }

    @Override
    public ResetRule rule() {
        return rule;
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public PriceSetters firms() {
        return new PriceGridFirms(this);
    }

    @Override
    public Map<String, double[]> states() {
        return Map.of(
                "productivity",
                IntStream.range(0, nodes.size())
                        .mapToDouble(node -> levels[node / prices])
                        .toArray());
    }

    @Override
    public double[] roughCopy(FirmKind other, double[] values) {
        return other instanceof PriceGridKind && values.length == nodes.size()
                ? values.clone()
                : new double[nodes.size()];
    }

    @Override
    public Flexible flexible(double logCost) {
        double revenue = 0;
        double cost = 0;
        for (int level = 0; level < levels.length; level++) {
            double price = markup + logCost - levels[level];
            revenue += nodes.productivity.share(level) * interpolate(nodes.revenue, level, price);
            cost += nodes.productivity.share(level) * interpolate(nodes.cost, level, price);
        }
        return new Flexible(revenue, cost);
    }
}
