package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;

/** How the firms of a {@link GapGrid} move, and when they reset. A subclass says where they land. */
public abstract class BandFirms extends PriceSetters {
    private final GapGrid kind;
    private final Window window;
    private final ResetRule rule;
    private final Threshold threshold;

    /** The moves near the trend, and those near the last erosion that was far from it. */
    private Move[] usual = {};

    private Move[] unusual = {};
    private double trend = Double.NaN;
    private double unusualErosion = Double.NaN;

    /** Creates the firms. */
    protected BandFirms(GapGrid kind) {
        super(kind.nodes(), kind.discount());
        this.kind = kind;
        window = kind.window();
        rule = kind.rule();
        threshold = new Threshold(kind);
    }

    /** Fits the landings to a new trend. */
    protected abstract void prepareLandings(double trend);

    /** Finds a level's best reset, writes it into the policy, and returns its value. */
    protected abstract double chooseReset(int level, double[] keep, Policy policy);

    /** Returns by how much the value of that reset falls short of the value at the best price itself. */
    protected abstract double shortfall(int level);

    /** Returns how far a column's half-gap lies from the one that a reset chooses. */
    protected abstract double spread(int column, Policy policy);

    /** Makes the moves and the landings those of this date's trend. */
    protected final void prepare(Conditions now) {
        if (now.trend() != trend) {
            trend = now.trend();
            unusualErosion = Double.NaN;
            usual = kind.moves(new GapProcess.Passage(window, window, trend, trend))
                    .toArray(Move[]::new);
            prepareLandings(trend);
        }
    }

    private Move[] moves(Conditions now) {
        prepare(now);
        double leeway = GapProcess.LEEWAY * kind.step();
        if (Math.abs(now.erosion() - trend) <= leeway) {
            return usual;
        }
        if (!(Math.abs(now.erosion() - unusualErosion) <= leeway)) {
            unusualErosion = now.erosion();
            unusual = kind.moves(new GapProcess.Passage(window, window, unusualErosion, trend))
                    .toArray(Move[]::new);
        }
        return unusual;
    }

    @Override
    protected final void decide(Conditions now, double[] keep, Policy policy, double[] advantage) {
        prepare(now);
        for (int level = 0, column = 0; level < nodes.levels(); level++) {
            gains(chooseReset(level, keep, policy), keep, policy.gain, nodes.start(level), nodes.end(level));
            if (rule.isSmooth()) {
                column = applyHazard(level, column, policy, advantage);
            }
        }
        if (!rule.isSmooth()) {
            threshold.decide(now, policy, advantage);
        }
    }

    private static void gains(double resetValue, double[] keep, double[] gain, int from, int to) {
        for (int node = from; node < to; node++) {
            gain[node] = resetValue - keep[node];
        }
    }

    /** A hazard takes the gain over the best price itself, so that it is zero there and nowhere below zero. Returns the column after the level's last. */
    private int applyHazard(int level, int firstColumn, Policy policy, double[] advantage) {
        double shortfall = shortfall(level);
        double[] gain = policy.gain;
        double best = policy.resetPrice[level];
        int column = firstColumn;
        for (; column < window.columns() && window.start(column) < nodes.end(level); column++) {
            int first = window.start(column);
            int last = window.start(column + 1) - 1;
            double spread = spread(column, policy);
            for (int node = first; node <= last; node++) {
                double reach = Math.abs(gain[Math.min(node + 1, last)] - gain[Math.max(node - 1, first)]) / 4;
                double chance = rule.share(gain[node] + shortfall, reach, nodes.price[node] - best, spread);
                policy.hazard[node] = chance;
                advantage[node] = rule.advantage(gain[node] + shortfall, chance) + (1 - chance) * shortfall;
            }
        }
        return column;
    }

    @Override
    protected final void expect(Conditions now, double[] function, double[] expected) {
        Arrays.fill(expected, 0);
        for (Move move : moves(now)) {
            move.expect(now.erosion(), function, expected);
        }
    }

    @Override
    public final void push(Conditions now, double[] mass, double[] deciding) {
        Arrays.fill(deciding, 0);
        for (Move move : moves(now)) {
            move.push(now.erosion(), mass, deciding);
        }
    }
}
