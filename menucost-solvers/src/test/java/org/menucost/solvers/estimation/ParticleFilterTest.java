package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ParticleFilterTest {
    private static final Observations DATA = KalmanTest.data(0.5);
    private static final double EXACT = Filter.kalman().logLikelihood(KalmanTest.MODEL, DATA, 0);

    /** x = 0.6 x(-1) + 0.5 e - 0.05 x(-1)², seen as y = x + 0.3 x(-1) e + 0.1 e³. */
    private static final StateSpace CURVED = new StateSpace(
            List.of("y"),
            List.of("e"),
            new int[][] {{0}, {1}, {0, 0}, {0, 1}, {1, 1, 1}},
            new double[][] {{0.6, 0.5, -0.05, 0, 0}, {0.6, 0.5, -0.05, 0.3, 0.1}},
            new double[][] {{0.625}});

    private static void assertUnbiased(Filter filter, StateSpace model, Observations data, double exact) {
        double[] ratios = IntStream.range(0, 1500)
                .mapToDouble(seed -> Math.exp(filter.logLikelihood(model, data, seed) - exact))
                .toArray();
        double mean = Arrays.stream(ratios).average().orElseThrow();
        double error = Math.sqrt(Arrays.stream(ratios)
                        .map(ratio -> Math.pow(ratio - mean, 2))
                        .sum())
                / ratios.length;
        assertThat(error).isLessThan(0.02);
        assertThat(mean).as("%s", filter).isCloseTo(1, within(4 * error));
    }

    @Test
    void atOrderOneTheBootstrapIsUnbiasedAndTheConditionallyOptimalFilterExact() {
        for (Resampling method : Resampling.values()) {
            assertUnbiased(ParticleFilter.bootstrap(301).withResampling(method), KalmanTest.MODEL, DATA, EXACT);
        }
        Filtered guided = ParticleFilter.conditionallyOptimal(7).run(KalmanTest.MODEL, DATA, 1);
        assertThat(guided.logLikelihood()).isCloseTo(EXACT, within(1e-10));
        assertThat(guided.effectiveSampleSizes()).containsOnly(new double[] {7}, within(1e-9));
    }

    @Test
    void bothMatchQuadratureOnACurvedModel() {
        double step = 0.08;
        double[] nodes =
                IntStream.rangeClosed(-75, 75).mapToDouble(i -> i * step).toArray();
        double likelihood = 0;
        for (double start : nodes) {
            double x0 = 0.625 * start;
            for (double e1 : nodes) {
                double x1 = 0.6 * x0 + 0.5 * e1 - 0.05 * x0 * x0;
                double gap1 = (x1 + 0.3 * x0 * e1 + 0.1 * e1 * e1 * e1 - 1.2) / 0.4;
                for (double e2 : nodes) {
                    double gap2 =
                            (0.6 * x1 + 0.5 * e2 - 0.05 * x1 * x1 + 0.3 * x1 * e2 + 0.1 * e2 * e2 * e2 + 0.1) / 0.4;
                    likelihood += Math.exp(-(start * start + e1 * e1 + e2 * e2 + gap1 * gap1 + gap2 * gap2) / 2);
                }
            }
        }
        double exact = Math.log(likelihood * Math.pow(step, 3) / Math.pow(2 * Math.PI, 2.5) / 0.16);
        Observations data = Observations.of("y", new double[] {1.2, -0.1}, 0.4);
        assertUnbiased(ParticleFilter.bootstrap(100), CURVED, data, exact);
        assertUnbiased(ParticleFilter.conditionallyOptimal(100), CURVED, data, exact);
        assertThatThrownBy(() -> Filter.kalman().run(CURVED, data, 0)).hasMessageContaining("order 1");
    }

    @Test
    void anOutlierCollapsesTheBootstrapAndIsDroppedOnlyOnRequest() {
        Observations data = Observations.of("a", new double[] {1, 1.5, 14, Double.NaN}, 0.3);
        Filtered kept = ParticleFilter.bootstrap(500).run(KalmanTest.MODEL, data, 1);
        Filtered dropped =
                ParticleFilter.bootstrap(500).droppingCollapsedDates().run(KalmanTest.MODEL, data, 1);
        assertThat(kept.effectiveSampleSizes()[2]).isLessThan(2);
        assertThat(kept.effectiveSampleSizes()[3]).isEqualTo(500);
        assertThat(kept.droppedDates()).isEmpty();
        assertThat(dropped.droppedDates()).containsExactly("2");
        assertThat(dropped.logLikelihood())
                .isCloseTo(kept.logLikelihood() - kept.toTable().numbers("log likelihood")[2], within(1e-9));
        assertThatThrownBy(() -> ParticleFilter.conditionallyOptimal(9).droppingCollapsedDates())
                .hasMessageContaining("cannot drop");
    }

    @Test
    void anExplosionIsReported() {
        StateSpace explosive = new StateSpace(
                List.of("y"),
                List.of("e"),
                new int[][] {{}, {1}, {0, 0}},
                new double[][] {{2, 0.1, 1}, {2, 0.1, 1}},
                new double[][] {{0.1}});
        Observations data = Observations.of("y", new double[30], 1);
        assertThatThrownBy(() -> ParticleFilter.bootstrap(50).run(explosive, data, 1))
                .hasMessageContaining("Every particle exploded");
        assertThatThrownBy(() -> explosive.simulate(data, 1)).hasMessageContaining("exploded");
    }

    @Property(tries = 30, seed = "1")
    void resamplingGivesEachParticleItsShareAndNoneToAZeroWeight(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        double[] weights =
                random.doubles(40).map(u -> u < 0.4 ? 0 : Math.pow(u, 6)).toArray();
        double total = Arrays.stream(weights).sum();
        int[] ancestors = new int[41];
        Resampling.SYSTEMATIC.pick(weights, total, random, ancestors, new double[41]);
        for (int i = 0; i < 40; i++) {
            int parent = i;
            assertThat((double) Arrays.stream(ancestors, 0, 40)
                            .filter(ancestor -> ancestor == parent)
                            .count())
                    .isBetween(Math.floor(40 * weights[i] / total), Math.ceil(40 * weights[i] / total));
        }
        Resampling.MULTINOMIAL.pick(weights, total, random, ancestors, new double[41]);
        assertThat(Arrays.stream(ancestors, 0, 40)).allMatch(ancestor -> weights[ancestor] > 0);
    }

    @Test
    void theQuickExponentialIsAccurate() {
        double[] row = IntStream.range(0, 6000).mapToDouble(i -> 7 - i / 100.0).toArray();
        double[] exact = Arrays.stream(row).map(x -> Math.exp(x - 7)).toArray();
        Sum.exponentiate(row, 7);
        assertThat(row).containsExactly(exact, within(1e-13));
    }

    private static long allocated(Filter filter, int dates) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Observations data = Observations.of("y", new double[dates], 1);
        long before = threads.getCurrentThreadAllocatedBytes();
        filter.run(CURVED, data, 1);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    @Test
    void aDateAllocatesNothingForAParticle() {
        for (Filter filter : List.of(ParticleFilter.bootstrap(20_000), ParticleFilter.conditionallyOptimal(20_000))) {
            allocated(filter, 2);
            assertThat((allocated(filter, 42) - allocated(filter, 2)) / 40).isLessThan(20_000);
        }
    }
}
