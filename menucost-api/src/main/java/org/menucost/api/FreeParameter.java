package org.menucost.api;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A parameter that a calibration may move.
 *
 * @param parameter the parameter
 * @param bounds where the search stays
 * @param start where the search starts, or null for the model's own value
 */
public record FreeParameter(
        Parameter parameter, Range bounds, @Nullable Double start) implements Serializable {
    /** Checks that the bounds lie in the parameter's range, and the start within the bounds. */
    public FreeParameter {
        Range range = parameter.range();
        if (bounds.lower() < range.lower()) {
            range.check("The lower bound of " + parameter, bounds.lower());
        }
        if (bounds.upper() > range.upper()) {
            range.check("The upper bound of " + parameter, bounds.upper());
        }
        if (start != null) {
            bounds.check("The starting value of " + parameter, parameter.check(start));
        }
    }

    /** Returns a copy with these bounds. */
    public FreeParameter between(double lower, double upper) {
        return new FreeParameter(parameter, Range.closed(lower, upper), start);
    }

    /** Returns a copy with this starting value. */
    public FreeParameter startingAt(double value) {
        return new FreeParameter(parameter, bounds, value);
    }
}
