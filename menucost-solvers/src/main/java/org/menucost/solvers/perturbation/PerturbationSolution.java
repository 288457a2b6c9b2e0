package org.menucost.solvers.perturbation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.FirstOrder;
import org.menucost.solvers.equations.Jet;
import org.menucost.solvers.equations.Solution;

/**
 * A Taylor polynomial for each variable. Its inputs w are the {@link Equations#states() states} of the period before,
 * less their steady state, and then the shocks:
 *
 * <pre>y = steady state + drift + riskLevel + riskSlopes · w + Σ coefficient × monomial(w)</pre>
 *
 * <p>When pruned, y less its steady state is a + b + c. With w made of a's states and the shocks, and v of b's states:
 * a is the linear terms at w; b is the linear terms at v, the quadratic terms at w and the risk level; and c, at order 3
 * only, is the linear terms at its own states, the quadratic terms' derivative at w along v, the cubic terms at w, and
 * the risk slopes times w.
 */
public final class PerturbationSolution extends Solution {
    private static final long serialVersionUID = 1L;

    private final Perturbation method;
    private final FirstOrder linear;
    private final int inputs;
    private final double[][] coefficients;
    private final double[] riskLevel;
    private final double[][] riskSlopes;

    PerturbationSolution(Perturbation method, FirstOrder linear, double[][][] derivatives) {
        super(
                linear.steadyState(),
                method.pruning() && method.order() > 1
                        ? 2 * linear.steadyState().equations().states().length
                        : 0);
        this.method = method;
        this.linear = linear;
        inputs = equations().states().length + equations().shocks().size();
        double[] scales = Stream.of(monomials())
                .mapToDouble(PerturbationSolution::taylorFactor)
                .toArray();
        coefficients = new double[derivatives.length][scales.length];
        riskLevel = new double[derivatives.length];
        riskSlopes = new double[derivatives.length][inputs];
        for (int i = 0; i < derivatives.length; i++) {
            int at = 0;
            for (int order = 1; order <= method.order(); order++) {
                for (int k = 0; k < Jet.count(inputs, order); k++, at++) {
                    coefficients[i][at] = scales[at] * derivatives[i][order - 1][k];
                }
            }
            riskLevel[i] = method.order() < 2 ? 0 : derivatives[i][1][HigherOrders.withPair(2, 0, inputs)] / 2;
            for (int p = 0; method.order() == 3 && p < inputs; p++) {
                riskSlopes[i][p] = derivatives[i][2][HigherOrders.withPair(3, p, inputs)] / 2;
            }
        }
    }

    /** One over the factorials of a monomial's powers. */
    private static double taylorFactor(int[] factors) {
        double factor = 1;
        for (int k = 1, run = 1; k < factors.length; k++) {
            run = factors[k] == factors[k - 1] ? run + 1 : 1;
            factor /= run;
        }
        return factor;
    }

    /** Returns the order, and whether simulations are pruned. */
    public Perturbation method() {
        return method;
    }

    /** Returns the first-order solution, with its matrices and exact covariances. */
    public FirstOrder firstOrder() {
        return linear;
    }

    /** Returns the names of the inputs w. */
    public List<String> inputs() {
        Stream<String> states = IntStream.of(equations().states())
                .mapToObj(i -> equations().variables().get(i) + "(-1)");
        return Stream.concat(states, equations().shocks().stream()).toList();
    }

    /**
     * Returns each monomial as the positions of its factors in w, rising. Monomials are ordered by degree, then by last
     * factor, then by the one before: 0, 1, ..., 00, 01, 11, 02, ..., 000, 001, 011, 111, 002, ....
     */
    public int[][] monomials() {
        List<int[]> all = new ArrayList<>();
        for (int k = 0; k < inputs; k++) {
            all.add(new int[] {k});
        }
        for (int k = 0; method.order() > 1 && k < inputs; k++) {
            for (int j = 0; j <= k; j++) {
                all.add(new int[] {j, k});
            }
        }
        for (int k = 0; method.order() > 2 && k < inputs; k++) {
            for (int pair = inputs; pair < inputs + Jet.count(k + 1, 2); pair++) {
                all.add(new int[] {all.get(pair)[0], all.get(pair)[1], k});
            }
        }
        return all.toArray(int[][]::new);
    }

    /** Returns the coefficients, by variable and then by monomial. */
    public double[][] coefficients() {
        return Stream.of(coefficients).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns what uncertainty adds to each variable: half its second derivative in the scale of future shocks. */
    public double[] riskLevel() {
        return riskLevel.clone();
    }

    /** Returns what uncertainty adds to each variable's slope in each input. It is zero below order 3. */
    public double[][] riskSlopes() {
        return Stream.of(riskSlopes).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public Rule rule() {
        return new TaylorRule(method, steadyState(), coefficients, riskLevel, riskSlopes);
    }

    /** Without shocks a is zero, and so is c, which leaves all to b. */
    @Override
    protected void rememberRisk(double[] stateChanges, double[] point) {
        if (method.pruning() && method.order() > 1) {
            System.arraycopy(stateChanges, 0, point, point.length - stateChanges.length, stateChanges.length);
        }
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(equations().name() + ": " + method).columns("term");
        equations().variables().forEach(table::columns);
        double[] rest = steadyState().values();
        addRow(table, "steady state", i -> rest[i]);
        double[] drift = steadyState().drift();
        if (DoubleStream.of(drift).anyMatch(change -> change != 0)) {
            addRow(table, "drift", i -> drift[i]);
        }
        if (method.order() > 1) {
            addRow(table, "risk", i -> riskLevel[i]);
        }
        List<String> names = inputs();
        int[][] monomials = monomials();
        for (int k = 0; k < monomials.length; k++) {
            int at = k;
            addRow(
                    table,
                    IntStream.of(monomials[k]).mapToObj(names::get).collect(Collectors.joining(" * ")),
                    i -> coefficients[i][at] + (at < inputs ? riskSlopes[i][at] : 0));
        }
        return table.build();
    }

    private void addRow(Table.Builder table, String term, IntFunction<Double> values) {
        table.row(Stream.concat(
                        Stream.of(term), IntStream.range(0, coefficients.length).mapToObj(values))
                .toArray());
    }
}
