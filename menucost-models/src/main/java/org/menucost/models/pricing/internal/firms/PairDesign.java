package org.menucost.models.pricing.internal.firms;

import java.util.stream.IntStream;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.continuous.Basket;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.Window;
import org.menucost.solvers.vfi.internal.pairs.Columns;
import org.menucost.solvers.vfi.internal.pairs.PairKind;
import org.menucost.solvers.vfi.internal.pairs.PairedReversion;

/**
 * The grid of two products whose productivities revert to their mean. The means of the gaps and of the productivities get the grid of
 * one product, with less detail. At each level the band is an ellipse, and the grid holds a rectangle around it.
 */
final class PairDesign {
    private static final Resolution.Detail DETAIL = new Resolution.Detail(3, 24, 50);

    private static final MeanReversionDesign.Spacing SPACING = new MeanReversionDesign.Spacing(11, 0.7, 1.5);

    /** Steps in the half-gap that loses as much as a typical change does. */
    private static final double STEPS_IN_BAND = 8;

    /** Steps between zero and the furthest half-difference of productivity: of the half-gap at least, and of that difference itself. */
    private static final double STEPS_IN_RANGE = 10;

    private static final double DIFFERENCES = 4;

    /** The mean gaps reach to where one period's loss pays for a reset. A half-gap lasts, so firms reset well before it loses as much. */
    private static final double HALF_GAP_SHARE = 0.65;

    /** A landing needs so many half-gaps on each side. */
    private static final int LEAST_REACH = 5;

    private final FirmSpec firms;
    private final MeanReversionDesign means;
    private final Innovation halfInnovation;

    /** A half-difference of productivity that very few firms exceed. */
    private final double range;

    private final double halfStep;

    PairDesign(FirmSpec firms, Excursion excursion, double slack) {
        this.firms = firms;
        FirmSpec.Shocks shocks = firms.shocks();
        means = new MeanReversionDesign(
                firms.withInnovation(shocks.innovation().times(Math.sqrt((1 + shocks.correlation()) / 2))),
                excursion,
                slack,
                DETAIL,
                SPACING);
        halfInnovation = shocks.innovation().times(Math.sqrt((1 - shocks.correlation()) / 2));
        range = furthestDifference(MeanReversionDesign.TAIL_BOUND);
        halfStep = Math.min(aspect(0) * means.resolution.typical / STEPS_IN_BAND, range / STEPS_IN_RANGE)
                / firms.refinement();
    }

    private double furthestDifference(double tail) {
        double persistence = firms.shocks().persistence();
        return Math.max(
                halfInnovation.stationaryReach(persistence, -1, 0, tail),
                halfInnovation.stationaryReach(persistence, 1, 0, tail));
    }

    FirmKind kind() {
        GapDesign.Span longest = means.longest();
        GridLimits.requireNodes(firms, (longest.below() + longest.above()) / means.resolution.step);
        GapProcess one = means.process();
        GapDesign.Span[] spans = IntStream.range(0, one.columnCount())
                .mapToObj(mean -> means.kept(one, mean, longest))
                .toArray(GapDesign.Span[]::new);
        int steps = (int) Math.max(2, Math.round(DIFFERENCES * firms.refinement()));
        double last = furthestDifference(MeanReversionDesign.TAIL_BOUND / Math.pow(firms.refinement(), 4));
        double[] differences = IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> k * last / steps)
                .toArray();
        int reach = 0;
        double nodes = 0;
        for (GapDesign.Span span : spans) {
            for (double difference : differences) {
                reach = Math.max(reach, reach(span, difference));
                nodes += (2.0 * reach(span, difference) + 1) * (end(span, difference) - low(span, difference));
            }
        }
        GridLimits.requireNodes(firms, nodes);
        GridLimits.requireColumns(firms, (double) spans.length * differences.length);
        requireCensus(spans.length * differences.length, reach);
        PairedReversion process = new PairedReversion(
                new GapProcess.Basics(
                        firms.shocks().innovation(),
                        firms.demand().elasticity(),
                        means.resolution.step,
                        firms.refinement(),
                        !firms.rule().isSmooth()),
                IntStream.range(0, spans.length).mapToDouble(one::column).toArray(),
                new PairedReversion.Halves(differences, halfStep, reach),
                firms.shocks().persistence(),
                firms.shocks().correlation());
        return new PairKind(
                process,
                window(process.columns(), spans, differences),
                new Basket(firms.demand().elasticity(), firms.demand().productElasticity()),
                firms.rule(),
                firms.discount(),
                means.resolution.tent);
    }

    private Window window(Columns columns, GapDesign.Span[] spans, double[] differences) {
        int[] low = new int[columns.count()];
        int[] end = new int[low.length];
        for (int column = 0; column < low.length; column++) {
            GapDesign.Span span = spans[columns.mean(column)];
            double difference = differences[columns.difference(column)];
            if (Math.abs(columns.halfGap(column)) <= reach(span, difference)) {
                low[column] = low(span, difference);
                end[column] = end(span, difference);
            }
        }
        return new Window(low, end);
    }

    private void requireCensus(int levels, int reach) {
        double halfGaps = 2 * (reach + 1.3 * halfInnovation.reach() / halfStep);
        double rows = 2.6 * means.firms.shocks().innovation().reach() / means.resolution.step;
        GridLimits.requireCensus(firms, levels * halfGaps * rows);
    }

    /** Returns the first product's share of sales less the second's, at flexible prices. */
    private double lean(double difference) {
        return Math.tanh((firms.demand().productElasticity() - 1) * difference);
    }

    /** Returns the band's extent in the half-gap h over its width in the mean gap g. The loss is θ (g + lean h)² + γ (1 − lean²) h². */
    private double aspect(double difference) {
        FirmSpec.Demand demand = firms.demand();
        return Math.sqrt(demand.elasticity() / demand.productElasticity())
                * Math.cosh((demand.productElasticity() - 1) * difference);
    }

    /** Returns a half-gap beyond which no firm keeps its prices. It is the change in the half-difference since the last reset. */
    private double widest(GapDesign.Span span, double difference) {
        double bound = means.slack * 1.7 * range;
        if (firms.rule().isSmooth()) {
            return Math.min(bound, means.slack * 8 * means.spreadByShocks());
        }
        double reversion = (1 - firms.shocks().persistence()) * difference;
        // The least productive firms have the widest bands by far, but are too few to fill them.
        double width = Math.min(
                HALF_GAP_SHARE * (span.below() + span.above()) / 2, means.slack * 1.7 * means.resolution.typical);
        return Math.min(bound, aspect(difference) * width + reversion);
    }

    private int reach(GapDesign.Span span, double difference) {
        return Math.max(LEAST_REACH, (int) (widest(span, difference) / halfStep) + 1);
    }

    private int low(GapDesign.Span span, double difference) {
        return means.lowRow(leaning(span.below(), span, difference));
    }

    private int end(GapDesign.Span span, double difference) {
        return means.endRow(leaning(span.above(), span, difference));
    }

    /** Where one product sells more, the ellipse leans, and reaches further along the mean gap. */
    private double leaning(double upright, GapDesign.Span span, double difference) {
        return Math.hypot(upright, lean(difference) * widest(span, difference));
    }
}
