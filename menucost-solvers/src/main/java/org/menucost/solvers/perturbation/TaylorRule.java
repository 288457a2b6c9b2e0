package org.menucost.solvers.perturbation;

import org.menucost.solvers.equations.Jet;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.kernel.Kernel;

/** Evaluates the polynomial of {@link PerturbationSolution}. When pruned, its memory is the states of a and then of b. */
final class TaylorRule implements Solution.Rule {
    private final Kernel kernel = Kernel.plain();
    private final int order;
    private final boolean pruned;
    private final int[] states;
    private final int inputs;
    private final double[] rest;
    private final double[] drift;
    private final double[][] coefficients;
    private final double[] riskLevel;
    private final double[][] riskSlopes;
    private final double[] monomials;
    private final double[] w;
    private final double[] v;

    TaylorRule(
            Perturbation method,
            StationaryPoint steadyState,
            double[][] coefficients,
            double[] riskLevel,
            double[][] riskSlopes) {
        this.coefficients = coefficients;
        this.riskLevel = riskLevel;
        this.riskSlopes = riskSlopes;
        order = method.order();
        pruned = method.pruning() && order > 1;
        states = steadyState.equations().states();
        rest = steadyState.values();
        drift = steadyState.drift();
        inputs = riskSlopes[0].length;
        monomials = new double[coefficients[0].length];
        w = new double[inputs];
        v = new double[inputs];
    }

    @Override
    public void step(double[] before, double[] shocks, double[] after) {
        for (int p = 0; p < inputs; p++) {
            boolean state = p < states.length;
            monomials[p] = state ? before[states[p]] - rest[states[p]] : shocks[p - states.length];
            w[p] = pruned && state ? before[rest.length + p] : monomials[p];
        }
        fillProducts();
        if (pruned) {
            prune(before, after);
        }
        for (int i = 0; i < rest.length; i++) {
            after[i] = rest[i]
                    + drift[i]
                    + riskLevel[i]
                    + kernel.dot(inputs, riskSlopes[i], 0, w, 0)
                    + kernel.dot(monomials.length, coefficients[i], 0, monomials, 0);
        }
    }

    private void fillProducts() {
        int at = inputs;
        for (int k = 0; order > 1 && k < inputs; k++) {
            for (int j = 0; j <= k; j++) {
                monomials[at++] = w[j] * w[k];
            }
        }
        for (int k = 0; order > 2 && k < inputs; k++) {
            for (int pair = inputs, end = inputs + Jet.count(k + 1, 2); pair < end; pair++) {
                monomials[at++] = monomials[pair] * w[k];
            }
        }
    }

    /** Advances a and b, and adds the cross terms of the two to the quadratic monomials. */
    private void prune(double[] before, double[] after) {
        System.arraycopy(before, rest.length + states.length, v, 0, states.length);
        for (int p = 0; p < states.length; p++) {
            double[] row = coefficients[states[p]];
            after[rest.length + p] = kernel.dot(inputs, row, 0, w, 0);
            after[rest.length + states.length + p] = riskLevel[states[p]]
                    + kernel.dot(inputs, row, 0, v, 0)
                    + kernel.dot(Jet.count(inputs, 2), row, inputs, monomials, inputs);
        }
        for (int k = 0, at = inputs; order > 2 && k < inputs; k++) {
            for (int j = 0; j <= k; j++) {
                monomials[at++] += w[j] * v[k] + v[j] * w[k];
            }
        }
    }
}
