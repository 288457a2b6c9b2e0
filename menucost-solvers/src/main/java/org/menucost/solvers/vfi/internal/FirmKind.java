package org.menucost.solvers.vfi.internal;

import java.io.Serializable;
import java.util.Map;
import org.menucost.solvers.vfi.ResetRule;

/** A kind of firm on its grid. Immutable. */
public interface FirmKind extends Serializable {
    /** Mean revenue and cost per product, before their scales. */
    record Flexible(double revenue, double cost) {}

    /** Returns what firms would earn if they reset for free every period, when the log of marginal cost is this on the grid's scale. */
    Flexible flexible(double logCost);

    /** Returns the states. */
    Nodes nodes();

    /** Returns how many periods to iterate between mixing steps, which cost as much as a period and gain little until a cohort has aged. */
    default int periodsAtATime() {
        return 3;
    }

    /** Returns when a firm resets. */
    ResetRule rule();

    /** Returns the distance between neighbouring log prices. */
    double step();

    /** Returns such firms, with scratch space of their own. */
    PriceSetters firms();

    /** Returns each node's states other than its price, by name. */
    Map<String, double[]> states();

    /** Returns a value or a mass of similar firms on this grid, as a start for a solve. Unlike firms give zeros. */
    double[] roughCopy(FirmKind other, double[] values);
}
