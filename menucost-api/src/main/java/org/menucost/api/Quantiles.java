package org.menucost.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Quantiles of a sample, or of its absolute values, found without sorting it all: the points are counted into buckets,
 * and only those near the quantile are sorted.
 */
final class Quantiles {
    private static final int BISECTIONS = 44;
    private static final int MOST_BUCKETS = 4096;

    private final double[] values;
    private final double[] weights;
    private final boolean ofSizes;
    private final double lowest;
    private final double highest;

    /** Without weights, every value counts once. */
    Quantiles(double[] values, double[] weights, boolean ofSizes) {
        this.values = values;
        this.weights = weights;
        this.ofSizes = ofSizes;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            double point = point(i);
            if ((point < low || point > high) && weight(i) > 0) {
                low = Math.min(low, point);
                high = Math.max(high, point);
            }
        }
        lowest = low;
        highest = high;
    }

    private double point(int i) {
        return ofSizes ? Math.abs(values[i]) : values[i];
    }

    private double weight(int i) {
        return weights.length == 0 ? 1 : weights[i];
    }

    /**
     * Interpolates between the sorted points, each placed at the middle of its weight, rescaled to span 0 to 1. Equal
     * points share their weight evenly, so their order does not matter.
     */
    double ofSample(double share) {
        if (lowest == highest) {
            return lowest;
        }
        double[] buckets = new double[Math.min(MOST_BUCKETS, values.length / 8 + 1)];
        double scale = (buckets.length - 1) / (highest - lowest);
        double[] endWeights = new double[2];
        int[] endCounts = new int[2];
        for (int i = 0; i < values.length; i++) {
            double point = point(i);
            if (weight(i) > 0) {
                buckets[bucket(point, scale, buckets.length)] += weight(i);
                if (point == lowest || point == highest) {
                    endWeights[point == lowest ? 0 : 1] += weight(i);
                    endCounts[point == lowest ? 0 : 1]++;
                }
            }
        }
        double start = endWeights[0] / endCounts[0] / 2;
        double position = start + share * (Arrays.stream(buckets).sum() - start - endWeights[1] / endCounts[1] / 2);
        // The points on either side lie in the bucket that holds the position, or in the filled ones next to it.
        int first = 0;
        int last = 0;
        double below = 0;
        for (double passed = 0;
                last < buckets.length - 1 && (passed <= position || buckets[last] == 0);
                passed += buckets[last++]) {
            if (buckets[last] > 0 && passed + buckets[last] <= position) {
                first = last;
                below = passed;
            }
        }
        return interpolate(inBuckets(first, last, scale, buckets.length), position - below);
    }

    private int bucket(double point, double scale, int buckets) {
        return Math.min((int) ((point - lowest) * scale), buckets - 1);
    }

    private int[] inBuckets(int first, int last, double scale, int buckets) {
        IntStream.Builder near = IntStream.builder();
        for (int i = 0; i < values.length; i++) {
            if (Integer.compareUnsigned(bucket(point(i), scale, buckets) - first, last - first) <= 0 && weight(i) > 0) {
                near.add(i);
            }
        }
        return near.build().toArray();
    }

    private double interpolate(int[] members, double position) {
        // Adding zero makes -0.0 equal to 0.0 for the search.
        double[] sorted =
                Arrays.stream(members).mapToDouble(i -> point(i) + 0.0).sorted().toArray();
        double[] masses = new double[sorted.length];
        for (int i : members) {
            masses[Arrays.binarySearch(sorted, point(i) + 0.0)] += weight(i);
        }
        double passed = 0;
        double previous = 0;
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            double mass = 0;
            while (to < sorted.length && sorted[to] == sorted[from]) {
                mass += masses[to++];
            }
            double half = mass / (to - from) / 2;
            if (from > 0 && position < passed + half) {
                return sorted[from - 1]
                        + (position - previous) / (passed + half - previous) * (sorted[from] - sorted[from - 1]);
            }
            passed += mass;
            previous = passed - half;
            if (position <= previous) {
                return sorted[from];
            }
        }
        return sorted[sorted.length - 1];
    }

    /**
     * Inverts the cdf of masses spread over cells of this width around the points. Each bisection sets aside the cells
     * that lie wholly outside its bracket, so all of them together cost a few passes.
     */
    double ofCells(double width, double mass) {
        double low = ofSizes ? Math.max(0, lowest - width / 2) : lowest - width / 2;
        double high = highest + width / 2;
        int[] open = new int[values.length];
        Arrays.setAll(open, i -> i);
        int count = open.length;
        double settled = 0;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double below = 0;
            int kept = 0;
            for (int k = 0; k < count; k++) {
                int i = open[k];
                double point = point(i);
                if (point + width / 2 <= low) {
                    settled += weight(i);
                } else if (point - width / 2 < high) {
                    open[kept++] = i;
                    below += weight(i)
                            * (shareBelow(middle, point, width) - (ofSizes ? shareBelow(-middle, point, width) : 0));
                }
            }
            count = kept;
            if (settled + below < mass) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    /** Returns the share of a cell that lies below a limit. */
    static double shareBelow(double limit, double centre, double width) {
        double gap = limit - centre;
        return gap >= width / 2 ? 1 : gap <= -width / 2 ? 0 : gap / width + 0.5;
    }
}
