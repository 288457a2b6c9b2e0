package org.menucost.solvers.projection;

import java.util.Arrays;
import java.util.stream.Stream;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.kernel.Kernel;

/** The Gauss-Newton matrix JᵀJ of the errors, in orthonormal combinations of the terms, factored. */
final class Curvature {
    private static final double RIDGE = 1e-11;

    private final Orthonormal combinations;
    private final int terms;

    /** The lower triangle, by row: at first of the matrix, and then of L, where the matrix is LᵀL. */
    private final double[][] matrix;

    Curvature(Batch batch, Points points, Orthonormal combinations, double penalty, double[][] coefficients) {
        this.combinations = combinations;
        terms = coefficients[0].length;
        int size = coefficients.length * terms;
        matrix = new double[size][];
        Arrays.setAll(matrix, i -> new double[i + 1]);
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
            matrix[i][i] += RIDGE * (unit + matrix[i][i]);
            for (int j = i - i % terms; j <= i; j++) {
                matrix[i][j] += unit * penalty * combinations.overlap(i % terms, j % terms);
            }
        }
        factor();
    }

    /** Cholesky's method from the last row up, so that every loop starts at column 0 and the JIT vectorizes it. It does not vectorize EJML's. */
    private void factor() {
        int size = matrix.length;
        double[][] done = new double[size][];
        double[] column = new double[size];
        double[] known = new double[size];
        for (int i = size - 1, count = 0; i >= 0; i--) {
            for (int k = 0; k < count; k++) {
                column[k] = done[k][i];
            }
            Rows.combine(column, done, count, known, i + 1);
            double[] row = matrix[i];
            double pivot = row[i] - known[i];
            if (!(pivot > 0)) {
                throw new ConvergenceException(
                        "The projection's equations do not determine its coefficients. Lower the degrees.",
                        Double.POSITIVE_INFINITY);
            }
            double scale = 1 / Math.sqrt(pivot);
            for (int j = 0; j <= i; j++) {
                row[j] = (row[j] - known[j]) * scale;
            }
            done[count++] = row;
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
        double[][] products = new double[2][width];
        for (int point = 0; point < count; point++) {
            for (int column = 0; column < width; column++) {
                rows[point][column] = weights[point] * columns[column][point];
            }
        }
        for (int first = 0; first < width; first += 2) {
            int last = Math.min(first + 1, width - 1);
            Rows.combineTwice(columns[first], columns[last], rows, count, products[0], products[1], last + 1);
            for (int column = first; column <= last; column++) {
                double[] row = matrix[involved[column / terms] * terms + column % terms];
                for (int block = 0; block * terms <= column; block++) {
                    int length = Math.min(terms, column + 1 - block * terms);
                    Kernel.plain()
                            .addScaled(
                                    length, 1, products[column - first], block * terms, row, involved[block] * terms);
                }
            }
        }
    }

    /** Fills the Gauss-Newton step that is to be subtracted, and returns the fall in the objective that it predicts. */
    double step(double[][] gradient, double[][] step) {
        double[] solved = new double[matrix.length];
        for (int i = 0; i < gradient.length; i++) {
            System.arraycopy(combinations.gradient(gradient[i]), 0, solved, i * terms, terms);
        }
        for (int i = solved.length - 1; i >= 0; i--) {
            solved[i] /= matrix[i][i];
            Rows.addScaled(-solved[i], matrix[i], solved, i);
        }
        double fall = Kernel.plain().dot(solved.length, solved, 0, solved, 0);
        for (int i = 0; i < solved.length; i++) {
            solved[i] = (solved[i] - Kernel.plain().dot(i, matrix[i], 0, solved, 0)) / matrix[i][i];
        }
        Arrays.setAll(step, i -> combinations.coefficients(Arrays.copyOfRange(solved, i * terms, (i + 1) * terms)));
        return fall;
    }
}
