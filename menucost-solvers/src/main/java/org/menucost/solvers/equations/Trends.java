package org.menucost.solvers.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.equations.internal.UnitRoots;

/** The unit roots of a first-order solution, and what they move. */
final class Trends {
    /** Terms that cancel to this share of their size cancel exactly. */
    private static final double CANCELLED = 1e-7;

    final UnitRoots roots;

    /** Whether a unit root moves each variable. */
    final boolean[] wandering;

    private final StationaryPoint steadyState;
    private final DMatrixRMaj transition;
    private final int[] states;

    Trends(StationaryPoint steadyState, DMatrixRMaj transition) {
        this.steadyState = steadyState;
        this.transition = transition;
        states = steadyState.equations().structure.states;
        double[] scales = steadyState.scales().variables;
        roots = new UnitRoots(Dense.rows(transition, states), Dense.pick(scales, states));
        wandering = roots.moves(transition, scales);
    }

    /** Returns whether a unit root moves an expression, at the steady state or at any of these values of the variables. */
    boolean moves(String expression, List<double[]> points) {
        Equations equations = steadyState.equations();
        if (roots.count() == 0 || equations.variables().contains(expression)) {
            return roots.count() > 0 && wandering[equations.variable(expression)];
        }
        Map<Node, Node> gradient = equations.structure.parse(expression).gradient();
        gradient.keySet().removeIf(input -> input.kind == Node.Kind.SHOCK || !wandering[input.index]);
        List<Node> inputs = List.copyOf(gradient.keySet());
        Tape tape = new Tape(List.copyOf(gradient.values()));
        List<double[]> all = new ArrayList<>(points);
        all.add(steadyState.values);
        List<double[]> loadings = loadings(inputs);
        return all.stream().anyMatch(point -> moves(tape.evaluate(equations.values, point), loadings));
    }

    private boolean moves(double[] slopes, List<double[]> loadings) {
        double size = 0;
        double[] sums = new double[roots.count()];
        for (int k = 0; k < slopes.length; k++) {
            for (int root = 0; root < sums.length; root++) {
                sums[root] += slopes[k] * loadings.get(k)[root];
                size += Math.abs(slopes[k] * loadings.get(k)[root]);
            }
        }
        return Dense.norm(DMatrixRMaj.wrap(1, sums.length, sums)) > CANCELLED * size;
    }

    /** Returns each dated variable on the paths that start in the lasting directions. */
    private List<double[]> loadings(List<Node> inputs) {
        int first = inputs.stream().mapToInt(input -> input.shift).min().orElse(0);
        List<DMatrixRMaj> byDate = new ArrayList<>(List.of(Dense.product(transition, roots.directions())));
        List<double[]> loadings = new ArrayList<>();
        for (Node input : inputs) {
            while (byDate.size() <= input.shift - first) {
                byDate.add(Dense.product(transition, Dense.rows(byDate.get(byDate.size() - 1), states)));
            }
            loadings.add(Dense.rows(byDate.get(input.shift - first), new int[] {input.index}).data);
        }
        return loadings;
    }
}
