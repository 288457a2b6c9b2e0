package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.menucost.solvers.equations.internal.Scales;
import org.menucost.solvers.iteration.Heap;

/**
 * The Jacobian of every equation at every date. Ordered by date it is banded, so sparse LU adds little fill. Vectors hold
 * one date after another, and end with the date after the last, at which a terminal condition stands for the equations.
 */
final class StackedSystem {
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    private final Structure structure;
    private final Scales scales;
    private final int size;
    private final int periods;

    /** Where each variable comes among the columns of its date. */
    private final int[] places;

    StackedSystem(StationaryPoint steadyState, int periods) {
        structure = steadyState.equations().structure;
        scales = steadyState.scales();
        size = structure.variables.size();
        this.periods = periods;
        places = places(structure);
        // Each entry is held as a triplet, in a column and in a factor, beside the terms that it is computed from.
        Heap.require(
                (5.0 * structure.dynamic.partials.size() + structure.dynamic.tape.nodes.length) * periods,
                "The Jacobian of all dates",
                "Shorten the horizon");
    }

    /** Puts first the variables that tie no dates together, and among equals those in few equations, which fill in least. */
    private static int[] places(Structure structure) {
        int[] counts = new int[structure.variables.size()];
        structure.dynamic.partials.stream()
                .filter(partial -> partial.timing() != Timing.SHOCK)
                .forEach(partial -> counts[partial.index()]++);
        List<Integer> order = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(i -> Arrays.binarySearch(structure.states, i) >= 0)
                        .thenComparing(i -> Arrays.binarySearch(structure.forward, i) >= 0)
                        .thenComparing(i -> counts[i]))
                .toList();
        int[] places = new int[counts.length];
        IntStream.range(0, places.length).forEach(place -> places[order.get(place)] = place);
        return places;
    }

    private int column(int date, int variable) {
        return date * size + places[variable];
    }

    /**
     * Factors the Jacobian from each partial at each date, and returns whether it is regular.
     *
     * @param terminal how the last change in each variable follows from the change in the states a period before, or no
     *     rows if the variables are given at the end
     */
    boolean factor(IntFunction<double[]> derivatives, double[][] terminal) {
        List<Partial> partials = structure.dynamic.partials;
        int all = size * (periods + 1);
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(all, all, partials.size() * periods + size);
        for (int k = 0; k < partials.size(); k++) {
            Partial partial = partials.get(k);
            if (partial.timing() != Timing.SHOCK) {
                int shift = partial.timing().shift();
                double[] values = derivatives.apply(k);
                double unit = scales.variables[partial.index()] / scales.equations[partial.equation()];
                for (int t = Math.max(0, -shift); t < periods; t++) {
                    entries.addItem(
                            t * size + partial.equation(), column(t + shift, partial.index()), unit * values[t]);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            entries.addItem(periods * size + i, column(periods, i), 1);
            if (terminal.length > 0 && Arrays.binarySearch(structure.forward, i) >= 0) {
                addTerminal(entries, i, terminal[i]);
            }
        }
        return solver.setA(DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(1, 1)));
    }

    private void addTerminal(DMatrixSparseTriplet entries, int variable, double[] slopes) {
        int row = periods * size + variable;
        double own = -1;
        for (int p = 0; p < slopes.length; p++) {
            int state = structure.states[p];
            double slope = slopes[p] * scales.variables[state] / scales.variables[variable];
            if (state == variable) {
                own -= slope;
            } else {
                entries.addItem(row, column(periods - 1, state), -slope);
            }
            if (periods > 1) {
                entries.addItem(row, column(periods - 2, state), slope);
            }
        }
        entries.addItem(row, column(periods - 1, variable), own);
    }

    /** Returns the scale of one element of a vector of residuals. */
    double scale(int at) {
        return at < size * periods ? scales.equations[at % size] : scales.variables[at % size];
    }

    /** Returns the change in the variables that cancels these residuals to first order. */
    double[] cancel(double[] residuals) {
        DMatrixRMaj right = new DMatrixRMaj(residuals.length, 1);
        Arrays.setAll(right.data, at -> -residuals[at] / scale(at));
        DMatrixRMaj change = new DMatrixRMaj(residuals.length, 1);
        solver.solve(right, change);
        Arrays.setAll(right.data, at -> change.data[column(at / size, at % size)] * scales.variables[at % size]);
        return right.data;
    }

    /** Returns each variable's path, without the date after the last. */
    double[][] paths(double[] stacked) {
        double[][] paths = new double[size][periods];
        for (int t = 0; t < periods; t++) {
            for (int i = 0; i < size; i++) {
                paths[i][t] = stacked[t * size + i];
            }
        }
        return paths;
    }
}
