package org.menucost.solvers.sequence;

import java.util.Arrays;

/**
 * Gauss-Jordan elimination on a small complex matrix, stored by rows with real and imaginary parts in pairs. It skips a
 * symbol's many zeros: on HANK's, EJML's complex LU (another jar) takes twice as long, and Commons Math's 14 times.
 */
final class ComplexInverse {
    private ComplexInverse() {}

    /** Overwrites the matrix with its inverse, and returns the angle of its determinant: NaN if it is singular. */
    static double invert(double[] matrix, int size) {
        int width = 2 * size;
        int[] swaps = new int[size];
        double angle = 0;
        for (int k = 0; k < size; k++) {
            swaps[k] = k;
            for (int i = k + 1; i < size; i++) {
                swaps[k] = square(matrix, i * width + 2 * k) > square(matrix, swaps[k] * width + 2 * k) ? i : swaps[k];
            }
            for (int j = 0; j < width; j++) {
                swap(matrix, k * width + j, swaps[k] * width + j);
            }
            int pivot = k * width + 2 * k;
            if (square(matrix, pivot) == 0) {
                return Double.NaN;
            }
            angle += Math.atan2(matrix[pivot + 1], matrix[pivot]) + (swaps[k] == k ? 0 : Math.PI);
            eliminate(matrix, size, k);
        }
        for (int k = size - 1; k >= 0; k--) {
            for (int row = 0; row < matrix.length; row += width) {
                swap(matrix, row + 2 * k, row + 2 * swaps[k]);
                swap(matrix, row + 2 * k + 1, row + 2 * swaps[k] + 1);
            }
        }
        return angle;
    }

    private static void eliminate(double[] matrix, int size, int k) {
        int width = 2 * size;
        int pivot = k * width + 2 * k;
        double real = matrix[pivot] / square(matrix, pivot);
        double imaginary = -matrix[pivot + 1] / square(matrix, pivot);
        matrix[pivot] = 1;
        matrix[pivot + 1] = 0;
        double[] source = Arrays.copyOfRange(matrix, k * width, (k + 1) * width);
        Arrays.fill(matrix, k * width, (k + 1) * width, 0);
        addMultiple(real, imaginary, source, matrix, k * width);
        System.arraycopy(matrix, k * width, source, 0, width);
        for (int i = 0; i < size; i++) {
            int at = i * width + 2 * k;
            if (i != k && square(matrix, at) != 0) {
                real = -matrix[at];
                imaginary = -matrix[at + 1];
                matrix[at] = 0;
                matrix[at + 1] = 0;
                addMultiple(real, imaginary, source, matrix, i * width);
            }
        }
    }

    private static void addMultiple(double real, double imaginary, double[] source, double[] matrix, int row) {
        for (int j = 0; j < source.length; j += 2) {
            matrix[row + j] += real * source[j] - imaginary * source[j + 1];
            matrix[row + j + 1] += real * source[j + 1] + imaginary * source[j];
        }
    }

    private static double square(double[] matrix, int at) {
        return matrix[at] * matrix[at] + matrix[at + 1] * matrix[at + 1];
    }

    private static void swap(double[] matrix, int one, int other) {
        double kept = matrix[one];
        matrix[one] = matrix[other];
        matrix[other] = kept;
    }
}
