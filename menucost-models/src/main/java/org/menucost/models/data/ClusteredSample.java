package org.menucost.models.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Targets;

/**
 * A panel's moments with their sampling errors. Each moment is linearised into one influence for each of the G clusters;
 * the covariance of two moments is G / (G − 1) times the sum of the products of their influences.
 */
final class ClusteredSample {
    /** The normal quantile for a 95% interval. */
    private static final double Z = 1.96;
    /** A spread or standard error below this is rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    private final PanelLog log;
    private final Period period;
    private final int[] clusterOfItem;
    /** Where each item's changes start in {@link #values}. */
    private final int[] starts;

    private final double[] values;
    /** Empty if all are 1. */
    private final double[] weights;

    private final double[] pairWeights;
    private final double[] changeWeights;
    private final double totalPairs;
    private final double totalChanges;
    private final int clusters;
    private final @Nullable PriceChanges distribution;
    private final Map<Moment, Double> known = new HashMap<>();

    ClusteredSample(PanelChanges changes) {
        log = changes.log;
        period = changes.period();
        Groups groups = changes.clusters();
        clusterOfItem = groups.ofItem();
        starts = new int[clusterOfItem.length + 1];
        values = new double[changes.changedPairs()];
        weights = new double[changes.isWeighted() ? values.length : 0];
        pairWeights = new double[groups.count()];
        changeWeights = new double[groups.count()];
        for (int item = 0; item < clusterOfItem.length; item++) {
            collect(changes, item);
        }
        totalPairs = Arrays.stream(pairWeights).sum();
        totalChanges = Arrays.stream(changeWeights).sum();
        clusters = (int) Arrays.stream(pairWeights).filter(weight -> weight > 0).count();
        distribution = totalChanges == 0
                ? null
                : changes.isWeighted() ? PriceChanges.weighted(values, weights) : PriceChanges.of(values);
    }

    private void collect(PanelChanges changes, int item) {
        int[] quoteStarts = changes.panel.quotes.starts();
        int next = starts[item];
        double pairs = 0;
        double changed = 0;
        for (int i = quoteStarts[item]; i < quoteStarts[item + 1]; i++) {
            double value = changes.values[i];
            if (!Double.isNaN(value)) {
                double weight = changes.weight(i);
                pairs += weight;
                if (value != 0) {
                    changed += weight;
                    if (weights.length > 0) {
                        weights[next] = weight;
                    }
                    values[next++] = value;
                }
            }
        }
        starts[item + 1] = next;
        pairWeights[clusterOfItem[item]] += pairs;
        changeWeights[clusterOfItem[item]] += changed;
    }

    int clusters() {
        return clusters;
    }

    PriceChanges distribution() {
        requirePairs();
        if (distribution == null) {
            throw log.problem(
                    "no price changes in it, so it has only a frequency of 0. Clean it less, or give more quotes.");
        }
        return distribution;
    }

    void requirePairs() {
        if (totalPairs == 0) {
            throw log.problem(
                    "no item has quotes in two consecutive " + period + "s, with a weight above zero if weighted. "
                            + "Check the identifiers, or read with a longer period in PanelReader.standard().withPeriod(...).");
        }
    }

    /** Returns whether there are enough changes for this moment. */
    boolean has(Moment moment) {
        if (moment.equals(Moment.FREQUENCY)) {
            return totalPairs > 0;
        }
        boolean needsSpread = moment.equals(Moment.SKEWNESS) || moment.equals(Moment.KURTOSIS);
        return distribution != null && (!needsSpread || value(Moment.SD_OF_CHANGES) > NEGLIGIBLE);
    }

    double value(Moment moment) {
        requirePairs();
        if (moment.equals(Moment.FREQUENCY)) {
            return totalChanges / totalPairs;
        }
        PriceChanges changes = distribution();
        if (!has(moment)) {
            throw log.problem("all its price changes are equal, so they have no " + moment + ". Give more quotes.");
        }
        return known.computeIfAbsent(moment, changes::moment);
    }

    /** Returns the standard error, or NaN if there is one cluster. */
    double standardError(Moment moment) {
        return standardError(influence(moment));
    }

    Targets targets(List<Moment> moments) {
        Targets targets = Targets.of(moments.get(0), value(moments.get(0)));
        for (Moment moment : moments.subList(1, moments.size())) {
            targets = targets.and(moment, value(moment));
        }
        Map<Moment, double[]> influences = new LinkedHashMap<>();
        for (Moment moment : moments) {
            double[] influence = influence(moment);
            double error = standardError(influence);
            if (error > NEGLIGIBLE) {
                targets = targets.withStandardError(moment, error);
                for (Map.Entry<Moment, double[]> other : influences.entrySet()) {
                    double correlation =
                            covariance(influence, other.getValue()) / (error * standardError(other.getValue()));
                    targets = targets.withCorrelation(moment, other.getKey(), Math.max(-1, Math.min(1, correlation)));
                }
                influences.put(moment, influence);
            }
        }
        return targets;
    }

    private double standardError(double[] influence) {
        return clusters < 2 ? Double.NaN : Math.sqrt(covariance(influence, influence));
    }

    private double covariance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                        .mapToDouble(i -> one[i] * other[i])
                        .sum()
                * clusters
                / (clusters - 1);
    }

    private double[] influence(Moment moment) {
        double value = value(moment);
        Double argument = moment.argument();
        if (argument != null) {
            return moment.name().equals(Moment.sizeQuantile(0).name())
                    ? ofSizeQuantile(argument)
                    : ofShareWithin(argument);
        }
        return switch (moment.name()) {
            case "FREQUENCY" -> combine(1 / totalPairs, changeWeights, -value / totalPairs, pairWeights);
            case "SIZE" -> ofMean(Math::abs);
            case "MEDIAN_SIZE" -> ofSizeQuantile(0.5);
            case "INTERQUARTILE_RANGE" -> combine(1, ofSizeQuantile(0.75), -1, ofSizeQuantile(0.25));
            case "MEAN_CHANGE" -> ofMean(change -> change);
            case "MEDIAN_CHANGE" ->
                ofQuantile(0.5, ofMean(change -> change <= value ? 1 : 0), distribution()::quantile);
            case "SD_OF_CHANGES" -> value > NEGLIGIBLE ? ofShape(0, 0.5 * value, 0, 0) : new double[pairWeights.length];
            case "SKEWNESS" -> ofShape(-3, -1.5 * value, 1, 0);
            case "KURTOSIS" -> ofShape(-4 * value(Moment.SKEWNESS), -2 * value, 0, 1);
            case "SHARE_OF_RISES" -> ofMean(change -> change > 0 ? 1 : 0);
            case "SHARE_OF_SMALL_CHANGES" -> ofShareOfSmallChanges();
            default -> throw moment.missingFrom("a price panel", PriceChanges.MOMENTS);
        };
    }

    /** The influence of the mean of a polynomial in the standardized change z, given the coefficients of z to z⁴. */
    private double[] ofShape(double first, double second, double third, double fourth) {
        double mean = value(Moment.MEAN_CHANGE);
        double scale = 1 / value(Moment.SD_OF_CHANGES);
        return ofMean(change -> {
            double z = (change - mean) * scale;
            return z * (first + z * (second + z * (third + z * fourth)));
        });
    }

    /** The threshold, half the mean size, is itself estimated, and moves the share by the density there. */
    private double[] ofShareOfSmallChanges() {
        double threshold = value(Moment.SIZE) / 2;
        double reach = threshold * Math.pow(values.length, -0.2);
        PriceChanges changes = distribution();
        double density = (changes.cdf(threshold + reach)
                        - changes.cdf(threshold - reach)
                        + changes.cdf(reach - threshold)
                        - changes.cdf(-threshold - reach))
                / (2 * reach);
        return combine(1, ofShareWithin(threshold), density / 2, ofMean(Math::abs));
    }

    private double[] ofShareWithin(double size) {
        return ofMean(change -> Math.abs(change) <= size + NEGLIGIBLE ? 1 : 0);
    }

    private double[] ofSizeQuantile(double share) {
        return ofQuantile(
                share, ofShareWithin(value(Moment.sizeQuantile(share))), other -> value(Moment.sizeQuantile(other)));
    }

    /** Woodruff's method: the slope of the quantile function is measured across the 95% interval of the share. */
    private double[] ofQuantile(double share, double[] ofShareBelow, DoubleUnaryOperator quantile) {
        double reach = Z * standardError(ofShareBelow);
        if (!(reach > NEGLIGIBLE)) {
            return new double[ofShareBelow.length];
        }
        double low = Math.max(0, share - reach);
        double high = Math.min(1, share + reach);
        return combine(
                -(quantile.applyAsDouble(high) - quantile.applyAsDouble(low)) / (high - low),
                ofShareBelow,
                0,
                ofShareBelow);
    }

    private double[] ofMean(DoubleUnaryOperator function) {
        double[] sums = new double[pairWeights.length];
        for (int item = 0; item < clusterOfItem.length; item++) {
            double sum = 0;
            for (int i = starts[item]; i < starts[item + 1]; i++) {
                sum += (weights.length == 0 ? 1 : weights[i]) * function.applyAsDouble(values[i]);
            }
            sums[clusterOfItem[item]] += sum;
        }
        double mean = Arrays.stream(sums).sum() / totalChanges;
        return combine(1 / totalChanges, sums, -mean / totalChanges, changeWeights);
    }

    private static double[] combine(double a, double[] x, double b, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, i -> a * x[i] + b * y[i]);
        return sum;
    }
}
