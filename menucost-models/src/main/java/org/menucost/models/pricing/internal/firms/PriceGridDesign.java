package org.menucost.models.pricing.internal.firms;

import java.util.stream.IntStream;
import org.menucost.api.AccuracyException;
import org.menucost.api.Numbers;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.vfi.internal.FirmKind;
import org.menucost.solvers.vfi.internal.Productivity;
import org.menucost.solvers.vfi.internal.pricegrid.PriceGridKind;

/** Builds Costain and Nakov's finite states: Tauchen's chain for productivity, and log real prices at the same step around zero. */
public final class PriceGridDesign {
    /** The unconditional standard deviations that productivity reaches on each side. */
    private static final double WIDTH = 4;

    /** How far a price grid may distort the sd of productivity. Costain and Nakov's own is 5% off. */
    private static final double CHAIN_ERROR = 0.15;

    private PriceGridDesign() {}

    /** Returns the firms on so many levels of productivity and so many prices, with room for a shock of this size. */
    public static FirmKind kind(FirmSpec firms, int points, int prices, double jump) {
        FirmSpec.Shocks shocks = firms.shocks();
        MarkovChain tauchen = MarkovChain.tauchen(
                Ar1.withPersistence(shocks.persistence())
                        .andInnovationSd(shocks.innovation().sd()),
                points,
                WIDTH);
        double[] levels = tauchen.states();
        // Tauchen's chain rounds each draw to the nearest level, which would undo mean reversion in quiet periods.
        double[] chances = shocks.normal() ? tauchen.transitions() : new double[points * points];
        for (int from = 0; from < points && !shocks.normal(); from++) {
            shocks.innovation().addSplit(1, shocks.persistence() * levels[from], levels, chances, from * points);
        }
        Productivity productivity = new Productivity(points, chances);
        requireTrueSpread(firms, levels, productivity);
        double step = levels[1] - levels[0];
        // More prices would change a logit rule. Under any other they only keep a large shock from pushing firms off
        // the grid.
        int all = prices + (firms.rule().isLogit() ? 0 : 2 * (int) Math.min(1e4, jump / step));
        GridLimits.requireNodes(firms, all * (points + all / 10.0));
        return new PriceGridKind(
                all, step, levels, productivity, firms.rule(), firms.demand().elasticity(), firms.discount());
    }

    private static void requireTrueSpread(FirmSpec firms, double[] levels, Productivity productivity) {
        double sd = Math.sqrt(IntStream.range(0, levels.length)
                .mapToDouble(k -> productivity.share(k) * levels[k] * levels[k])
                .sum());
        if (!(Math.abs(sd / firms.shocks().unconditionalSd() - 1) <= CHAIN_ERROR)) {
            throw new AccuracyException("On " + levels.length + " points, productivity in " + firms.name()
                    + " has a standard deviation of " + Numbers.format(sd) + ", but its parameters imply "
                    + Numbers.format(firms.shocks().unconditionalSd()) + ". Give withPriceGrid more points.");
        }
    }
}
