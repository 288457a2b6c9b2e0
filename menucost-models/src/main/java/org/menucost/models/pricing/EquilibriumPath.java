package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.List;
import org.menucost.solvers.vfi.internal.Totals;

/** A perfect-foresight equilibrium on a grid, from one steady state to another. */
@SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
record EquilibriumPath(
        Scenario scenario,
        Equilibrium start,
        Equilibrium end,
        List<Decisions> periods,
        List<Totals> totals,
        double[] logWages,
        Residuals residuals)
        implements Serializable {}
