package org.menucost.solvers.vfi.internal.pricegrid;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;

/** One period of a {@link PriceGridKind}. A logit rule's landing holds each node's chance of being chosen. */
final class PriceGridFirms extends PriceSetters {
    /** Within this many steps of the midpoint between two nodes, the parabolas around both count. */
    private static final double BLEND = 0.02;

    private final PriceGridKind kind;
    private final ResetRule rule;
    private final int prices;
    private final int levels;
    private final double[] chances;
    private final double[] chancesTransposed;
    private final double[] scratch;

    PriceGridFirms(PriceGridKind kind) {
        super(kind.nodes(), kind.discount);
        this.kind = kind;
        rule = kind.rule();
        prices = kind.prices;
        levels = nodes.levels();
        chances = new double[levels * levels];
        chancesTransposed = new double[levels * levels];
        Arrays.setAll(chances, k -> nodes.productivity.chance(k / levels, k % levels));
        Arrays.setAll(chancesTransposed, k -> nodes.productivity.chance(k % levels, k / levels));
        scratch = new double[nodes.size()];
    }

    @Override
    public Policy newPolicy() {
        return new Policy(nodes, rule.isLogit() ? nodes.size() : 0);
    }

    @Override
    protected void decide(Conditions now, double[] keep, Policy policy, double[] advantage) {
        for (int level = 0; level < levels; level++) {
            int start = nodes.start(level);
            int top = start;
            for (int node = start + 1; node < start + prices; node++) {
                top = keep[node] > keep[top] ? node : top;
            }
            policy.resetPrice[level] = nodes.price[top];
            double resetValue =
                    rule.isLogit() ? chooseByLogit(keep, start, top, policy) : choosePeak(keep, level, top, policy);
            for (int node = start; node < start + prices; node++) {
                policy.gain[node] = resetValue - keep[node];
            }
            for (int row = 0, node = start; row < prices; row++, node++) {
                double gain = policy.gain[node];
                if (rule.isSmooth()) {
                    double rise =
                            policy.gain[row < prices - 1 ? node + 1 : node] - policy.gain[row > 0 ? node - 1 : node];
                    double gap = nodes.price[node] - policy.resetPrice[level];
                    policy.hazard[node] = rule.share(gain, Math.abs(rise) / 4, gap, 0);
                    advantage[node] = rule.advantage(gain, policy.hazard[node]);
                } else {
                    policy.hazard[node] = hazard(policy.gain, node, row);
                    advantage[node] = (1 - policy.hazard[node]) * (rule.cost() - gain);
                }
            }
        }
    }

    /** Resets to the vertex of the parabola through the best node and its neighbours, and returns the value there. */
    private double choosePeak(double[] keep, int level, int top, Policy policy) {
        if (top == nodes.start(level) || top == nodes.end(level) - 1) {
            return keep[top];
        }
        double bend = 2 * keep[top] - keep[top + 1] - keep[top - 1];
        double shift = (keep[top + 1] - keep[top - 1]) / (2 * bend);
        policy.resetPrice[level] += shift * kind.step();
        int side = shift < 0 ? -1 : 1;
        double along = Math.abs(shift);
        int beyond = top + 2 * side;
        if (along > 0.5 - BLEND && beyond >= nodes.start(level) && beyond < nodes.end(level)) {
            // Otherwise the value would jump as the best node changes, and an equilibrium need not exist.
            bend += (along - 0.5 + BLEND) / (2 * BLEND) * (2 * keep[top + side] - keep[top] - keep[beyond] - bend);
        }
        return keep[top] + along * (keep[top + side] - keep[top]) + along * (1 - along) * bend / 2;
    }

    private double chooseByLogit(double[] keep, int start, int top, Policy policy) {
        double total = 0;
        double shortfall = 0;
        for (int node = start; node < start + prices; node++) {
            double weight = Math.exp((keep[node] - keep[top]) / rule.noise());
            policy.landing[node] = weight;
            total += weight;
            shortfall += weight * (keep[node] - keep[top]);
        }
        for (int node = start; node < start + prices; node++) {
            policy.landing[node] /= total;
        }
        return keep[top] + (rule.paysForPrecision() ? rule.noise() * Math.log(total / prices) : shortfall / total);
    }

    /** Under a threshold, the share of the node's cell that lies beyond it, with the gain interpolated to both edges of the cell. */
    private double hazard(double[] gain, int node, int row) {
        double at = gain[node] - rule.cost();
        double below = row > 0 ? gain[node - 1] - rule.cost() : 2 * at - gain[node + 1] + rule.cost();
        double above = row < prices - 1 ? gain[node + 1] - rule.cost() : 2 * at - below;
        double beyond = (positiveShare(at, (at + below) / 2) + positiveShare(at, (at + above) / 2)) / 2;
        return rule.freeChance() + (1 - rule.freeChance()) * beyond;
    }

    /** Returns the share of a line between these two values that lies above zero. */
    private static double positiveShare(double one, double other) {
        if (one > 0 == other > 0) {
            return one > 0 ? 1 : 0;
        }
        return Math.max(one, other) / Math.abs(one - other);
    }

    @Override
    protected void expect(Conditions now, double[] function, double[] expected) {
        mixLevels(chances, function, now.erosion() == 0 ? expected : scratch);
        for (int row = 0; row < prices && now.erosion() != 0; row++) {
            double eroded = eroded(row, now);
            int below = Math.min(prices - 2, (int) eroded);
            double up = eroded - below;
            for (int start = 0; start < expected.length; start += prices) {
                expected[start + row] = (1 - up) * scratch[start + below] + up * scratch[start + below + 1];
            }
        }
    }

    @Override
    public void push(Conditions now, double[] mass, double[] deciding) {
        if (now.erosion() == 0) {
            mixLevels(chancesTransposed, mass, deciding);
            return;
        }
        Arrays.fill(scratch, 0);
        for (int row = 0; row < prices; row++) {
            double eroded = eroded(row, now);
            int below = Math.min(prices - 2, (int) eroded);
            double up = eroded - below;
            for (int start = 0; start < mass.length; start += prices) {
                scratch[start + below] += (1 - up) * mass[start + row];
                scratch[start + below + 1] += up * mass[start + row];
            }
        }
        mixLevels(chancesTransposed, scratch, deciding);
    }

    private double eroded(int row, Conditions now) {
        return Math.max(0, Math.min(prices - 1.0, row - now.erosion() / kind.step()));
    }

    private void mixLevels(double[] matrix, double[] in, double[] out) {
        Arrays.fill(out, 0);
        kernel.multiplyAdd(levels, levels, prices, matrix, 0, levels, in, 0, prices, out, 0, prices);
    }

    @Override
    protected void land(Conditions now, Policy policy, int level, double resets, double[] mass) {
        int start = nodes.start(level);
        if (rule.isLogit()) {
            kernel.addScaled(prices, resets, policy.landing, start, mass, start);
            return;
        }
        double row = kind.row(policy.resetPrice[level]);
        int below = Math.min(prices - 2, (int) row);
        mass[start + below] += resets * (below + 1 - row);
        mass[start + below + 1] += resets * (row - below);
    }

    @Override
    protected double meanOnLanding(Conditions now, Policy policy, int level, double[] function) {
        return rule.isLogit()
                ? kernel.dot(prices, policy.landing, nodes.start(level), function, nodes.start(level))
                : kind.interpolate(function, level, policy.resetPrice[level]);
    }

    @Override
    protected void addErosionSpared(Conditions now, double weight, double[] function) {
        for (int row = 0; row < prices; row++) {
            double spared = spared(row, now);
            for (int node = row; spared != 0 && node < function.length; node += prices) {
                function[node] += weight * spared;
            }
        }
    }

    @Override
    public double erosionSpared(Conditions now, double[] mass) {
        double sum = 0;
        for (int row = 0; row < prices; row++) {
            double spared = spared(row, now);
            for (int node = row; spared != 0 && node < mass.length; node += prices) {
                sum += spared * mass[node];
            }
        }
        return sum;
    }

    private double spared(int row, Conditions now) {
        return (eroded(row, now) - (row - now.erosion() / kind.step())) * kind.step();
    }

    /** Returns the mass that stays at the lowest or the highest price. */
    @Override
    public double edgeMass(Conditions now, Policy policy, double[] mass) {
        double[] kept = new double[mass.length];
        survive(now, policy, mass, kept);
        double held = 0;
        for (int level = 0; level < levels; level++) {
            held += kept[nodes.start(level)] + kept[nodes.end(level) - 1];
        }
        return held;
    }

    @Override
    public Census census(Conditions now, Policy policy, double[] mass) {
        double[] deciding = new double[mass.length];
        push(now, mass, deciding);
        return new PriceGridCensus(kind, policy, deciding);
    }

    @Override
    public FirmPanel sample(double[] mass, int count, RandomGenerator random) {
        return new PriceGridPanel(kind, FirmPanel.drawNodes(mass, count, random), random);
    }
}
