package org.menucost.solvers.vfi.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Individual firms that follow a solved policy. */
public interface FirmPanel {
    /** Hears of each reset. */
    @FunctionalInterface
    interface Listener {
        /** Receives the firm's number and the change in its mean log price. Two products change by that, less and plus the spread. */
        void reset(int firm, double change, double spread);
    }

    /** Returns a firm's log price. */
    double price(int firm);

    /** Returns how far the first of two products' log prices lies above that, as far as the kind of firm knows it. */
    default double spread(int firm) {
        return 0;
    }

    /** Moves every firm on by a period. */
    void advance(Conditions now, Policy policy, Listener listener);

    /** Draws so many nodes from a mass. */
    static int[] drawNodes(double[] mass, int count, RandomGenerator random) {
        double[] cumulative = new double[mass.length];
        double total = 0;
        for (int node = 0; node < mass.length; node++) {
            total += Math.max(0, mass[node]);
            cumulative[node] = total;
        }
        int[] drawn = new int[count];
        for (int firm = 0; firm < count; firm++) {
            int found = Arrays.binarySearch(cumulative, random.nextDouble() * total);
            drawn[firm] = found < 0 ? -found - 1 : found;
        }
        return drawn;
    }
}
