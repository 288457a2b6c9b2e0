package org.menucost.solvers.vfi.internal.pairs;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.menucost.solvers.vfi.internal.Bands;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.continuous.BandCensus;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.Window;

/** The firms of a {@link PairKind} as they decide. */
final class PairCensus extends BandCensus {
    private final PairKind kind;
    private final Columns wide;

    PairCensus(PairKind kind, Conditions now, Policy policy, double[] mass) {
        this(kind, now, policy, mass, passage(kind, now));
    }

    private PairCensus(PairKind kind, Conditions now, Policy policy, double[] mass, GapProcess.Passage passage) {
        super(kind, now, policy, mass, passage, kind.process.moves(passage, kind.process.wide));
        this.kind = kind;
        wide = kind.process.wide;
    }

    private static GapProcess.Passage passage(PairKind kind, Conditions now) {
        PairedReversion process = kind.process;
        Window own = kind.window();
        int count = process.wide.count();
        // More empty columns leave every node in its place.
        Window renumbered = Window.of(count, inWide(kind, own::low), inWide(kind, own::end));
        return widening(
                renumbered,
                count,
                kind.step(),
                process.shockReach,
                process.means().furthestReversion(),
                now);
    }

    private static IntUnaryOperator inWide(PairKind kind, IntUnaryOperator row) {
        Columns wide = kind.process.wide;
        return column -> Math.abs(wide.halfGap(column)) > kind.columns.reach()
                ? 0
                : row.applyAsInt(kind.columns.column(wide.level(column), wide.halfGap(column)));
    }

    @Override
    protected double resetGap(int column) {
        return kind.resetGap(policy, wide.level(column));
    }

    @Override
    protected double spread(int column) {
        return wide.halfGap(column) * kind.process.halfStep - policy.landing[wide.level(column)];
    }

    @Override
    public List<Band> bands() {
        Window window = kind.window();
        return IntStream.range(0, window.columns())
                .mapToObj(column -> Bands.along(
                        kind.nodes(),
                        kind.rule(),
                        policy,
                        window.start(column),
                        window.start(column + 1),
                        kind.statesOf(column),
                        policy.resetPrice[kind.columns.level(column)]))
                .filter(band -> band.states().get(2) == 0 || !Double.isNaN(band.lower()))
                .toList();
    }
}
