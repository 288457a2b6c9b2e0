package org.menucost.solvers.vfi.internal.continuous;

import java.util.ArrayList;
import java.util.List;
import org.menucost.solvers.vfi.internal.Bands;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Histogram;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.Splines;

/** The firms of a {@link GapKind} as they decide. */
final class GapCensus extends BandCensus {
    private final GapKind kind;
    private final GapProcess process;
    private final Window window;

    GapCensus(GapKind kind, Conditions now, Policy policy, double[] mass) {
        this(
                kind,
                now,
                policy,
                mass,
                widening(
                        kind.window,
                        kind.process.columnCount(),
                        kind.step(),
                        kind.process.innovation.reach(),
                        kind.process.furthestReversion(),
                        now));
    }

    private GapCensus(GapKind kind, Conditions now, Policy policy, double[] mass, GapProcess.Passage passage) {
        super(kind, now, policy, mass, passage, kind.moves(passage));
        this.kind = kind;
        process = kind.process;
        window = kind.window;
    }

    @Override
    protected double resetGap(int column) {
        return kind.resetGap(policy, process.level(column));
    }

    @Override
    protected double spread(int column) {
        return process.spread(process.columns[column]);
    }

    @Override
    protected void leaveOut(double untouched, Histogram changes) {
        double row = kind.resetGap(policy, 0) / process.step;
        double at = row - Math.floor(row);
        double[] shares = new double[4];
        Splines.cubic(at, shares);
        changes.addRun((at + 1) * process.step, -2, -untouched * kind.rule().chance(0), shares, 0, shares.length);
    }

    @Override
    public List<Band> bands() {
        List<Band> bands = new ArrayList<>();
        for (int column = 0; column < window.columns(); column++) {
            Band band = Bands.along(
                    kind.nodes(),
                    kind.rule(),
                    policy,
                    window.start(column),
                    window.start(column + 1),
                    List.of(process.columns[column]),
                    policy.resetPrice[process.level(column)]);
            if (process.level(column) == column || !Double.isNaN(band.lower())) {
                bands.add(band);
            }
        }
        return bands;
    }
}
