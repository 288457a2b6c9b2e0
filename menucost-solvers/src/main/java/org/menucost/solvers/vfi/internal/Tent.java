package org.menucost.solvers.vfi.internal;

import java.io.Serializable;

/**
 * How widely resets land around the chosen price. Firms that no shock hits would otherwise stay in step and reach the band's
 * edge together, which makes every response a staircase. A tent one period's drift wide on each side is the limit in which they do not.
 *
 * @param share the half-width, in periods' drift
 * @param widest the largest half-width. Beyond it the tent narrows again, since prices that last a period or two form no queue.
 * @param tie peaks whose values are this close share the firms of a column, which stands for a range of productivity. Zero gives all to the best.
 */
public record Tent(double share, double widest, double tie) implements Serializable {
    /** Creates the tent of firms that all choose the best peak. */
    public Tent(double share, double widest) {
        this(share, widest, 0);
    }

    /** Returns the half-width where unchanged gaps move this far in a period. */
    public double halfWidth(double drift) {
        return share * Math.max(0, Math.min(Math.abs(drift), (3 * widest - Math.abs(drift)) / 2));
    }
}
