package org.menucost.solvers.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Test matrices of the kinds in LAPACK's own tests, and the scaled residuals by which it judges a decomposition. */
final class Pairs {
    enum Kind {
        RANDOM,
        ZERO,
        IDENTITY,
        JORDAN,
        HIDDEN_JORDAN,
        CYCLE,
        GRADED_UP,
        GRADED_DOWN,
        GRADED_SINGULAR_VALUES,
        LOW_RANK,
        SPARSE_INTEGERS,
        HUGE,
        TINY
    }

    private Pairs() {}

    static double[][] matrix(Kind kind, int n, Random random) {
        double[][] m = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                m[i][j] = switch (kind) {
                    case RANDOM -> random.nextGaussian();
                    case ZERO -> 0;
                    case IDENTITY -> i == j ? 1 : 0;
                    case JORDAN -> i == j + 1 ? 1 : 0;
                    case HIDDEN_JORDAN -> i == j || (j == i + 1 && j % 4 != 0) ? 1 : 0;
                    case CYCLE -> i == (j + 1) % n ? 1 : 0;
                    case GRADED_UP -> random.nextGaussian() * Math.pow(10, 8.0 * (i + j) / n);
                    case GRADED_DOWN -> random.nextGaussian() * Math.pow(10, -8.0 * (i + j) / n);
                    case GRADED_SINGULAR_VALUES -> i == j ? Math.pow(10, -18.0 * i / n) : 0;
                    case LOW_RANK -> i == j && i % 2 == 0 ? 1 + random.nextDouble() : 0;
                    case SPARSE_INTEGERS -> random.nextInt(n) < 2 ? random.nextInt(5) - 2 : 0;
                    case HUGE -> 1e140 * random.nextGaussian();
                    case TINY -> 1e-140 * random.nextGaussian();
                };
            }
        }
        boolean hidden = kind == Kind.HIDDEN_JORDAN || kind == Kind.GRADED_SINGULAR_VALUES || kind == Kind.LOW_RANK;
        return hidden ? times(orthogonal(n, random), times(m, orthogonal(n, random))) : m;
    }

    static double[][] orthogonal(int n, Random random) {
        return RandomMatrices_DDRM.orthogonal(n, n, random).get2DData();
    }

    static double[][] times(double[][] a, double[][] b) {
        return CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData();
    }

    static double distance(double[][] a, double[][] b) {
        return CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(new DMatrixRMaj(a), new DMatrixRMaj(b), null));
    }

    /** Checks the shape of S and T, and that each of the four residuals is below 10 n ulp in the 1-norm. */
    static void assertDecomposes(Qz qz, double[][] a, double[][] b, String label) {
        int n = a.length;
        double[][] s = qz.s();
        double[][] t = qz.t();
        double[][] zt = Rows.transposed(qz.z());
        double[] residuals = {
            residual(a, times(qz.q(), times(s, zt))),
            residual(b, times(qz.q(), times(t, zt))),
            residual(Rows.identity(n), times(qz.q(), Rows.transposed(qz.q()))),
            residual(Rows.identity(n), times(qz.z(), zt))
        };
        assertThat(DoubleStream.of(residuals).allMatch(residual -> residual < 10))
                .as("%s: residuals %s", label, Arrays.toString(residuals))
                .isTrue();
        boolean shaped = true;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                boolean block = j == i - 1 && (j == 0 || s[j][j - 1] == 0);
                shaped &= t[i][j] == 0 && (block || s[i][j] == 0);
                shaped &= s[i][j] == 0 || qz.isSingular() || qz.roots().get(j).imaginary() > 0;
            }
        }
        assertThat(shaped).as("%s: Schur form", label).isTrue();
    }

    private static double residual(double[][] expected, double[][] actual) {
        DMatrixRMaj matrix = new DMatrixRMaj(expected);
        double gap = NormOps_DDRM.inducedP1(CommonOps_DDRM.subtract(matrix, new DMatrixRMaj(actual), null));
        return gap == 0 ? 0 : gap / NormOps_DDRM.inducedP1(matrix) / (expected.length * Math.ulp(1.0));
    }
}
