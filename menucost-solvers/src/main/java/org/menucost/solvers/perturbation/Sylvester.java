package org.menucost.solvers.perturbation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.FirstOrder;
import org.menucost.solvers.equations.Jet;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.kernel.Kernel;

/**
 * Solves A G + B (G + K)(H, ..., H) + R = 0 for the derivatives G of one order, where H is the first-order law of the
 * states. Only the forward-looking variables' derivatives in the states feed back, and doubling sums their series
 * without ever forming a Kronecker power. Tensors are stored by position, as in {@link Jet}, and then by variable.
 */
final class Sylvester {
    private static final int MOST_DOUBLINGS = 40;

    private final Kernel kernel = Kernel.best();
    private final int[] forward;
    private final int size;
    private final int[][] positions = new int[4][];
    private final double[] forwardScales;
    private final double[] stateScales;

    /** The transposes of −A⁻¹, of −A⁻¹B and of H. */
    private final DMatrixRMaj response;

    private final DMatrixRMaj feedback;
    private final DMatrixRMaj law;

    /** The feedback among the forward-looking variables and the states' law, both to the power 1, 2, 4 and so on. Every order shares them. */
    private final List<Power> powers = new ArrayList<>();

    private record Power(DMatrixRMaj among, DMatrixRMaj states, double amongNorm, double statesNorm) {}

    Sylvester(FirstOrder linear) {
        Equations equations = linear.steadyState().equations();
        forward = equations.forwardLooking();
        size = equations.variables().size();
        forwardScales = Dense.pick(linear.steadyState().variableScales(), forward);
        stateScales = Dense.pick(linear.steadyState().variableScales(), equations.states());
        response =
                transposed(linear.residualResponse(), IntStream.range(0, size).toArray(), size);
        feedback = transposed(
                linear.expectationResponse(), IntStream.range(0, size).toArray(), forward.length);
        law = transposed(
                linear.slopes(),
                equations.states(),
                equations.states().length + equations.shocks().size());
    }

    private static DMatrixRMaj transposed(double[][] matrix, int[] rows, int columns) {
        DMatrixRMaj result = new DMatrixRMaj(columns, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns; j++) {
                result.unsafe_set(j, i, matrix[rows[i]][j]);
            }
        }
        return result;
    }

    /** Returns G, given R and the forward-looking variables' K in the states. */
    double[] solve(int order, double[] residuals, double[] known) {
        double[] solution = new double[residuals.length];
        addProduct(residuals, response, solution);
        if (known.length > 0) {
            double[] expected = known.clone();
            Arrays.setAll(
                    expected, at -> known[at] + solution[at / forward.length * size + forward[at % forward.length]]);
            sumSeries(order, expected);
            addProduct(substitute(order, expected, law), feedback, solution);
        }
        return solution;
    }

    private void sumSeries(int order, double[] sum) {
        for (int round = 0; round < MOST_DOUBLINGS; round++) {
            Power power = power(round);
            if (power.amongNorm * Math.pow(power.statesNorm, order) < 1e-15) {
                return;
            }
            addProduct(substitute(order, sum, power.states), power.among, sum);
        }
        throw new ConvergenceException(
                "The higher-order terms have no finite sum, because a forward root lies on the unit circle. Use order 1.",
                CommonOps_DDRM.elementMaxAbs(power(MOST_DOUBLINGS).among));
    }

    private Power power(int doublings) {
        if (powers.isEmpty()) {
            DMatrixRMaj among = new DMatrixRMaj(forward.length, forward.length);
            Arrays.setAll(among.data, at -> feedback.get(at / forward.length, forward[at % forward.length]));
            addPower(among, DMatrixRMaj.wrap(law.numCols, law.numCols, law.data));
        }
        while (powers.size() <= doublings) {
            Power last = powers.get(powers.size() - 1);
            addPower(square(last.among), square(last.states));
        }
        return powers.get(doublings);
    }

    private void addPower(DMatrixRMaj among, DMatrixRMaj states) {
        powers.add(new Power(among, states, norm(among, forwardScales), norm(states, stateScales)));
    }

    private static double norm(DMatrixRMaj transposed, double[] scales) {
        return Dense.norm(Dense.scale(scales, transposed.copy(), Dense.reciprocals(scales)));
    }

    private DMatrixRMaj square(DMatrixRMaj matrix) {
        DMatrixRMaj square = matrix.createLike();
        return matrix.numRows == 0 ? square : CommonOps_DDRM.mult(matrix, matrix, square);
    }

    private void addProduct(double[] rows, DMatrixRMaj right, double[] sum) {
        int inner = right.numRows;
        int columns = right.numCols;
        kernel.multiplyAdd(
                sum.length / columns, inner, columns, rows, 0, inner, right.data, 0, columns, sum, 0, columns);
    }

    /** Returns the tensor in new arguments, where row j of the map holds the states' derivatives in argument j. */
    private double[] substitute(int order, double[] packed, DMatrixRMaj map) {
        int states = map.numCols;
        int width = (int) Math.pow(states, order) * forward.length;
        double[] tensor = new double[width];
        int[] sources = positions(order);
        for (int block = 0, at = 0; block < sources.length; block++) {
            for (int f = 0; f < forward.length; f++) {
                tensor[at++] = packed[sources[block] * forward.length + f];
            }
        }
        // The last index that each block holds. Each pass changes one argument, and keeps the indices in order.
        int[] limits = {map.numRows - 1};
        for (int pass = 1; pass <= order; pass++) {
            width /= states;
            int[] next = new int[Jet.count(map.numRows, pass)];
            double[] changed = new double[next.length * width];
            int block = 0;
            for (int from = 0; from < limits.length; from++) {
                kernel.multiplyAdd(
                        limits[from] + 1,
                        states,
                        width,
                        map.data,
                        0,
                        states,
                        tensor,
                        from * states * width,
                        width,
                        changed,
                        block * width,
                        width);
                for (int index = 0; index <= limits[from]; index++) {
                    next[block++] = index;
                }
            }
            limits = next;
            tensor = changed;
        }
        return tensor;
    }

    /** Returns where each derivative of a full tensor in the states lies in a packed one. */
    private int[] positions(int order) {
        int states = law.numCols;
        if (positions[order] == null) {
            positions[order] = new int[(int) Math.pow(states, order)];
            Arrays.setAll(positions[order], at -> position(order, at, states));
        }
        return positions[order];
    }

    private static int position(int order, int at, int states) {
        if (order < 2) {
            return at;
        }
        int i = at % states;
        int j = at / states % states;
        int k = at / states / states;
        int high = Math.max(i, Math.max(j, k));
        int low = Math.min(i, Math.min(j, k));
        int middle = i + j + k - high - low;
        return order == 2 ? Jet.count(high, 2) + middle : Jet.count(high, 3) + Jet.count(middle, 2) + low;
    }
}
