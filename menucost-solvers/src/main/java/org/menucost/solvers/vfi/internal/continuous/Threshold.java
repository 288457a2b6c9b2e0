package org.menucost.solvers.vfi.internal.continuous;

import java.util.Arrays;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;

/**
 * The hazard under a menu cost. Firms at a node stand for a tent that reaches the next nodes, and those beyond the band's
 * edge reset. A box would make hazards continuous in the edge, but not their derivatives.
 */
final class Threshold {
    private final GapGrid kind;
    private final Window window;
    private final double cost;
    private final double paying;
    private final double quiet;
    private final double widthAcross;

    /** The nodes of the current column that the edge cuts, and the share of each that is inside. */
    private final int[] cut;

    private final double[] inside;
    private int cuts;
    private double[] gain = new double[0];
    private int column;

    /** Inside the band, a firm that stays on its node earns the surplus again and again. Scaling that away leaves no kink. */
    private double scaleInside;

    Threshold(GapGrid kind) {
        this.kind = kind;
        window = kind.window();
        cost = kind.rule().cost();
        paying = 1 - kind.rule().freeChance();
        quiet = kind.quietChance() * paying;
        widthAcross = kind.widthAcross();

        cut = new int[window.highestEnd() - window.lowest()];
        inside = new double[cut.length];
    }

    /** From the policy's gains, finds its hazards and each node's advantage over a firm that must reset. */
    void decide(Conditions now, Policy policy, double[] advantage) {
        gain = policy.gain;
        for (column = 0; column < window.columns(); column++) {
            double reversion = kind.reversion(column);
            double staying = Math.max(0, 1 - Math.abs(now.trend() + reversion) / kind.step());
            scaleInside = 1 - kind.discount() * quiet * staying;
            cuts = 0;
            decideWholeNodes(policy.hazard, advantage);
            double rowsMoved = (now.erosion() + reversion) / kind.step();
            for (int k = 0; k < cuts; k++) {
                policy.hazard[cut[k]] = 1 - inside[k];
            }
            for (int k = 0; k < cuts && quiet > 0; k++) {
                inside[k] = notCutBefore(inside[k], insideAt(policy.hazard, cut[k] + rowsMoved));
            }
            for (int k = 0; k < cuts; k++) {
                policy.hazard[cut[k]] = 1 - paying * inside[k];
            }
        }
    }

    private void decideWholeNodes(double[] hazard, double[] advantage) {
        int start = window.start(column);
        int end = window.start(column + 1);
        for (int from = start, to; from < end; from = to) {
            boolean keeps = gain[from] < cost;
            to = keeps ? keptUntil(gain, cost, from, end) : resetUntil(gain, cost, from, end);
            Arrays.fill(hazard, from, to, keeps ? 1 - paying : 1);
            if (keeps) {
                surplus(gain, cost, paying, advantage, from, to);
            } else {
                Arrays.fill(advantage, from, to, 0);
            }
            if (from == start && to == end && widthAcross > 0) {
                cutAround(closestToEdge(start, end), start, end, advantage);
                continue;
            }
            int node = from;
            while (from > start && node < to && cut(node, advantage)) {
                node++;
            }
            for (int back = to - 1; to < end && back >= node && cut(back, advantage); ) {
                back--;
            }
        }
    }

    private static int keptUntil(double[] gain, double cost, int from, int end) {
        for (int node = from; node < end; node++) {
            if (!(gain[node] < cost)) {
                return node;
            }
        }
        return end;
    }

    private static int resetUntil(double[] gain, double cost, int from, int end) {
        for (int node = from; node < end; node++) {
            if (gain[node] < cost) {
                return node;
            }
        }
        return end;
    }

    private static void surplus(double[] gain, double cost, double paying, double[] advantage, int from, int to) {
        for (int node = from; node < to; node++) {
            advantage[node] = paying * (cost - gain[node]);
        }
    }

    private int closestToEdge(int start, int end) {
        int closest = start;
        for (int node = start; node < end; node++) {
            closest = gain[node] < gain[closest] ? node : closest;
        }
        return closest;
    }

    /** The edge may run between this column and the last one that it crosses. */
    private void cutAround(int middle, int start, int end, double[] advantage) {
        for (int node = middle; node < end && cut(node, advantage); ) {
            node++;
        }
        for (int node = middle - 1; node >= start && cut(node, advantage); ) {
            node--;
        }
    }

    /** Notes the share of a node's tent that is inside the band, and returns whether the edge cuts it. */
    private boolean cut(int node, double[] advantage) {
        int row = node - window.start(column) + window.low(column);
        double margin = margin(node);
        double below = node > window.start(column) ? margin(node - 1) : Double.NaN;
        double above = node + 1 < window.start(column + 1) ? margin(node + 1) : Double.NaN;
        double inner = widthAcross > 0 ? margin(row, kind.beside(column, -1)) : margin;
        double outer = widthAcross > 0 ? margin(row, kind.beside(column, 1)) : margin;
        if (Math.abs(margin) > 1.5 * larger(margin, below, above) + 2 * widthAcross * larger(margin, inner, outer)) {
            return false;
        }
        double along = fallToEdge(margin, below, above);
        double across = widthAcross > 0 ? widthAcross * fallToEdge(margin, inner, outer) : 0;
        double fall = Math.sqrt(along * along + across * across);
        if (!(Math.abs(margin) < fall)) {
            return false;
        }
        // The share of the tent on the other side of the edge, and what those firms gain by deciding otherwise.
        double overlap = 1 - Math.abs(margin) / fall;
        double beyond = overlap * overlap / 2;
        advantage[node] += paying * fall * beyond * overlap / 3;
        cut[cuts] = node;
        inside[cuts++] = margin > 0 ? 1 - beyond : beyond;
        return true;
    }

    /** Returns the larger difference to a neighbour, which tells most nodes from cut ones without a root. */
    private static double larger(double here, double before, double after) {
        double back = Math.abs(here - before);
        double on = Math.abs(after - here);
        return back > on ? back : on;
    }

    private double margin(int node) {
        double surplus = cost - gain[node];
        return surplus > 0 ? scaleInside * surplus : surplus;
    }

    private double margin(int row, int other) {
        return window.contains(row, other) ? margin(window.node(row, other)) : Double.NaN;
    }

    /** Returns the mean slope from a node to where the parabola through it and its neighbours is zero. A missing one is NaN. */
    private static double fallToEdge(double here, double before, double after) {
        if (Double.isNaN(before + after)) {
            return Double.isNaN(before) && Double.isNaN(after)
                    ? 0
                    : Math.abs(here - (Double.isNaN(before) ? after : before));
        }
        double slope = Math.abs(after - before) / 2;
        return (slope + Math.sqrt(Math.max(slope * slope - 2 * here * (after - 2 * here + before), slope * slope / 4)))
                / 2;
    }

    /** Reads the share inside off hazards in which cut nodes do not count free resets yet. */
    private double insideAt(double[] hazard, double position) {
        int below = (int) Math.floor(position);
        return (below + 1 - position) * insideAt(hazard, below) + (position - below) * insideAt(hazard, below + 1);
    }

    private double insideAt(double[] hazard, int node) {
        if (node < window.start(column) || node >= window.start(column + 1)) {
            return 0;
        }
        return hazard[node] == 1 - paying ? 1 : 1 - hazard[node];
    }

    /** Of firms that no shock has hit, the part of the tent that was outside the band a period ago has gone already. */
    private double notCutBefore(double now, double before) {
        return ((1 - quiet) * now + quiet * Math.min(now, before))
                / Math.max(1 - quiet + quiet * before, Double.MIN_NORMAL);
    }
}
