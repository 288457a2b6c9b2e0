package org.menucost.solvers.linear;

import java.util.Arrays;
import org.menucost.solvers.kernel.Kernel;

/**
 * Powers of two for the rows and columns that give |A| + |B| row and column sums near 1, after Lemonnier and Van Dooren
 * (2006). Unlike a fit to the logs of the entries, this is not misled by entries that are nearly zero.
 */
final class Balancing {
    private static final int MAX_ROUNDS = 50;

    final double[] rows;
    final double[] columns;

    /** Leaves every row and column as it is. */
    Balancing(int size) {
        rows = new double[size];
        columns = new double[size];
        Arrays.fill(rows, 1);
        Arrays.fill(columns, 1);
    }

    static Balancing of(double[][] a, double[][] b) {
        Balancing scales = new Balancing(a.length);
        int round = 0;
        while (round < MAX_ROUNDS && scales.improve(a, b)) {
            round++;
        }
        for (int i = 0; i < a.length; i++) {
            scales.rows[i] = Pencil.powerOfTwo(scales.rows[i]);
            scales.columns[i] = Pencil.powerOfTwo(scales.columns[i]);
        }
        return scales;
    }

    /** Scales the rows and then the columns, and returns whether a column moved much. */
    private boolean improve(double[][] a, double[][] b) {
        int size = rows.length;
        double[] magnitudes = new double[size];
        double[] sums = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                magnitudes[j] = Math.abs(a[i][j]) / 2 + Math.abs(b[i][j]) / 2;
            }
            rows[i] = reciprocal(Kernel.plain().dot(size, magnitudes, 0, columns, 0));
            Rows.addScaled(rows[i], magnitudes, sums, 0, size);
        }
        boolean moved = false;
        for (int j = 0; j < size; j++) {
            double scale = reciprocal(sums[j]);
            moved |= scale > 1.3 * columns[j] || columns[j] > 1.3 * scale;
            columns[j] = scale;
        }
        return moved;
    }

    private static double reciprocal(double sum) {
        return sum == 0 ? 1 : 1 / Math.max(1e-300, Math.min(sum, 1e300));
    }

    double[][] apply(double[][] matrix) {
        double[][] result = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                result[i][j] = rows[i] * matrix[i][j] * columns[j];
            }
        }
        return result;
    }
}
