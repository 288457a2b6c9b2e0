package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.kernel.Kernel;

/**
 * Combinations of a basis that are orthonormal over some points. Simulated states fill a thin part of their box, where
 * Chebyshev terms are nearly collinear, so every linear system is solved in these combinations instead.
 */
final class Orthonormal {
    /** Keeps the combinations finite where there is no penalty and terms are collinear to rounding error. */
    private static final double LEAST_PENALTY = 1e-18;

    private final Basis basis;

    /** Row c holds combination c's weights on terms 0 to c: the inverse transpose of R in a QR factorization. */
    private final double[][] mix;

    /** The norm is the weighted sum of squares at the points, plus the penalty times that of the coefficients. */
    Orthonormal(Basis basis, Points points, double penalty) {
        this.basis = basis;
        int size = basis.size;
        DMatrixRMaj values = new DMatrixRMaj(points.size() + size, size);
        double[][] terms = new double[size][points.size()];
        basis.evaluate(points.inputs, terms);
        for (int i = 0; i < points.size(); i++) {
            double root = Math.sqrt(points.weights[i]);
            for (int term = 0; term < size; term++) {
                values.unsafe_set(i, term, root * terms[term][i]);
            }
        }
        for (int term = 0; term < size; term++) {
            values.set(points.size() + term, term, Math.sqrt(penalty + LEAST_PENALTY));
        }
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(values.numRows, size);
        qr.decompose(values);
        DMatrixRMaj triangle = CommonOps_DDRM.transpose(qr.getR(null, true), null);
        TriangularSolver_DDRM.invertLower(triangle.data, size);
        mix = triangle.get2DData();
    }

    /** Replaces the terms' values at some points by those of the combinations. */
    void transform(double[][] terms, double[] spare) {
        for (int c = mix.length - 1; c >= 0; c--) {
            Rows.combine(mix[c], terms, c + 1, spare, spare.length);
            System.arraycopy(spare, 0, terms[c], 0, spare.length);
        }
    }

    /** Turns a gradient in the terms' coefficients into one in the combinations'. */
    double[] gradient(double[] inTerms) {
        double[] result = new double[mix.length];
        Arrays.setAll(result, c -> Kernel.plain().dot(c + 1, mix[c], 0, inTerms, 0));
        return result;
    }

    /** Returns the inner product of two combinations' weights on the terms, the constant excepted. */
    double overlap(int later, int earlier) {
        return Kernel.plain().dot(earlier, mix[later], 1, mix[earlier], 1);
    }

    /** Turns coefficients of the combinations into those of the terms. */
    double[] coefficients(double[] ofCombinations) {
        double[] result = new double[mix.length];
        Rows.combine(ofCombinations, mix, mix.length, result, result.length);
        return result;
    }

    /** Returns each point's leverage: the most of a polynomial's sum of squares that can fall on it. */
    double[] leverages(Points points) {
        double[] leverages = new double[points.size()];
        double[][] inputs = new double[points.inputs.length][Points.BATCH];
        double[][] terms = new double[mix.length][Points.BATCH];
        double[] row = new double[Points.BATCH];
        double[] sum = new double[Points.BATCH];
        for (int from = 0; from < points.size(); from += Points.BATCH) {
            int count = points.load(from, inputs, row);
            basis.evaluate(inputs, terms);
            Arrays.fill(sum, 0);
            for (int c = 0; c < mix.length; c++) {
                Rows.combine(mix[c], terms, c + 1, row, row.length);
                Rows.addProduct(row, row, sum);
            }
            System.arraycopy(sum, 0, leverages, from, count);
        }
        return leverages;
    }

    /** Returns the coefficients, by variable, that best match another solution at the points given at construction. */
    double[][] match(Solution other, Points points) {
        double[][] combinations = new double[mix.length][points.size()];
        basis.evaluate(points.inputs, combinations);
        transform(combinations, new double[points.size()]);
        int[] states = basis.arguments.states;
        double[] rest = other.steadyState().values();
        double[] before = rest.clone();
        double[] after = rest.clone();
        double[] shocks = new double[points.inputs.length - states.length];
        double[][] weighted = new double[rest.length][points.size()];
        Solution.Rule rule = other.rule();
        for (int point = 0; point < points.size(); point++) {
            for (int p = 0; p < states.length; p++) {
                before[states[p]] = points.inputs[p][point];
            }
            for (int j = 0; j < shocks.length; j++) {
                shocks[j] = points.inputs[states.length + j][point];
            }
            rule.step(before, shocks, after);
            for (int i = 0; i < rest.length; i++) {
                weighted[i][point] = points.weights[point] * (after[i] - rest[i]);
            }
        }
        double[][] fitted = new double[rest.length][];
        for (int i = 0; i < rest.length; i++) {
            double[] values = weighted[i];
            fitted[i] = coefficients(Stream.of(combinations)
                    .mapToDouble(row -> Kernel.plain().dot(row.length, row, 0, values, 0))
                    .toArray());
            fitted[i][0] += rest[i];
        }
        return fitted;
    }
}
