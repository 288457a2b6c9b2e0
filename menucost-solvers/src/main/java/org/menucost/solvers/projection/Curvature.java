package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.kernel.Kernel;

/** The Gauss-Newton matrix JᵀJ of the errors, in orthonormal combinations of the terms, factored. */
final class Curvature {
    private static final double RIDGE = 1e-11;

    private final Orthonormal combinations;
    private final int terms;
    private final DMatrixRMaj matrix;

    Curvature(Batch batch, Points points, Orthonormal combinations, double penalty, double[][] coefficients) {
        this.combinations = combinations;
        terms = coefficients[0].length;
        int size = coefficients.length * terms;
        matrix = new DMatrixRMaj(size, size);
        int widest = terms
                * Stream.of(batch.involved)
                        .mapToInt(variables -> variables.length)
                        .max()
                        .orElseThrow();
        double[][] columns = new double[widest][Points.BATCH];
        double[][] rows = new double[Points.BATCH][widest];
        batch.use(coefficients);
        for (int from = 0; from < points.size(); from += Points.BATCH) {
            int count = batch.evaluate(points, from);
            combinations.transform(batch.terms, columns[0]);
            for (double[][] next : batch.nextTerms) {
                combinations.transform(next, columns[0]);
            }
            for (int equation = 0; equation < coefficients.length; equation++) {
                CancelledException.throwIfInterrupted("the projection");
                differentiate(batch, equation, columns);
                addSquare(batch.involved[equation], columns, batch.weights, rows, count);
            }
        }
        for (int i = 0; i < size; i++) {
            double unit = Math.pow(batch.variableScales[i / terms], -2);
            matrix.add(i, i, RIDGE * (unit + matrix.get(i, i)));
            for (int j = i - i % terms; j <= i; j++) {
                matrix.add(i, j, unit * penalty * combinations.overlap(i % terms, j % terms));
            }
            for (int j = 0; j < i; j++) {
                matrix.unsafe_set(j, i, matrix.unsafe_get(i, j));
            }
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
            throw new ConvergenceException(
                    "The projection's equations do not determine its coefficients. Lower the degrees.",
                    Double.POSITIVE_INFINITY);
        }
    }

    /** Fills one equation's derivatives in the coefficients of each variable that it involves. */
    private void differentiate(Batch batch, int equation, double[][] columns) {
        int[] involved = batch.involved[equation];
        for (int column = 0; column < involved.length * terms; column++) {
            Rows.multiply(
                    batch.today[equation][involved[column / terms]], batch.terms[column % terms], columns[column]);
        }
        for (int k = 0; k < batch.leads.size(); k++) {
            Partial lead = batch.leads.get(k);
            int first = Arrays.binarySearch(involved, lead.index()) * terms;
            for (int node = 0; lead.equation() == equation && node < batch.tomorrow.length; node++) {
                for (int term = 0; term < terms; term++) {
                    Rows.addProduct(batch.tomorrow[node][k], batch.nextTerms[node][term], columns[first + term]);
                }
            }
        }
    }

    /** Adds to the lower triangle. */
    private void addSquare(int[] involved, double[][] columns, double[] weights, double[][] rows, int count) {
        int width = involved.length * terms;
        double[] products = new double[width];
        for (int point = 0; point < count; point++) {
            for (int column = 0; column < width; column++) {
                rows[point][column] = weights[point] * columns[column][point];
            }
        }
        for (int column = 0; column < width; column++) {
            Rows.combine(columns[column], rows, count, products, column + 1);
            int row = (involved[column / terms] * terms + column % terms) * matrix.numCols;
            for (int block = 0; block * terms <= column; block++) {
                int length = Math.min(terms, column + 1 - block * terms);
                Kernel.plain()
                        .addScaled(length, 1, products, block * terms, matrix.data, row + involved[block] * terms);
            }
        }
    }

    /** Fills the Gauss-Newton step that is to be subtracted, and returns the fall in the objective that it predicts. */
    double step(double[][] gradient, double[][] step) {
        double[] solved = new double[matrix.numRows];
        for (int i = 0; i < gradient.length; i++) {
            System.arraycopy(combinations.gradient(gradient[i]), 0, solved, i * terms, terms);
        }
        TriangularSolver_DDRM.solveL(matrix.data, solved, solved.length);
        double fall = Kernel.plain().dot(solved.length, solved, 0, solved, 0);
        TriangularSolver_DDRM.solveTranL(matrix.data, solved, solved.length);
        Arrays.setAll(step, i -> combinations.coefficients(Arrays.copyOfRange(solved, i * terms, (i + 1) * terms)));
        return fall;
    }
}
