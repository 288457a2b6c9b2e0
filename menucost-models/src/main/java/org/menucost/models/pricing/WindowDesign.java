package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Parameter;
import org.menucost.solvers.vfi.FirmGrid;
import org.menucost.solvers.vfi.ShockProcess;
import org.menucost.solvers.vfi.Window;

/** Chooses which continuous prices to solve for: in each column, those that a firm might keep. */
final class WindowDesign {
    /** Nodes beyond the band, which a hazard's interpolation needs. */
    private static final int MARGIN = 2;

    /** A firm rarely keeps a price that loses more in a period than a reset costs, or this much more if it expects relief. */
    private static final double LOSS_BOUND = 1.3;

    private static final double EARLY = 0.3;

    /** How far the window reaches from the flexible price, in rows. */
    private record Span(int below, int above) {}

    private final PricingModel model;
    private final Technology technology;
    private final List<PricingModel> visited;
    private final double foreseen;
    private final double slack;
    private final double step;
    private final double typical;
    private final Span longest;
    private final double widestHalfGap;
    private final ShockProcess shocks;
    private final double[] columns;

    /** Takes the arguments of {@link GridDesign#economy}. */
    WindowDesign(PricingModel model, Excursion excursion, double slack) {
        this.model = model;
        visited = excursion.visited();
        foreseen = excursion.foreseen();
        double jump = excursion.jump();
        this.slack = slack;
        technology = Technology.of(model);
        Resolution resolution = new Resolution(model);
        step = resolution.rowStep;
        typical = visited.stream()
                .mapToDouble(other -> Resolution.typicalChange(other, other.drift()))
                .max()
                .orElseThrow();
        double trailing = slack * 5 * typical;
        double leading = trailing;
        double sideways = trailing;
        if (model.rule().resetRule().isSmooth()) {
            // Old prices trail far behind inflation, but on the other side only shocks take them.
            boolean oneColumn = model.isRandomWalk() && !technology.twoProducts();
            double spread = Math.min(typical, Resolution.typicalChange(model, 0));
            trailing = slack * ((oneColumn ? 14 : 8) * typical + jump);
            leading = Math.min(trailing, slack * ((oneColumn ? 14 : 7) * spread + 2 * typical + jump));
            sideways = slack * 6 * spread;
        }
        GridLimits.requireNodes(model, 2 * trailing / step);
        longest = new Span(
                (int) ((visited.stream().anyMatch(other -> other.drift() > 0) ? trailing : leading) / step), (int)
                        ((visited.stream().anyMatch(other -> other.drift() < 0) ? trailing : leading) / step));
        widestHalfGap = sideways;
        shocks = Columns.of(model, resolution, widestHalfGap + 2 * MARGIN * resolution.halfGapStep());
        columns = shocks.columns();
    }

    FirmGrid grid() {
        int[] low = new int[columns.length];
        int[] high = new int[columns.length];
        Arrays.fill(low, Integer.MAX_VALUE);
        Arrays.fill(high, Integer.MIN_VALUE);
        double origin = technology.flexiblePrice(0);
        for (double vat : visited.stream()
                .mapToDouble(other -> other.number(Parameter.VAT))
                .distinct()
                .toArray()) {
            IntFunction<@Nullable Span> spans =
                    model.rule().resetRule().isSmooth() ? column -> longest : tolerableLosses(vat);
            for (int column = 0; column < columns.length; column++) {
                Span span = technology.twoProducts() && columns[column] > widestHalfGap ? null : spans.apply(column);
                if (span != null) {
                    int flexible = (int) Math.round((technology.flexiblePrice(columns[column]) - origin) / step);
                    low[column] = Math.min(low[column], flexible - span.below - MARGIN);
                    high[column] = Math.max(high[column], flexible + span.above + MARGIN);
                }
            }
        }
        if (technology.twoProducts()) {
            // A rectangle has a few more nodes than the band's ellipse, but its convolution is one product of matrices.
            int used = MARGIN
                    + (int) Arrays.stream(low)
                            .filter(row -> row < Integer.MAX_VALUE)
                            .count();
            Arrays.fill(low, 0, used, Arrays.stream(low).min().orElseThrow());
            Arrays.fill(high, 0, used, Arrays.stream(high).max().orElseThrow());
        }
        GridLimits.requireNodes(
                model,
                IntStream.range(0, low.length)
                        .mapToDouble(column -> Math.max(0, (double) high[column] - low[column]) + 16)
                        .sum());
        return new FirmGrid(origin, step, false, shocks, new Window(low, high));
    }

    /** Returns each column's prices that lose little enough against a menu cost, or null where even the best does not. */
    private IntFunction<@Nullable Span> tolerableLosses(double vat) {
        double[] profits = IntStream.rangeClosed(-longest.below, longest.above)
                .mapToDouble(k -> technology.profitAtGap(k * step))
                .toArray();
        double tolerated = slack
                * slack
                * (model.isRandomWalk() ? 1 : LOSS_BOUND)
                * model.rule().resetRule().cost()
                / Economy.flexibleSales(model, Economy.flexibleLogWage(technology, shocks, vat), vat);
        return column -> {
            double level = columns[column];
            double least =
                    (technology.flexibleRevenue(columns[shocks.homeOf(column)]) / technology.elasticity() - tolerated)
                            / technology.flexibleRevenue(level);
            if (technology.twoProducts() && profits[longest.below] < least) {
                return null;
            }
            int limit = (int) (slack * widestBand(level) / step);
            int below = 0;
            int above = 0;
            while (below < Math.min(longest.below, limit) && profits[longest.below - below] >= least) {
                below++;
            }
            while (above < Math.min(longest.above, limit) && profits[longest.below + above] >= least) {
                above++;
            }
            // Under mean reversion a firm puts up with a worse price on the side from which its gap is closing.
            int closing = model.isRandomWalk() ? 0 : (int) Math.round(0.3 * (model.drift() + reversion(level)) / step);
            // It may also move early toward a price that it sees coming, as long as that loses less than a second reset
            // would cost.
            int early = (int) Math.ceil(Math.min(Math.abs(foreseen) / step, EARLY * (below + above) / 2));
            return new Span(
                    below + Math.max(0, -closing) + (foreseen < 0 ? early : 0),
                    above + Math.max(0, closing) + (foreseen > 0 ? early : 0));
        };
    }

    /** The band widens with the fourth root of lower sales, and as far as productivity is expected to revert. */
    private double widestBand(double level) {
        return model.isRandomWalk()
                ? Double.POSITIVE_INFINITY
                : 1.05 * typical * Math.pow(technology.flexibleRevenue(level), -0.25)
                        + 2 * Math.abs(reversion(level))
                        + Math.abs(model.drift());
    }

    private double reversion(double level) {
        return (1 - model.number(Parameter.PERSISTENCE)) * level;
    }
}
