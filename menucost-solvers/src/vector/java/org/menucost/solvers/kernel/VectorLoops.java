package org.menucost.solvers.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** All the code that uses the Vector API. No loop has a branch, since a branch first taken late undoes its compilation. */
final class VectorLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private VectorLoops() {}

    /** The length is a multiple of four vectors. */
    static double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int i = 0; i < length; i += 4 * LANES) {
            sum0 = load(x, xOffset + i).fma(load(y, yOffset + i), sum0);
            sum1 = load(x, xOffset + i + LANES).fma(load(y, yOffset + i + LANES), sum1);
            sum2 = load(x, xOffset + i + 2 * LANES).fma(load(y, yOffset + i + 2 * LANES), sum2);
            sum3 = load(x, xOffset + i + 3 * LANES).fma(load(y, yOffset + i + 3 * LANES), sum3);
        }
        // Lane by lane, because reduceLanes may add in another order once it is compiled.
        DoubleVector lanes = sum0.add(sum1).add(sum2.add(sum3));
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += lanes.lane(lane);
        }
        return sum;
    }

    /** The length is a multiple of one vector. Rounds as the plain loop does: memory sets the pace here. */
    static void addScaled(int length, double scale, double[] x, int xOffset, double[] y, int yOffset) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
        for (int i = 0; i < length; i += LANES) {
            load(x, xOffset + i).mul(factor).add(load(y, yOffset + i)).intoArray(y, yOffset + i);
        }
    }

    /**
     * Updates four rows by two vectors of C in registers. Rows past {@code lastRow} repeat it, and the last vector starts
     * at column {@code last}. Entries that are covered twice get the same value twice.
     */
    static void tile(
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
            int lastRow,
            int last) {
        int row1 = Math.min(1, lastRow);
        int row2 = Math.min(2, lastRow);
        int from1 = from + row1 * aStride;
        int from2 = from + row2 * aStride;
        int from3 = from + lastRow * aStride;
        DoubleVector c00 = load(c, to);
        DoubleVector c01 = load(c, to + last);
        DoubleVector c10 = load(c, to + row1 * cStride);
        DoubleVector c11 = load(c, to + row1 * cStride + last);
        DoubleVector c20 = load(c, to + row2 * cStride);
        DoubleVector c21 = load(c, to + row2 * cStride + last);
        DoubleVector c30 = load(c, to + lastRow * cStride);
        DoubleVector c31 = load(c, to + lastRow * cStride + last);
        int at = bOffset;
        for (int k = 0; k < inner; k++, at += bStride) {
            DoubleVector b0 = load(b, at);
            DoubleVector b1 = load(b, at + last);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[from + k]);
            c00 = factor.fma(b0, c00);
            c01 = factor.fma(b1, c01);
            factor = DoubleVector.broadcast(SPECIES, a[from1 + k]);
            c10 = factor.fma(b0, c10);
            c11 = factor.fma(b1, c11);
            factor = DoubleVector.broadcast(SPECIES, a[from2 + k]);
            c20 = factor.fma(b0, c20);
            c21 = factor.fma(b1, c21);
            factor = DoubleVector.broadcast(SPECIES, a[from3 + k]);
            c30 = factor.fma(b0, c30);
            c31 = factor.fma(b1, c31);
        }
        c00.intoArray(c, to);
        c01.intoArray(c, to + last);
        c10.intoArray(c, to + row1 * cStride);
        c11.intoArray(c, to + row1 * cStride + last);
        c20.intoArray(c, to + row2 * cStride);
        c21.intoArray(c, to + row2 * cStride + last);
        c30.intoArray(c, to + lastRow * cStride);
        c31.intoArray(c, to + lastRow * cStride + last);
    }

    /** Updates up to six vectors of one row of C in registers. None starts after column {@code last}. */
    static void rowTile(
            int inner, double[] a, int from, double[] b, int bOffset, int bStride, double[] c, int to, int last) {
        int at1 = Math.min(LANES, last);
        int at2 = Math.min(2 * LANES, last);
        int at3 = Math.min(3 * LANES, last);
        int at4 = Math.min(4 * LANES, last);
        DoubleVector c0 = load(c, to);
        DoubleVector c1 = load(c, to + at1);
        DoubleVector c2 = load(c, to + at2);
        DoubleVector c3 = load(c, to + at3);
        DoubleVector c4 = load(c, to + at4);
        DoubleVector c5 = load(c, to + last);
        int at = bOffset;
        for (int k = 0; k < inner; k++, at += bStride) {
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[from + k]);
            c0 = factor.fma(load(b, at), c0);
            c1 = factor.fma(load(b, at + at1), c1);
            c2 = factor.fma(load(b, at + at2), c2);
            c3 = factor.fma(load(b, at + at3), c3);
            c4 = factor.fma(load(b, at + at4), c4);
            c5 = factor.fma(load(b, at + last), c5);
        }
        c0.intoArray(c, to);
        c1.intoArray(c, to + at1);
        c2.intoArray(c, to + at2);
        c3.intoArray(c, to + at3);
        c4.intoArray(c, to + at4);
        c5.intoArray(c, to + last);
    }

    /** Does the same as {@link #tile} for three vectors, which takes all of AVX2's sixteen registers. */
    static void wideTile(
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
            int lastRow,
            int last) {
        int row1 = Math.min(1, lastRow);
        int row2 = Math.min(2, lastRow);
        int from1 = from + row1 * aStride;
        int from2 = from + row2 * aStride;
        int from3 = from + lastRow * aStride;
        DoubleVector c00 = load(c, to);
        DoubleVector c01 = load(c, to + LANES);
        DoubleVector c02 = load(c, to + last);
        DoubleVector c10 = load(c, to + row1 * cStride);
        DoubleVector c11 = load(c, to + row1 * cStride + LANES);
        DoubleVector c12 = load(c, to + row1 * cStride + last);
        DoubleVector c20 = load(c, to + row2 * cStride);
        DoubleVector c21 = load(c, to + row2 * cStride + LANES);
        DoubleVector c22 = load(c, to + row2 * cStride + last);
        DoubleVector c30 = load(c, to + lastRow * cStride);
        DoubleVector c31 = load(c, to + lastRow * cStride + LANES);
        DoubleVector c32 = load(c, to + lastRow * cStride + last);
        int at = bOffset;
        for (int k = 0; k < inner; k++, at += bStride) {
            DoubleVector b0 = load(b, at);
            DoubleVector b1 = load(b, at + LANES);
            DoubleVector b2 = load(b, at + last);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[from + k]);
            c00 = factor.fma(b0, c00);
            c01 = factor.fma(b1, c01);
            c02 = factor.fma(b2, c02);
            factor = DoubleVector.broadcast(SPECIES, a[from1 + k]);
            c10 = factor.fma(b0, c10);
            c11 = factor.fma(b1, c11);
            c12 = factor.fma(b2, c12);
            factor = DoubleVector.broadcast(SPECIES, a[from2 + k]);
            c20 = factor.fma(b0, c20);
            c21 = factor.fma(b1, c21);
            c22 = factor.fma(b2, c22);
            factor = DoubleVector.broadcast(SPECIES, a[from3 + k]);
            c30 = factor.fma(b0, c30);
            c31 = factor.fma(b1, c31);
            c32 = factor.fma(b2, c32);
        }
        c00.intoArray(c, to);
        c01.intoArray(c, to + LANES);
        c02.intoArray(c, to + last);
        c10.intoArray(c, to + row1 * cStride);
        c11.intoArray(c, to + row1 * cStride + LANES);
        c12.intoArray(c, to + row1 * cStride + last);
        c20.intoArray(c, to + row2 * cStride);
        c21.intoArray(c, to + row2 * cStride + LANES);
        c22.intoArray(c, to + row2 * cStride + last);
        c30.intoArray(c, to + lastRow * cStride);
        c31.intoArray(c, to + lastRow * cStride + LANES);
        c32.intoArray(c, to + lastRow * cStride + last);
    }

    private static DoubleVector load(double[] array, int offset) {
        return DoubleVector.fromArray(SPECIES, array, offset);
    }
}
