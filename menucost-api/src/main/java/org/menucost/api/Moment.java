package org.menucost.api;

import java.io.Serializable;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A statistic that a model can be asked to match. The constants describe non-zero log price changes, with products
 * pooled; other families and your own models make theirs with {@link #of}.
 *
 * @param name the name that tables and errors show
 * @param unit what the number measures
 * @param range the values that it may take
 * @param argument the probability or threshold of a moment that has one, and otherwise null
 */
public record Moment(
        String name, String unit, Range range, @Nullable Double argument) implements Serializable {
    private static final String LOG_POINTS = "log points";
    private static final String SHARE = "share of changes";

    /** The share of prices that change in a period. */
    public static final Moment FREQUENCY = of("FREQUENCY", "share of prices a period", Range.FRACTION);
    /** The mean absolute change. */
    public static final Moment SIZE = of("SIZE", LOG_POINTS, Range.openClosed(0, 2));
    /** The fourth central moment of signed changes over their squared variance: 3 for a normal. */
    public static final Moment KURTOSIS = of("KURTOSIS", "", Range.closedOpen(1, Double.POSITIVE_INFINITY));
    /** The 75th less the 25th percentile of absolute changes. */
    public static final Moment INTERQUARTILE_RANGE = of("INTERQUARTILE_RANGE", LOG_POINTS, Range.closed(0, 2));
    /** The median absolute change. */
    public static final Moment MEDIAN_SIZE = of("MEDIAN_SIZE", LOG_POINTS, Range.openClosed(0, 2));
    /** The mean signed change. */
    public static final Moment MEAN_CHANGE = of("MEAN_CHANGE", LOG_POINTS, Range.closed(-2, 2));
    /** The median signed change. */
    public static final Moment MEDIAN_CHANGE = of("MEDIAN_CHANGE", LOG_POINTS, Range.closed(-2, 2));
    /** The standard deviation of signed changes. */
    public static final Moment SD_OF_CHANGES = of("SD_OF_CHANGES", LOG_POINTS, Range.openClosed(0, 2));
    /** The third central moment of signed changes over their cubed standard deviation. */
    public static final Moment SKEWNESS = of("SKEWNESS", "", Range.ANY);
    /** The share of changes that are rises. */
    public static final Moment SHARE_OF_RISES = of("SHARE_OF_RISES", SHARE, Range.FRACTION);
    /** The share of changes that are smaller than half the mean absolute change. */
    public static final Moment SHARE_OF_SMALL_CHANGES = of("SHARE_OF_SMALL_CHANGES", SHARE, Range.FRACTION);

    /** The mean time for which a price stays the same: one over the frequency. */
    public static final Moment MEAN_DURATION =
            of("MEAN_DURATION", "periods", Range.closedOpen(1, Double.POSITIVE_INFINITY));
    /** The menu costs and entropy costs that firms pay. */
    public static final Moment REPRICING_COST = of("REPRICING_COST", "share of spending", Range.FRACTION);
    /** The profit that firms lose against flexible prices at the same wage, costs paid included. */
    public static final Moment PROFIT_LOSS = of("PROFIT_LOSS", "share of flexible-price revenue", Range.FRACTION);

    static final String SIZE_QUANTILE = "SIZE_QUANTILE";
    static final String SHARE_NO_LARGER_THAN = "SHARE_NO_LARGER_THAN";

    /** Returns a moment of your own. */
    public static Moment of(String name, String unit, Range range) {
        return new Moment(name, unit, range, null);
    }

    /** Returns the absolute change below which this share of changes lies. */
    public static Moment sizeQuantile(double share) {
        return new Moment(SIZE_QUANTILE, LOG_POINTS, SIZE.range, Range.FRACTION.check("A quantile's share", share));
    }

    /** Returns the share of changes whose absolute size is at most this many log points. */
    public static Moment shareNoLargerThan(double size) {
        return new Moment(SHARE_NO_LARGER_THAN, SHARE, Range.FRACTION, SIZE.range.check("A change's size", size));
    }

    /** Returns the error for asking this of an owner that has only the given moments. */
    public InvalidInputException missingFrom(String owner, Collection<Moment> known) {
        return new InvalidInputException(this + " is not a moment of " + owner + ". Choose from " + known + ".");
    }

    @Override
    public String toString() {
        return argument == null ? name : name + "(" + Numbers.format(argument) + ")";
    }
}
