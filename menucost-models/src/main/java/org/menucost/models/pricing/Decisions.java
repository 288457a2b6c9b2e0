package org.menucost.models.pricing;

import java.io.Serializable;
import org.menucost.solvers.vfi.Census;

/** One period on the grid: the log real cost, the fall of unchanged prices, the policy, and the mass that ended the period before. */
@SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
record Decisions(double logCost, double fall, double[] policy, double[] earlierMass) implements Serializable {
    Census census(Economy economy) {
        return new Census(economy.firms(), fall, policy, earlierMass);
    }
}
