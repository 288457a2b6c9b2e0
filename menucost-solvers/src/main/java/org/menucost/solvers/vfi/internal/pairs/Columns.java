package org.menucost.solvers.vfi.internal.pairs;

import java.io.Serializable;

/**
 * Numbers the columns of the grid, whose rows are mean gaps. A level is a mean productivity with a half-difference, and has a column for each half-gap.
 * The products are alike, so the first is taken to be the more productive.
 *
 * @param means the number of mean productivities
 * @param differences the number of half-differences of productivity, from zero up
 * @param reach half-gaps go this many steps to each side of zero
 */
public record Columns(int means, int differences, int reach) implements Serializable {
    /** Returns the number of columns. */
    public int count() {
        return means * perMean();
    }

    /** Returns the number of a column's mean productivity. */
    public int mean(int column) {
        return column / perMean();
    }

    /** Returns a column's half-gap, in steps. */
    public int halfGap(int column) {
        return column % perLevel() - reach;
    }

    int levels() {
        return means * differences;
    }

    int perLevel() {
        return 2 * reach + 1;
    }

    int perMean() {
        return differences * perLevel();
    }

    /** Returns a column's level. */
    public int level(int column) {
        return column / perLevel();
    }

    int level(int mean, int difference) {
        return mean * differences + difference;
    }

    /** Returns the number of a column's half-difference of productivity. */
    public int difference(int column) {
        return level(column) % differences;
    }

    int column(int level, int halfGap) {
        return level * perLevel() + reach + halfGap;
    }

    Columns reaching(int otherReach) {
        return new Columns(means, differences, otherReach);
    }
}
