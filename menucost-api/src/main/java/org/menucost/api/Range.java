package org.menucost.api;

import java.io.Serializable;

/**
 * The finite values that a quantity may take.
 *
 * @param lower the lower end, which may be negative infinity
 * @param upper the upper end, which may be infinity
 * @param includesLower whether the lower end itself is allowed
 * @param includesUpper whether the upper end itself is allowed
 */
public record Range(double lower, double upper, boolean includesLower, boolean includesUpper) implements Serializable {
    /** Every finite number. */
    public static final Range ANY = open(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    /** Numbers above zero. */
    public static final Range POSITIVE = open(0, Double.POSITIVE_INFINITY);
    /** Zero and above. */
    public static final Range NON_NEGATIVE = closedOpen(0, Double.POSITIVE_INFINITY);
    /** Zero to one, both included. */
    public static final Range FRACTION = closed(0, 1);

    /** Checks that the ends are in order. */
    public Range {
        if (!(lower < upper)) {
            throw new InvalidInputException("A lower bound must lie below its upper bound, but they were "
                    + Numbers.format(lower) + " and " + Numbers.format(upper) + ". Give the lower one first.");
        }
    }

    /** Returns the range with both ends. */
    public static Range closed(double lower, double upper) {
        return new Range(lower, upper, true, true);
    }

    /** Returns the range without its ends. */
    public static Range open(double lower, double upper) {
        return new Range(lower, upper, false, false);
    }

    /** Returns the range with its lower end only. */
    public static Range closedOpen(double lower, double upper) {
        return new Range(lower, upper, true, false);
    }

    /** Returns the range with its upper end only. */
    public static Range openClosed(double lower, double upper) {
        return new Range(lower, upper, false, true);
    }

    /** Returns whether the value is allowed. NaN never is. */
    public boolean contains(double value) {
        return Double.isFinite(value)
                && (includesLower ? value >= lower : value > lower)
                && (includesUpper ? value <= upper : value < upper);
    }

    /**
     * Returns the value if it is allowed.
     *
     * @throws InvalidInputException naming the quantity, the value and the remedy
     */
    public double check(String name, double value) {
        if (contains(value)) {
            return value;
        }
        String shown = Numbers.format(value);
        throw new InvalidInputException(name + " must " + describe() + ", but was " + shown + ". " + remedy(value));
    }

    private String remedy(double value) {
        if (Double.isNaN(value)) {
            return "Look for a missing value or a division by zero where it was computed.";
        }
        if (upper <= 2 && Math.abs(value) > 1 && contains(value / 100)) {
            return "For " + Numbers.format(value) + "% write " + Numbers.format(value / 100) + ".";
        }
        return value < 0 && contains(-value) ? "Check its sign." : "Choose a value in that range.";
    }

    private String describe() {
        if (Double.isInfinite(upper)) {
            return Double.isInfinite(lower)
                    ? "be a finite number"
                    : (includesLower ? "be at least " : "be above ") + Numbers.format(lower);
        }
        if (Double.isInfinite(lower)) {
            return (includesUpper ? "be at most " : "be below ") + Numbers.format(upper);
        }
        String ends = Numbers.format(lower) + " and " + Numbers.format(upper);
        if (includesLower == includesUpper) {
            return (includesLower ? "lie between " : "lie strictly between ") + ends;
        }
        return "lie between " + ends + " (" + Numbers.format(includesLower ? upper : lower) + " excluded)";
    }
}
