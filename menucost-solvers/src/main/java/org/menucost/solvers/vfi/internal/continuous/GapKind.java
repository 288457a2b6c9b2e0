package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Nodes;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Tent;

/** Firms whose gaps follow a {@link GapProcess}, on the nodes of a window. One that a shock takes outside it resets. */
public final class GapKind implements GapGrid {
    private static final long serialVersionUID = 1L;

    final GapProcess process;
    final Window window;
    private final double discount;
    private final ResetRule rule;
    final Tent tent;
    private final Nodes nodes;

    /**
     * Creates the kind.
     *
     * @param window its rows in the first few of the process's columns
     * @param tent how widely resets land
     */
    public GapKind(GapProcess process, Window window, ResetRule rule, double discount, Tent tent) {
        this.process = process;
        this.window = window;
        this.rule = rule;
        this.discount = discount;
        this.tent = tent;
        int lowest = window.lowest();
        double[] revenueByRow = new double[window.highestEnd() - lowest];
        double[] costByRow = new double[revenueByRow.length];
        Arrays.setAll(revenueByRow, k -> Math.exp((1 - process.elasticity) * (lowest + k) * process.step));
        Arrays.setAll(costByRow, k -> Math.exp(-process.elasticity * (lowest + k) * process.step));
        double[] price = new double[window.size()];
        double[] revenue = new double[price.length];
        double[] cost = new double[price.length];
        for (int column = 0; column < window.columns(); column++) {
            double origin = process.origin(column);
            double revenueAtZero = process.revenue(column);
            double costAtZero = process.cost(column);
            for (int row = window.low(column), node = window.start(column); row < window.end(column); row++, node++) {
                price[node] = origin + row * process.step;
                revenue[node] = revenueAtZero * revenueByRow[row - lowest];
                cost[node] = costAtZero * costByRow[row - lowest];
            }
        }
        int[] starts = new int[process.level(window.columns() - 1) + 1];
        Arrays.setAll(starts, window::start);
        nodes = new Nodes(revenue, cost, price, starts, process.productivity());
    }

    @Override
    public double markup() {
        return process.markup();
    }

    @Override
    public double tentWidth(int level, double trend) {
        return tent.halfWidth(trend + process.reversion(level));
    }

    /** Returns the gap to which firms reset at a level. */
    double resetGap(Policy policy, int level) {
        return policy.resetPrice[level] - process.origin(level);
    }

    @Override
    public Window window() {
        return window;
    }

    @Override
    public double discount() {
        return discount;
    }

    @Override
    public List<Move> moves(GapProcess.Passage passage) {
        return process.moves(passage);
    }

    @Override
    public double quietChance() {
        return process.quietChance();
    }

    @Override
    public double reversion(int column) {
        return process.reversion(column);
    }

    @Override
    public double widthAcross() {
        return process.widthAcross();
    }

    @Override
    public int beside(int column, int side) {
        return Math.abs(column + side);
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
        return process.step;
    }

    @Override
    public PriceSetters firms() {
        return new GapFirms(this);
    }

    @Override
    public Flexible flexible(double logCost) {
        double revenue = 0;
        for (int level = 0; level < nodes.levels(); level++) {
            revenue += nodes.productivity.share(level) * process.revenue(level);
        }
        revenue *= Math.exp((1 - process.elasticity) * logCost);
        return new Flexible(revenue, revenue * Math.exp(-process.markup() - logCost));
    }

    @Override
    public Map<String, double[]> states() {
        double[] states = new double[nodes.size()];
        for (int column = 0; column < window.columns(); column++) {
            Arrays.fill(states, window.start(column), window.start(column + 1), process.columns[column]);
        }
        return Map.of(process.columnName(), states);
    }

    @Override
    public double[] roughCopy(FirmKind other, double[] values) {
        double[] copy = new double[nodes.size()];
        if (other instanceof GapKind that && that.process.columnName().equals(process.columnName())) {
            for (int column = 0, nearest = 0; column < window.columns(); column++) {
                while (nearest + 1 < that.window.columns()
                        && that.process.columns[nearest] + that.process.columns[nearest + 1]
                                < 2 * process.columns[column]) {
                    nearest++;
                }
                window.resample(column, that.window, nearest, process.step / that.process.step, values, copy);
            }
        }
        return copy;
    }
}
