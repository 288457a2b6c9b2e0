package org.menucost.solvers.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelTest {
    @Property(tries = 200, seed = "1")
    void bothKernelsMatchTheDefinition(
            @ForAll @IntRange(max = 21) int rows,
            @ForAll @IntRange(max = 37) int inner,
            @ForAll @IntRange(max = 35) int columns,
            @ForAll boolean toeplitz,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] a = random.doubles(1000).toArray();
        double[] b = random.doubles(1600).toArray();
        double[] start = random.doubles(1000).toArray();
        int aStride = toeplitz ? -1 : inner + 1;
        double[] expected = start.clone();
        double dot = 0;
        for (int k = 0; k < inner; k++) {
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    expected[3 + i * 41 + j] += a[25 + i * aStride + k] * b[2 + k * 39 + j];
                }
            }
            expected[900 + k] += 0.5 * a[1 + k];
            dot += a[1 + k] * b[2 + k];
        }
        for (Kernel kernel : List.of(Kernel.plain(), Kernel.best())) {
            double[] c = start.clone();
            kernel.multiplyAdd(rows, inner, columns, a, 25, aStride, b, 2, 39, c, 3, 41);
            kernel.addScaled(inner, 0.5, a, 1, c, 900);
            assertThat(c).containsExactly(expected, within(1e-12));
            assertThat(kernel.dot(inner, a, 1, b, 2)).isCloseTo(dot, within(1e-12));
        }
    }

    @Test
    void theFlagSelectsTheVectorKernel() {
        boolean flag = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        assertThat(Kernel.best().name()).isEqualTo(flag ? "Vector API" : "plain");
    }
}
