package org.menucost.solvers.vfi.internal;

import java.util.List;
import org.menucost.solvers.vfi.ResetRule;

/** Reads inaction bands off a policy. */
public final class Bands {
    private Bands() {}

    /** Returns the band along a run of nodes with rising prices. */
    public static Census.Band along(
            Nodes nodes, ResetRule rule, Policy policy, int from, int to, List<Double> states, double best) {
        double lower = Double.NaN;
        double upper = Double.NaN;
        for (int node = from; node < to - 1; node++) {
            double here = restlessness(rule, policy, node);
            double above = restlessness(rule, policy, node + 1);
            if (here > 0 != above > 0) {
                double edge = nodes.price[node] + (nodes.price[node + 1] - nodes.price[node]) * here / (here - above);
                upper = above > 0 ? edge : upper;
                lower = above <= 0 && Double.isNaN(lower) ? edge : lower;
            }
        }
        return new Census.Band(states, lower, best, upper);
    }

    /** Returns a number that is above zero where most firms reset. */
    private static double restlessness(ResetRule rule, Policy policy, int node) {
        return rule.isSmooth() ? policy.hazard[node] - 0.5 : policy.gain[node] - rule.cost();
    }
}
