package org.menucost.solvers.calibration;

import java.util.Objects;
import java.util.OptionalDouble;
import org.menucost.api.FreeParameter;
import org.menucost.api.Parameter;

/** Maps one free parameter to the whole real line, so that no step can leave its bounds and steps are relative. */
final class Coordinate {
    /** A parameter has reached a bound when only this share of its starting distance is left. */
    private static final double AT_BOUND = 1e-3;

    private static final double FARTHEST = 30;
    /** A start on a bound has no coordinate, so it moves inside by this share of the range. */
    private static final double NUDGE = 0.05;

    private final Parameter parameter;
    private final double lower;
    private final double upper;
    private final double unit;
    private final double start;

    Coordinate(FreeParameter free, double modelValue) {
        parameter = free.parameter();
        lower = free.bounds().lower();
        upper = free.bounds().upper();
        double value = Objects.requireNonNullElse(free.start(), modelValue);
        double nudge = NUDGE * (Double.isFinite(upper - lower) ? upper - lower : 1);
        value = value <= lower ? lower + nudge : value >= upper ? upper - nudge : value;
        unit = value == 0 ? 1 : Math.abs(value);
        double fromLower = Double.isFinite(lower) ? Math.log(value - lower) : 0;
        double fromUpper = Double.isFinite(upper) ? Math.log(upper - value) : 0;
        start = Double.isFinite(lower) || Double.isFinite(upper) ? fromLower - fromUpper : value / unit;
    }

    Parameter parameter() {
        return parameter;
    }

    /** Returns the parameter's value this far from its start. */
    double value(double offset) {
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return unit * (start + offset);
        }
        double position = Math.max(-FARTHEST, Math.min(FARTHEST, start + offset));
        if (Double.isInfinite(upper)) {
            return lower + Math.exp(position);
        }
        return Double.isInfinite(lower)
                ? upper - Math.exp(-position)
                : lower + (upper - lower) / (1 + Math.exp(-position));
    }

    /** Returns the bound that the parameter has all but reached, if any. */
    OptionalDouble boundReached(double offset) {
        double bound = offset < 0 ? lower : upper;
        return Math.abs(value(offset) - bound) < AT_BOUND * Math.abs(value(0) - bound)
                ? OptionalDouble.of(bound)
                : OptionalDouble.empty();
    }
}
