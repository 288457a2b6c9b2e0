package org.menucost.solvers.vfi.internal.pricegrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Bands;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Histogram;
import org.menucost.solvers.vfi.internal.Nodes;
import org.menucost.solvers.vfi.internal.Policy;

/** The firms on a price grid as they decide. */
final class PriceGridCensus implements Census {
    private static final double SAME_PRICE = 1e-9;

    private final PriceGridKind kind;
    private final Nodes nodes;
    private final ResetRule rule;
    private final Policy policy;
    private final double[] deciding;

    PriceGridCensus(PriceGridKind kind, Policy policy, double[] deciding) {
        this.kind = kind;
        this.policy = policy;
        this.deciding = deciding;
        nodes = kind.nodes();
        rule = kind.rule();
    }

    @Override
    public double resets() {
        return Kernel.best().dot(deciding.length, deciding, 0, policy.hazard, 0);
    }

    @Override
    public Histogram changes(double untouched) {
        return changesBeyond(SAME_PRICE);
    }

    @Override
    public Histogram resetChanges() {
        return changesBeyond(-1);
    }

    private Histogram changesBeyond(double smallest) {
        Histogram changes = rule.isLogit() ? bins() : Histogram.ofPoints();
        for (int node = 0; node < deciding.length; node++) {
            double resets = Math.max(0, deciding[node]) * policy.hazard[node];
            int level = node / kind.prices;
            if (resets > 0 && rule.isLogit()) {
                for (int to = nodes.start(level); to < nodes.end(level); to++) {
                    addBeyond(smallest, changes, nodes.price[to] - nodes.price[node], resets * policy.landing[to]);
                }
            } else if (resets > 0) {
                addBeyond(smallest, changes, desiredChange(node), resets);
            }
        }
        return changes;
    }

    private static void addBeyond(double smallest, Histogram changes, double change, double mass) {
        if (Math.abs(change) > smallest) {
            changes.add(change, mass);
        }
    }

    @Override
    public Histogram desiredChanges() {
        Histogram changes = Histogram.ofPoints();
        for (int node = 0; node < deciding.length; node++) {
            changes.add(desiredChange(node), Math.max(0, deciding[node]));
        }
        return changes;
    }

    @Override
    public Histogram gaps(boolean ofResets) {
        Histogram gaps = bins();
        for (int node = 0; node < deciding.length; node++) {
            gaps.add(-desiredChange(node), deciding[node] * (ofResets ? policy.hazard[node] : 1));
        }
        return gaps;
    }

    @Override
    public Histogram prices(double[] mass) {
        Histogram prices = Histogram.ofPoints();
        for (int row = 0; row < kind.prices; row++) {
            double total = 0;
            for (int node = row; node < mass.length; node += kind.prices) {
                total += Math.max(0, mass[node]);
            }
            prices.add(kind.price(row), total);
        }
        return prices;
    }

    private Histogram bins() {
        return Histogram.ofBins(0, kind.prices * kind.step(), kind.step(), 0);
    }

    private double desiredChange(int node) {
        return policy.resetPrice[node / kind.prices] - nodes.price[node];
    }

    @Override
    public List<Band> bands() {
        return IntStream.range(0, nodes.levels())
                .mapToObj(level -> Bands.along(
                        nodes,
                        rule,
                        policy,
                        nodes.start(level),
                        nodes.end(level),
                        List.of(kind.levels[level]),
                        policy.resetPrice[level]))
                .toList();
    }

    @Override
    public double costsPaid() {
        double paid = 0;
        for (int node = 0; node < deciding.length && rule.isSmooth(); node++) {
            paid += deciding[node] * rule.meanPayment(policy.gain[node], policy.hazard[node]);
        }
        for (int level = 0; level < nodes.levels() && !rule.isSmooth(); level++) {
            double cost = rule.cost() + entropyCost(level);
            for (int node = nodes.start(level); node < nodes.end(level); node++) {
                paid += deciding[node] * (policy.hazard[node] - rule.freeChance()) * cost;
            }
        }
        return paid;
    }

    private double entropyCost(int level) {
        double entropy = 0;
        for (int node = nodes.start(level); node < nodes.end(level) && rule.paysForPrecision(); node++) {
            double chance = policy.landing[node];
            entropy += chance > 0 ? chance * Math.log(chance * kind.prices) : 0;
        }
        return rule.noise() * entropy;
    }

    @Override
    public double[] withoutRipples(double[] mass) {
        return Arrays.stream(mass).map(share -> Math.max(0, share)).toArray();
    }
}
