package org.menucost.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of log price changes, from data or from a model. Both get their moments here, so the definitions are
 * the same. Immutable.
 */
public final class PriceChanges implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    /** The moments of {@link #toTable}. {@link #moment} also takes quantiles and shares below a size. */
    public static final List<Moment> MOMENTS = List.of(
            Moment.SIZE,
            Moment.MEDIAN_SIZE,
            Moment.INTERQUARTILE_RANGE,
            Moment.MEAN_CHANGE,
            Moment.MEDIAN_CHANGE,
            Moment.SD_OF_CHANGES,
            Moment.SKEWNESS,
            Moment.KURTOSIS,
            Moment.SHARE_OF_RISES,
            Moment.SHARE_OF_SMALL_CHANGES);

    /** Absorbs rounding, so that a change of exactly the size asked about counts as no larger. */
    private static final double ROUNDING = 1e-12;

    private final double[] values;
    /** Empty if every value counts once. */
    private final double[] weights;

    private final double width;
    private final double total;
    /** Null in a distribution that release 0.1.0 serialized. */
    private final @Nullable List<String> warnings;

    private PriceChanges(PriceChanges same, List<String> warnings) {
        this.values = same.values;
        this.weights = same.weights;
        this.width = same.width;
        this.total = same.total;
        this.warnings = warnings;
    }

    private PriceChanges(double[] values, double[] weights, double width) {
        double sum = weights.length == 0 ? values.length : 0;
        for (double value : values) {
            Range.ANY.check("A price change", value);
        }
        for (double weight : weights) {
            sum += Range.NON_NEGATIVE.check("The weight of a price change", weight);
        }
        if (sum == 0) {
            throw new InvalidInputException(
                    "There are no price changes to describe. Give at least one, with a weight above zero.");
        }
        this.values = values.clone();
        this.weights = weights.clone();
        this.width = width;
        this.total = sum;
        this.warnings = List.of();
    }

    /** Returns the distribution of a sample of log changes. */
    public static PriceChanges of(double... changes) {
        return new PriceChanges(changes, new double[0], 0);
    }

    /** Returns the distribution of a weighted sample of log changes. */
    public static PriceChanges weighted(double[] changes, double[] weights) {
        return new PriceChanges(changes, oneEach(changes, weights), 0);
    }

    /**
     * Returns the distribution of a histogram or a model's grid. Shares and quantiles spread each mass evenly over its
     * cell; means and higher moments put it at the centre.
     */
    public static PriceChanges ofCells(double[] centres, double[] masses, double width) {
        return new PriceChanges(centres, oneEach(centres, masses), Range.POSITIVE.check("The width of a cell", width));
    }

    private static double[] oneEach(double[] values, double[] weights) {
        if (values.length != weights.length) {
            throw new InvalidInputException("There are " + values.length + " price changes but " + weights.length
                    + " weights. Give one weight for each change.");
        }
        return weights;
    }

    /** Returns a copy that carries this doubt about the data. */
    public PriceChanges withWarning(String warning) {
        return new PriceChanges(
                this,
                Stream.concat(warnings().stream(), Stream.of(warning))
                        .distinct()
                        .toList());
    }

    /** Returns the doubts about the data that the changes come from. */
    public List<String> warnings() {
        return Objects.requireNonNullElse(warnings, List.of());
    }

    /** Returns the changes, or the centres of the cells. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the weight of each value, or none if each counts once. */
    public double[] weights() {
        return weights.clone();
    }

    /** Returns the width of a cell, or 0 for a sample. */
    public double cellWidth() {
        return width;
    }

    boolean isPlainSample() {
        return width == 0 && Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    }

    int count() {
        return values.length;
    }

    /** Returns the same shape with this mean absolute change, in log points. Standardized changes need it. */
    public PriceChanges rescaledTo(double size) {
        double factor = Moment.SIZE.range().check("The size to rescale to", size)
                / Range.POSITIVE.check("The mean size of the changes to rescale", meanSize());
        double[] scaled = Arrays.stream(values).map(value -> factor * value).toArray();
        return new PriceChanges(new PriceChanges(scaled, weights, factor * width), warnings());
    }

    /** Returns the largest difference between the two cdfs of absolute changes. */
    public double kolmogorovDistance(PriceChanges other) {
        SizeCdf one = new SizeCdf(values, weights, width);
        SizeCdf two = new SizeCdf(other.values, other.weights, other.width);
        return Math.max(one.furthestFrom(two), two.furthestFrom(one));
    }

    /** Returns one of {@link #MOMENTS}, a {@link Moment#sizeQuantile} or a {@link Moment#shareNoLargerThan}. */
    public double moment(Moment moment) {
        Double argument = moment.argument();
        if (argument != null && moment.name().equals(Moment.SIZE_QUANTILE)) {
            return quantiles(true, argument)[0];
        }
        if (argument != null && moment.name().equals(Moment.SHARE_NO_LARGER_THAN)) {
            return shareWithin(argument);
        }
        return switch (MOMENTS.contains(moment) ? moment.name() : "") {
            case "SIZE" -> meanSize();
            case "MEDIAN_SIZE" -> quantiles(true, 0.5)[0];
            case "INTERQUARTILE_RANGE" -> {
                double[] quartiles = quantiles(true, 0.25, 0.75);
                yield quartiles[1] - quartiles[0];
            }
            case "MEAN_CHANGE" -> mean();
            case "MEDIAN_CHANGE" -> quantile(0.5);
            case "SD_OF_CHANGES" -> Math.sqrt(shape().variance);
            case "SKEWNESS" -> shape().skewness;
            case "KURTOSIS" -> shape().kurtosis;
            case "SHARE_OF_RISES" -> 1 - cdf(0);
            case "SHARE_OF_SMALL_CHANGES" -> shareWithin(meanSize() / 2);
            default -> throw moment.missingFrom("a distribution of price changes", MOMENTS);
        };
    }

    /** Returns the share of signed changes at or below this one. */
    public double cdf(double change) {
        double below = 0;
        for (int i = 0; i < values.length; i++) {
            below += weight(i) * Quantiles.shareBelow(change, values[i], width);
        }
        return below / total;
    }

    /**
     * Returns the signed change below which this share lies. For a sample of n it interpolates at position (n − 1) ×
     * share, as NumPy and R do.
     */
    public double quantile(double share) {
        return quantiles(false, Range.FRACTION.check("A quantile's share", share))[0];
    }

    /** Returns the share of changes in each of these equal bins. The end bins also hold what lies beyond them. */
    public Table histogram(double from, double to, int bins) {
        Range.open(from, Double.POSITIVE_INFINITY).check("A histogram's upper end", to);
        Range.closed(1, 100_000).check("The number of bins", bins);
        Table.Builder table = Table.titled("Histogram of price changes")
                .column("change", "log points")
                .column("share", "of changes");
        double step = (to - from) / bins;
        double below = 0;
        for (int bin = 1; bin <= bins; bin++) {
            double next = bin == bins ? 1 : cdf(from + bin * step);
            table.row(Math.rint((from + (bin - 0.5) * step) / ROUNDING) * ROUNDING, Math.max(0, next - below));
            below = next;
        }
        return table.build();
    }

    private double meanSize() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weight(i) * Math.abs(values[i]);
        }
        return sum / total;
    }

    private double weight(int i) {
        return weights.length == 0 ? 1 : weights[i];
    }

    private double mean() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weight(i) * values[i];
        }
        return sum / total;
    }

    private record Shape(double variance, double skewness, double kurtosis) {}

    private Shape shape() {
        double mean = mean();
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < values.length; i++) {
            double gap = values[i] - mean;
            double square = weight(i) * gap * gap;
            second += square;
            third += square * gap;
            fourth += square * gap * gap;
        }
        double variance = second / total;
        return new Shape(variance, third / total / Math.pow(variance, 1.5), fourth / total / (variance * variance));
    }

    private double shareWithin(double size) {
        return cdf(size + ROUNDING) - cdf(-size - ROUNDING);
    }

    private double[] quantiles(boolean ofSizes, double... shares) {
        Quantiles quantiles = new Quantiles(values, weights, ofSizes);
        return Arrays.stream(shares)
                .map(share -> width == 0 ? quantiles.ofSample(share) : quantiles.ofCells(width, share * total))
                .toArray();
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Price changes").columns("moment", "value", "unit");
        MOMENTS.forEach(moment -> table.row(moment, moment(moment), moment.unit()));
        warnings().forEach(warning -> table.note("Warning: " + warning));
        return table.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PriceChanges that
                && Arrays.equals(values, that.values)
                && Arrays.equals(weights, that.weights)
                && width == that.width
                && warnings().equals(that.warnings());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
