package org.menucost.models.pricing.internal.sector;

import java.io.Serializable;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Totals;

/** One period on the grid: the log real cost, what firms face and do, and the mass that ended the period before. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Decisions(double logCost, Conditions conditions, Policy policy, double[] earlierMass)
        implements Serializable {
    /** Counts the firms as they decide. */
    public Census census(Economy economy) {
        return economy.kind.firms().census(conditions, policy, earlierMass);
    }

    /** Returns the totals if prices eroded this much more, and firms kept to the same hazards. */
    public Totals totalsAfter(PriceSetters firms, double moreErosion) {
        return firms.forward(
                conditions.withErosion(conditions.erosion() + moreErosion),
                policy,
                earlierMass,
                new double[earlierMass.length]);
    }

    /** Returns the mass that decides at each node. */
    public double[] deciding(PriceSetters firms) {
        double[] deciding = new double[earlierMass.length];
        firms.push(conditions, earlierMass, deciding);
        return deciding;
    }

    /** Returns the mass that keeps its price. */
    public double[] survivors(PriceSetters firms) {
        double[] survivors = new double[earlierMass.length];
        firms.survive(conditions, policy, earlierMass, survivors);
        return survivors;
    }

    /** Returns the mass that has just reset, where it lands. */
    public double[] newcomers(PriceSetters firms) {
        double[] all = new double[earlierMass.length];
        firms.advance(conditions, policy, earlierMass, all);
        Kernel.best().addScaled(all.length, -1, survivors(firms), 0, all, 0);
        return all;
    }

    /** Returns the same period, entered by another mass. */
    public Decisions from(double[] otherMass) {
        return new Decisions(logCost, conditions, policy, otherMass);
    }
}
