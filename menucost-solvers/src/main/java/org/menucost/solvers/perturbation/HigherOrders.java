package org.menucost.solvers.perturbation;

import java.util.Arrays;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.FirstOrder;
import org.menucost.solvers.equations.Jet;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.kernel.Kernel;

/**
 * Finds the derivatives of the rule y = g(x, e, σ), one order after another. Here x is the lagged states, e the shocks,
 * and next period's shocks are u = σε.
 *
 * <p>The equations are evaluated on jets in (x, e, σ, u), with the derivatives of the order that is sought set to zero.
 * What remains of their expectation is linear in those derivatives, which {@link Sylvester} solves for. Odd powers of σ
 * vanish, because the shocks are symmetric.
 */
final class HigherOrders {
    private static final int MOST_ARGUMENTS_AT_THIRD_ORDER = 80;

    private final StationaryPoint steadyState;
    private final FirstOrder linear;
    private final double[] rest;
    private final int[] states;
    private final int[] forward;
    private final int shocks;

    /** The position of σ, which is also the number of states and shocks. */
    private final int sigma;

    /** By variable and order: the derivatives in (x, e, σ), stored as in {@link Jet}. */
    private final double[][][] rule;

    HigherOrders(FirstOrder linear) {
        this.linear = linear;
        steadyState = linear.steadyState();
        rest = steadyState.values();
        states = steadyState.equations().states();
        forward = steadyState.equations().forwardLooking();
        shocks = steadyState.equations().shocks().size();
        sigma = states.length + shocks;
        rule = new double[rest.length][][];
        double[][] slopes = linear.slopes();
        Arrays.setAll(rule, i -> new double[][] {Arrays.copyOf(slopes[i], sigma + 1)});
    }

    double[][][] solve(int highest) {
        if (highest == 3 && sigma + shocks > MOST_ARGUMENTS_AT_THIRD_ORDER) {
            throw new InvalidInputException("At order 3 the states and twice the shocks may number "
                    + MOST_ARGUMENTS_AT_THIRD_ORDER + ", but they are " + (sigma + shocks) + ". Use order 2.");
        }
        if (highest == 1) {
            return rule;
        }
        Sylvester sylvester = new Sylvester(linear);
        for (int order = 2; order <= highest; order++) {
            CancelledException.throwIfInterrupted("the perturbation");
            for (int i = 0; i < rule.length; i++) {
                rule[i] = Arrays.copyOf(rule[i], order);
                rule[i][order - 1] = new double[Jet.count(sigma + 1, order)];
            }
            Jet[] residuals = steadyState.expand(inputs(order));
            solveCertain(order, residuals, sylvester);
            solveRisk(order, residuals, sylvester);
        }
        return rule;
    }

    /** The derivatives in states and shocks alone. */
    private void solveCertain(int order, Jet[] residuals, Sylvester sylvester) {
        int count = Jet.count(sigma, order);
        double[] left = new double[count * rule.length];
        for (int i = 0; i < rule.length; i++) {
            for (int at = 0; at < count; at++) {
                left[at * rule.length + i] = residuals[i].derivative(order, at);
            }
        }
        double[] none = new double[Jet.count(states.length, order) * forward.length];
        store(order, 0, sylvester.solve(order, left, none));
    }

    /** The derivatives that hold σ twice. The variance of next period's shocks drives them. */
    private void solveRisk(int order, Jet[] residuals, Sylvester sylvester) {
        int count = Jet.count(sigma, order - 2);
        double[] left = new double[count * rule.length];
        for (int at = 0; at < left.length; at++) {
            for (int twice = sigma; twice <= sigma + shocks; twice++) {
                left[at] += residuals[at % rule.length].derivative(order, withPair(order, at / rule.length, twice));
            }
        }
        double[] variance = new double[Jet.count(states.length, order - 2) * forward.length];
        for (int at = 0; at < variance.length; at++) {
            for (int twice = states.length; twice < sigma; twice++) {
                variance[at] +=
                        rule[forward[at % forward.length]][order - 1][withPair(order, at / forward.length, twice)];
            }
        }
        store(order, withPair(order, 0, sigma), sylvester.solve(order - 2, left, variance));
    }

    /** The position of the derivative in one argument twice and, at order 3, in an earlier one once. */
    static int withPair(int order, int once, int twice) {
        return order == 2 ? Jet.count(twice, 2) + twice : Jet.count(twice, 3) + Jet.count(twice, 2) + once;
    }

    private void store(int order, int offset, double[] solved) {
        for (int i = 0; i < rule.length; i++) {
            double[] tensor = rule[i][order - 1];
            for (int at = 0; at < solved.length / rule.length; at++) {
                tensor[offset + at] = solved[at * rule.length + i];
            }
        }
        if (!Double.isFinite(Dense.norm(DMatrixRMaj.wrap(1, solved.length, solved)))) {
            throw new InvalidInputException(steadyState.equations().name() + " has no finite derivatives of order "
                    + order + " at its steady state. Look for a fractional power of zero, or use a lower order.");
        }
    }

    private Map<Timing, Jet[]> inputs(int order) {
        Jet[] lag = new Jet[rule.length];
        Jet[] now = new Jet[rule.length];
        Jet[] lead = new Jet[rule.length];
        Jet[] shock = new Jet[shocks];
        for (int p = 0; p < states.length; p++) {
            lag[states[p]] = argument(rest[states[p]], p, order);
        }
        Arrays.setAll(shock, j -> argument(0, states.length + j, order));
        Arrays.setAll(now, i -> Jet.of(rest[i], rule[i]));
        int all = sigma + 1 + shocks;
        double[][] slopes = new double[sigma + 1][all];
        double[][] curvatures = new double[states.length][];
        for (int p = 0; p <= sigma; p++) {
            if (p < states.length) {
                System.arraycopy(rule[states[p]][0], 0, slopes[p], 0, sigma);
                curvatures[p] = Arrays.copyOf(rule[states[p]][1], Jet.count(all, 2));
            } else {
                slopes[p][p == sigma ? sigma : sigma + 1 + p - states.length] = 1;
            }
        }
        for (int i : forward) {
            lead[i] = next(i, order, slopes, curvatures);
        }
        return Map.of(Timing.LAG, lag, Timing.NOW, now, Timing.LEAD, lead, Timing.SHOCK, shock);
    }

    private static Jet argument(double value, int position, int order) {
        double[][] tensors = zeros(position + 1, order);
        tensors[0][position] = 1;
        return Jet.of(value, tensors);
    }

    private static double[][] zeros(int arguments, int order) {
        double[][] tensors = new double[order][];
        Arrays.setAll(tensors, k -> new double[Jet.count(arguments, k + 1)]);
        return tensors;
    }

    /** A variable next period: the chain rule on g, whose arguments then have these first and second derivatives. */
    private Jet next(int variable, int order, double[][] slopes, double[][] curvatures) {
        Kernel kernel = Kernel.plain();
        int all = slopes[0].length;
        double[][] g = rule[variable];
        double[][] tensors = zeros(all, order);
        for (int q = 0; q <= sigma; q++) {
            kernel.addScaled(all, g[0][q], slopes[q], 0, tensors[0], 0);
            if (order == 3) {
                double[] mixed = new double[all];
                for (int p = 0; p <= sigma; p++) {
                    kernel.addScaled(all, g[1][Jet.count(Math.max(p, q), 2) + Math.min(p, q)], slopes[p], 0, mixed, 0);
                }
                Jet.addOuter(0.5, mixed, slopes[q], tensors[1]);
                if (q < states.length) {
                    kernel.addScaled(tensors[1].length, g[0][q], curvatures[q], 0, tensors[1], 0);
                    Jet.addProduct(mixed, curvatures[q], tensors[2]);
                }
            }
        }
        return Jet.of(rest[variable], tensors);
    }
}
