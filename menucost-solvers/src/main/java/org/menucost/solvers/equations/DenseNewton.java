package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.decomposition.qr.QRColPivDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.dense.row.linsol.qr.LinearSolverQrpHouseCol_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.menucost.solvers.equations.internal.Dense;

/** Newton's method on a dense Jacobian. Where that is singular or not square, it takes the shortest step that fits best. */
abstract class DenseNewton extends Newton {
    private static final double SINGULAR = 1e-12;
    private static final double ROUNDING = 1e-13;

    private final LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM regular = new LinearSolverLu_DDRM(lu);
    private double[] equationScales = {};
    private double[] variableScales = {};
    private LinearSolverDense<DMatrixRMaj> solver = regular;
    private DMatrixRMaj scaled = new DMatrixRMaj(0, 0);
    private int rank;

    DenseNewton(String task, int mostSteps) {
        super(task, mostSteps, 0.001);
    }

    /** Scales the Jacobian in place and factors it. Returns whether it is finite. */
    final boolean factor(DMatrixRMaj jacobian, double[] equations, double[] variables) {
        equationScales = equations;
        variableScales = variables;
        scaled = jacobian;
        rank = variables.length;
        solver = regular;
        Arrays.setAll(
                jacobian.data,
                at -> jacobian.data[at] * variables[at % variables.length] / equations[at / variables.length]);
        if (!Double.isFinite(CommonOps_DDRM.elementSum(jacobian))) {
            return false;
        }
        if (equations.length == variables.length
                && solver.setA(jacobian)
                && IntStream.range(0, variables.length)
                        .allMatch(i -> Math.abs(lu.getLU().get(i, i)) >= SINGULAR)) {
            return true;
        }
        double largest = CommonOps_DDRM.elementMaxAbs(jacobian);
        if (largest < SINGULAR) {
            rank = 0;
            return true;
        }
        QRColPivDecompositionHouseholderColumn_DDRM qr =
                new QRColPivDecompositionHouseholderColumn_DDRM(SINGULAR / largest);
        solver = new LinearSolverQrpHouseCol_DDRM(qr, true);
        boolean factored = solver.setA(jacobian);
        rank = qr.getRank();
        return factored;
    }

    /** Returns whether some unknowns can move, under the last Jacobian, with every equation still holding. */
    final boolean isSingular() {
        return rank < variableScales.length;
    }

    /** Returns those unknowns. */
    final int[] free() {
        DMatrixRMaj moves = SingularOps_DDRM.nullspaceSVD(scaled.copy(), variableScales.length - rank);
        return IntStream.range(0, moves.numRows)
                .filter(i -> Dense.norm(Dense.rows(moves, new int[] {i})) > 1e-6)
                .toArray();
    }

    @Override
    final double[] step(double[] residuals) {
        DMatrixRMaj right = new DMatrixRMaj(residuals.length, 1);
        Arrays.setAll(right.data, i -> -residuals[i] / equationScales[i]);
        DMatrixRMaj step = new DMatrixRMaj(variableScales.length, 1);
        if (rank > 0) {
            solver.solve(right, step);
        }
        Arrays.setAll(step.data, j -> step.data[j] * variableScales[j]);
        return step.data;
    }

    /** A value that a step cancels becomes exactly zero, since an equation of such remnants alone would never hold. */
    @Override
    double[] moved(double[] point, double[] step, double share) {
        double[] moved = super.moved(point, step, share);
        for (int j = 0; j < moved.length; j++) {
            double size = Math.abs(moved[j]);
            if (size <= ROUNDING * variableScales[j] && (point[j] == 0 || size < 1e-3 * Math.abs(point[j]))) {
                moved[j] = 0;
            }
        }
        return moved;
    }

    @Override
    final double misfit(double[] residuals) {
        return norm(residuals, equationScales);
    }

    @Override
    final double length(double[] step) {
        return norm(step, variableScales);
    }

    private static double norm(double[] values, double[] scales) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += Math.pow(values[i] / scales[i], 2);
        }
        return Math.sqrt(sum / values.length);
    }
}
