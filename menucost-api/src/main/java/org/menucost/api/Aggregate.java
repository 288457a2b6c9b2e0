package org.menucost.api;

import java.util.Collection;
import java.util.Locale;

/** A series of the whole economy. Each model has some of them. Stocks are dated at the end of a period. */
public enum Aggregate {
    /** Real output. */
    OUTPUT,
    /** The change in the price index over one period. */
    INFLATION,
    /** The price index, against its old trend. */
    PRICE_LEVEL,
    /** The share of firms that reset their price in a period. */
    RESETS,
    /** The unweighted mean log price change, over all firms. */
    MEAN_PRICE_CHANGE,
    /** The part of the mean price change that comes from larger desired changes. */
    INTENSIVE_MARGIN,
    /** The part that comes from more firms resetting. */
    EXTENSIVE_MARGIN,
    /** The part that comes from which firms reset. */
    SELECTION_MARGIN,
    /** Households' consumption. */
    CONSUMPTION,
    /** Gross investment. */
    INVESTMENT,
    /** Labour, in efficiency units. */
    LABOUR,
    /** The real wage, before tax. */
    WAGE,
    /** The capital chosen for the next period. */
    CAPITAL,
    /** Households' assets: debt, capital and any traded shares. */
    ASSETS,
    /** The value of firms' shares, after this period's dividend. */
    EQUITY_PRICE,
    /** Dividends, before tax. */
    DIVIDENDS,
    /** Real marginal cost. */
    MARGINAL_COST,
    /** The price that resetting firms choose, over the price level. */
    RESET_PRICE,
    /** The dispersion of prices, which wastes output. */
    PRICE_DISPERSION,
    /** The nominal rate from this period to the next. */
    NOMINAL_RATE,
    /** The real rate from this period to the next. */
    REAL_RATE,
    /** The rent of a unit of capital, before depreciation. */
    RENTAL_RATE,
    /** The return on the assets brought into the period. At date 0 it holds the surprise gain on shares and capital. */
    PORTFOLIO_RETURN,
    /** The tax rate on wages and dividends. */
    TAX_RATE,
    /** The government's debt. Its response is a share of one period's steady output. */
    DEBT,
    /** The government's purchases. Their response is a share of steady output. */
    SPENDING,
    /** The government's transfers. Their response is a share of steady output. */
    TRANSFERS;

    /** Returns the error for a result that lacks this series and has those. */
    public InvalidInputException missingFrom(String owner, Collection<Aggregate> known) {
        return new InvalidInputException(owner + " has no " + name() + ". Ask for one of "
                + known.stream().map(Aggregate::name).toList() + ".");
    }

    /** Returns the name of its column in a table. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
