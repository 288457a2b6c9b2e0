package org.menucost.solvers.vfi;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Population;

/**
 * One period in the life of a continuum of firms: shocks arrive, each decides whether to reset, and each produces. Profit
 * is one input times the node's revenue, less another times its cost. A value is the expected advantage of a node before
 * the shocks; a mass is the firms at the end of a period. It keeps scratch space, so one thread uses it.
 */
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
    final Aim aim;
    final Timing timing;
    final double[] revenue;
    final double[] cost;
    final double discount;
    private final Kernel kernel = Kernel.best();

    private final double[] prices;
    private final double[] ones;
    private final double[] scratch;
    private final double[] hazard;
    private final double[] byColumn;
    private double fall;
    private Motion motion;
    private double shockedFall = Double.NaN;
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
        aim = new Aim(grid, rule);
        timing = new Timing(grid, rule);
        prices = grid.tabulate((price, column) -> price);
        ones = shocks.homes() == 1 ? grid.tabulate((price, column) -> 1) : new double[0];
        scratch = new double[window.size()];
        hazard = new double[window.size()];
        byColumn = new double[window.columns()];
        motion = grid.motion(fall);
    }

    @Override
    public int policySize() {
        return aim.policySize() + timing.keptSize();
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
        aim.decide(policy);
        timing.advantage(policy, scratch);
        motion(inputs[FALL]).expect(window, scratch, value);
    }

    @Override
    public void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs) {
        double[] homeMass = shocks.pushHomes(sumByHome(mass));
        timing.hazard(policy, hazard);
        outputs[DESIRED_CHANGE] = grid.bounded()
                ? -dot(mass, pricesAfterShocks(inputs[FALL]))
                : inputs[FALL] * Arrays.stream(homeMass).sum() - dot(mass, prices);
        for (int home = 0; home < homeMass.length; home++) {
            outputs[DESIRED_CHANGE] += homeMass[home] * aim.best(policy, home);
        }
        outputs[RESETS] = advance(inputs[FALL], policy, hazard, homeMass, mass, nextMass);
        outputs[REVENUE] = dot(nextMass, revenue);
        outputs[PRICE] = dot(nextMass, prices);
    }

    @Override
    public void transpose(double[] inputs, double[] policy, double[] nextWorth, double[] weights, double[] worth) {
        for (int node = 0; node < scratch.length; node++) {
            scratch[node] = nextWorth[node] + weights[REVENUE] * revenue[node] + weights[PRICE] * prices[node];
        }
        double[] ofResetting = new double[shocks.homes()];
        double[] ofHome = new double[shocks.homes()];
        for (int home = 0; home < ofHome.length; home++) {
            ofResetting[home] = aim.meanOnLanding(policy, home, scratch) + weights[RESETS];
            ofHome[home] = ofResetting[home] + weights[DESIRED_CHANGE] * aim.best(policy, home);
        }
        timing.hazard(policy, hazard);
        addByHome(-1, ofResetting, scratch);
        for (int node = 0; node < scratch.length; node++) {
            scratch[node] *= 1 - hazard[node];
        }
        motion(inputs[FALL]).expect(window, scratch, worth);
        addByHome(1, shocks.expectHomes(ofHome), worth);
        if (weights[DESIRED_CHANGE] != 0) {
            kernel.addScaled(worth.length, -weights[DESIRED_CHANGE], pricesAfterShocks(inputs[FALL]), 0, worth, 0);
        }
    }

    /** Moves the mass on by a period, given each home's mass after the shocks, and returns the mass that resets. */
    double advance(
            double priceFall, double[] policy, double[] chances, double[] homeMass, double[] mass, double[] nextMass) {
        double[] staying = survive(priceFall, chances, mass, nextMass);
        double resets = 0;
        for (int home = 0; home < homeMass.length; home++) {
            aim.land(policy, home, homeMass[home] - staying[home], nextMass);
            resets += homeMass[home] - staying[home];
        }
        return resets;
    }

    /** Finds the firms that keep their price for another period, and returns their mass in each home. */
    double[] survive(double priceFall, double[] chances, double[] mass, double[] survivors) {
        motion(priceFall).push(window, mass, window, survivors);
        for (int node = 0; node < survivors.length; node++) {
            survivors[node] *= 1 - chances[node];
        }
        return sumByHome(survivors);
    }

    /** Returns each home's mass, in scratch space that the next call overwrites. */
    double[] sumByHome(double[] mass) {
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

    private void addByHome(double scale, double[] byHome, double[] values) {
        Arrays.setAll(byColumn, column -> scale * byHome[shocks.homeOf(column)]);
        int[] columnOf = window.columnOf;
        for (int node = 0; node < columnOf.length; node++) {
            values[node] += byColumn[columnOf[node]];
        }
    }

    /**
     * Returns the mass that the window's edges force to reset in a period that starts with this mass. On a bounded grid,
     * returns the mass that stays at the lowest or the highest price.
     */
    public double edgeMass(double priceFall, double[] policy, double[] mass) {
        timing.hazard(policy, hazard);
        if (!grid.bounded()) {
            return Edges.forcedMass(this, motion(priceFall), mass, hazard);
        }
        motion(priceFall).push(window, mass, window, scratch);
        return Edges.heldMass(window, scratch, hazard);
    }

    /** Returns by how much the ends of a bounded grid raise the mean log price of this mass when prices fall by this much. */
    public double priceHeldBack(double priceFall, double[] mass) {
        return dot(mass, pricesAfterShocks(priceFall))
                - dot(mass, prices)
                + priceFall * Arrays.stream(mass).sum();
    }

    /** Returns each node's expected price after the shocks, in an array that lasts as long as the fall stays the same. */
    private double[] pricesAfterShocks(double priceFall) {
        if (priceFall != shockedFall) {
            shockedFall = priceFall;
            double lowest = grid.bounded() ? grid.price(window.firstRow()) : Double.NEGATIVE_INFINITY;
            double highest = grid.bounded() ? grid.price(window.endRow() - 1) : Double.POSITIVE_INFINITY;
            shockedPrices = grid.tabulate((price, column) -> Math.max(lowest, Math.min(highest, price - priceFall)));
        }
        return shockedPrices;
    }

    Motion motion(double priceFall) {
        if (priceFall != fall) {
            fall = priceFall;
            motion = grid.motion(fall);
        }
        return motion;
    }

    double dot(double[] mass, double[] function) {
        return kernel.dot(mass.length, mass, 0, function, 0);
    }

    static double totalChange(double[] from, double[] to) {
        double even = 0;
        double odd = from.length % 2 == 0 ? 0 : Math.abs(to[from.length - 1] - from[from.length - 1]);
        for (int i = 0; i + 1 < from.length; i += 2) {
            even += Math.abs(to[i] - from[i]);
            odd += Math.abs(to[i + 1] - from[i + 1]);
        }
        return even + odd;
    }
}
