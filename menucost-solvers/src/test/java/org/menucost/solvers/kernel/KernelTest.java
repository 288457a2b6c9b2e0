package org.menucost.solvers.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelTest {
    @Property(tries = 300, seed = "1")
    void everyLoopMatchesTheDefinition(@ForAll boolean toeplitz, @ForAll long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(14);
        int inner = random.nextInt(random.nextInt(5) == 0 ? 340 : 40);
        int columns = random.nextInt(random.nextInt(5) == 0 ? 300 : 45);
        int aStride = toeplitz ? -1 : inner + 1;
        int bStride = columns + 2;
        int cStride = columns + 5;
        double[] a = random.doubles(25 + (rows + 1L) * (inner + 1), -1, 1).toArray();
        double[] b = random.doubles(2 + (long) inner * bStride, -1, 1).toArray();
        double[] start = random.doubles(3 + (long) rows * cStride, -1, 1).toArray();
        double[] expected = start.clone();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                for (int k = 0; k < inner; k++) {
                    expected[3 + i * cStride + j] += a[25 + i * aStride + k] * b[2 + k * bStride + j];
                }
            }
        }
        for (Kernel kernel : List.of(Kernel.plain(), Kernel.best())) {
            double[] c = start.clone();
            kernel.multiplyAdd(rows, inner, columns, a, 25, aStride, b, 2, bStride, c, 3, cStride);
            assertThat(c).containsExactly(expected, within(1e-12));
        }
        if (hasFlag() && columns > VectorLoops.LANES) {
            double[] cold = start.clone();
            double[] warm = start.clone();
            VectorKernel.multiplyAdd(false, rows, inner, columns, a, 25, aStride, b, 2, bStride, cold, 3, cStride);
            VectorKernel.multiplyAdd(true, rows, inner, columns, a, 25, aStride, b, 2, bStride, warm, 3, cStride);
            assertThat(warm).isEqualTo(cold).containsExactly(expected, within(1e-12));
            for (boolean vector : new boolean[] {false, true}) {
                double[] byRow = start.clone();
                for (int i = 0; i < rows; i++) {
                    VectorKernel.addRow(
                            vector, inner, columns, a, 25 + i * aStride, b, 2, bStride, byRow, 3 + i * cStride);
                }
                assertThat(byRow).isEqualTo(cold);
            }
        }
    }

    @Property(tries = 300, seed = "2")
    void dotAndAddScaledMatchTheDefinition(
            @ForAll @IntRange(max = 200) int length, @ForAll @IntRange(max = 2) int offset) {
        Random random = new Random(length);
        double[] x = random.doubles(length + offset, -1, 1).toArray();
        double[] y = random.doubles(length + 3, -1, 1).toArray();
        double[] expected = y.clone();
        double dot = 0;
        for (int i = 0; i < length; i++) {
            expected[1 + i] += 0.3 * x[offset + i];
            dot += x[offset + i] * y[1 + i];
        }
        for (Kernel kernel : List.of(Kernel.plain(), Kernel.best())) {
            double[] sum = y.clone();
            kernel.addScaled(length, 0.3, x, offset, sum, 1);
            assertThat(sum).isEqualTo(expected);
            assertThat(kernel.dot(length, x, offset, y, 1)).isCloseTo(dot, within(1e-12));
        }
        if (hasFlag()) {
            assertThat(VectorKernel.dot(true, length, x, offset, y, 1))
                    .isEqualTo(VectorKernel.dot(false, length, x, offset, y, 1));
            VectorKernel.addScaled(true, length, 0.3, x, offset, y, 1);
            assertThat(y).isEqualTo(expected);
        }
    }

    @Test
    void oneProductLeavesNoTraceInTheNext() {
        double[] infinite = new double[400];
        Arrays.fill(infinite, Double.POSITIVE_INFINITY);
        Kernel.plain().multiplyAdd(20, 20, 20, infinite, 0, 20, infinite, 0, 20, new double[400], 0, 20);
        double[] c = new double[400];
        Kernel.plain().multiplyAdd(20, 1, 20, new double[20], 0, 1, new double[20], 0, 20, c, 0, 20);
        assertThat(c).containsOnly(0);
    }

    @Test
    void theFlagSelectsTheVectorKernel() {
        assertThat(Kernel.best().name()).isEqualTo(hasFlag() ? "Vector API" : "plain");
    }

    private static boolean hasFlag() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }
}
