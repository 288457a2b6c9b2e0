package org.menucost.solvers.vfi.internal.pairs;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.Sums;
import org.menucost.solvers.vfi.internal.continuous.BandFirms;
import org.menucost.solvers.vfi.internal.continuous.Window;

/** One period of a {@link PairKind}. */
final class PairFirms extends BandFirms {
    private final PairKind kind;
    private final double halfStep;
    private final PairLanding[] landings;

    PairFirms(PairKind kind) {
        super(kind);
        this.kind = kind;
        halfStep = kind.process.halfStep;
        landings = new PairLanding[nodes.levels()];
    }

    @Override
    public Policy newPolicy() {
        return new Policy(nodes, nodes.levels());
    }

    @Override
    protected void prepareLandings(double trend) {
        Arrays.setAll(landings, level -> new PairLanding(kind, level, trend));
    }

    @Override
    protected double chooseReset(int level, double[] keep, Policy policy) {
        double value = landings[level].choose(keep);
        policy.resetPrice[level] = kind.origin(level) + landings[level].row() * kind.step();
        policy.landing[level] = landings[level].halfGap() * halfStep;
        return value;
    }

    @Override
    protected double spread(int column, Policy policy) {
        return kind.columns.halfGap(column) * halfStep - policy.landing[kind.columns.level(column)];
    }

    @Override
    protected double shortfall(int level) {
        return landings[level].shortfall();
    }

    @Override
    protected void land(Conditions now, Policy policy, int level, double resets, double[] mass) {
        prepare(now);
        landings[level].add(kind.resetGap(policy, level) / kind.step(), policy.landing[level] / halfStep, resets, mass);
    }

    @Override
    protected double meanOnLanding(Conditions now, Policy policy, int level, double[] function) {
        prepare(now);
        return landings[level].mean(
                kind.resetGap(policy, level) / kind.step(), policy.landing[level] / halfStep, function);
    }

    /** Returns the mass that keeps its prices at the outermost half-gaps, and that at the ends of the rows times the rows that it moves in a period. */
    @Override
    public double edgeMass(Conditions now, Policy policy, double[] mass) {
        double[] kept = new double[mass.length];
        survive(now, policy, mass, kept);
        Window window = kind.window();
        double atEnds = 0;
        double atSides = 0;
        for (int level = 0; level < nodes.levels(); level++) {
            int rows = window.end(kind.middle(level)) - window.low(kind.middle(level));
            double low = 0;
            double high = 0;
            for (int node = nodes.start(level); node < nodes.end(level); node += rows) {
                low += kept[node];
                high += kept[node + rows - 1];
            }
            atEnds += Math.abs(low) + Math.abs(high);
            atSides += Math.abs(Sums.of(kept, nodes.start(level), nodes.start(level) + rows))
                    + Math.abs(Sums.of(kept, nodes.end(level) - rows, nodes.end(level)));
        }
        return atSides + atEnds * Math.max(1, (kind.process.shockSd / 2 + Math.abs(now.trend())) / kind.step());
    }

    @Override
    public Census census(Conditions now, Policy policy, double[] mass) {
        return new PairCensus(kind, now, policy, mass);
    }

    @Override
    public FirmPanel sample(double[] mass, int count, RandomGenerator random) {
        return new PairPanel(kind, FirmPanel.drawNodes(mass, count, random), random);
    }
}
