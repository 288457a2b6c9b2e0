package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.perturbation.PerturbationSolution;

/**
 * Writes a perturbation as one polynomial in the filter's inputs. Those are the lagged states less their steady state, and the shocks.
 * Pruning puts between them a copy of the states for each part that feeds a higher one: a, and at order 3 also b.
 */
final class TaylorTerms {
    private final int[] states;
    private final int copies;
    private final int[][] monomials;
    private final double[][] coefficients;
    private final double[] riskLevel;
    private final double[][] riskSlopes;
    private final int rows;
    private final Map<List<Integer>, double[]> columns = new LinkedHashMap<>();

    private TaylorTerms(PerturbationSolution solution) {
        states = solution.equations().states();
        copies = solution.method().pruning() ? solution.method().order() : 1;
        monomials = solution.monomials();
        coefficients = solution.coefficients();
        riskLevel = solution.riskLevel();
        riskSlopes = solution.riskSlopes();
        rows = copies * states.length + coefficients.length;
    }

    static StateSpace stateSpace(PerturbationSolution solution) {
        TaylorTerms terms = new TaylorTerms(solution);
        StationaryPoint rest = solution.steadyState();
        terms.collect(rest.values(), rest.drift());
        int[] states = terms.states;
        Levels levels = Levels.of(
                solution.firstOrder().transition(), solution.firstOrder().impact(), states, rest.variableScales());
        double[][] initial = terms.initial(levels.root());
        List<String> shocks = solution.equations().shocks();
        Terms all = new Terms(
                terms.columns.keySet().stream()
                        .map(key -> key.stream().mapToInt(j -> j).toArray())
                        .toArray(int[][]::new),
                Matrices.transpose(terms.columns.values().toArray(double[][]::new), terms.columns.size(), terms.rows),
                StateSpace.sizes(initial, shocks.size(), input -> levels.scales()[states[input % states.length]]));
        return new StateSpace(solution.equations().variables(), shocks, all, initial, levels);
    }

    private void collect(double[] steadyState, double[] drift) {
        int a = Math.min(1, copies - 1);
        int b = 2;
        double[] constant = column();
        System.arraycopy(steadyState, 0, constant, rows - steadyState.length, steadyState.length);
        addToWhole(constant, i -> drift[i] + riskLevel[i]);
        addToPart(b, constant, i -> riskLevel[i]);
        for (int m = 0; m < monomials.length; m++) {
            int[] factors = monomials[m];
            int term = m;
            IntToDoubleFunction coefficient = i -> coefficients[i][term];
            double[] inA = column(IntStream.of(factors).map(p -> input(a, p)).toArray());
            if (factors.length == 1) {
                addToWhole(column(input(0, factors[0])), coefficient);
                addToWhole(inA, i -> riskSlopes[i][factors[0]]);
                addToPart(1, inA, coefficient);
            } else {
                addToWhole(inA, coefficient);
            }
            if (copies > b && factors.length == 1 && factors[0] < states.length) {
                addToPart(b, column(input(b, factors[0])), coefficient);
            } else if (copies > b && factors.length == 2) {
                addToPart(b, inA, coefficient);
                for (int k = 0; k < 2 && factors[k] < states.length; k++) {
                    addToWhole(column(input(b, factors[k]), input(a, factors[1 - k])), coefficient);
                }
            }
        }
    }

    /** Where the filter holds this input of the perturbation: a shock, or a state of this copy. */
    private int input(int copy, int position) {
        return position + (position < states.length ? copy : copies - 1) * states.length;
    }

    private double[] column(int... inputs) {
        Arrays.sort(inputs);
        return columns.computeIfAbsent(Arrays.stream(inputs).boxed().toList(), key -> new double[rows]);
    }

    private void addToWhole(double[] column, IntToDoubleFunction byVariable) {
        addToPart(0, column, byVariable);
        for (int i = 0; i < coefficients.length; i++) {
            column[copies * states.length + i] += byVariable.applyAsDouble(i);
        }
    }

    private void addToPart(int copy, double[] column, IntToDoubleFunction byVariable) {
        for (int p = 0; copy < copies && p < states.length; p++) {
            column[copy * states.length + p] += byVariable.applyAsDouble(states[p]);
        }
    }

    /** The whole and a start at the same first-order draw, and b at zero. */
    private double[][] initial(double[][] root) {
        return IntStream.range(0, copies * states.length)
                .mapToObj(i -> i < 2 * states.length ? root[i % states.length] : new double[states.length])
                .toArray(double[][]::new);
    }
}
