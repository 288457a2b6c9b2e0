package org.menucost.solvers.equations.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.solvers.kernel.Kernel;

/** Operations on matrices that may have no rows or columns, which EJML's do not all accept. */
public final class Dense {
    private Dense() {}

    /** Returns the matrix with these rows, each of this length. */
    public static DMatrixRMaj of(double[][] rows, int columns) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data, i * columns, columns);
        }
        return matrix;
    }

    /** Returns these rows of a matrix. */
    public static DMatrixRMaj rows(DMatrixRMaj matrix, int[] chosen) {
        int columns = matrix.numCols;
        DMatrixRMaj rows = new DMatrixRMaj(chosen.length, columns);
        for (int i = 0; i < chosen.length; i++) {
            System.arraycopy(matrix.data, chosen[i] * columns, rows.data, i * columns, columns);
        }
        return rows;
    }

    /** Returns A B. */
    public static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
        Kernel.plain()
                .multiplyAdd(
                        a.numRows, a.numCols, b.numCols, a.data, 0, a.numCols, b.data, 0, b.numCols, c.data, 0,
                        b.numCols);
        return c;
    }

    /** Returns A x. */
    public static double[] product(DMatrixRMaj a, double[] x) {
        double[] y = new double[a.numRows];
        for (int i = 0; i < y.length; i++) {
            y[i] = Kernel.plain().dot(a.numCols, a.data, i * a.numCols, x, 0);
        }
        return y;
    }

    /** Returns A S A'. */
    public static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
        return product(product(outer, inner), CommonOps_DDRM.transpose(outer, null));
    }

    /** Returns A A'. */
    public static DMatrixRMaj square(DMatrixRMaj matrix) {
        return product(matrix, CommonOps_DDRM.transpose(matrix, null));
    }

    /** Multiplies each element, in place, by its row's factor and by its column's. Returns the matrix. */
    public static DMatrixRMaj scale(double[] rows, DMatrixRMaj matrix, double[] columns) {
        for (int i = 0, at = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < matrix.numCols; j++, at++) {
                matrix.data[at] = matrix.data[at] * rows[i] * columns[j];
            }
        }
        return matrix;
    }

    /** Returns x + weight × y. */
    public static double[] sum(double[] x, double weight, double[] y) {
        double[] sum = x.clone();
        Kernel.plain().addScaled(sum.length, weight, y, 0, sum, 0);
        return sum;
    }

    /** Returns one over each number. */
    public static double[] reciprocals(double[] values) {
        double[] reciprocals = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            reciprocals[i] = 1 / values[i];
        }
        return reciprocals;
    }

    /** Returns the numbers at these positions. */
    public static double[] pick(double[] all, int[] positions) {
        double[] picked = new double[positions.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = all[positions[i]];
        }
        return picked;
    }

    /** Returns the largest sum of a row's absolute values. */
    public static double norm(DMatrixRMaj matrix) {
        double norm = 0;
        for (int i = 0, at = 0; i < matrix.numRows; i++) {
            double sum = 0;
            for (int j = 0; j < matrix.numCols; j++) {
                sum += Math.abs(matrix.data[at++]);
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }
}
