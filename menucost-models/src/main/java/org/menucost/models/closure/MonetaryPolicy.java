package org.menucost.models.closure;

/** What pins down nominal prices. */
public enum MonetaryPolicy {
    /** Nominal spending on consumption equals money, which grows at trend inflation. */
    MONEY,
    /** The nominal rate follows a Taylor rule with smoothing, and has no lower bound. */
    TAYLOR_RULE
}
