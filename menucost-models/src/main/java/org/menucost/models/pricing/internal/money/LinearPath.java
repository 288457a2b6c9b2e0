package org.menucost.models.pricing.internal.money;

import org.menucost.models.pricing.internal.sector.Equilibrium;

/** A first-order equilibrium: the changes in the log real wage, in the erosion of prices, and in each of the firms' totals. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record LinearPath(
        Scenario scenario, Equilibrium steady, double[] logWage, double[] erosion, double[][] outputs) {}
