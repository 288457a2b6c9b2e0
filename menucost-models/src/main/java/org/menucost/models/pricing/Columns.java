package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.vfi.ShockProcess;

/** Lays out a grid's columns, which are levels of productivity or half the gap between two products' prices. */
final class Columns {
    /** A bound on the long-run mass beyond the ends of productivity; the true mass is about a twentieth of it. */
    private static final double TAIL_BOUND = 3e-3;

    /** How far a price grid may distort the sd of productivity. Costain and Nakov's own is 5% off. */
    private static final double CHAIN_ERROR = 0.15;

    private static final double WIDEST_LOG_REVENUE = 45;

    private Columns() {}

    /** Tauchen's chain rounds each draw to the nearest level, which would undo mean reversion in quiet periods, so only normal shocks get it. */
    static ShockProcess ofPriceGrid(PricingModel model, int points) {
        Ar1 process = Ar1.withPersistence(model.number(Parameter.PERSISTENCE))
                .andInnovationSd(model.number(Parameter.SHOCK_SD));
        MarkovChain tauchen = MarkovChain.tauchen(process, points, PriceGrid.WIDTH);
        double[] levels = tauchen.states();
        ShockProcess shocks = model.shockProfile().isNormal()
                ? ShockProcess.of(tauchen)
                : ShockProcess.autoregression(levels, process.persistence(), model.innovation());
        double[] shares = shocks.homeShares();
        double sd = Math.sqrt(IntStream.range(0, points)
                .mapToDouble(k -> shares[k] * levels[k] * levels[k])
                .sum());
        if (Math.abs(sd / process.unconditionalSd() - 1) > CHAIN_ERROR) {
            throw new AccuracyException("On " + points + " points, productivity in " + model.name()
                    + " has a standard deviation of " + Numbers.format(sd) + ", but its parameters imply "
                    + Numbers.format(process.unconditionalSd()) + ". Give withPriceGrid more points.");
        }
        return shocks;
    }

    /** Returns the columns for continuous prices, where two products may keep a half-gap up to this size. */
    static ShockProcess of(PricingModel model, Resolution resolution, double widestHalfGap) {
        if (model.products() == 2) {
            return halfGaps(model, resolution, widestHalfGap);
        }
        return model.isRandomWalk()
                ? ShockProcess.randomWalk(model.innovation().times(1 / resolution.rowStep))
                : productivity(model, resolution);
    }

    /** The two innovations are the sum and the difference of two independent draws. */
    private static ShockProcess halfGaps(PricingModel model, Resolution resolution, double widest) {
        double correlation = model.number(Parameter.CORRELATION);
        double across = Math.sqrt((1 - correlation) / 2);
        double step = resolution.halfGapStep();
        double[] halfGaps = outward(widest + across * model.innovation().reach() + step, level -> step);
        GridLimits.requireColumns(model, halfGaps.length);
        return ShockProcess.planarWalk(
                halfGaps, model.innovation(), Math.sqrt((1 + correlation) / 2) / resolution.rowStep, across);
    }

    private static ShockProcess productivity(PricingModel model, Resolution resolution) {
        Innovation innovation = model.innovation();
        double persistence = model.number(Parameter.PERSISTENCE);
        double tail = TAIL_BOUND / Math.pow(model.refinement(), 4);
        // Productive firms sell far more, so the upper tail is weighted by revenue.
        double revenueGrowth = model.number(Parameter.ELASTICITY) - 1;
        double[] down = outward(innovation.stationaryReach(persistence, -1, 0, tail), resolution.productivityStep());
        double[] up =
                outward(innovation.stationaryReach(persistence, 1, revenueGrowth, tail), resolution.productivityStep());
        double[] levels = IntStream.range(1 - down.length, up.length)
                .mapToDouble(k -> k < 0 ? -down[-k] : up[k])
                .toArray();
        GridLimits.requireColumns(model, levels.length);
        double span = revenueGrowth * (levels[levels.length - 1] - levels[0]);
        if (span > WIDEST_LOG_REVENUE) {
            throw new InvalidInputException(
                    "The most productive firms of " + model.name() + " would sell e^" + Math.round(span)
                            + " times as much as the least, which is too wide a range to solve. Lower SHOCK_SD, PERSISTENCE or ELASTICITY.");
        }
        return ShockProcess.autoregression(levels, persistence, innovation);
    }

    /** Returns levels from zero to the first that reaches the end. */
    private static double[] outward(double end, DoubleUnaryOperator step) {
        double[] levels = new double[GridLimits.MAX_COLUMNS + 1];
        int count = 1;
        for (; count < levels.length && levels[count - 1] < end; count++) {
            levels[count] = levels[count - 1] + step.applyAsDouble(levels[count - 1]);
        }
        return Arrays.copyOf(levels, count);
    }
}
