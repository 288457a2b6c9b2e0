package org.menucost.models.hank;

import java.util.Locale;

/** A way in which a shock reaches households' budgets. */
public enum Channel {
    /** The wage before tax. */
    WAGE,
    /** The foreseen returns on assets, from date 1 on. */
    INTEREST,
    /** The tax rate on wages, and on dividends that are paid out evenly or in proportion to assets. */
    TAX,
    /** The surprise in the return on shares and capital at date 0. */
    CAPITAL_GAIN,
    /** Transfers, and dividends that are paid out evenly. It is zero in the paper's model. */
    LUMP_SUM,
    /** Dividends that are paid in proportion to assets, before tax. It is zero in every model but {@link HankModel#hankProRata}. */
    DIVIDENDS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
