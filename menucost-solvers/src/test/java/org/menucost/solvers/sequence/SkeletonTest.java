package org.menucost.solvers.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.solvers.kernel.Kernel;

class SkeletonTest {
    private static final int STATES = 3000;

    /** Waves that fade and turn, each on a few neighbouring states only, which is the hardest case for a sketch. */
    private static List<double[]> waves(int count, int modes, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] vectors = new double[count][STATES];
        for (int mode = 0; mode < modes; mode++) {
            int at = random.nextInt(STATES - 1);
            double angle = random.nextDouble(Math.PI);
            for (int t = 0; t < count; t++) {
                vectors[t][at] += Math.pow(0.99, t) * Math.cos(angle * t);
                vectors[t][at + 1] -= Math.pow(0.99, t) * Math.cos(angle * t);
            }
        }
        return List.of(vectors);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "5, 5, 5", "60, 50, 60", "2000, 250, 250"})
    void keepsFewVectorsAndEveryProduct(int modes, int fewest, int most) {
        List<double[]> vectors = waves(250, modes, modes);
        Skeleton skeleton = Skeleton.of(vectors, 1e-11);
        assertThat(skeleton.vectors().size()).isBetween(fewest, most);
        double[] products = skeleton.products(skeleton);
        for (int k = 0; k < products.length; k += 37) {
            assertThat(products[k])
                    .isCloseTo(
                            Kernel.plain().dot(STATES, vectors.get(k / 250), 0, vectors.get(k % 250), 0), within(1e-8));
        }
    }
}
