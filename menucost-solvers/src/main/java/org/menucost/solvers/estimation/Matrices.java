package org.menucost.solvers.estimation;

import java.util.stream.Stream;

/** Small dense matrices, as arrays of rows. The filters work on ragged rows and on the corners of larger matrices, which EJML would have to copy. */
final class Matrices {
    private Matrices() {}

    /** The sum of {@code x[i] * y[i]} over the length of x. */
    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Adds {@code scale * x} to the start of y. */
    static void add(double scale, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += scale * x[i];
        }
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    /** Returns A S A', for the first {@code rows} rows of A and a symmetric S, in the corner of a matrix of this size. */
    static double[][] sandwich(double[][] a, int rows, double[][] s, int size) {
        double[][] product = new double[size][size];
        for (int i = 0; i < rows; i++) {
            double[] half = times(s, a[i]);
            for (int j = 0; j <= i; j++) {
                product[i][j] = dot(half, a[j]);
                product[j][i] = product[i][j];
            }
        }
        return product;
    }

    static double[][] transpose(double[][] matrix, int rows, int columns) {
        double[][] result = new double[columns][rows];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result[j][i] = matrix[i][j];
            }
        }
        return result;
    }

    static double[][] copy(double[][] matrix) {
        return Stream.of(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** Cholesky's lower root. Unlike a library's, it takes a singular covariance, as a model's states often have. */
    static double[][] root(double[][] covariance) {
        int size = covariance.length;
        double[][] root = new double[size][size];
        for (int j = 0; j < size; j++) {
            double rest = covariance[j][j] - dot(root[j], root[j]);
            if (rest > 1e-12 * covariance[j][j]) {
                for (int i = j + 1; i < size; i++) {
                    root[i][j] = (covariance[i][j] - dot(root[i], root[j])) / Math.sqrt(rest);
                }
                root[j][j] = Math.sqrt(rest);
            }
        }
        return root;
    }
}
