package org.menucost.solvers.vfi.internal.pairs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Nodes;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Tent;
import org.menucost.solvers.vfi.internal.continuous.Basket;
import org.menucost.solvers.vfi.internal.continuous.GapGrid;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.Move;
import org.menucost.solvers.vfi.internal.continuous.PairedWalk;
import org.menucost.solvers.vfi.internal.continuous.Window;

/** Firms that follow a {@link PairedReversion}. A policy's landing is the half-gap to which each level resets. */
public final class PairKind implements GapGrid {
    private static final long serialVersionUID = 1L;
    private static final List<String> STATES = List.of("productivity", "half-difference", "half-gap");

    final PairedReversion process;
    final Columns columns;
    private final Window window;
    private final Basket basket;
    private final ResetRule rule;
    private final double discount;
    private final Tent tent;
    private final Nodes nodes;

    /**
     * Creates the kind.
     *
     * @param window at each level, the same rows in the columns within some distance of a half-gap of zero, and none in the others
     * @param tent how widely resets land around the mean gap
     */
    public PairKind(PairedReversion process, Window window, Basket basket, ResetRule rule, double discount, Tent tent) {
        this.process = process;
        this.window = window;
        this.basket = basket;
        this.rule = rule;
        this.discount = discount;
        this.tent = tent;
        columns = process.columns;
        double[] price = new double[window.size()];
        double[] revenue = new double[price.length];
        double[] cost = new double[price.length];
        for (int column = 0; column < window.columns(); column++) {
            int mean = columns.mean(column);
            double difference = process.difference(columns.difference(column));
            double revenueAtZero = process.means().revenue(mean) * basket.revenue(priceSpread(column));
            double costAtZero = process.means().cost(mean) * basket.cost(priceSpread(column), difference);
            for (int row = window.low(column), node = window.start(column); row < window.end(column); row++, node++) {
                price[node] = process.means().origin(mean) + row * step();
                revenue[node] = revenueAtZero * Math.exp((1 - basket.elasticity()) * row * step());
                cost[node] = costAtZero * Math.exp(-basket.elasticity() * row * step());
            }
        }
        int[] starts = new int[columns.levels()];
        Arrays.setAll(starts, level -> window.start(columns.column(level, -columns.reach())));
        nodes = new Nodes(revenue, cost, price, starts, process.productivity());
    }

    /** Returns how far the first product's log price lies above the mean of the two. */
    double priceSpread(int column) {
        return columns.halfGap(column) * process.halfStep - process.difference(columns.difference(column));
    }

    /** Returns a column's values of {@link #states}. */
    List<Double> statesOf(int column) {
        return List.of(
                process.means().column(columns.mean(column)),
                process.difference(columns.difference(column)),
                columns.halfGap(column) * process.halfStep);
    }

    /** Returns the column of a level's half-gap of zero. */
    int middle(int level) {
        return columns.column(level, 0);
    }

    /** Returns the most steps of the half-gap that a level holds. */
    int reach(int level) {
        int rows = window.end(middle(level)) - window.low(middle(level));
        return (nodes.end(level) - nodes.start(level)) / rows / 2;
    }

    /** Returns the mean log price from which a level's mean gaps are measured. */
    double origin(int level) {
        return process.means().origin(columns.mean(middle(level)));
    }

    /** Returns the mean gap to which firms reset at a level. */
    double resetGap(Policy policy, int level) {
        return policy.resetPrice[level] - origin(level);
    }

    @Override
    public double markup() {
        return process.means().markup();
    }

    @Override
    public double tentWidth(int level, double trend) {
        return tent.halfWidth(trend + reversion(middle(level)));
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
        return process.moves(passage, columns);
    }

    @Override
    public double quietChance() {
        return process.quietChance();
    }

    @Override
    public double reversion(int column) {
        return process.means().reversion(columns.mean(column));
    }

    @Override
    public double widthAcross() {
        return PairedWalk.widthAcross(quietChance());
    }

    @Override
    public int beside(int column, int side) {
        return Math.abs(columns.halfGap(column) + side) <= columns.reach() ? column + side : -1;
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
        return new PairFirms(this);
    }

    @Override
    public Flexible flexible(double logCost) {
        double revenue = 0;
        for (int level = 0; level < nodes.levels(); level++) {
            revenue += nodes.productivity.share(level) * nodes.revenue[window.node(0, middle(level))];
        }
        revenue *= Math.exp((1 - basket.elasticity()) * logCost);
        return new Flexible(revenue, revenue * Math.exp(-markup() - logCost));
    }

    @Override
    public Map<String, double[]> states() {
        Map<String, double[]> states = new LinkedHashMap<>();
        for (String name : STATES) {
            double[] values = new double[nodes.size()];
            for (int column = 0; column < window.columns(); column++) {
                Arrays.fill(
                        values,
                        window.start(column),
                        window.start(column + 1),
                        statesOf(column).get(states.size()));
            }
            states.put(name, values);
        }
        return states;
    }

    @Override
    public double[] roughCopy(FirmKind other, double[] values) {
        double[] copy = new double[nodes.size()];
        if (other instanceof PairKind that) {
            for (int level = 0; level < columns.levels(); level++) {
                List<Double> states = statesOf(middle(level));
                int similar = that.columns.level(
                        nearest(that.columns.means(), that.process.means()::column, states.get(0)),
                        nearest(that.columns.differences(), that.process::difference, states.get(1)));
                for (int halfGap = -reach(level); halfGap <= reach(level); halfGap++) {
                    int steps = (int) Math.round(halfGap * process.halfStep / that.process.halfStep);
                    if (Math.abs(steps) <= that.columns.reach()) {
                        window.resample(
                                columns.column(level, halfGap),
                                that.window,
                                that.columns.column(similar, steps),
                                step() / that.step(),
                                values,
                                copy);
                    }
                }
            }
        }
        return copy;
    }

    private static int nearest(int count, IntToDoubleFunction value, double wanted) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(value.applyAsDouble(k) - wanted)))
                .orElseThrow();
    }
}
