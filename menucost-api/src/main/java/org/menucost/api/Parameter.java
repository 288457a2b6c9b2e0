package org.menucost.api;

import java.io.Serializable;
import java.util.Collection;

/**
 * A named number of a model. The constants are those of the pricing models, and other families share those that mean the
 * same to them. Your own models and shock distributions make theirs with {@link #of}.
 *
 * @param name the name that tables and errors show
 * @param unit what the number measures
 * @param range the values that it may take
 */
public record Parameter(String name, String unit, Range range) implements Serializable {
    /** The cost of changing one product's price: φ in Karadi and Reiff, α in Costain and Nakov. */
    public static final Parameter MENU_COST =
            of("MENU_COST", "per product, over a period's spending or labour", Range.closedOpen(0, 1));
    /** The unconditional standard deviation of one period's idiosyncratic innovation, σ. */
    public static final Parameter SHOCK_SD = of("SHOCK_SD", "log points a period", Range.open(0, 1));
    /** The chance p that a period is quiet: its innovation is zero, or small. */
    public static final Parameter QUIET_CHANCE = of("QUIET_CHANCE", "probability a period", Range.closedOpen(0, 1));
    /** The standard deviation of a quiet period's innovation over a loud one's, λ. */
    public static final Parameter VOLATILITY_RATIO = of("VOLATILITY_RATIO", "quiet sd over loud sd", Range.FRACTION);
    /** The degrees of freedom of Student t innovations. */
    public static final Parameter DEGREES_OF_FREEDOM =
            of("DEGREES_OF_FREEDOM", "", Range.open(2, Double.POSITIVE_INFINITY));
    /** The chance of adjusting in Calvo's rule, and the level λ̄ of a smooth hazard. */
    public static final Parameter ADJUSTMENT_RATE =
            of("ADJUSTMENT_RATE", "probability a period", Range.openClosed(0, 1));
    /** The chance that a firm may change its price without paying the menu cost. */
    public static final Parameter FREE_CHANCE = of("FREE_CHANCE", "probability a period", Range.closedOpen(0, 1));
    /** The noise κ of logit choices. */
    public static final Parameter NOISE = of("NOISE", "in the units of a menu cost", Range.POSITIVE);
    /** The curvature ξ of a smooth hazard. */
    public static final Parameter HAZARD_SHAPE = of("HAZARD_SHAPE", "", Range.POSITIVE);
    /** The autocorrelation ρ of log productivity. At 1 the shock is to quality and follows a random walk. */
    public static final Parameter PERSISTENCE = of("PERSISTENCE", "autocorrelation a period", Range.FRACTION);
    /** The correlation of the innovations of a firm's two products. */
    public static final Parameter CORRELATION = of("CORRELATION", "between two products' shocks", Range.open(-1, 1));
    /** The elasticity of substitution θ between firms. */
    public static final Parameter ELASTICITY = of("ELASTICITY", "between firms", Range.openClosed(1, 50));
    /** The elasticity of substitution γ between a firm's two products. */
    public static final Parameter PRODUCT_ELASTICITY =
            of("PRODUCT_ELASTICITY", "between a firm's products", Range.openClosed(1, 50));
    /** The discount factor over a year: β to the power of the periods in a year. */
    public static final Parameter DISCOUNT_FACTOR = of("DISCOUNT_FACTOR", "a year", Range.open(0, 1));
    /** Trend inflation, which equals the trend growth of money. */
    public static final Parameter TREND_INFLATION = of("TREND_INFLATION", "log points a year", Range.closed(-0.5, 1));
    /** The rate of value-added tax τ. */
    public static final Parameter VAT = of("VAT", "share of the net price", Range.closedOpen(0, 1));

    /** Returns a parameter of your own. */
    public static Parameter of(String name, String unit, Range range) {
        return new Parameter(name, unit, range);
    }

    /** Returns the value if this parameter may take it, and throws {@link InvalidInputException} if not. */
    public double check(double value) {
        return range.check(name, value);
    }

    /** Frees this parameter for a calibration, over its whole range and from the model's own value. */
    public FreeParameter free() {
        return new FreeParameter(this, range, null);
    }

    /** Frees this parameter for a calibration, within these bounds. */
    public FreeParameter between(double lower, double upper) {
        return free().between(lower, upper);
    }

    /** Frees this parameter for a calibration, from this starting value. */
    public FreeParameter startingAt(double start) {
        return free().startingAt(start);
    }

    /** Returns the error for asking this of an owner that has only the given parameters. */
    public InvalidInputException missingFrom(String owner, Collection<Parameter> known) {
        return new InvalidInputException(
                name + " is not a parameter of " + owner + ". Its parameters are " + known + ".");
    }

    @Override
    public String toString() {
        return name;
    }
}
