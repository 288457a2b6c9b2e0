package org.menucost.solvers.vfi.internal;

import java.io.Serializable;

/** What the firms do in one period. Its arrays are filled in place, since a path has thousands of them. */
public final class Policy implements Serializable {
    private static final long serialVersionUID = 1L;

    /** At each node, what a reset would add to the firm's value, before its cost. */
    public final double[] gain;

    /** At each node, the share of firms that reset. */
    public final double[] hazard;

    /** At each level of productivity, the best log price; with two products, the mean of the two. */
    public final double[] resetPrice;

    /** Where a reset lands, for a kind of firm whose reset price does not settle that. */
    public final double[] landing;

    /** Creates an empty policy, whose landing takes so many numbers. */
    public Policy(Nodes nodes, int landingSize) {
        gain = new double[nodes.size()];
        hazard = new double[nodes.size()];
        resetPrice = new double[nodes.levels()];
        landing = new double[landingSize];
    }
}
