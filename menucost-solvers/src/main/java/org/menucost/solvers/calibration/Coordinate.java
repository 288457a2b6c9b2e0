package org.menucost.solvers.calibration;

import java.util.Objects;
import java.util.OptionalDouble;
import org.menucost.api.FreeParameter;
import org.menucost.api.Parameter;
import org.menucost.api.Range;

/** Maps one free parameter to the whole real line, so that no step can leave its bounds and steps are relative. */
final class Coordinate {
    /** A parameter has reached a bound when only this share of its starting distance is left. */
    private static final double AT_BOUND = 1e-3;

    private static final double CLOSE = 4;
    private static final double FARTHEST = 30;
    /** A start on a bound has no coordinate, so it moves inside by this share of the range. */
    private static final double NUDGE = 0.05;

    private final Parameter parameter;
    private final double lower;
    private final double upper;
    private final double unit;
    private final double start;
    private final Range bounds;
    private final double own;

    Coordinate(FreeParameter free, double modelValue) {
        parameter = free.parameter();
        bounds = free.bounds();
        lower = free.bounds().lower();
        upper = free.bounds().upper();
        double value = Objects.requireNonNullElse(free.start(), modelValue);
        double nudge = NUDGE * (Double.isFinite(upper - lower) ? upper - lower : 1);
        value = value <= lower ? lower + nudge : value >= upper ? upper - nudge : value;
        unit = value == 0 ? 1 : Math.abs(value);
        start = position(value);
        own = position(Math.max(lower, Math.min(upper, modelValue))) - start;
    }

    private double position(double value) {
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return value / unit;
        }
        double fromLower = Double.isFinite(lower) ? Math.log(value - lower) : 0;
        double fromUpper = Double.isFinite(upper) ? Math.log(upper - value) : 0;
        return Math.max(-FARTHEST - 1, Math.min(FARTHEST + 1, fromLower - fromUpper));
    }

    /** Returns the offset of the model's own value, or of the bound nearest to it. */
    double own() {
        return own;
    }

    /** Returns whether the model has this parameter on a bound, as it has one that it does not use. */
    boolean isSwitchedOff() {
        return value(own) == lower || value(own) == upper;
    }

    /** Returns how far apart two offsets are. All that are close to the same bound count as one. */
    double distance(double one, double other) {
        return Math.abs(within(one, CLOSE) - within(other, CLOSE));
    }

    /** Returns the nearest offset that lies no further than this towards a bound. */
    double within(double offset, double reach) {
        return Double.isFinite(offset < 0 ? lower : upper) ? Math.max(-reach, Math.min(reach, offset)) : offset;
    }

    Parameter parameter() {
        return parameter;
    }

    /** Returns the parameter's value this far from its start. */
    double value(double offset) {
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return unit * (start + offset);
        }
        double bound = start + offset < 0 ? lower : upper;
        if (Math.abs(start + offset) > FARTHEST
                && bounds.contains(bound)
                && parameter.range().contains(bound)) {
            return bound;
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
