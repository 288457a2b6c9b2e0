package org.menucost.models.pricing.internal.firms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.vfi.internal.Tent;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.MeanReversion;

/** The grid of one product whose productivity reverts to its mean. Productive firms sell more, so their band is narrower. */
final class MeanReversionDesign extends GapDesign {
    /** Shocks up to the first size need the most detail, and from the second on as little as a steady state. */
    private static final double SMALL_SHOCK = 0.01;

    private static final double LARGE_SHOCK = 0.035;

    /** A bound on the long-run mass beyond the ends of productivity; the true mass is about a twentieth of it. */
    static final double TAIL_BOUND = 3e-3;

    private static final double WIDEST_LOG_REVENUE = 45;

    /** The change in log sales between the middle columns. */
    private static final double SALES_STEP = 0.16;

    /** A firm rarely keeps a price that loses more in a period than a reset costs, or this much more if it expects relief. */
    private static final double LOSS_BOUND = 1.3;

    /**
     * How closely the columns lie.
     *
     * @param grazingColumns columns in a typical change, where firms graze the band's edge
     * @param furthestGraze a gap that moves by more typical changes than this crosses the edge outright
     * @param sparseness multiplies every distance between columns
     */
    record Spacing(double grazingColumns, double furthestGraze, double sparseness) {}

    /** Two reset prices share a column's firms if their values are within this share of the menu cost. */
    private static final double TIE = 0.02;

    private final Spacing spacing;
    private final boolean smallShock;

    MeanReversionDesign(FirmSpec firms, Excursion excursion, double slack) {
        this(
                firms,
                excursion,
                slack,
                new Resolution.Detail(3, 28 + 16 * smallness(excursion), 100),
                new Spacing(6.5 + 13.5 * smallness(excursion), 0.7 + 0.6 * smallness(excursion), 1));
    }

    MeanReversionDesign(FirmSpec firms, Excursion excursion, double slack, Resolution.Detail detail, Spacing spacing) {
        super(firms, excursion, slack, new Resolution(firms, speed(firms), detail));
        this.spacing = spacing;
        smallShock = smallness(excursion) > 0;
    }

    /** Coarse columns that switched between two peaks one by one would make moments jump. Fine ones must not land between them, on a path that grazes the edge. */
    @Override
    Tent tent() {
        Tent tent = resolution.tent;
        return smallShock || firms.rule().isSmooth()
                ? tent
                : new Tent(tent.share(), tent.widest(), TIE * firms.rule().cost());
    }

    /** A small shock's effect turns on the few firms that are about to graze the edge. They matter little to anything else. */
    private static double smallness(Excursion excursion) {
        return excursion.jump() == 0
                ? 0
                : Math.max(0, Math.min(1, (LARGE_SHOCK - excursion.jump()) / (LARGE_SHOCK - SMALL_SHOCK)));
    }

    private static double speed(FirmSpec firms) {
        return Math.hypot(
                firms.drift(),
                (1 - firms.shocks().persistence()) * firms.shocks().unconditionalSd());
    }

    @Override
    GapProcess process() {
        Innovation innovation = firms.shocks().innovation();
        double persistence = firms.shocks().persistence();
        // The ends move by whole columns, so a calibration needs them where that changes no moment. A pair of grids
        // cannot afford it.
        double tail =
                (firms.demand().products() == 1 ? TAIL_BOUND / 100 : TAIL_BOUND) / Math.pow(firms.refinement(), 4);
        // Productive firms sell far more, so the upper tail is weighted by revenue.
        double revenueGrowth = firms.demand().elasticity() - 1;
        double lowest = innovation.stationaryReach(persistence, -1, 0, tail);
        double highest = innovation.stationaryReach(persistence, 1, revenueGrowth, tail);
        double span = revenueGrowth * (lowest + highest);
        if (span > WIDEST_LOG_REVENUE) {
            throw new InvalidInputException(
                    "The most productive firms of " + firms.name() + " would sell e^" + Math.round(span)
                            + " times as much as the least, which is too wide a range to solve. Lower SHOCK_SD, PERSISTENCE or ELASTICITY.");
        }
        double[] down = outward(-lowest);
        double[] up = outward(highest);
        double[] levels = IntStream.range(1 - down.length, up.length)
                .mapToDouble(k -> k < 0 ? down[-k] : up[k])
                .toArray();
        GridLimits.requireColumns(firms, levels.length);
        return new MeanReversion(basics(), levels, persistence);
    }

    /** Returns levels from zero to the first that reaches the end. They lie further apart where firms are few. */
    private double[] outward(double end) {
        double[] levels = new double[GridLimits.MAX_COLUMNS + 1];
        int count = 1;
        for (; count < levels.length && (count < 3 || Math.abs(levels[count - 1]) < Math.abs(end)); count++) {
            double halfway = levels[count - 1] + Math.copySign(columnStep(levels[count - 1]) / 2, end);
            levels[count] = levels[count - 1] + Math.copySign(columnStep(halfway), end);
        }
        return Arrays.copyOf(levels, count);
    }

    /**
     * Columns lie further apart where firms are few. They lie closer where mean reversion works against inflation, so that a
     * firm that no shock hits may just touch the band's edge: whether it does changes all that follows.
     */
    private double columnStep(double level) {
        double sd = firms.shocks().unconditionalSd();
        double central = Math.min(SALES_STEP / (firms.demand().elasticity() - 1), sd / 3);
        double step = central * Math.min(2, Math.hypot(1, level / (3 * sd)));
        double close = Math.max(resolution.typical / spacing.grazingColumns, 2 * resolution.quietSd);
        if (close < step && !firms.rule().isSmooth()) {
            step = close
                    + (step - close)
                            * Math.max(
                                    0, Math.min(1, quietExcursion(level) / resolution.typical - spacing.furthestGraze));
        }
        return Math.max(1.5 * resolution.step, spacing.sparseness * step / firms.refinement());
    }

    /** Returns the furthest that a gap moves from this level, over the longest spell without a shock that matters. */
    private double quietExcursion(double level) {
        double furthest = 0;
        for (double age = resolution.longestQuietSpell; age > 0; age -= Math.max(1, age / 8)) {
            furthest = Math.max(
                    furthest,
                    Math.abs(level * (Math.pow(firms.shocks().persistence(), age) - 1) - age * firms.drift()));
        }
        return furthest;
    }

    @Override
    int columnsKept(GapProcess process) {
        return process.columnCount();
    }

    @Override
    Span band(GapProcess process, int column) {
        double meanRevenue = 0;
        for (int level = 0; level < process.columnCount(); level++) {
            meanRevenue += process.productivity().share(level) * process.revenue(level);
        }
        double sales = process.revenue(column) / meanRevenue;
        double reversion = process.reversion(column);
        // The band widens with the fourth root of lower sales, and as far as productivity is expected to revert.
        double widest = 1.15 * typical * Math.pow(sales, -0.25) + 2 * Math.abs(reversion) + Math.abs(firms.drift());
        Span span = losingAtMost(LOSS_BOUND * toleratedLoss() / sales, slack * widest);
        // A firm puts up with a worse price on the side from which its gap is closing.
        double closing = 0.3 * (firms.drift() + reversion);
        return new Span(span.below() + Math.max(0, -closing), span.above() + Math.max(0, closing));
    }
}
