package org.menucost.models.pricing.internal.money;

import java.io.Serializable;
import java.util.List;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.models.pricing.internal.sector.Misses;
import org.menucost.solvers.vfi.internal.Totals;

/** A perfect-foresight equilibrium on a grid, from one steady state to another. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record EquilibriumPath(
        Scenario scenario,
        Equilibrium start,
        Equilibrium end,
        List<Decisions> periods,
        List<Totals> totals,
        double[] logWages,
        Misses residuals)
        implements Serializable {}
