package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class NormalsTest {
    @Test
    void theyAreNormalIntoTheTailsAndUncorrelated() {
        RandomGenerator random = new SplittableRandom(1);
        double[] row = new double[250];
        long[] counts = new long[900];
        double neighbours = 0;
        for (int round = 0; round < 80_000; round++) {
            Normals.fill(row, random);
            for (int i = 0; i < row.length; i++) {
                counts[Math.max(0, Math.min(899, (int) Math.floor(100 * row[i]) + 450))]++;
                neighbours += i == 0 ? 0 : row[i] * row[i - 1];
            }
        }
        NormalDistribution normal = new NormalDistribution();
        double[] shares = IntStream.range(0, 900)
                .mapToDouble(
                        i -> normal.probability(i == 0 ? -99 : (i - 450) / 100.0, i == 899 ? 99 : (i - 449) / 100.0))
                .toArray();
        assertThat(new ChiSquareTest().chiSquareTest(shares, counts)).isGreaterThan(0.001);
        assertThat(neighbours / Math.sqrt(2e7)).isBetween(-4.0, 4.0);
    }
}
