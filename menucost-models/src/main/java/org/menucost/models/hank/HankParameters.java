package org.menucost.models.hank;

import java.util.LinkedHashMap;
import java.util.Map;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Range;

/**
 * The parameters of a {@link HankModel}, with Ferroni and Villa's symbols. A period is a quarter. The model also has
 * {@link Parameter#ADJUSTMENT_RATE}, the chance θ that a firm may reset its price, and {@link Parameter#TREND_INFLATION},
 * the central bank's target as 4 log(1 + π*).
 */
public final class HankParameters {
    /** Relative risk aversion σ<sub>c</sub>: 1 is log utility. */
    public static final Parameter RISK_AVERSION = Parameter.of("RISK_AVERSION", "", Range.closed(0.1, 10));
    /** The Frisch elasticity of hours, 1/σ<sub>n</sub>. */
    public static final Parameter FRISCH = Parameter.of("FRISCH", "elasticity of hours", Range.openClosed(0, 10));
    /** The gross markup μ that firms want. */
    public static final Parameter MARKUP = Parameter.of("MARKUP", "price over marginal cost", Range.openClosed(1, 3));
    /** The weight ι of last quarter's inflation in the indexation of other prices. The target has the rest. */
    public static final Parameter INDEXATION = Parameter.of("INDEXATION", "weight of past inflation", Range.FRACTION);
    /** The elasticity α of output to capital. */
    public static final Parameter CAPITAL_SHARE = Parameter.of("CAPITAL_SHARE", "share of costs", Range.open(0, 1));
    /** The depreciation δ of capital. */
    public static final Parameter DEPRECIATION =
            Parameter.of("DEPRECIATION", "share a quarter", Range.openClosed(0, 1));
    /** The response φ of the nominal rate to inflation. */
    public static final Parameter TAYLOR =
            Parameter.of("TAYLOR", "points of interest per point of inflation", Range.NON_NEGATIVE);
    /** The steady real rate R, which the discount factor is calibrated to give. */
    public static final Parameter REAL_RATE = Parameter.of("REAL_RATE", "a quarter", Range.openClosed(0, 0.1));
    /** The government's real debt B. */
    public static final Parameter DEBT = Parameter.of("DEBT", "over quarterly output", Range.closed(0, 40));
    /** The government's purchases G. */
    public static final Parameter SPENDING = Parameter.of("SPENDING", "share of steady output", Range.closedOpen(0, 1));
    /** The government's lump-sum transfers T. */
    public static final Parameter TRANSFERS = Parameter.of("TRANSFERS", "share of output", Range.closedOpen(0, 1));
    /** The autocorrelation ρ<sub>z</sub> of a household's log productivity. Not in RANK. */
    public static final Parameter PRODUCTIVITY_PERSISTENCE =
            Parameter.of("PRODUCTIVITY_PERSISTENCE", "autocorrelation a quarter", Range.closedOpen(0, 1));
    /** The standard deviation σ<sub>z</sub> of the innovation to a household's log productivity. Not in RANK. */
    public static final Parameter PRODUCTIVITY_SD =
            Parameter.of("PRODUCTIVITY_SD", "of the innovation, log points", Range.open(0, 1));
    /** The least assets φ<sub>a</sub> that a household may hold. Not in RANK. */
    public static final Parameter BORROWING_LIMIT = Parameter.of("BORROWING_LIMIT", "goods", Range.closed(-1000, 0));

    private HankParameters() {}

    /** Returns the value if the parameter may take it. The error knows the units that are easily mistaken. */
    static double check(Parameter parameter, double value) {
        String name = parameter.name();
        if (parameter.equals(MARKUP)) {
            double net = value > 1 ? value / 100 : value;
            return check(name, MARKUP.range(), value, "a markup of " + Numbers.format(100 * net) + "%", 1 + net);
        }
        if (parameter.equals(DEBT)) {
            return check(name, DEBT.range(), value, Numbers.format(value) + "% of a year's output", value / 25);
        }
        return parameter.equals(REAL_RATE) ? checkRate(name, REAL_RATE.range(), value) : parameter.check(value);
    }

    /** Checks a rate so small that even a value below one was probably meant as a percentage. */
    static double checkRate(String name, Range range, double value) {
        return check(name, range, value, Numbers.format(value) + "%", value / 100);
    }

    private static double check(String name, Range range, double value, String meaning, double meant) {
        if (!range.contains(value) && range.contains(meant)) {
            throw new InvalidInputException(name + " must lie between " + Numbers.format(range.lower()) + " and "
                    + Numbers.format(range.upper()) + ", but was " + Numbers.format(value) + ". For " + meaning
                    + " write " + Numbers.format(meant) + ".");
        }
        return range.check(name, value);
    }

    static Map<Parameter, Double> defaults(boolean unequal) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        values.put(RISK_AVERSION, 1.0);
        values.put(FRISCH, 1.0);
        values.put(MARKUP, 1.2);
        values.put(Parameter.ADJUSTMENT_RATE, 0.15);
        values.put(INDEXATION, 0.2);
        values.put(CAPITAL_SHARE, 0.4);
        values.put(DEPRECIATION, 0.02);
        values.put(TAYLOR, 1.5);
        values.put(REAL_RATE, 0.005);
        values.put(Parameter.TREND_INFLATION, 4 * Math.log1p(0.005));
        // The paper gives no size for the next three. The debt is McKay, Nakamura and Steinsson's (2016).
        values.put(DEBT, 5.6);
        values.put(SPENDING, 0.0);
        values.put(TRANSFERS, 0.0);
        if (unequal) {
            values.put(PRODUCTIVITY_PERSISTENCE, 0.939);
            values.put(PRODUCTIVITY_SD, 0.287);
            values.put(BORROWING_LIMIT, -1.5);
        }
        return values;
    }
}
