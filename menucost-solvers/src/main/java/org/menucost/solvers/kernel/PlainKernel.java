package org.menucost.solvers.kernel;

/** The loops in plain Java. They avoid {@link Math#fma}, which is very slow on a processor that lacks it. */
final class PlainKernel implements Kernel {
    /** Fewer columns than this do not fill a vectorized loop. */
    static final int NARROW = 9;

    /** Fewer rows than this do not repay a copy of B. */
    static final int FLAT = 3;

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            sum0 += x[xOffset + i] * y[yOffset + i];
            sum1 += x[xOffset + i + 1] * y[yOffset + i + 1];
            sum2 += x[xOffset + i + 2] * y[yOffset + i + 2];
            sum3 += x[xOffset + i + 3] * y[yOffset + i + 3];
        }
        for (; i < length; i++) {
            sum0 += x[xOffset + i] * y[yOffset + i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    @Override
    public void addScaled(int length, double scale, double[] x, int xOffset, double[] y, int yOffset) {
        if (xOffset == yOffset) {
            // The JIT vectorizes a loop only if it can see that its arrays share one index.
            for (int i = xOffset; i < xOffset + length; i++) {
                y[i] += scale * x[i];
            }
        } else {
            for (int i = 0; i < length; i++) {
                y[yOffset + i] += scale * x[xOffset + i];
            }
        }
    }

    @Override
    public void multiplyAdd(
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
        if (columns < NARROW) {
            for (int i = 0; i < rows; i += 4) {
                for (int j = 0; j < columns; j++) {
                    fourRowsOfAColumn(
                            inner,
                            a,
                            aOffset + i * aStride,
                            aStride,
                            b,
                            bOffset + j,
                            bStride,
                            c,
                            cOffset + i * cStride + j,
                            cStride,
                            Math.min(3, rows - 1 - i));
                }
            }
        } else if (rows < FLAT) {
            for (int i = 0; i < rows; i++) {
                addRow(inner, columns, a, aOffset + i * aStride, b, bOffset, bStride, c, cOffset + i * cStride);
            }
        } else {
            CopiedRows.multiplyAdd(
                    false, rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride);
        }
    }

    /** Takes four rows of B at a time, so that C is read and written a quarter as often. */
    private void addRow(
            int inner, int columns, double[] a, int from, double[] b, int bOffset, int bStride, double[] c, int to) {
        int k = 0;
        for (; k < inner - 3; k += 4) {
            double a0 = a[from + k];
            double a1 = a[from + k + 1];
            double a2 = a[from + k + 2];
            double a3 = a[from + k + 3];
            int b0 = bOffset + k * bStride;
            int b1 = b0 + bStride;
            int b2 = b1 + bStride;
            int b3 = b2 + bStride;
            for (int j = 0; j < columns; j++) {
                c[to + j] = c[to + j] + a0 * b[b0 + j] + a1 * b[b1 + j] + a2 * b[b2 + j] + a3 * b[b3 + j];
            }
        }
        for (; k < inner; k++) {
            addScaled(columns, a[from + k], b, bOffset + k * bStride, c, to);
        }
    }

    /** Rows past the last repeat it. */
    private static void fourRowsOfAColumn(
            int inner,
            double[] a,
            int from,
            int aStride,
            double[] b,
            int bOffset,
            int bStride,
            double[] c,
            int to,
            int cStride,
            int lastRow) {
        int row1 = Math.min(1, lastRow);
        int row2 = Math.min(2, lastRow);
        double sum0 = c[to];
        double sum1 = c[to + row1 * cStride];
        double sum2 = c[to + row2 * cStride];
        double sum3 = c[to + lastRow * cStride];
        for (int k = 0; k < inner; k++) {
            double factor = b[bOffset + k * bStride];
            sum0 += factor * a[from + k];
            sum1 += factor * a[from + row1 * aStride + k];
            sum2 += factor * a[from + row2 * aStride + k];
            sum3 += factor * a[from + lastRow * aStride + k];
        }
        c[to] = sum0;
        c[to + row1 * cStride] = sum1;
        c[to + row2 * cStride] = sum2;
        c[to + lastRow * cStride] = sum3;
    }
}
