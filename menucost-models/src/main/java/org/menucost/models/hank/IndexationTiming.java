package org.menucost.models.hank;

/** When a shock to the target in firms' indexation rule first reaches prices. */
public enum IndexationTiming {
    /** In the same quarter, as the paper's appendix dates it. */
    CURRENT,
    /** A quarter later, along with the past inflation in the rule. */
    LAGGED
}
