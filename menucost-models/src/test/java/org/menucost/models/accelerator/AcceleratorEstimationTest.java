package org.menucost.models.accelerator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.models.SharedData;
import org.menucost.models.data.MacroData;
import org.menucost.models.data.Series;
import org.menucost.solvers.estimation.Estimation;
import org.menucost.solvers.estimation.Filter;
import org.menucost.solvers.estimation.Metropolis;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.ParticleFilter;
import org.menucost.solvers.estimation.Posterior;
import org.menucost.solvers.estimation.PosteriorMode;
import org.menucost.solvers.estimation.Priors;
import org.menucost.solvers.perturbation.Perturbation;

class AcceleratorEstimationTest {
    private static final Filter BOOTSTRAP = ParticleFilter.bootstrap(10_000);

    private static MacroData fred() {
        return MacroData.read(SharedData.file("us-quarterly.csv"));
    }

    /** The paper's sample, with the frequency from 1978 on, drawn from the model at the paper's medians. */
    private static Estimation onSimulatedData(int order) {
        Series blank = Series.of("blank", "1962Q1", new double[248]);
        Observations like = AcceleratorEstimation.withFrequency(
                AcceleratorEstimation.observations(blank, blank, blank), blank.window("1978Q1", "2023Q4"));
        Estimation estimation = AcceleratorEstimation.of(like).withSolution(Perturbation.ofOrder(order));
        return estimation.withData(estimation.stateSpace().simulate(like, 1));
    }

    private static DescriptiveStatistics overSeeds(Estimation estimation, int seeds) {
        return new DescriptiveStatistics(IntStream.range(0, seeds)
                .mapToDouble(seed -> estimation.filter(seed).logLikelihood())
                .toArray());
    }

    /** The log of an unbiased estimate falls short by about half its variance. */
    private static void assertBootstrapAgrees(Estimation estimation) {
        DescriptiveStatistics bootstrap = overSeeds(estimation.withFilter(BOOTSTRAP), 6);
        assertThat(bootstrap.getStandardDeviation()).isLessThan(3);
        assertThat(bootstrap.getMean() + bootstrap.getVariance() / 2)
                .isCloseTo(overSeeds(estimation, 6).getMean(), within(0.3 + 1.5 * bootstrap.getStandardDeviation()));
    }

    @Test
    void atOrderOneTheParticleFiltersAgreeWithTheKalmanFilter() {
        Estimation linear = onSimulatedData(1);
        assertThat(Arrays.stream(linear.data().path("n")).filter(Double::isNaN)).hasSize(64);
        assertBootstrapAgrees(linear);
        assertThat(linear.withFilter(ParticleFilter.conditionallyOptimal(20))
                        .filter(1)
                        .logLikelihood())
                .isCloseTo(linear.filter(0).logLikelihood(), within(1e-7));
    }

    @Test
    void atOrderThreeTheParticleFiltersAgreeWhereTheBootstrapDoesNotCollapse() {
        Observations us = AcceleratorEstimation.usData(fred()).window("1962Q1", "2007Q4");
        assertBootstrapAgrees(AcceleratorEstimation.of(Observations.of("log_pi", us.path("log_pi"), 0.004)
                .and("growth", us.path("growth"), 0.006)
                .and("log_R", us.path("log_R"), 0.004)));
    }

    @Test
    void onUsDataOnlyTheBootstrapCollapses() {
        Estimation estimation = AcceleratorEstimation.of(AcceleratorEstimation.usData(fred()));
        assertThat(overSeeds(estimation, 20).getStandardDeviation()).isLessThan(0.5);
        assertThat(overSeeds(estimation.withFilter(BOOTSTRAP), 5).getStandardDeviation())
                .isGreaterThan(5);
        assertThat(estimation
                        .withFilter(ParticleFilter.bootstrap(10_000).droppingCollapsedDates())
                        .filter(1)
                        .droppedDates())
                .contains("2008Q4", "2020Q2");
    }

    @Test
    void theUsDataStartAsPublishedAndTakeTheShadowRateAtTheBoundOnly() {
        Observations plain = AcceleratorEstimation.usData(fred());
        assertThat(plain.variables().stream()
                        .mapToDouble(name -> plain.path(name)[0])
                        .toArray())
                .containsExactly(new double[] {0.00628933, 0.01031034, 0.00612297}, within(1e-8));
        Series shadow =
                MacroData.read(SharedData.file("wu-xia-shadow-rate.csv")).series("shadow_rate");
        double[] rate =
                AcceleratorEstimation.usDataWithShadowRate(fred(), shadow).path("log_R");
        assertThat(IntStream.range(0, 248).filter(t -> rate[t] != plain.path("log_R")[t]))
                .hasSize(28 + 7);
        assertThat(rate[plain.dates().indexOf("2014Q2")]).isNegative();
    }

    @Test
    void growthWithItsTrendLeftInIsRefused() {
        Series blank = Series.of("blank", "1962Q1", new double[248]);
        Series growth = Series.of("GDP", "1962Q1", onSimulatedData(1).data().path("growth"));
        assertThat(AcceleratorEstimation.observations(blank, growth, blank).path("growth"))
                .isEqualTo(growth.values());
        assertThatThrownBy(() -> AcceleratorEstimation.observations(blank, growth.map(value -> value + 0.005), blank))
                .hasMessageContainingAll("GDP grows by 0.00", "Subtract the mean");
    }

    @Test
    void aFrequencyInPercentOrByMonthIsRefused() {
        Observations data = onSimulatedData(1).data();
        assertThatThrownBy(() -> AcceleratorEstimation.withFrequency(data, Series.of("n", "1978Q1", 29.7)))
                .hasMessageContaining("write 0.297");
        assertThatThrownBy(() -> AcceleratorEstimation.withFrequency(data, Series.of("n", "1978-01", 0.1)))
                .hasMessageContaining("model is quarterly");
    }

    /** The file's identity and signature cover the model's parameters, its third-order solution and the filter's name. */
    @Test
    void aChainThatTheFirstReleaseSavedResumesAsItWouldHave(@TempDir Path folder) throws IOException {
        try (InputStream kept = getClass().getResourceAsStream("chain-0.1.0.checkpoint")) {
            Files.copy(kept, folder.resolve("chain-0.checkpoint"));
        }
        double[] stored = Posterior.read(folder).draws("xi");
        double[] resumed = AcceleratorEstimation.of(AcceleratorEstimation.observations(
                        Series.of("inflation", "2020Q1", 0.005, 0.012, 0.02, 0.015, 0.008, 0.006),
                        Series.of("growth", "2020Q1", 0.002, -0.004, 0.003, 0.001, -0.002, 0),
                        Series.of("rate", "2020Q1", 0.018, 0.02, 0.025, 0.024, 0.02, 0.018)))
                .sample(Metropolis.standard()
                        .withStudentSteps(5)
                        .withChains(1)
                        .withBurnIn(10)
                        .withDraws(50)
                        .withCheckpoints(folder))
                .draws("xi");
        assertThat(stored).hasSize(20);
        assertThat(resumed).hasSize(40).startsWith(stored);
        assertThat(resumed[39]).isCloseTo(0.09396097973840235, within(1e-10));
    }

    @Test
    @Tag("slow")
    void theFirstOrderModeMatchesAnIndependentSearch() {
        Priors all = AcceleratorEstimation.PRIORS;
        PosteriorMode mode = AcceleratorEstimation.of(AcceleratorEstimation.usData(fred()))
                .withPriors(new Priors(all.names().subList(0, 7), all.priors().subList(0, 7)))
                .mode();
        double[] expected = {0.0160, 0.103, 0.0053, 0.99, 0.76, 0.51, 1.24};
        double[] rounding = {5e-5, 5e-4, 5e-5, 5e-3, 5e-3, 5e-3, 5e-3};
        IntStream.range(0, 7)
                .forEach(i -> assertThat(mode.values().get(i)).isCloseTo(expected[i], within(rounding[i])));
    }

    @Test
    @Tag("slow")
    void withoutTheCollapsedQuartersTheMonetaryShockIsAsSmallAsThePapers() {
        Observations us = AcceleratorEstimation.usData(fred());
        Estimation estimation = AcceleratorEstimation.of(us);
        List<String> dropped = estimation
                .withFilter(ParticleFilter.bootstrap(10_000).droppingCollapsedDates())
                .filter(1)
                .droppedDates();
        List<Series> calm = us.variables().stream()
                .map(name -> {
                    double[] values = us.path(name);
                    dropped.forEach(date -> values[us.dates().indexOf(date)] = Double.NaN);
                    return Series.of(name, "1962Q1", values);
                })
                .toList();
        PosteriorMode mode = estimation
                .withData(AcceleratorEstimation.observations(calm.get(0), calm.get(1), calm.get(2)))
                .mode();
        assertThat(mode.value("sigma_u")).isCloseTo(0.0034, within(0.0003));
    }

    @Test
    @Tag("slow")
    void thePapersEstimationConverges() {
        Series shadow =
                MacroData.read(SharedData.file("wu-xia-shadow-rate.csv")).series("shadow_rate");
        Posterior posterior = AcceleratorEstimation.of(AcceleratorEstimation.usDataWithShadowRate(fred(), shadow))
                .sample(AcceleratorEstimation.SAMPLER);
        assertThat(posterior.converged()).as("%s", posterior).isTrue();
    }
}
