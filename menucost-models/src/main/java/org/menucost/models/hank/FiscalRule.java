package org.menucost.models.hank;

/** What gives way when the government's interest bill or its tax base moves. */
public enum FiscalRule {
    /** The tax rate balances the budget in every quarter, as in the paper's text. */
    TAX_RATE,
    /** Lump-sum transfers balance the budget. */
    TRANSFERS,
    /** Purchases balance the budget. */
    SPENDING,
    /** Debt does at first, and the tax rate then rises by enough to raise a tenth of the excess debt in each quarter. */
    DEBT
}
