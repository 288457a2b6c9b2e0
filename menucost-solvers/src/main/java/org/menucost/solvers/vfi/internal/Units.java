package org.menucost.solvers.vfi.internal;

/**
 * The size of value at each node. Profits in the tails of a wide grid exceed those in its middle a millionfold, and
 * would drown them in any norm. So solvers see a value divided by its unit, and a mass multiplied by it.
 */
final class Units {
    final double[] unit;
    final double[] perUnit;

    /** A menu cost keeps values bounded; without one they grow with the cost of production. */
    Units(FirmKind kind, Conditions steady) {
        double[] cost = kind.nodes().cost;
        double scale = kind.rule().isSmooth() || kind.rule().isLogit() ? steady.costScale() : 0;
        unit = new double[cost.length];
        perUnit = new double[cost.length];
        for (int node = 0; node < cost.length; node++) {
            unit[node] = 1 + scale * cost[node];
            perUnit[node] = 1 / unit[node];
        }
    }

    /** Multiplies element by element. The product may be either factor. */
    static double[] times(double[] x, double[] y, double[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = x[i] * y[i];
        }
        return product;
    }
}
