package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.solvers.equations.internal.Dense;
import org.menucost.solvers.equations.internal.Scales;
import org.menucost.solvers.equations.internal.UnitRoots;
import org.menucost.solvers.linear.Klein;

/**
 * The stable solution of the equations to first order: y = steady state + drift + transition × x + impact × e, where x is the
 * {@link Equations#states() states} of the period before, less their steady state. Matrices have a row for each
 * variable. Immutable.
 */
public final class FirstOrder implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StationaryPoint steadyState;
    private final int[] states;
    private final DMatrixRMaj residualResponse;
    private final DMatrixRMaj expectationResponse;
    private final DMatrixRMaj transition;
    private final DMatrixRMaj impact;

    private transient @Nullable Trends trends;

    /** Works in the scales of the equations and variables, so that no pivot or test of rank depends on their units. */
    private FirstOrder(StationaryPoint steadyState, double[] derivatives) {
        this.steadyState = steadyState;
        Equations equations = steadyState.equations();
        states = equations.structure.states;
        int size = equations.variables().size();
        DMatrixRMaj lag = jacobian(derivatives, Timing.LAG, states);
        DMatrixRMaj now =
                jacobian(derivatives, Timing.NOW, IntStream.range(0, size).toArray());
        DMatrixRMaj lead = jacobian(derivatives, Timing.LEAD, equations.structure.forward);
        DMatrixRMaj throughStates = Dense.product(lead, forwardRule(lag, now, lead));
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
        expectationResponse = Dense.product(residualResponse, lead);
        transition = Dense.product(residualResponse, lag);
        int[] shocks = IntStream.range(0, equations.shocks().size()).toArray();
        impact = Dense.product(residualResponse, jacobian(derivatives, Timing.SHOCK, shocks));
        double[] scales = steadyState.scales().variables;
        Dense.scale(scales, residualResponse, Dense.reciprocals(steadyState.scales().equations));
        Dense.scale(scales, expectationResponse, Dense.reciprocals(Dense.pick(scales, equations.structure.forward)));
        Dense.scale(scales, transition, Dense.reciprocals(Dense.pick(scales, states)));
        Dense.scale(scales, impact, IntStream.of(shocks).mapToDouble(shock -> 1).toArray());
    }

    /**
     * Solves by Klein's method.
     *
     * @throws org.menucost.solvers.linear.SaddlePathException if the model is indeterminate or has no stable solution
     * @throws InvalidInputException if the steady state lies on a kink
     */
    public static FirstOrder of(StationaryPoint steadyState) {
        return steadyState.firstOrder();
    }

    static FirstOrder solve(StationaryPoint steadyState) {
        steadyState.equations().requireComplete();
        List<double[]> sides = steadyState.sides();
        try {
            return new FirstOrder(steadyState, sides.get(0));
        } catch (MenuCostException onThisSide) {
            if (sides.size() == 1) {
                throw onThisSide;
            }
            return new FirstOrder(steadyState, sides.get(1));
        }
    }

    Trends trends() {
        Trends known = trends;
        if (known == null) {
            known = new Trends(steadyState, transition);
            trends = known;
        }
        return known;
    }

    private DMatrixRMaj jacobian(double[] derivatives, Timing timing, int[] columns) {
        DMatrixRMaj jacobian = new DMatrixRMaj(steadyState.values.length, columns.length);
        Scales scales = steadyState.scales();
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = steadyState.equations().partials().get(k);
            if (partial.timing() == timing) {
                double unit = timing == Timing.SHOCK ? 1 : scales.variables[partial.index()];
                jacobian.set(
                        partial.equation(),
                        Arrays.binarySearch(columns, partial.index()),
                        derivatives[k] * unit / scales.equations[partial.equation()]);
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
        DMatrixRMaj past = Dense.product(mix, lag);
        DMatrixRMaj present = Dense.product(mix, now);
        DMatrixRMaj future = Dense.product(mix, lead);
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
        double[][] policy = Klein.solve(a, b, states.length, UnitRoots.LARGEST).policy();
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

    /** Returns whether a variable, a definition or an expression has a stationary distribution: no unit root moves it. */
    public boolean isStationary(String expression) {
        return !trends().moves(expression, List.of());
    }

    /**
     * Returns the exact covariances of the variables in the stationary distribution. The row and column of one that {@link
     * #isStationary is not stationary} are NaN.
     */
    public double[][] covariance() {
        DMatrixRMaj covariance = Dense.square(impact);
        CommonOps_DDRM.addEquals(
                covariance, Dense.sandwich(transition, trends().roots.covariance(Dense.rows(impact, states))));
        boolean[] wandering = trends().wandering;
        double[] marks = new double[wandering.length];
        Arrays.setAll(marks, i -> wandering[i] ? Double.NaN : 1);
        return Dense.scale(marks, covariance, marks).get2DData();
    }
}
