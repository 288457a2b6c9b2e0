package org.menucost.models.pricing;

import java.util.Locale;

/** An aggregate that responds to a shock. Each is a deviation from the first steady state, continued along its trend. */
public enum Response {
    /** The log change in the price index. */
    INFLATION("log points a period"),
    /** The log price index. */
    PRICE_LEVEL("log points"),
    /** Log output, which equals consumption. */
    OUTPUT("log points"),
    /** The unweighted mean log price change. */
    MEAN_PRICE_CHANGE("log points a period"),
    /** The share of firms that reset. */
    RESETS("share of firms a period"),
    /** The intensive margin: see {@link Margins}. */
    INTENSIVE("log points a period"),
    /** The extensive margin. */
    EXTENSIVE("log points a period"),
    /** The selection margin. */
    SELECTION("log points a period");

    private final String unit;

    Response(String unit) {
        this.unit = unit;
    }

    /** Returns what the numbers measure. */
    public String unit() {
        return unit;
    }

    /** Returns the name of its column in a table. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
