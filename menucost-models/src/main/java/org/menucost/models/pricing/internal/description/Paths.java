package org.menucost.models.pricing.internal.description;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on series over time. */
public final class Paths {
    private Paths() {}

    /** Returns a value for each date. */
    public static double[] of(int dates, IntToDoubleFunction value) {
        return IntStream.range(0, dates).mapToDouble(value).toArray();
    }

    /** Returns the running sums. */
    public static double[] cumulated(double[] values) {
        double[] sums = values.clone();
        for (int t = 1; t < sums.length; t++) {
            sums[t] += sums[t - 1];
        }
        return sums;
    }

    /** Returns each value less the one before, which for the first is zero. */
    public static double[] differenced(double[] values) {
        return of(values.length, t -> values[t] - (t == 0 ? 0 : values[t - 1]));
    }

    /** Returns the time from the largest absolute value until the series first falls to half of it, interpolated. */
    public static double halfLife(double[] values) {
        int peak = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(t -> Math.abs(values[t])))
                .orElseThrow();
        for (int t = peak + 1; t < values.length && values[peak] != 0; t++) {
            double share = values[t] / values[peak];
            if (share <= 0.5) {
                return t - peak - (0.5 - share) / (values[t - 1] / values[peak] - share);
            }
        }
        return 0;
    }
}
