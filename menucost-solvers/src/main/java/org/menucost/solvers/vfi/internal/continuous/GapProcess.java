package org.menucost.solvers.vfi.internal.continuous;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.vfi.internal.Productivity;

/** What the columns of a grid stand for, and how shocks move firms between its rows and columns. Immutable. */
public abstract class GapProcess implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Chances below this are left out of a link. */
    static final double NEGLIGIBLE = 1e-13;

    /** The rows by which the erosion may differ from that of a {@link Passage}. */
    static final double LEEWAY = 1.5;

    final double step;
    final double[] columns;
    final double elasticity;
    final Innovation innovation;
    final double refinement;

    /**
     * What all processes need.
     *
     * @param step the distance between gaps
     * @param refinement how much finer than usual the lattices for wide shocks are
     * @param hasEdge whether the hazard jumps, so that interpolation must not reach across a band's edge
     */
    public record Basics(Innovation innovation, double elasticity, double step, double refinement, boolean hasEdge)
            implements Serializable {}

    /** The windows between which firms move, and an erosion from which the actual one is within {@link #leeway}. */
    public record Passage(Window source, Window target, double erosion, double trend) {}

    private final boolean hasEdge;
    private final double markup;

    GapProcess(Basics basics, double[] columns) {
        step = basics.step;
        elasticity = basics.elasticity;
        innovation = basics.innovation;
        refinement = basics.refinement;
        hasEdge = basics.hasEdge;
        markup = Math.log(elasticity / (elasticity - 1));
        this.columns = columns;
    }

    /** Returns the number of columns. */
    public final int columnCount() {
        return columns.length;
    }

    /** Returns what a column stands for. */
    public final double column(int column) {
        return columns[column];
    }

    /** Returns how firms move between the levels of productivity. */
    public abstract Productivity productivity();

    /** Returns the log price from which a column's gaps are measured. */
    public abstract double origin(int column);

    /** Returns revenue per product at a gap of zero. It varies with the gap as e^((1−θ) gap). */
    public abstract double revenue(int column);

    /** Returns the cost per product at a gap of zero. It varies with the gap as e^(−θ gap). */
    public abstract double cost(int column);

    /** Returns the level of productivity of a column. A reset at a level lands in the column of that number. */
    public abstract int level(int column);

    /** Returns how far a column's gaps fall in a period with neither a shock nor inflation. */
    public double reversion(int column) {
        return 0;
    }

    /** Returns the largest size of that. */
    public final double furthestReversion() {
        return Math.max(-reversion(0), reversion(columns.length - 1));
    }

    /** Returns the column's name. */
    abstract String columnName();

    /** Returns how far each product's price lies from the firm's mean. */
    double spread(double column) {
        return 0;
    }

    /** Returns the share of a column's width over which firms are spread as they decide. */
    double widthAcross() {
        return 0;
    }

    /** Returns the chance that a grid sees no shock. */
    public abstract double quietChance();

    /** Returns the moves of all draws. */
    public abstract List<Move> moves(Passage passage);

    /** Moves one firm, whose gap and column lie anywhere, by a draw of the shocks themselves. */
    public abstract void draw(double[] gapAndColumn, RandomGenerator random);

    /** Returns by how much the erosion may differ from that of a {@link Passage}. */
    final double leeway() {
        return LEEWAY * step;
    }

    /** Returns how far to trust a cubic when gaps move this far. Firms that barely move pile up at an edge, where it would ripple. */
    final double sharpness(double move) {
        return hasEdge ? Math.max(0, Math.min(1, 2 * Math.abs(move) / step - 1)) : 1;
    }

    /** Returns how many rows make one step of the lattice for a draw. */
    final int coarseness(double longestStep) {
        return Math.max(1, (int) (longestStep / (step * refinement)));
    }

    /** Returns the log price that a flexible firm sets at a productivity of one. */
    public final double markup() {
        return markup;
    }

    /** Finds the weights that interpolate a function of the column, and returns the first of their four columns, which may not exist. Near and beyond the ends they are linear. */
    public final int interpolate(double at, double[] weights) {
        Arrays.fill(weights, 0);
        int found = Arrays.binarySearch(columns, at + 0.0);
        int below = Math.max(0, Math.min(columns.length - 2, found < 0 ? -found - 2 : found));
        if (columns.length == 1) {
            weights[1] = 1;
            return -1;
        }
        int outer = below == 0 || below == columns.length - 2 ? 0 : 1;
        for (int k = 1 - outer; k <= 2 + outer; k++) {
            weights[k] = 1;
            for (int other = 1 - outer; other <= 2 + outer; other++) {
                double node = columns[below - 1 + other];
                weights[k] *= other == k ? 1 : (at - node) / (columns[below - 1 + k] - node);
            }
        }
        return below - 1;
    }
}
