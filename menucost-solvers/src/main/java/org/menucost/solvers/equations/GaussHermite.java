package org.menucost.solvers.equations;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/** The product Gauss-Hermite rule for the expectation over independent standard normal shocks. */
public final class GaussHermite {
    /** The nodes for each shock that are used unless a caller chooses. They integrate degree 9 exactly. */
    public static final int USUAL_NODES = 5;

    private static final int MOST_NODES = 20_000;

    private final double[][] nodes;
    private final double[] weights;

    /** Builds the rule with this many nodes for each of these shocks. */
    public GaussHermite(int shocks, int nodesEach) {
        Range.closed(1, 40).check("The number of Gauss-Hermite nodes", nodesEach);
        if (Math.pow(nodesEach, shocks) > MOST_NODES) {
            throw new InvalidInputException(nodesEach + " Gauss-Hermite nodes for each of " + shocks
                    + " shocks make more than " + MOST_NODES + " in all. Use fewer nodes.");
        }
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(nodesEach);
        weights = new double[(int) Math.round(Math.pow(nodesEach, shocks))];
        nodes = new double[weights.length][shocks];
        for (int node = 0; node < weights.length; node++) {
            weights[node] = 1;
            for (int shock = 0, rest = node; shock < shocks; shock++, rest /= nodesEach) {
                nodes[node][shock] = Math.sqrt(2) * rule.getPoint(rest % nodesEach);
                weights[node] *= rule.getWeight(rest % nodesEach) / Math.sqrt(Math.PI);
            }
        }
    }

    /** Returns the number of nodes. */
    public int size() {
        return weights.length;
    }

    /** Returns every shock's value at a node. */
    public double[] shocks(int node) {
        return nodes[node].clone();
    }

    /** Returns a node's probability. */
    public double weight(int node) {
        return weights[node];
    }
}
