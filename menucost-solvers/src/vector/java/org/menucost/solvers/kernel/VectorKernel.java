package org.menucost.solvers.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops in the Vector API. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public String name() {
        return "Vector API";
    }

    @Override
    public double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = 0;
        for (; i + 2 * LANES <= length; i += 2 * LANES) {
            even = load(x, xOffset + i).fma(load(y, yOffset + i), even);
            odd = load(x, xOffset + i + LANES).fma(load(y, yOffset + i + LANES), odd);
        }
        // Lane by lane, because reduceLanes may add in another order once it is compiled.
        double[] lanes = even.add(odd).toArray();
        double sum = Kernel.plain().dot(length - i, x, xOffset + i, y, yOffset + i);
        for (double lane : lanes) {
            sum += lane;
        }
        return sum;
    }

    @Override
    public void addScaled(int length, double scale, double[] x, int xOffset, double[] y, int yOffset) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
        int i = 0;
        for (; i + LANES <= length; i += LANES) {
            load(x, xOffset + i).fma(factor, load(y, yOffset + i)).intoArray(y, yOffset + i);
        }
        Kernel.plain().addScaled(length - i, scale, x, xOffset + i, y, yOffset + i);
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
        int fullRows = rows - rows % 4;
        int fullColumns = columns - columns % (2 * LANES);
        for (int j = 0; j < fullColumns; j += 2 * LANES) {
            for (int i = 0; i < fullRows; i += 4) {
                tile(
                        inner,
                        a,
                        aOffset + i * aStride,
                        aStride,
                        b,
                        bOffset + j,
                        bStride,
                        c,
                        cOffset + i * cStride + j,
                        cStride);
            }
        }
        for (int i = fullRows; i < rows; i++) {
            for (int k = 0; k < inner; k++) {
                addScaled(
                        fullColumns, a[aOffset + i * aStride + k], b, bOffset + k * bStride, c, cOffset + i * cStride);
            }
        }
        if (fullColumns < columns) {
            Kernel.plain()
                    .multiplyAdd(
                            rows,
                            inner,
                            columns - fullColumns,
                            a,
                            aOffset,
                            aStride,
                            b,
                            bOffset + fullColumns,
                            bStride,
                            c,
                            cOffset + fullColumns,
                            cStride);
        }
    }

    /** Four rows by two vectors of C, held in registers. */
    private static void tile(
            int inner,
            double[] a,
            int from,
            int aStride,
            double[] b,
            int row,
            int bStride,
            double[] c,
            int to,
            int cStride) {
        DoubleVector c00 = load(c, to);
        DoubleVector c01 = load(c, to + LANES);
        DoubleVector c10 = load(c, to + cStride);
        DoubleVector c11 = load(c, to + cStride + LANES);
        DoubleVector c20 = load(c, to + 2 * cStride);
        DoubleVector c21 = load(c, to + 2 * cStride + LANES);
        DoubleVector c30 = load(c, to + 3 * cStride);
        DoubleVector c31 = load(c, to + 3 * cStride + LANES);
        for (int k = 0; k < inner; k++) {
            DoubleVector left = load(b, row + k * bStride);
            DoubleVector right = load(b, row + k * bStride + LANES);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[from + k]);
            c00 = factor.fma(left, c00);
            c01 = factor.fma(right, c01);
            factor = DoubleVector.broadcast(SPECIES, a[from + aStride + k]);
            c10 = factor.fma(left, c10);
            c11 = factor.fma(right, c11);
            factor = DoubleVector.broadcast(SPECIES, a[from + 2 * aStride + k]);
            c20 = factor.fma(left, c20);
            c21 = factor.fma(right, c21);
            factor = DoubleVector.broadcast(SPECIES, a[from + 3 * aStride + k]);
            c30 = factor.fma(left, c30);
            c31 = factor.fma(right, c31);
        }
        c00.intoArray(c, to);
        c01.intoArray(c, to + LANES);
        c10.intoArray(c, to + cStride);
        c11.intoArray(c, to + cStride + LANES);
        c20.intoArray(c, to + 2 * cStride);
        c21.intoArray(c, to + 2 * cStride + LANES);
        c30.intoArray(c, to + 3 * cStride);
        c31.intoArray(c, to + 3 * cStride + LANES);
    }

    private static DoubleVector load(double[] array, int offset) {
        return DoubleVector.fromArray(SPECIES, array, offset);
    }
}
