package org.menucost.solvers.vfi.internal;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The states that a firm can be in. They come in runs, one for each level of productivity: a reset moves a firm within
 * its run, and only shocks move it to another. Under a random walk there is one level. Nobody changes the arrays.
 */
public final class Nodes implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each node's revenue per product, before its scale. */
    public final double[] revenue;

    /** Each node's cost per product, before its scale. */
    public final double[] cost;

    /** Each node's log price; with two products, the mean of the two. */
    public final double[] price;

    /** How firms move between levels. */
    public final Productivity productivity;

    private final int[] starts;

    /** Takes the first node of each level, and the arrays, which it keeps without copying. */
    public Nodes(double[] revenue, double[] cost, double[] price, int[] starts, Productivity productivity) {
        this.revenue = revenue;
        this.cost = cost;
        this.price = price;
        this.productivity = productivity;
        this.starts = Arrays.copyOf(starts, starts.length + 1);
        this.starts[starts.length] = price.length;
    }

    /** Returns the number of nodes. */
    public int size() {
        return price.length;
    }

    /** Returns the number of levels of productivity. */
    public int levels() {
        return starts.length - 1;
    }

    /** Returns a level's first node. */
    public int start(int level) {
        return starts[level];
    }

    /** Returns the node after a level's last. */
    public int end(int level) {
        return starts[level + 1];
    }
}
