package org.menucost.models.pricing.internal.firms;

import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Tent;
import org.menucost.solvers.vfi.internal.continuous.GapKind;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;

/** Chooses which continuous prices to solve for: in each column, the gaps that a firm might keep. Each kind of firm lays out its own columns. */
public abstract class GapDesign {
    /** Nodes beyond the band, which a hazard's interpolation needs. */
    static final int MARGIN = 2;

    /** A firm may move early toward a price that it sees coming, by this share of its band, since that loses less than a second reset would cost. */
    private static final double EARLY = 0.3;

    /** How far the window reaches from the flexible price. */
    record Span(double below, double above) {}

    final FirmSpec firms;
    final Resolution resolution;
    final double slack;
    final double typical;
    private final Excursion excursion;

    GapDesign(FirmSpec firms, Excursion excursion, double slack, Resolution resolution) {
        this.firms = firms;
        this.excursion = excursion;
        this.slack = slack;
        this.resolution = resolution;
        typical = excursion.visited().stream()
                .mapToDouble(other -> other.typicalChange(other.drift()))
                .max()
                .orElseThrow();
    }

    /**
     * Returns the firms on a grid.
     *
     * @param slack widens the window, from 1 up
     */
    public static FirmKind kind(FirmSpec firms, Excursion excursion, double slack) {
        if (firms.demand().products() == 2) {
            return firms.shocks().isRandomWalk()
                    ? new PairedWalkDesign(firms, excursion, slack).kind()
                    : new PairDesign(firms, excursion, slack).kind();
        }
        return firms.shocks().isRandomWalk()
                ? new RandomWalkDesign(firms, excursion, slack).kind()
                : new MeanReversionDesign(firms, excursion, slack).kind();
    }

    abstract GapProcess process();

    /** Returns how many of the process's columns a firm might keep its price in. */
    abstract int columnsKept(GapProcess process);

    /** Returns the gaps that a firm in this column might keep against a menu cost. */
    abstract Span band(GapProcess process, int column);

    /** Returns how many typical changes a hazard lets a price stray. */
    double strayUnderHazard() {
        return 8;
    }

    final FirmKind kind() {
        double step = resolution.step;
        Span longest = longest();
        GridLimits.requireNodes(firms, (longest.below + longest.above) / step);
        GapProcess process = process();
        KeptRows rows = new KeptRows(columnsKept(process));
        int[] low = rows.low;
        int[] end = rows.end;
        double nodes = 0;
        for (int column = 0; column < low.length; column++) {
            Span span = kept(process, column, longest);
            low[column] = lowRow(span.below);
            end[column] = endRow(span.above);
            nodes += end[column] - low[column];
        }
        GridLimits.requireNodes(firms, nodes);
        GridLimits.requireCensus(
                firms,
                process.columnCount()
                        * (nodes / low.length + 3 * firms.shocks().innovation().reach() / step));
        FirmKind wide = on(process, rows);
        // News of a change in costs makes firms wait for it, and a large shock changes their sales.
        double spared = Math.abs(excursion.foreseen()) / typical
                + (firms.demand().elasticity() - 1) * excursion.jump() / 2
                + slack
                - 1;
        return firms.rule().isSmooth() || spared >= 1
                ? wide
                : on(process, rows.trimmed(wide, process, excursion.visited(), spared));
    }

    private FirmKind on(GapProcess process, KeptRows rows) {
        return new GapKind(process, rows.window(), firms.rule(), firms.discount(), tent());
    }

    Tent tent() {
        return resolution.tent;
    }

    final GapProcess.Basics basics() {
        return new GapProcess.Basics(
                firms.shocks().innovation(),
                firms.demand().elasticity(),
                resolution.step,
                firms.refinement(),
                !firms.rule().isSmooth());
    }

    /** Returns the gaps that a firm in this column might keep under its rule, with room for a reset to land. */
    final Span kept(GapProcess process, int column, Span longest) {
        Span span = firms.rule().isSmooth() ? longest : withForesight(band(process, column), longest);
        double reversion = process.reversion(process.level(column));
        double tent = excursion.visited().stream()
                .mapToDouble(other -> resolution.tent.halfWidth(other.drift() + reversion))
                .max()
                .orElseThrow();
        double room = 1.5 * tent + resolution.step;
        return new Span(Math.max(span.below, room), Math.max(span.above, room));
    }

    final int lowRow(double below) {
        return -(int) (below / resolution.step) - MARGIN;
    }

    final int endRow(double above) {
        return (int) (above / resolution.step) + MARGIN + 1;
    }

    /** Under a hazard old prices trail far behind inflation, but on the other side only shocks take them. */
    final Span longest() {
        if (!firms.rule().isSmooth()) {
            return new Span(slack * 5 * typical, slack * 5 * typical);
        }
        double trailing = slack * (strayUnderHazard() * typical + excursion.jump());
        double leading =
                Math.min(trailing, slack * (strayUnderHazard() * spreadByShocks() + 2 * typical + excursion.jump()));
        return new Span(
                excursion.visited().stream().anyMatch(other -> other.drift() > 0) ? trailing : leading,
                excursion.visited().stream().anyMatch(other -> other.drift() < 0) ? trailing : leading);
    }

    /** Returns the typical change without inflation. */
    final double spreadByShocks() {
        return Math.min(typical, firms.typicalChange(0));
    }

    private Span withForesight(Span band, Span longest) {
        double foreseen = excursion.foreseen();
        double early = Math.min(Math.abs(foreseen), EARLY * (band.below + band.above) / 2);
        return new Span(
                Math.min(band.below, longest.below) + (foreseen < 0 ? early : 0),
                Math.min(band.above, longest.above) + (foreseen > 0 ? early : 0));
    }

    /** Returns the most that a firm of average sales would lose in a period, as a share of them, before it paid to reset. */
    final double toleratedLoss() {
        return slack
                * slack
                * firms.rule().cost()
                / excursion.visited().stream()
                        .mapToDouble(FirmSpec::sales)
                        .min()
                        .orElseThrow();
    }

    /** Returns the gaps, up to this size, that lose no more than this share of sales. */
    final Span losingAtMost(double loss, double widest) {
        return new Span(furthest(loss, -widest), furthest(loss, widest));
    }

    private double furthest(double loss, double limit) {
        double least = firms.demand().profitAtGap(0) - loss;
        double inside = 0;
        for (double stride = limit / 2; Math.abs(stride) > resolution.step / 4; stride /= 2) {
            inside += firms.demand().profitAtGap(inside + stride) >= least ? stride : 0;
        }
        return Math.abs(inside) + resolution.step / 2;
    }
}
