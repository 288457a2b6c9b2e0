package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Sums;

/** One period of a {@link GapKind}. */
final class GapFirms extends PriceSetters {
    private final GapKind kind;
    private final GapProcess process;
    private final Window window;
    private final ResetRule rule;
    private final Threshold threshold;
    private final Landing[] landings;

    /** The moves near the trend, and those near the last erosion that was far from it. */
    private List<Move> usual = List.of();

    private List<Move> unusual = List.of();
    private double trend = Double.NaN;
    private double unusualErosion = Double.NaN;

    GapFirms(GapKind kind) {
        super(kind.nodes(), kind.discount);
        this.kind = kind;
        process = kind.process;
        window = kind.window;
        rule = kind.rule();
        threshold = new Threshold(kind);
        landings = new Landing[nodes.levels()];
    }

    private void prepare(Conditions now) {
        if (now.trend() != trend) {
            trend = now.trend();
            unusualErosion = Double.NaN;
            usual = process.moves(new GapProcess.Passage(window, window, trend, trend));
            Arrays.setAll(
                    landings,
                    level -> new Landing(window, level, kind.tentWidth(level, trend) / process.step, rule.isSmooth()));
        }
    }

    private List<Move> moves(Conditions now) {
        prepare(now);
        if (Math.abs(now.erosion() - trend) <= process.leeway()) {
            return usual;
        }
        if (!(Math.abs(now.erosion() - unusualErosion) <= process.leeway())) {
            unusualErosion = now.erosion();
            unusual = process.moves(new GapProcess.Passage(window, window, unusualErosion, trend));
        }
        return unusual;
    }

    @Override
    public Policy newPolicy() {
        return new Policy(nodes, 0);
    }

    @Override
    protected void decide(Conditions now, double[] keep, Policy policy, double[] advantage) {
        prepare(now);
        // Under a hazard, firms near the window's ends are soon forced to reset, which makes false peaks there.
        int narrowing = rule.isSmooth() ? 3 : 1;
        for (int level = 0; level < landings.length; level++) {
            double resetValue =
                    landings[level].choose(keep, window.low(level) / narrowing, window.end(level) / narrowing);
            policy.resetPrice[level] = process.origin(level) + landings[level].row() * process.step;
            gains(resetValue, keep, policy.gain, nodes.start(level), nodes.end(level));
            if (rule.isSmooth()) {
                applyHazard(level, policy, advantage);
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

    /** A hazard takes the gain over the best price itself, so that it is zero there and nowhere below zero. */
    private void applyHazard(int level, Policy policy, double[] advantage) {
        double shortfall = landings[level].shortfall();
        for (int node = nodes.start(level); node < nodes.end(level); node++) {
            policy.hazard[node] = rule.chance(policy.gain[node] + shortfall);
            advantage[node] = (policy.hazard[node] - 1) * policy.gain[node];
        }
    }

    @Override
    protected void expect(Conditions now, double[] function, double[] expected) {
        Arrays.fill(expected, 0);
        for (Move move : moves(now)) {
            move.expect(now.erosion(), function, expected);
        }
    }

    @Override
    public void push(Conditions now, double[] mass, double[] deciding) {
        Arrays.fill(deciding, 0);
        for (Move move : moves(now)) {
            move.push(now.erosion(), mass, deciding);
        }
    }

    @Override
    protected void land(Conditions now, Policy policy, int level, double resets, double[] mass) {
        prepare(now);
        landings[level].add(kind.resetGap(policy, level) / process.step, resets, mass);
    }

    @Override
    protected double meanOnLanding(Conditions now, Policy policy, int level, double[] function) {
        prepare(now);
        return landings[level].mean(kind.resetGap(policy, level) / process.step, function);
    }

    /** Returns the mass that keeps its price at the window's ends, times the rows that it moves in a period. */
    @Override
    public double edgeMass(Conditions now, Policy policy, double[] mass) {
        double[] kept = new double[mass.length];
        survive(now, policy, mass, kept);
        double atEnds = 0;
        for (int column = 0; column < window.columns(); column++) {
            atEnds += Math.abs(kept[window.start(column)]) + Math.abs(kept[window.start(column + 1) - 1]);
        }
        int last = window.columns() - 1;
        double atSide =
                last < process.columns.length - 1 ? Math.abs(Sums.of(kept, window.start(last), window.size())) : 0;
        return atSide + atEnds * Math.max(1, (process.innovation.sd() / 2 + Math.abs(now.trend())) / process.step);
    }

    @Override
    public Census census(Conditions now, Policy policy, double[] mass) {
        return new GapCensus(kind, now, policy, mass);
    }

    @Override
    public FirmPanel sample(double[] mass, int count, RandomGenerator random) {
        return new GapPanel(kind, FirmPanel.drawNodes(mass, count, random), random);
    }
}
