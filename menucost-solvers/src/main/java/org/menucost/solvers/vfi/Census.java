package org.menucost.solvers.vfi;

import java.util.stream.IntStream;

/**
 * Every firm at the moment of deciding in one period, those that the shocks pushed out of the window included.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class Census {
    /** Sees the firms at one node. */
    @FunctionalInterface
    public interface Visitor {
        /** Receives the node's log price and column, its mass, and the share of that mass that resets. */
        void see(double price, int column, double mass, double hazard);
    }

    /** Sees one price that a reset may land on. */
    @FunctionalInterface
    public interface Landing {
        /** Receives the log price and its chance. */
        void see(double price, double chance);
    }

    private final Firms firms;
    private final Window window;
    private final double erosion;
    private final double[] policy;
    private final double[] earlierMass;
    private final Window everywhere;
    private final double[] mass;
    private final double[] hazard;

    /** Counts the firms that ended the period before with this mass, and whose prices then fell by this much. */
    public Census(Firms firms, double erosion, double[] policy, double[] earlierMass) {
        this.firms = firms;
        this.erosion = erosion;
        this.policy = policy;
        this.earlierMass = earlierMass;
        window = firms.window;
        everywhere = firms.grid.bounded() ? window : firms.motion(erosion).reach(window);
        mass = new double[everywhere.size()];
        firms.motion(erosion).push(window, earlierMass, everywhere, mass);
        hazard = new double[window.size()];
        firms.hazards.hazard(policy, hazard);
    }

    /** Shows the visitor each node that has mass. */
    public void visit(Visitor visitor) {
        for (int row = everywhere.firstRow(); row < everywhere.endRow(); row++) {
            double price = firms.grid.price(row);
            for (int column = everywhere.firstColumn(row); column < everywhere.endColumn(row); column++) {
                double here = mass[everywhere.index(row, column)];
                if (here > 0) {
                    visitor.see(
                            price, column, here, window.contains(row, column) ? hazard[window.index(row, column)] : 1);
                }
            }
        }
    }

    /** Returns the lowest log price that a firm can have. */
    public double lowestPrice() {
        return firms.grid.price(everywhere.firstRow());
    }

    /** Returns the highest log price that a firm can have. */
    public double highestPrice() {
        return firms.grid.price(everywhere.endRow() - 1);
    }

    /** Returns the best log price of a firm in this column. */
    public double best(int column) {
        return firms.resetPrices.best(policy, firms.shocks.homeOf(column));
    }

    /** Returns what a logit choice in this column pays for its precision. */
    public double entropyCost(int column) {
        return firms.resetPrices.entropyCost(policy, firms.shocks.homeOf(column));
    }

    /** Shows each price on which a reset in this column may land. */
    public void visitLandings(int column, Landing landing) {
        if (!firms.rule.isLogit()) {
            landing.see(best(column), 1);
            return;
        }
        for (int row = window.lowRow(column); row <= window.highRow(column); row++) {
            landing.see(firms.grid.price(row), firms.resetPrices.choice(policy, row, column));
        }
    }

    /** Returns the lowest and highest log price in this column at which most firms keep it; NaN where there is none. */
    public double[] inaction(int column) {
        double[] ends = {Double.NaN, Double.NaN};
        for (int row = window.lowRow(column); row < window.highRow(column); row++) {
            double here = restlessness(row, column);
            double above = restlessness(row + 1, column);
            if (here > 0 != above > 0 && (above > 0 || Double.isNaN(ends[0]))) {
                ends[above > 0 ? 1 : 0] = firms.grid.price(row) + firms.grid.step() * here / (here - above);
            }
        }
        return ends;
    }

    private double restlessness(int row, int column) {
        int node = window.index(row, column);
        return firms.rule.isSmooth() ? hazard[node] - 0.5 : policy[node] - firms.rule.cost();
    }

    /** Returns the mass at each node of the window. */
    public double[] deciding() {
        return IntStream.range(0, window.size())
                .mapToDouble(node -> everywhere.contains(window.rowOf[node], window.columnOf[node])
                        ? mass[everywhere.index(window.rowOf[node], window.columnOf[node])]
                        : 0)
                .toArray();
    }

    /** Returns each node's chance of resetting. */
    public double[] hazards() {
        return hazard.clone();
    }

    /** Returns the firms that reset in this period, as a mass at its end. */
    public double[] newcomers() {
        double[] levelMass = firms.shocks.pushLevels(firms.sumByLevel(earlierMass));
        double[] staying = firms.survive(erosion, hazard, earlierMass, new double[window.size()]);
        double[] newcomers = new double[window.size()];
        for (int level = 0; level < levelMass.length; level++) {
            firms.resetPrices.land(policy, level, Math.max(0, levelMass[level] - staying[level]), newcomers);
        }
        return newcomers;
    }

    /** Returns those of a cohort that keep their price for another period like this one. */
    public double[] survivors(double[] cohort) {
        double[] survivors = new double[window.size()];
        firms.survive(erosion, hazard, cohort, survivors);
        return survivors;
    }
}
