package org.menucost.solvers.kernel;

/** The Vector API's loops, each with a plain twin that rounds the same way and stands in until it is compiled. */
final class VectorKernel implements Kernel {
    private static final int LANES = VectorLoops.LANES;
    /** The part of the inner dimension whose strip of B stays in the fastest cache. */
    private static final int DEPTH = 160;

    private final WarmUp warmUp = WarmUp.start();

    @Override
    public String name() {
        return "Vector API";
    }

    @Override
    public double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
        return dot(length >= 4 * LANES && warmUp.isDone(), length, x, xOffset, y, yOffset);
    }

    static double dot(boolean vector, int length, double[] x, int xOffset, double[] y, int yOffset) {
        int bulk = length & -(4 * LANES);
        double sum = vector ? VectorLoops.dot(bulk, x, xOffset, y, yOffset) : dotByLane(bulk, x, xOffset, y, yOffset);
        return sum + Kernels.PLAIN.dot(length - bulk, x, xOffset + bulk, y, yOffset + bulk);
    }

    private static double dotByLane(int length, double[] x, int xOffset, double[] y, int yOffset) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int i = lane; i < length; i += 4 * LANES) {
                sum0 = Math.fma(x[xOffset + i], y[yOffset + i], sum0);
                sum1 = Math.fma(x[xOffset + i + LANES], y[yOffset + i + LANES], sum1);
                sum2 = Math.fma(x[xOffset + i + 2 * LANES], y[yOffset + i + 2 * LANES], sum2);
                sum3 = Math.fma(x[xOffset + i + 3 * LANES], y[yOffset + i + 3 * LANES], sum3);
            }
            sum += (sum0 + sum1) + (sum2 + sum3);
        }
        return sum;
    }

    @Override
    public void addScaled(int length, double scale, double[] x, int xOffset, double[] y, int yOffset) {
        addScaled(length >= 3 * LANES && warmUp.isDone(), length, scale, x, xOffset, y, yOffset);
    }

    static void addScaled(boolean vector, int length, double scale, double[] x, int xOffset, double[] y, int yOffset) {
        int bulk = vector ? length & -LANES : 0;
        if (vector) {
            VectorLoops.addScaled(bulk, scale, x, xOffset, y, yOffset);
        }
        Kernels.PLAIN.addScaled(length - bulk, scale, x, xOffset + bulk, y, yOffset + bulk);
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
        if (columns <= LANES) {
            Kernels.PLAIN.multiplyAdd(
                    rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride);
        } else if (rows == 1) {
            addRow(warmUp.isDone(), inner, columns, a, aOffset, b, bOffset, bStride, c, cOffset);
        } else {
            multiplyAdd(
                    warmUp.isDone(),
                    rows,
                    inner,
                    columns,
                    a,
                    aOffset,
                    aStride,
                    b,
                    bOffset,
                    bStride,
                    c,
                    cOffset,
                    cStride);
        }
    }

    /** Adds a row times B. Needs more columns than one vector holds. */
    static void addRow(
            boolean vector,
            int inner,
            int columns,
            double[] a,
            int aOffset,
            double[] b,
            int bOffset,
            int bStride,
            double[] c,
            int cOffset) {
        if (!vector) {
            for (int k = 0; k < inner; k++) {
                for (int j = 0; j < columns; j++) {
                    c[cOffset + j] = Math.fma(a[aOffset + k], b[bOffset + k * bStride + j], c[cOffset + j]);
                }
            }
            return;
        }
        for (int j = 0, width; j < columns; j += width) {
            // No strip is narrower than a vector.
            width = columns - j <= 6 * LANES ? columns - j : Math.min(6 * LANES, columns - j - LANES);
            VectorLoops.rowTile(inner, a, aOffset, b, bOffset + j, bStride, c, cOffset + j, width - LANES);
        }
    }

    /** Needs more columns than one vector holds. */
    static void multiplyAdd(
            boolean vector,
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

        if (!vector) {
            CopiedRows.multiplyAdd(
                    true, rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride);
            return;
        }
        for (int k = 0; k < inner; k += DEPTH) {
            int depth = Math.min(DEPTH, inner - k);
            int j = 0;

            while (j < columns) {
                // Strips are two or three vectors wide, so that a ragged last vector overlaps only its own strip.
                int remaining = (columns - j + LANES - 1) / LANES;
                boolean wide = remaining != 2 && remaining != 4;
                int width = Math.min((wide ? 3 : 2) * LANES, columns - j);
                int strip = bOffset + k * bStride + j;
                for (int i = 0; i < rows; i += 4) {
                    int from = aOffset + i * aStride + k;
                    int to = cOffset + i * cStride + j;
                    int lastRow = Math.min(3, rows - 1 - i);
                    if (wide) {
                        VectorLoops.wideTile(
                                depth, a, from, aStride, b, strip, bStride, c, to, cStride, lastRow, width - LANES);
                    } else {
                        VectorLoops.tile(
                                depth, a, from, aStride, b, strip, bStride, c, to, cStride, lastRow, width - LANES);
                    }
                }
                j += width;
            }
        }
    }
}
