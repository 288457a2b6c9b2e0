package org.menucost.solvers.vfi;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Population;

/**
 * One period in the life of a continuum of firms: shocks arrive, each decides whether to reset, and each produces. Profit
 * is one input times the node's revenue, less another times its cost. A value is the expected advantage of a node before
 * the shocks; a mass is the firms at the end of a period. It keeps scratch space, so one thread uses it.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class Firms implements Population {
    /** Input: multiplies revenue. */
    public static final int REVENUE_SCALE = 0;
    /** Input: multiplies cost. */
    public static final int COST_SCALE = 1;
    /** Input: by how much an unchanged log price falls at the start of the period. */
    public static final int FALL = 2;
    /** Output: mean revenue, before its scale. */
    public static final int REVENUE = 0;
    /** Output: the mean log price. */
    public static final int PRICE = 1;
    /** Output: the share of firms that reset. */
    public static final int RESETS = 2;
    /** Output: the mean, over all firms, of the best price less the price before deciding. */
    public static final int DESIRED_CHANGE = 3;

    final FirmGrid grid;
    final ResetRule rule;
    final Window window;
    final ShockProcess shocks;
    final ResetPrices resetPrices;
    final Hazards hazards;
    final double[] revenue;
    final double[] cost;
    final double discount;
    private final Kernel kernel = Kernel.best();

    private final double[] prices;
    private final double[] ones;
    private final double[] scratch;
    private final double[] hazard;
    private final double[] byColumn;
    private double motionErosion;
    private Motion motion;
    private double shockedErosion = Double.NaN;
    private double[] shockedPrices = {};

    /** Creates firms with this revenue and cost at each node, which it keeps without copying. */
    public Firms(FirmGrid grid, ResetRule rule, double discount, double[] revenue, double[] cost) {
        this.grid = grid;
        this.rule = rule.requireByGain();
        this.discount = discount;
        this.revenue = revenue;
        this.cost = cost;
        window = grid.window();
        shocks = grid.shocks();
        resetPrices = new ResetPrices(grid, rule);
        hazards = new Hazards(grid, rule);
        prices = grid.tabulate((price, column) -> price);
        ones = shocks.homes() == 1 ? grid.tabulate((price, column) -> 1) : new double[0];
        scratch = new double[window.size()];
        hazard = new double[window.size()];
        byColumn = new double[window.columns()];
        motion = grid.motion(motionErosion);
    }

    @Override
    public int policySize() {
        return resetPrices.policySize() + hazards.keptSize();
    }

    @Override
    public int outputs() {
        return DESIRED_CHANGE + 1;
    }

    @Override
    public void backward(double[] inputs, double[] nextValue, double[] value, double[] policy) {
        double revenueScale = inputs[REVENUE_SCALE];
        double costScale = inputs[COST_SCALE];
        for (int node = 0; node < scratch.length; node++) {
            policy[node] = revenueScale * revenue[node] - costScale * cost[node] + discount * nextValue[node];
        }
        resetPrices.decide(policy);
        hazards.advantage(policy, scratch);
        motion(inputs[FALL]).expect(window, scratch, value);
    }

    @Override
    public void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs) {
        double[] levelMass = shocks.pushLevels(sumByLevel(mass));
        hazards.hazard(policy, hazard);
        outputs[DESIRED_CHANGE] = grid.bounded()
                ? -dot(mass, pricesAfterShocks(inputs[FALL]))
                : inputs[FALL] * Arrays.stream(levelMass).sum() - dot(mass, prices);
        for (int level = 0; level < levelMass.length; level++) {
            outputs[DESIRED_CHANGE] += levelMass[level] * resetPrices.best(policy, level);
        }
        outputs[RESETS] = advance(inputs[FALL], policy, hazard, levelMass, mass, nextMass);
        outputs[REVENUE] = dot(nextMass, revenue);
        outputs[PRICE] = dot(nextMass, prices);
    }

    @Override
    public void transpose(double[] inputs, double[] policy, double[] nextWorth, double[] weights, double[] worth) {
        for (int node = 0; node < scratch.length; node++) {
            scratch[node] = nextWorth[node] + weights[REVENUE] * revenue[node] + weights[PRICE] * prices[node];
        }
        double[] ofResetting = new double[shocks.homes()];
        double[] ofLevel = new double[shocks.homes()];
        for (int level = 0; level < ofLevel.length; level++) {
            ofResetting[level] = resetPrices.meanOnLanding(policy, level, scratch) + weights[RESETS];
            ofLevel[level] = ofResetting[level] + weights[DESIRED_CHANGE] * resetPrices.best(policy, level);
        }
        hazards.hazard(policy, hazard);
        addByLevel(-1, ofResetting, scratch);
        for (int node = 0; node < scratch.length; node++) {
            scratch[node] *= 1 - hazard[node];
        }
        motion(inputs[FALL]).expect(window, scratch, worth);
        addByLevel(1, shocks.expectLevels(ofLevel), worth);
        if (weights[DESIRED_CHANGE] != 0) {
            kernel.addScaled(worth.length, -weights[DESIRED_CHANGE], pricesAfterShocks(inputs[FALL]), 0, worth, 0);
        }
    }

    /** Moves the mass on by a period, given each level's mass after the shocks, and returns the mass that resets. */
    double advance(
            double erosion, double[] policy, double[] chances, double[] levelMass, double[] mass, double[] nextMass) {
        double[] staying = survive(erosion, chances, mass, nextMass);
        double resets = 0;
        for (int level = 0; level < levelMass.length; level++) {
            resetPrices.land(policy, level, levelMass[level] - staying[level], nextMass);
            resets += levelMass[level] - staying[level];
        }
        return resets;
    }

    /** Finds the firms that keep their price for another period, and returns their mass in each level. */
    double[] survive(double erosion, double[] chances, double[] mass, double[] survivors) {
        motion(erosion).push(window, mass, window, survivors);
        for (int node = 0; node < survivors.length; node++) {
            survivors[node] *= 1 - chances[node];
        }
        return sumByLevel(survivors);
    }

    /** Returns each level's mass, in scratch space that the next call overwrites. */
    double[] sumByLevel(double[] mass) {
        if (shocks.homes() == 1) {
            return new double[] {dot(mass, ones)};
        }
        Arrays.fill(byColumn, 0);
        int[] columnOf = window.columnOf;
        for (int node = 0; node < columnOf.length; node++) {
            byColumn[columnOf[node]] += mass[node];
        }
        return byColumn;
    }

    private void addByLevel(double scale, double[] byLevel, double[] values) {
        Arrays.setAll(byColumn, column -> scale * byLevel[shocks.homeOf(column)]);
        int[] columnOf = window.columnOf;
        for (int node = 0; node < columnOf.length; node++) {
            values[node] += byColumn[columnOf[node]];
        }
    }

    /**
     * Returns the mass that the window's edges force to reset in a period that starts with this mass. On a bounded grid,
     * returns the mass that stays at the lowest or the highest price.
     */
    public double edgeMass(double erosion, double[] policy, double[] mass) {
        hazards.hazard(policy, hazard);
        if (!grid.bounded()) {
            return Edges.forcedMass(this, motion(erosion), mass, hazard);
        }
        motion(erosion).push(window, mass, window, scratch);
        return Edges.heldMass(window, scratch, hazard);
    }

    /** Returns by how much the ends of a bounded grid raise the mean log price of this mass when prices fall by this much. */
    public double priceHeldBack(double erosion, double[] mass) {
        return dot(mass, pricesAfterShocks(erosion))
                - dot(mass, prices)
                + erosion * Arrays.stream(mass).sum();
    }

    /** Returns each node's expected price after the shocks, in an array that lasts as long as the erosion stays the same. */
    private double[] pricesAfterShocks(double erosion) {
        if (erosion != shockedErosion) {
            shockedErosion = erosion;
            double lowest = grid.bounded() ? grid.price(window.firstRow()) : Double.NEGATIVE_INFINITY;
            double highest = grid.bounded() ? grid.price(window.endRow() - 1) : Double.POSITIVE_INFINITY;
            shockedPrices = grid.tabulate((price, column) -> Math.max(lowest, Math.min(highest, price - erosion)));
        }
        return shockedPrices;
    }

    Motion motion(double erosion) {
        if (erosion != motionErosion) {
            motionErosion = erosion;
            motion = grid.motion(erosion);
        }
        return motion;
    }

    double dot(double[] mass, double[] function) {
        return kernel.dot(mass.length, mass, 0, function, 0);
    }
}
