package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.menucost.api.Calibration;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.PriceChanges;
import org.menucost.api.Range;
import org.menucost.api.Targets;
import org.menucost.solvers.calibration.LeastSquaresCalibrator;

/** Fits a rising hazard in the gap to a distribution of price changes. */
final class HazardFit {
    /** The knots are these quantiles of absolute changes. The last lies far out, since a hazard that levels off early understates selection. */
    private static final double[] SHARES = {0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.999};

    /** The search ends when a step gains less than this share of the distance. */
    private static final double TOLERANCE = 3e-3;

    /**
     * No fitted knot lies beyond this gap, and at this multiple of the last one every firm resets. Otherwise a few prices that are far too
     * low, of which the data say nothing, would take most of the demand.
     */
    private static final double FURTHEST = 1;

    private static final double CERTAIN = 1.5;

    private static final double LARGEST_SIZE = 0.5;

    private HazardFit() {}

    static Calibration<PricingModel> of(PricingModel model, Targets targets) {
        if (targets.distribution().isEmpty() || !targets.moments().contains(Moment.FREQUENCY)) {
            throw new InvalidInputException(
                    "A hazard is fitted to a frequency and a distribution, but the targets have no "
                            + (targets.distribution().isEmpty() ? "distribution" : "FREQUENCY")
                            + ". Give Targets.of(Moment.FREQUENCY, frequency).and(changes).");
        }
        PriceChanges changes = targets.distribution().orElseThrow();
        double frequency = Range.open(0, 1).check("The FREQUENCY to fit a hazard to", targets.value(Moment.FREQUENCY));
        double size = changes.moment(Moment.SIZE);
        if (size > LARGEST_SIZE) {
            throw new InvalidInputException("These price changes have a mean size of " + Numbers.format(size)
                    + " log points, and a hazard is fitted only up to " + Numbers.format(LARGEST_SIZE)
                    + ". If they are standardized, give them their size with PriceChanges.rescaledTo.");
        }
        double[] gaps = knots(changes, size);
        double[] chances = Arrays.stream(gaps)
                .map(gap -> Math.min(0.95, 1 - Math.pow(1 - frequency, 0.4 + 0.8 * Math.min(4, gap / size))))
                .toArray();
        chances[gaps.length - 1] = 1;
        // Under a random walk, price changes pass on all the variance of the shocks.
        double sd = Math.sqrt(frequency) * changes.moment(Moment.SD_OF_CHANGES);
        PricingModel start =
                model.withRule(AdjustmentRule.risingHazard(gaps, chances)).withShockSd(Math.min(0.9, sd));
        List<FreeParameter> free = Stream.of(
                        start.rule().parameters().keySet().stream().limit(gaps.length - 1L),
                        Stream.of(Parameter.SHOCK_SD),
                        start.shocks().parameters().keySet().stream())
                .flatMap(group -> group)
                .map(Parameter::free)
                .toList();
        if (free.size() >= targets.moments().size()) {
            throw new InvalidInputException("These price changes have too few different sizes to fit a hazard with "
                    + free.size() + " parameters. Give more changes, or calibrate to their SIZE.");
        }
        return new LeastSquaresCalibrator()
                .withStarts(1)
                .withTolerance(TOLERANCE)
                .calibrate(start, targets, free);
    }

    /** Knots lie far enough apart for the grid to see the hazard between them. */
    private static double[] knots(PriceChanges changes, double size) {
        DoubleStream.Builder knots = DoubleStream.builder().add(0);
        double last = 0;
        for (double share : SHARES) {
            double gap = changes.moment(Moment.sizeQuantile(share));
            if (gap > last + size / 10 && gap <= FURTHEST) {
                knots.add(gap);
                last = gap;
            }
        }
        return knots.add(CERTAIN * Math.max(last, size)).build().toArray();
    }
}
