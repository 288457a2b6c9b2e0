package org.menucost.solvers.vfi.internal;

import java.util.random.RandomGenerator;
import org.menucost.solvers.kernel.Kernel;

/**
 * One period in the life of a continuum of firms: shocks arrive and inflation erodes prices, each firm decides whether to
 * reset, and each produces. A kind of firm says how shocks move it, how it decides and where a reset lands.
 *
 * <p>A <i>value</i> is, before the shocks, a node's expected advantage over a firm that must reset. The rest of a firm's
 * value affects no decision, and converges slowly. A <i>mass</i> is the firms at the end of a period. One thread uses an instance.
 */
public abstract class PriceSetters {
    /** The states. */
    protected final Nodes nodes;

    /** The loops. */
    protected final Kernel kernel = Kernel.best();

    private final double discount;
    private final double[] keep;
    private final double[] advantage;
    private final double[] byLevel;
    private final double[] arriving;

    /** Creates firms that discount a period by this factor. */
    protected PriceSetters(Nodes nodes, double discount) {
        this.nodes = nodes;
        this.discount = discount;
        keep = new double[nodes.size()];
        advantage = new double[nodes.size()];
        byLevel = new double[nodes.levels()];
        arriving = new double[nodes.levels()];
    }

    /** Returns an empty policy. */
    public abstract Policy newPolicy();

    /** From the value of keeping each price, finds the policy and each node's advantage over a firm that must reset. */
    protected abstract void decide(Conditions now, double[] keep, Policy policy, double[] advantage);

    /** Finds, before shocks and erosion, the expectation of a function that is zero off the grid. */
    protected abstract void expect(Conditions now, double[] function, double[] expected);

    /** The transpose of {@link #expect}: finds the mass that decides at each node. Firms that leave the grid reset. */
    public abstract void push(Conditions now, double[] mass, double[] deciding);

    /** Adds firms that reset at this level to the nodes where they land. */
    protected abstract void land(Conditions now, Policy policy, int level, double resets, double[] mass);

    /** The transpose of {@link #land}: returns the mean of a function over those nodes. */
    protected abstract double meanOnLanding(Conditions now, Policy policy, int level, double[] function);

    /** Returns the mass whose behaviour the ends of the grid change, in a period that starts with this mass. */
    public abstract double edgeMass(Conditions now, Policy policy, double[] mass);

    /** Counts the firms as they decide, in a period that starts with this mass. */
    public abstract Census census(Conditions now, Policy policy, double[] mass);

    /** Draws so many firms from a mass. */
    public abstract FirmPanel sample(double[] mass, int count, RandomGenerator random);

    /** Adds, at each node, this weight times the erosion that a price is spared because the grid ends. */
    protected void addErosionSpared(Conditions now, double weight, double[] function) {}

    /** Returns the mean of the erosion that prices are spared because the grid ends. */
    public double erosionSpared(Conditions now, double[] mass) {
        return 0;
    }

    /** Returns the states. */
    public final Nodes nodes() {
        return nodes;
    }

    /** The Bellman equation: from the value at the start of the next period, finds the policy and the value at the start of this one. */
    public final void backward(Conditions now, double[] nextValue, double[] value, Policy policy) {
        valueOfKeeping(now.revenueScale(), nodes.revenue, now.costScale(), nodes.cost, discount, nextValue, keep);
        decide(now, keep, policy, advantage);
        expect(now, advantage, value);
    }

    private static void valueOfKeeping(
            double revenueScale,
            double[] revenue,
            double costScale,
            double[] cost,
            double discount,
            double[] nextValue,
            double[] keep) {
        for (int node = 0; node < keep.length; node++) {
            keep[node] = revenueScale * revenue[node] - costScale * cost[node] + discount * nextValue[node];
        }
    }

    /** The law of motion: moves the mass on by a period, and returns the mass that resets. */
    public final double advance(Conditions now, Policy policy, double[] mass, double[] nextMass) {
        sumByLevel(mass);
        nodes.productivity.push(byLevel, arriving);
        survive(now, policy, mass, nextMass);
        sumByLevel(nextMass);
        double resets = 0;
        for (int level = 0; level < byLevel.length; level++) {
            land(now, policy, level, arriving[level] - byLevel[level], nextMass);
            resets += arriving[level] - byLevel[level];
        }
        return resets;
    }

    /** Does {@link #advance}, and returns the period's totals. They are linear in the mass. */
    public final Totals forward(Conditions now, Policy policy, double[] mass, double[] nextMass) {
        double resets = advance(now, policy, mass, nextMass);
        double desired = -mean(mass, nodes.price) - erosionSpared(now, mass);
        for (int level = 0; level < arriving.length; level++) {
            desired += arriving[level] * (policy.resetPrice[level] + now.erosion());
        }
        return new Totals(mean(nextMass, nodes.revenue), mean(nextMass, nodes.price), resets, desired);
    }

    /** Finds those of a mass that keep their price for this period too. */
    public final void survive(Conditions now, Policy policy, double[] mass, double[] survivors) {
        push(now, mass, survivors);
        keepShare(policy.hazard, survivors);
    }

    private static void keepShare(double[] hazard, double[] mass) {
        for (int node = 0; node < mass.length; node++) {
            mass[node] *= 1 - hazard[node];
        }
    }

    /** The transpose of {@link #forward}: finds the worth whose mean over any mass is that of the next worth, plus the weighted totals. */
    public final void transpose(Conditions now, Policy policy, double[] nextWorth, Totals weights, double[] worth) {
        double[] ofKeeping = keep;
        for (int node = 0; node < ofKeeping.length; node++) {
            ofKeeping[node] =
                    nextWorth[node] + weights.revenue() * nodes.revenue[node] + weights.price() * nodes.price[node];
        }
        for (int level = 0; level < byLevel.length; level++) {
            double ofResetting = meanOnLanding(now, policy, level, ofKeeping) + weights.resets();
            byLevel[level] = ofResetting + weights.desiredChange() * (policy.resetPrice[level] + now.erosion());
            addToLevel(level, -ofResetting, ofKeeping);
        }
        keepShare(policy.hazard, ofKeeping);
        expect(now, ofKeeping, worth);
        for (int level = 0; level < byLevel.length; level++) {
            addToLevel(level, nodes.productivity.expect(level, byLevel), worth);
        }
        if (weights.desiredChange() != 0) {
            kernel.addScaled(worth.length, -weights.desiredChange(), nodes.price, 0, worth, 0);
            addErosionSpared(now, -weights.desiredChange(), worth);
        }
    }

    /** Makes a guess of the steady mass hold each level's long-run share, which iteration would approach only slowly. */
    final void fillLevels(Conditions now, Policy policy, double[] mass) {
        sumByLevel(mass);
        for (int level = 0; level < byLevel.length; level++) {
            double share = nodes.productivity.share(level);
            double ratio = share / byLevel[level];
            double scale = ratio > 0.2 && ratio < 5 ? ratio : 0;
            for (int node = nodes.start(level); node < nodes.end(level); node++) {
                mass[node] *= scale;
            }
            land(now, policy, level, share - scale * byLevel[level], mass);
        }
    }

    /** Returns, before shocks and erosion, the expectation of a function that is zero off the grid. */
    public final double[] expected(Conditions now, double[] function) {
        double[] expected = new double[function.length];
        expect(now, function, expected);
        return expected;
    }

    /** Returns the sum of a function over a mass. */
    public final double mean(double[] mass, double[] function) {
        return kernel.dot(mass.length, mass, 0, function, 0);
    }

    private void addToLevel(int level, double amount, double[] function) {
        for (int node = nodes.start(level), end = nodes.end(level); node < end; node++) {
            function[node] += amount;
        }
    }

    private void sumByLevel(double[] mass) {
        for (int level = 0; level < byLevel.length; level++) {
            byLevel[level] = Sums.of(mass, nodes.start(level), nodes.end(level));
        }
    }
}
