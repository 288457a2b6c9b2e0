package org.menucost.solvers.kernel;

/** Dense array loops. Matrices are row-major: element (i, j) lies at {@code offset + i * stride + j}. */
public interface Kernel {
    /** Returns the Vector API kernel if the JVM runs with {@code --add-modules jdk.incubator.vector}, else the plain one. */
    static Kernel best() {
        return Kernels.BEST;
    }

    /** Returns the kernel that needs no JVM flag. */
    static Kernel plain() {
        return Kernels.PLAIN;
    }

    /** Returns "Vector API" or "plain". */
    String name();

    /** Returns the sum of {@code x[i] * y[i]}. */
    double dot(int length, double[] x, int xOffset, double[] y, int yOffset);

    /** Adds {@code scale * x[i]} to {@code y[i]}. */
    void addScaled(int length, double scale, double[] x, int xOffset, double[] y, int yOffset);

    /**
     * Adds A × B to C, where A is rows × inner and B is inner × columns. C must not overlap the others. A stride of −1
     * for A makes it a Toeplitz matrix, and the product a convolution of B's columns.
     */
    void multiplyAdd(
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
            int cStride);
}
