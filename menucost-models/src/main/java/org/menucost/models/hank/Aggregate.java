package org.menucost.models.hank;

import java.util.Locale;

/**
 * A series of the whole economy. Stocks are dated at the end of the quarter. The response of a quantity or a price is its
 * change over its steady level, and that of a rate is its change, per quarter: 0.01 is one percent, or one point.
 */
public enum Aggregate {
    /** Output Y. */
    OUTPUT("Y", Kind.LEVEL),
    /** Households' consumption C. */
    CONSUMPTION("C", Kind.LEVEL),
    /** Gross investment I. */
    INVESTMENT("I", Kind.LEVEL),
    /** Labour N, in efficiency units. */
    LABOR("N", Kind.LEVEL),
    /** The real wage W, before tax. */
    WAGE("W", Kind.LEVEL),
    /** The capital K chosen for next quarter. */
    CAPITAL("K", Kind.LEVEL),
    /** Households' assets A: debt, capital and any traded shares. */
    ASSETS("A", Kind.LEVEL),
    /** The value q of firms' shares, after this quarter's dividend. */
    EQUITY_PRICE("q", Kind.LEVEL),
    /** Dividends D, before tax. */
    DIVIDENDS("D", Kind.LEVEL),
    /** Real marginal cost. */
    MARGINAL_COST("mc", Kind.LEVEL),
    /** The price that resetting firms choose, over the price level. */
    RESET_PRICE("p", Kind.LEVEL),
    /** The dispersion S of prices, which wastes output. */
    PRICE_DISPERSION("S", Kind.LEVEL),
    /** Inflation π. */
    INFLATION("pi", Kind.RATE),
    /** The nominal rate from this quarter to the next. */
    NOMINAL_RATE("i", Kind.RATE),
    /** The real rate from this quarter to the next. */
    REAL_RATE("r", Kind.RATE),
    /** The rent of a unit of capital, before depreciation. */
    RENTAL_RATE("rk", Kind.RATE),
    /** The return on the assets brought into the quarter. At date 0 it holds the surprise gain on shares and capital. */
    PORTFOLIO_RETURN("ra", Kind.RATE),
    /** The tax rate τ on wages and dividends. */
    TAX_RATE("tau", Kind.RATE),
    /** The government's debt B. Its response is a share of steady quarterly output. */
    DEBT("B", Kind.FISCAL),
    /** The government's purchases G. Their response is a share of steady output. */
    SPENDING("G", Kind.FISCAL),
    /** The government's transfers T. Their response is a share of steady output. */
    TRANSFERS("T", Kind.FISCAL);

    enum Kind {
        LEVEL,
        RATE,
        FISCAL
    }

    final String symbol;
    final Kind kind;

    Aggregate(String symbol, Kind kind) {
        this.symbol = symbol;
        this.kind = kind;
    }

    /** Returns what {@link HankResponse#path} measures for this series. */
    public String responseUnit() {
        return switch (kind) {
            case LEVEL -> "share";
            case RATE -> "change";
            case FISCAL -> "share of output";
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
