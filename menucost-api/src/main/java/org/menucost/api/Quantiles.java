package org.menucost.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Quantile functions of samples and of continuous distributions. */
final class Quantiles {
    private static final int BISECTIONS = 44;

    private Quantiles() {}

    /** Interpolates between the sorted points, each placed at the middle of its weight, rescaled to span 0 to 1. */
    static DoubleUnaryOperator ofSample(double[] points, double[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
            double[] sorted = points.clone();
            Arrays.sort(sorted);
            return share -> {
                double position = (sorted.length - 1) * share;
                int low = (int) position;
                return sorted[low] + (position - low) * (sorted[Math.min(low + 1, sorted.length - 1)] - sorted[low]);
            };
        }
        int[] order = IntStream.range(0, points.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> points[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] positions = new double[order.length];
        for (int k = 1; k < order.length; k++) {
            positions[k] = positions[k - 1] + (weights[order[k - 1]] + weights[order[k]]) / 2;
        }
        return share -> {
            double position = share * positions[order.length - 1];
            int found = Arrays.binarySearch(positions, position);
            if (found >= 0) {
                return points[order[found]];
            }
            int high = -found - 1;
            double along = (position - positions[high - 1]) / (positions[high] - positions[high - 1]);
            return points[order[high - 1]] + along * (points[order[high]] - points[order[high - 1]]);
        };
    }

    /** Inverts a cdf whose mass lies in cells of this width around the points. */
    static DoubleUnaryOperator ofCdf(DoubleUnaryOperator cdf, double[] points, double width) {
        double lowest = Arrays.stream(points).min().orElseThrow() - width / 2;
        double highest = Arrays.stream(points).max().orElseThrow() + width / 2;
        return share -> {
            double low = lowest;
            double high = highest;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = (low + high) / 2;
                if (cdf.applyAsDouble(middle) < share) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return (low + high) / 2;
        };
    }
}
