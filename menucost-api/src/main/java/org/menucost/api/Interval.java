package org.menucost.api;

import java.io.Serializable;

/**
 * A number computed from a fitted model, with the error that it inherits from the targets. Its ends are those of a 95% interval.
 *
 * @param value the number at the fitted parameters
 * @param standardError in the number's own unit
 */
public record Interval(double value, double standardError) implements Serializable {
    private static final double NORMAL_QUANTILE = 1.959964;

    /** Returns the lower end. */
    public double lower() {
        return value - NORMAL_QUANTILE * standardError;
    }

    /** Returns the upper end. */
    public double upper() {
        return value + NORMAL_QUANTILE * standardError;
    }

    @Override
    public String toString() {
        return Numbers.format(value) + " (95% interval " + Numbers.format(lower()) + " to " + Numbers.format(upper())
                + ")";
    }
}
