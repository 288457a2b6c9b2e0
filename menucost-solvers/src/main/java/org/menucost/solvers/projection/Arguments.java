package org.menucost.solvers.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.Numbers;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Evaluator;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.kernel.Kernel;

/**
 * The fewest linear combinations of lagged states and shocks through which the past enters the equations. An AR(1)
 * process and its innovation, for example, make one argument and not two. They are the rows of the reduced echelon form
 * of the equations' derivatives in those inputs, stacked over several points.
 */
final class Arguments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PROBES = 16;
    private static final double ROUNDING = 1e-13;

    /** The positions of the state variables. The inputs are their lags and then the shocks. */
    final int[] states;

    /** By argument and then by input. */
    final double[][] weights;

    private final int[] pivots;
    private final double[] inputsAtRest;
    private final List<String> inputNames = new ArrayList<>();

    Arguments(StationaryPoint steadyState) {
        Equations equations = steadyState.equations();
        states = equations.states();
        IntStream.of(states).forEach(i -> inputNames.add(equations.variables().get(i) + "(-1)"));
        inputNames.addAll(equations.shocks());
        double[] rest = steadyState.values();
        inputsAtRest = new double[inputNames.size()];
        Arrays.setAll(inputsAtRest, p -> p < states.length ? rest[states[p]] : 0);
        DMatrixRMaj rows = probe(steadyState);
        List<Integer> found = new ArrayList<>();
        for (int column = 0; column < rows.numCols; column++) {
            if (eliminate(rows, found.size(), column)) {
                found.add(column);
            }
        }
        pivots = found.stream().mapToInt(Integer::intValue).toArray();
        weights = Arrays.copyOf(rows.get2DData(), pivots.length);
        double[] scales = scales(steadyState);
        for (int j = 0; j < pivots.length; j++) {
            for (int p = 0; p < scales.length; p++) {
                weights[j][p] *= Math.abs(weights[j][p]) < ROUNDING ? 0 : scales[pivots[j]] / scales[p];
            }
        }
    }

    /** Returns each input's scale, in which the rank is judged. */
    private double[] scales(StationaryPoint steadyState) {
        double[] variables = steadyState.variableScales();
        return IntStream.range(0, inputs())
                .mapToDouble(p -> p < states.length ? variables[states[p]] : 1)
                .toArray();
    }

    double scale(int argument, StationaryPoint steadyState) {
        return scales(steadyState)[pivots[argument]];
    }

    private DMatrixRMaj probe(StationaryPoint steadyState) {
        List<Partial> partials = steadyState.equations().partials();
        Evaluator evaluator = new Evaluator(steadyState, PROBES);
        SplittableRandom random = new SplittableRandom(0);
        double[] rest = steadyState.values();
        double[] variableScales = steadyState.variableScales();
        double[] scales = scales(steadyState);
        for (Partial partial : partials) {
            double least = 0.1 * (partial.timing() == Timing.SHOCK ? 1 : variableScales[partial.index()]);
            double centre = partial.timing() == Timing.SHOCK ? 0 : rest[partial.index()];
            Arrays.setAll(
                    evaluator.input(partial.timing(), partial.index()),
                    point -> centre + 0.02 * point * random.nextGaussian() * Math.max(least, Math.abs(centre)));
        }
        evaluator.evaluatePresent();
        evaluator.evaluateLeads();
        DMatrixRMaj rows = new DMatrixRMaj(PROBES * rest.length, inputNames.size());
        for (int k = 0; k < partials.size(); k++) {
            Partial partial = partials.get(k);
            if (partial.timing() == Timing.LAG || partial.timing() == Timing.SHOCK) {
                int column = partial.timing() == Timing.LAG
                        ? Arrays.binarySearch(states, partial.index())
                        : states.length + partial.index();
                for (int point = 0; point < PROBES; point++) {
                    rows.set(
                            point * rest.length + partial.equation(),
                            column,
                            evaluator.derivative(k)[point] * scales[column]);
                }
            }
        }
        for (int row = 0; row < rows.numRows; row++) {
            int from = row * rows.numCols;
            double size = Arrays.stream(rows.data, from, from + rows.numCols)
                    .map(Math::abs)
                    .sum();
            for (int at = from; at < from + rows.numCols; at++) {
                rows.data[at] = size > 0 && Double.isFinite(size) ? rows.data[at] / size : 0;
            }
        }
        return rows;
    }

    /** One column of Gauss-Jordan elimination. EJML's takes rounding error for a pivot, which here would add an argument. */
    private static boolean eliminate(DMatrixRMaj rows, int rank, int column) {
        int best = rank;
        for (int row = rank; row < rows.numRows; row++) {
            best = Math.abs(rows.get(row, column)) > Math.abs(rows.get(best, column)) ? row : best;
        }
        if (rank == rows.numRows || Math.abs(rows.get(best, column)) < 1e-11) {
            return false;
        }
        int width = rows.numCols;
        double[] pivot = new double[width];
        Kernel.plain().addScaled(width, 1 / rows.get(best, column), rows.data, best * width, pivot, 0);
        System.arraycopy(rows.data, rank * width, rows.data, best * width, width);
        for (int row = 0; row < rows.numRows; row++) {
            Kernel.plain().addScaled(width, -rows.get(row, column), pivot, 0, rows.data, row * width);
        }
        System.arraycopy(pivot, 0, rows.data, rank * width, width);
        return true;
    }

    int count() {
        return weights.length;
    }

    int inputs() {
        return inputsAtRest.length;
    }

    /** Returns an argument at each point, given the inputs by input and then by point. */
    double[] values(int argument, double[][] inputs) {
        double[] values = new double[inputs[0].length];
        Rows.combine(weights[argument], inputs, inputs.length, values, values.length);
        return values;
    }

    /** Returns inputs at which the arguments have these values. */
    double[] inputsAt(double[] values) {
        double[] inputs = inputsAtRest.clone();
        for (int j = 0; j < values.length; j++) {
            inputs[pivots[j]] += values[j] - Kernel.plain().dot(inputs.length, weights[j], 0, inputsAtRest, 0);
        }
        return inputs;
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (int j = 0; j < count(); j++) {
            StringBuilder name = new StringBuilder(inputNames.get(pivots[j]));
            for (int p = pivots[j] + 1; p < inputs(); p++) {
                if (weights[j][p] != 0) {
                    name.append(weights[j][p] < 0 ? " - " : " + ")
                            .append(Numbers.format(Math.abs(weights[j][p])))
                            .append(" * ")
                            .append(inputNames.get(p));
                }
            }
            names.add(name.toString());
        }
        return List.copyOf(names);
    }
}
