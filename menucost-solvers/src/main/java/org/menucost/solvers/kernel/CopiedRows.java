package org.menucost.solvers.kernel;

import java.util.Arrays;

/**
 * A matrix product that the JIT vectorizes. It does so only for a short loop whose arrays share one index, so rows of B
 * and C are copied into arrays of their own. Two rows of C by three of B is the largest loop that Java 17 accepts.
 */
final class CopiedRows {
    private static final int DEPTH = 96;
    private static final int WIDTH = 256;
    /** A panel of B, and then two rows of C. */
    private static final ThreadLocal<double[][]> SCRATCH = new ThreadLocal<>();

    private CopiedRows() {}

    /** Adds the terms of each entry in their order, and rounds each product first unless {@code fused} is set. */
    static void multiplyAdd(
            boolean fused,
            int rows,
            int inner,
            int columns,
            double[] a,
            int aOffset,
            int aStride,
            double[] b,
            int bOffset,
            int bStride,
            double[] c,
            int cOffset,
            int cStride) {
        double[][] panel = scratch();
        for (int j = 0; j < columns; j += WIDTH) {
            int width = Math.min(WIDTH, columns - j);
            for (int k = 0; k < inner; k += DEPTH) {
                int depth = Math.min(DEPTH, inner - k);
                copyPanel(b, bOffset + k * bStride + j, bStride, depth, width, panel);
                for (int i = 0; i < rows; i += 2) {
                    int next = Math.min(i + 1, rows - 1);
                    System.arraycopy(c, cOffset + i * cStride + j, panel[DEPTH], 0, width);
                    System.arraycopy(c, cOffset + next * cStride + j, panel[DEPTH + 1], 0, width);
                    twoRows(fused, a, aOffset + i * aStride + k, aOffset + next * aStride + k, depth, width, panel);
                    System.arraycopy(panel[DEPTH], 0, c, cOffset + i * cStride + j, width);
                    System.arraycopy(panel[DEPTH + 1], 0, c, cOffset + next * cStride + j, width);
                }
            }
        }
    }

    private static double[][] scratch() {
        double[][] panel = SCRATCH.get();
        if (panel == null) {
            panel = new double[DEPTH + 2][WIDTH];
            SCRATCH.set(panel);
        }
        return panel;
    }

    private static void copyPanel(double[] b, int from, int stride, int depth, int width, double[][] panel) {
        for (int k = 0; k < depth; k++) {
            System.arraycopy(b, from + k * stride, panel[k], 0, width);
        }
        for (int k = depth; k % 3 != 0; k++) {
            Arrays.fill(panel[k], 0, width, 0);
        }
    }

    private static void twoRows(
            boolean fused, double[] a, int upper, int lower, int depth, int width, double[][] panel) {
        for (int k = 0; k < depth; k += 3) {
            if (fused) {
                fusedStep(a, upper + k, lower + k, depth - k, width, panel, k);
            } else {
                step(a, upper + k, lower + k, depth - k, width, panel, k);
            }
        }
    }

    /** Past the end of the row this is −0, whose product with the panel's padding changes no sum, not even −0. */
    private static double entry(double[] a, int from, int k, int remaining) {
        return k < remaining ? a[from + k] : -0.0;
    }

    private static void step(double[] a, int upper, int lower, int remaining, int width, double[][] panel, int k) {
        double u0 = a[upper];
        double u1 = entry(a, upper, 1, remaining);
        double u2 = entry(a, upper, 2, remaining);
        double l0 = a[lower];
        double l1 = entry(a, lower, 1, remaining);
        double l2 = entry(a, lower, 2, remaining);
        double[] b0 = panel[k];
        double[] b1 = panel[k + 1];
        double[] b2 = panel[k + 2];
        double[] c0 = panel[DEPTH];
        double[] c1 = panel[DEPTH + 1];
        for (int j = 0; j < width; j++) {
            double x = b0[j];
            double y = b1[j];
            double z = b2[j];
            c0[j] = c0[j] + u0 * x + u1 * y + u2 * z;
            c1[j] = c1[j] + l0 * x + l1 * y + l2 * z;
        }
    }

    private static void fusedStep(double[] a, int upper, int lower, int remaining, int width, double[][] panel, int k) {
        double u0 = a[upper];
        double u1 = entry(a, upper, 1, remaining);
        double u2 = entry(a, upper, 2, remaining);
        double l0 = a[lower];
        double l1 = entry(a, lower, 1, remaining);
        double l2 = entry(a, lower, 2, remaining);
        double[] b0 = panel[k];
        double[] b1 = panel[k + 1];
        double[] b2 = panel[k + 2];
        double[] c0 = panel[DEPTH];
        double[] c1 = panel[DEPTH + 1];
        for (int j = 0; j < width; j++) {
            double x = b0[j];
            double y = b1[j];
            double z = b2[j];
            c0[j] = Math.fma(u2, z, Math.fma(u1, y, Math.fma(u0, x, c0[j])));
            c1[j] = Math.fma(l2, z, Math.fma(l1, y, Math.fma(l0, x, c1[j])));
        }
    }
}
