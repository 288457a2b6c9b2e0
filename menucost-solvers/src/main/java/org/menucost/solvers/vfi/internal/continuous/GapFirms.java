package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.Sums;

/** One period of a {@link GapKind}. */
final class GapFirms extends BandFirms {
    private final GapKind kind;
    private final GapProcess process;
    private final Window window;
    private final ResetRule rule;
    private final Landing[] landings;

    GapFirms(GapKind kind) {
        super(kind);
        this.kind = kind;
        process = kind.process;
        window = kind.window;
        rule = kind.rule();
        landings = new Landing[nodes.levels()];
    }

    @Override
    protected void prepareLandings(double trend) {
        Arrays.setAll(
                landings,
                level -> new Landing(window, level, kind.tentWidth(level, trend) / process.step, rule.isSmooth()));
    }

    @Override
    public Policy newPolicy() {
        return new Policy(nodes, 0);
    }

    @Override
    protected double chooseReset(int level, double[] keep, Policy policy) {
        // Under a hazard, firms near the window's ends are soon forced to reset, which makes false peaks there.
        int narrowing = rule.isSmooth() ? 3 : 1;
        double value = landings[level].choose(keep, window.low(level) / narrowing, window.end(level) / narrowing);
        if (kind.tent.tie() > 0) {
            landings[level].average(keep, kind.tent.tie());
        }
        policy.resetPrice[level] = process.origin(level) + landings[level].row() * process.step;
        return value;
    }

    @Override
    protected double spread(int column, Policy policy) {
        return process.spread(process.columns[column]);
    }

    @Override
    protected double shortfall(int level) {
        return landings[level].shortfall();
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
