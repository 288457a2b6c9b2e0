package org.menucost.solvers.vfi.internal.pairs;

import java.util.random.RandomGenerator;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.Splines;
import org.menucost.solvers.vfi.internal.continuous.Window;

/** Individual firms that take the shocks as drawn, and read the policy between the nodes. */
final class PairPanel implements FirmPanel {
    private static final int GAP = 0;
    private static final int PRODUCTIVITY = 1;

    /** A firm has left the window if the levels that still hold its gaps have less weight than this. */
    private static final double BARELY_HELD = 0.1;

    /** Something that a level knows. The sign is −1 if the firm's products have the level's names the other way round. */
    @FunctionalInterface
    private interface OfLevel {
        double at(int level, int sign);
    }

    private final PairKind kind;
    private final PairedReversion process;
    private final Window window;
    private final RandomGenerator random;

    /** Each firm's means of gap and productivity, and their half-differences. */
    private final double[][] means;

    private final double[][] halves;

    /** The weights of the levels around the current firm, and the first of them. */
    private final double[] byMean = new double[4];

    private final double[] byDifference = new double[4];
    private final double[] byHalfGap = new double[4];
    private int firstMean;
    private int firstDifference;

    PairPanel(PairKind kind, int[] nodes, RandomGenerator random) {
        this.kind = kind;
        this.random = random;
        process = kind.process;
        window = kind.window();
        Columns columns = kind.columns;
        int[] columnOf = window.columnOfEachNode();
        means = new double[nodes.length][];
        halves = new double[nodes.length][];
        for (int firm = 0; firm < nodes.length; firm++) {
            int column = columnOf[nodes[firm]];
            double sign = random.nextBoolean() ? 1 : -1;
            means[firm] = new double[] {
                (nodes[firm] - window.node(0, column)) * kind.step(),
                process.means().column(columns.mean(column))
            };
            halves[firm] = new double[] {
                sign * columns.halfGap(column) * process.halfStep, sign * process.difference(columns.difference(column))
            };
        }
    }

    @Override
    public double price(int firm) {
        return kind.markup() + means[firm][GAP] - means[firm][PRODUCTIVITY];
    }

    @Override
    public double spread(int firm) {
        return halves[firm][GAP] - halves[firm][PRODUCTIVITY];
    }

    @Override
    public void advance(Conditions now, Policy policy, Listener listener) {
        for (int firm = 0; firm < means.length; firm++) {
            double[] mean = means[firm];
            double[] half = halves[firm];
            mean[GAP] -= now.erosion();
            process.draw(mean, half, random);
            firstMean = process.means().interpolate(mean[PRODUCTIVITY], byMean);
            firstDifference = process.differences().interpolate(half[PRODUCTIVITY], byDifference);
            if (resets(policy, mean[GAP], half[GAP])) {
                double tent = random.nextDouble() + random.nextDouble(-1, 0);
                double newGap = between(
                        (level, sign) -> kind.resetGap(policy, level) + tent * kind.tentWidth(level, now.trend()));
                double newHalfGap = between((level, sign) -> sign * policy.landing[level]);
                listener.reset(firm, newGap - mean[GAP], half[GAP] - newHalfGap);
                mean[GAP] = newGap;
                half[GAP] = newHalfGap;
            }
        }
    }

    private boolean resets(Policy policy, double gap, double halfGap) {
        double row = gap / kind.step();
        double steps = halfGap / process.halfStep;
        if (between((level, sign) -> holds(level, row, steps) ? 1 : 0) < BARELY_HELD) {
            return true;
        }
        double chance = kind.rule()
                .share(
                        between((level, sign) -> gain(policy, level, row, sign * steps)),
                        0,
                        gap - between((level, sign) -> kind.resetGap(policy, level)),
                        halfGap - between((level, sign) -> sign * policy.landing[level]));
        return random.nextDouble() < chance;
    }

    /** Interpolates between the levels around the current firm. */
    private double between(OfLevel function) {
        double sum = 0;
        for (int i = 0; i < byMean.length; i++) {
            for (int j = 0; j < byDifference.length; j++) {
                double weight = byMean[i] * byDifference[j];
                int difference = firstDifference + j - (kind.columns.differences() - 1);
                if (weight != 0) {
                    sum += weight
                            * function.at(
                                    kind.columns.level(firstMean + i, Math.abs(difference)), difference < 0 ? -1 : 1);
                }
            }
        }
        return sum;
    }

    private boolean holds(int level, double row, double halfGap) {
        return Math.abs(halfGap) <= kind.reach(level) && window.contains((int) Math.floor(row), kind.middle(level));
    }

    /** Near and beyond a level's outermost half-gaps the gain goes on in a straight line. */
    private double gain(Policy policy, int level, double row, double halfGap) {
        int reach = kind.reach(level);
        int below = Math.max(-reach, Math.min(reach - 1, (int) Math.floor(halfGap)));
        Splines.interpolating(halfGap - below, below == -reach || below == reach - 1 ? 0 : 1, byHalfGap);
        double gain = 0;
        for (int k = 0; k < byHalfGap.length; k++) {
            if (byHalfGap[k] != 0) {
                gain += byHalfGap[k] * window.read(policy.gain, row, kind.columns.column(level, below - 1 + k));
            }
        }
        return gain;
    }
}
