package org.menucost.solvers.linear;

import java.util.Arrays;

/**
 * Finds the deflating subspaces of one diagonal block within a window of two, from the Sylvester equations M₁₁ R − L M₂₂ = −M₁₂
 * for M = S and M = T. Here 2 is that block and 1 the other. The bases have the identity in block 2, and R or L in block 1.
 */
final class BlockSubspaces {
    final double[][] right = new double[4][2];
    final double[][] left = new double[4][2];

    private final double[][] system = new double[8][9];
    private final double[] solution = new double[8];

    /** Finds the subspaces of the lower block. */
    void solveForSwap(Pencil pencil, int at, int upper, int lower) {
        solve(pencil, at, at, upper, at + upper, lower);
    }

    /** Finds a Newton correction to the subspaces of the upper block, when a swap has left too much below it. */
    void solveForRefinement(Pencil pencil, int at, int upper, int lower) {
        solve(pencil, at, at + upper, lower, at, upper);
    }

    private void solve(Pencil pencil, int window, int other, int rows, int own, int columns) {
        int half = rows * columns;
        for (int part = 0; part < 2; part++) {
            double[][] matrix = part == 0 ? pencil.s : pencil.t;
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    double[] equation = system[part * half + i * columns + j];
                    Arrays.fill(equation, 0);
                    for (int k = 0; k < rows; k++) {
                        equation[k * columns + j] = matrix[other + i][other + k];
                    }
                    for (int k = 0; k < columns; k++) {
                        equation[half + i * columns + k] = -matrix[own + k][own + j];
                    }
                    equation[2 * half] = -matrix[other + i][own + j];
                }
            }
        }
        eliminate(2 * half);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                right[other - window + i][j] = solution[i * columns + j];
                left[other - window + i][j] = solution[half + i * columns + j];
            }
            for (int i = 0; i < columns; i++) {
                right[own - window + i][j] = i == j ? 1 : 0;
                left[own - window + i][j] = i == j ? 1 : 0;
            }
        }
    }

    /** Gaussian elimination. Equal roots make a pivot vanish, and it is then raised to a harmless size. */
    private void eliminate(int size) {
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int i = k + 1; i < size; i++) {
                best = Math.abs(system[i][k]) > Math.abs(system[best][k]) ? i : best;
            }
            double[] pivot = system[best];
            system[best] = system[k];
            system[k] = pivot;
            if (Math.abs(pivot[k]) < 1e-18) {
                pivot[k] = 1e-18;
            }
            for (int i = k + 1; i < size; i++) {
                double[] row = system[i];
                if (row[k] != 0) {
                    double factor = row[k] / pivot[k];
                    for (int j = k + 1; j <= size; j++) {
                        row[j] -= factor * pivot[j];
                    }
                }
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            double sum = system[k][size];
            for (int j = k + 1; j < size; j++) {
                sum -= system[k][j] * solution[j];
            }
            solution[k] = sum / system[k][k];
        }
    }
}
