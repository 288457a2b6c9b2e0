package org.menucost.api;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The cdf of absolute changes, as the sizes at which it jumps or bends. Between them it is linear. */
final class SizeCdf {
    private final double[] sizes;
    private final double[] before;
    private final double[] after;

    /** Without weights, every value counts once. Each is spread over a cell of this width, which may be zero. */
    SizeCdf(double[] values, double[] weights, double width) {
        // At each size, the jump and the change of slope.
        Map<Double, double[]> events = new TreeMap<>();
        double total =
                weights.length == 0 ? values.length : Arrays.stream(weights).sum();
        for (int i = 0; i < values.length; i++) {
            double share = (weights.length == 0 ? 1 : weights[i]) / total;
            double size = Math.abs(values[i]);
            if (width == 0) {
                add(events, size, 0, share);
            } else {
                // A cell that holds zero folds over, and is twice as dense up to its nearer end.
                boolean folds = size < width / 2;
                add(events, 0, 1, folds ? 2 * share / width : 0);
                add(events, Math.abs(size - width / 2), 1, (folds ? -share : share) / width);
                add(events, size + width / 2, 1, -share / width);
            }
        }
        sizes = events.keySet().stream().mapToDouble(size -> size).toArray();
        before = new double[sizes.length];
        after = new double[sizes.length];
        double slope = 0;
        int k = 0;
        for (double[] event : events.values()) {
            before[k] = k == 0 ? 0 : after[k - 1] + slope * (sizes[k] - sizes[k - 1]);
            after[k] = before[k] + event[0];
            slope += event[1];
            k++;
        }
    }

    private static void add(Map<Double, double[]> events, double size, int kind, double amount) {
        events.computeIfAbsent(size, unused -> new double[2])[kind] += amount;
    }

    /** Returns the largest difference from the other, on either side of this one's sizes. */
    double furthestFrom(SizeCdf other) {
        double furthest = 0;
        for (int k = 0; k < sizes.length; k++) {
            int at = Arrays.binarySearch(other.sizes, sizes[k]);
            double below = at >= 0 ? other.before[at] : other.between(-at - 1, sizes[k]);
            double above = at >= 0 ? other.after[at] : below;
            furthest = Math.max(furthest, Math.max(Math.abs(before[k] - below), Math.abs(after[k] - above)));
        }
        return furthest;
    }

    private double between(int next, double size) {
        if (next == 0 || next == sizes.length) {
            return next == 0 ? 0 : 1;
        }
        return after[next - 1]
                + (before[next] - after[next - 1]) * (size - sizes[next - 1]) / (sizes[next] - sizes[next - 1]);
    }
}
