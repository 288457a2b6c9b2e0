package org.menucost.models.accelerator;

import java.util.Arrays;
import java.util.Map;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.models.data.Series;
import org.menucost.models.data.Spacing;

/** Refuses series that are not in the model's period and units. */
final class QuarterlyData {
    /** A median beyond this is 170% a year, and so is a level or a percentage. */
    private static final double IMPLAUSIBLE_MEDIAN = 0.25;

    private static final Map<String, String> CONVERSIONS = Map.of(
            "log_pi", "From a price index, take toQuarterly().log().difference().",
            "growth", "From real output, take log().difference() and subtract its mean.",
            "log_R", "From percent a year, take map(rate -> Math.log1p(rate / 400)).");

    private QuarterlyData() {}

    static Series checked(String variable, Series series) {
        if (series.spacing() != Spacing.QUARTERLY) {
            throw new InvalidInputException(
                    series.name() + " is " + series.spacing()
                            + ", but the model is quarterly. Convert its levels with toQuarterly() first, and give rates and shares for a whole quarter.");
        }
        double[] sizes = Arrays.stream(series.values())
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        if (CONVERSIONS.containsKey(variable) && sizes.length > 0 && sizes[sizes.length / 2] > IMPLAUSIBLE_MEDIAN) {
            throw new InvalidInputException(
                    series.name() + " is typically " + Numbers.format(sizes[sizes.length / 2]) + ", but " + variable
                            + " is in log points a quarter, where 0.01 is 1%. " + CONVERSIONS.get(variable));
        }
        return series;
    }

    static void requireComplete(Series series) {
        double[] values = series.values();
        for (int t = 0; t < values.length; t++) {
            if (Double.isNaN(values[t])) {
                throw new InvalidInputException(
                        series.name() + " has no value in " + series.label(t)
                                + ", because its data have a gap at or near that date. Fill the levels with interpolated(), or end before it with window().");
            }
        }
    }
}
