package org.menucost.solvers.vfi.internal;

import java.io.Serializable;

/**
 * Means over all firms in one period.
 *
 * @param revenue revenue, before its scale
 * @param price the log price, after repricing
 * @param resets the share of firms that reset
 * @param desiredChange the reset price less the price before deciding
 */
public record Totals(double revenue, double price, double resets, double desiredChange) implements Serializable {}
