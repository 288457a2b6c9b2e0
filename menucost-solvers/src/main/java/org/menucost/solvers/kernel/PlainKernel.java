package org.menucost.solvers.kernel;

/** The loops in plain Java. */
final class PlainKernel implements Kernel {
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
        for (; i + 3 < length; i += 4) {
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
        for (int i = 0; i < length; i++) {
            y[yOffset + i] += scale * x[xOffset + i];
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
        for (int i = 0; i < rows; i++) {
            int from = aOffset + i * aStride;
            int to = cOffset + i * cStride;
            int k = 0;
            for (; k + 3 < inner; k += 4) {
                addFourRows(columns, a, from + k, b, bOffset + k * bStride, bStride, c, to);
            }
            for (; k < inner; k++) {
                addScaled(columns, a[from + k], b, bOffset + k * bStride, c, to);
            }
        }
    }

    private static void addFourRows(
            int columns, double[] a, int from, double[] b, int row, int stride, double[] c, int to) {
        double a0 = a[from];
        double a1 = a[from + 1];
        double a2 = a[from + 2];
        double a3 = a[from + 3];
        for (int j = 0; j < columns; j++) {
            c[to + j] += (a0 * b[row + j] + a1 * b[row + stride + j])
                    + (a2 * b[row + 2 * stride + j] + a3 * b[row + 3 * stride + j]);
        }
    }
}
