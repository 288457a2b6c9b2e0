package org.menucost.solvers.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShockShapeTest {
    @Test
    void aSplitBetweenUnevenLevelsKeepsTheMean() {
        double[] levels = IntStream.rangeClosed(-40, 40)
                .mapToDouble(k -> Math.sinh(k / 10.0))
                .toArray();
        double[] chances = new double[levels.length];
        ShockShape.of(new NormalDistribution()::cumulativeProbability).addSplit(1, 3.3, 0.8, levels, chances, 0);
        assertThat(IntStream.range(0, levels.length)
                        .mapToDouble(k -> chances[k] * levels[k])
                        .sum())
                .isCloseTo(3.3, within(1e-6));
        assertThat(IntStream.range(0, levels.length)
                        .mapToDouble(k -> chances[k] * Math.pow(levels[k] - 3.3, 2))
                        .sum())
                .isCloseTo(0.64, within(0.003));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.2, 0.4, 0.6, 1, 3})
    void aSplitKeepsTheMeanAndVarianceOfADrawHoweverNarrow(double sd) {
        double[] nodes = new double[41];
        ShockShape.of(new NormalDistribution()::cumulativeProbability)
                .addSplit(
                        1,
                        20,
                        sd,
                        IntStream.range(0, nodes.length).asDoubleStream().toArray(),
                        nodes,
                        0);
        assertThat(IntStream.range(0, 41).mapToDouble(k -> nodes[k] * (k - 20)).sum())
                .isCloseTo(0, within(1e-9));
        assertThat(IntStream.range(0, 41)
                        .mapToDouble(k -> nodes[k] * (k - 20) * (k - 20))
                        .sum())
                .isCloseTo(sd * sd, withinPercentage(4));
    }
}
