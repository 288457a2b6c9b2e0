package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.linear.Klein;

/**
 * The stable solution of the equations to first order: y = steady state + transition × x + impact × e, where x is the
 * {@link Equations#states() states} of the period before, less their steady state. Matrices have a row for each
 * variable. Immutable.
 */
public final class FirstOrder implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Just outside the unit circle, so that a random walk counts as stable. */
    private static final double BOUNDARY = 1.00001;

    private final StationaryPoint steadyState;
    private final int[] states;
    private final DMatrixRMaj residualResponse;
    private final DMatrixRMaj expectationResponse;
    private final DMatrixRMaj transition;
    private final DMatrixRMaj impact;

    private FirstOrder(StationaryPoint steadyState) {
        this.steadyState = steadyState;
        Equations equations = steadyState.equations();
        equations.requireComplete();
        states = equations.structure.states;
        double[] derivatives = steadyState.derivatives();
        int size = equations.variables().size();
        DMatrixRMaj lag = jacobian(derivatives, Timing.LAG, states);
        DMatrixRMaj now =
                jacobian(derivatives, Timing.NOW, IntStream.range(0, size).toArray());
        DMatrixRMaj lead = jacobian(derivatives, Timing.LEAD, equations.structure.forward);
        DMatrixRMaj throughStates = product(lead, forwardRule(lag, now, lead));
        for (int i = 0; i < size; i++) {
            for (int p = 0; p < states.length; p++) {
                now.add(i, states[p], throughStates.get(i, p));
            }
        }
        residualResponse = new DMatrixRMaj(size, size);
        if (!CommonOps_DDRM.invert(now, residualResponse) || !(CommonOps_DDRM.elementSumAbs(residualResponse) < 1e14)) {
            throw new InvalidInputException("The equations of " + equations.name()
                    + " do not determine its variables. Look for an equation that follows from the others.");
        }
        CommonOps_DDRM.changeSign(residualResponse);
        expectationResponse = product(residualResponse, lead);
        transition = product(residualResponse, lag);
        impact = product(
                residualResponse,
                jacobian(
                        derivatives,
                        Timing.SHOCK,
                        IntStream.range(0, equations.shocks().size()).toArray()));
    }

    /**
     * Solves by Klein's method.
     *
     * @throws org.menucost.solvers.linear.SaddlePathException if the model is indeterminate or has no stable solution
     */
    public static FirstOrder of(StationaryPoint steadyState) {
        return new FirstOrder(steadyState);
    }

    private DMatrixRMaj jacobian(double[] derivatives, Timing timing, int[] columns) {
        DMatrixRMaj jacobian = new DMatrixRMaj(steadyState.values.length, columns.length);
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = steadyState.equations().partials().get(k);
            if (partial.timing() == timing) {
                jacobian.set(partial.equation(), Arrays.binarySearch(columns, partial.index()), derivatives[k]);
            }
        }
        return jacobian;
    }

    /** Returns the forward-looking variables' slopes in the states, from a pencil that holds only those two kinds. */
    private DMatrixRMaj forwardRule(DMatrixRMaj lag, DMatrixRMaj now, DMatrixRMaj lead) {
        int[] forward = steadyState.equations().structure.forward;
        int size = states.length + forward.length;
        DMatrixRMaj rule = new DMatrixRMaj(forward.length, states.length);
        if (size == 0) {
            return rule;
        }
        DMatrixRMaj mix = withoutStatics(now, forward);
        DMatrixRMaj past = product(mix, lag);
        DMatrixRMaj present = product(mix, now);
        DMatrixRMaj future = product(mix, lead);
        double[][] a = new double[size][size];
        double[][] b = new double[size][size];
        for (int row = 0; row < mix.numRows; row++) {
            for (int p = 0; p < states.length; p++) {
                a[row][p] = present.get(row, states[p]);
                b[row][p] = -past.get(row, p);
            }
            for (int f = 0; f < forward.length; f++) {
                a[row][states.length + f] = future.get(row, f);
                b[row][states.length + f] =
                        Arrays.binarySearch(states, forward[f]) < 0 ? -present.get(row, forward[f]) : 0;
            }
        }
        for (int f = 0, row = mix.numRows; f < forward.length; f++) {
            int p = Arrays.binarySearch(states, forward[f]);
            if (p >= 0) {
                a[row][p] = 1;
                b[row++][states.length + f] = 1;
            }
        }
        double[][] policy = Klein.solve(a, b, states.length, BOUNDARY).policy();
        Arrays.setAll(rule.data, at -> policy[at / states.length][at % states.length]);
        return rule;
    }

    /** Returns the combinations of equations in which no variable without a lead or lag appears. */
    private DMatrixRMaj withoutStatics(DMatrixRMaj now, int[] forward) {
        int size = now.numRows;
        int[] statics = IntStream.range(0, size)
                .filter(i -> Arrays.binarySearch(states, i) < 0 && Arrays.binarySearch(forward, i) < 0)
                .toArray();
        if (statics.length == 0) {
            return CommonOps_DDRM.identity(size);
        }
        DMatrixRMaj columns = new DMatrixRMaj(size, statics.length);
        Arrays.setAll(columns.data, at -> now.get(at / statics.length, statics[at % statics.length]));
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(size, statics.length);
        qr.decompose(columns);
        DMatrixRMaj basis = CommonOps_DDRM.transpose(qr.getQ(null, false), null);
        return CommonOps_DDRM.extract(basis, statics.length, size, 0, size);
    }

    /** EJML's products do not all accept an empty matrix. */
    private static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
        Kernel.plain()
                .multiplyAdd(
                        a.numRows, a.numCols, b.numCols, a.data, 0, a.numCols, b.data, 0, b.numCols, c.data, 0,
                        b.numCols);
        return c;
    }

    /** Returns the point of approximation. */
    public StationaryPoint steadyState() {
        return steadyState;
    }

    /** Returns each variable's slope in each lagged state. */
    public double[][] transition() {
        return transition.get2DData();
    }

    /** Returns each variable's slope in each shock. */
    public double[][] impact() {
        return impact.get2DData();
    }

    /** Returns {@link #transition} and {@link #impact} side by side. */
    public double[][] slopes() {
        double[][] slopes = new double[impact.numRows][states.length + impact.numCols];
        for (int i = 0; i < slopes.length; i++) {
            System.arraycopy(transition.data, i * states.length, slopes[i], 0, states.length);
            System.arraycopy(impact.data, i * impact.numCols, slopes[i], states.length, impact.numCols);
        }
        return slopes;
    }

    /** Returns each variable's response to a unit added to each equation's residual for one period. */
    public double[][] residualResponse() {
        return residualResponse.get2DData();
    }

    /** Returns each variable's response to a unit added to the expectation of each forward-looking variable. */
    public double[][] expectationResponse() {
        return expectationResponse.get2DData();
    }

    /**
     * Returns the exact covariances of the variables in the stationary distribution.
     *
     * @throws InvalidInputException if a unit root makes them infinite
     */
    public double[][] covariance() {
        DMatrixRMaj power = stateRows(transition);
        DMatrixRMaj sum = sandwich(stateRows(impact), CommonOps_DDRM.identity(impact.numCols));
        for (int round = 0; !(CommonOps_DDRM.elementSumAbs(power) < 1e-9); round++) {
            if (round == 30) {
                throw new InvalidInputException(
                        steadyState.equations().name()
                                + " has a unit root, so no stationary distribution. Write the trending variable as a ratio or a growth rate.");
            }
            CommonOps_DDRM.addEquals(sum, sandwich(power, sum));
            power = product(power, power);
        }
        DMatrixRMaj covariance = sandwich(impact, CommonOps_DDRM.identity(impact.numCols));
        CommonOps_DDRM.addEquals(covariance, sandwich(transition, sum));
        return covariance.get2DData();
    }

    private DMatrixRMaj stateRows(DMatrixRMaj matrix) {
        DMatrixRMaj rows = new DMatrixRMaj(states.length, matrix.numCols);
        Arrays.setAll(rows.data, at -> matrix.get(states[at / matrix.numCols], at % matrix.numCols));
        return rows;
    }

    private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
        return product(product(outer, inner), CommonOps_DDRM.transpose(outer, null));
    }
}
