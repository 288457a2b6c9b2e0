package org.menucost.models.pricing;

import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;

/** Tells high trend inflation from a percentage that was typed for a fraction. */
final class Inflation {
    private static final double HIGHEST = 4;

    private Inflation() {}

    /** Refuses a rate above the usual range, unless the model has it already. */
    static double requireMeant(double rate, double current) {
        try {
            return rate == current ? rate : Parameter.TREND_INFLATION.check(rate);
        } catch (InvalidInputException typo) {
            throw new InvalidInputException(
                    typo.getMessage() + " If you mean that many log points a year, use withHighTrendInflation.", typo);
        }
    }

    static double checkHigh(double rate) {
        if (rate > HIGHEST) {
            throw new InvalidInputException("High trend inflation must be at most " + Numbers.format(HIGHEST)
                    + " log points a year, but was " + Numbers.format(rate)
                    + ". Give the log of the factor by which prices rise: Math.log(51) for 5,000%.");
        }
        return rate > 0 ? rate : Parameter.TREND_INFLATION.check(rate);
    }
}
