package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Integrates a power of the value against the density, over the free coordinate. */
    private static double moment(Prior prior, int power) {
        double step = 0.002;
        return IntStream.range(-15_000, 15_000)
                .mapToDouble(i -> prior.fromFree(i * step))
                .filter(prior.support()::contains)
                .map(x -> step * Math.pow(x, power) * Math.exp(prior.logDensity(x) + prior.logStretch(x)))
                .sum();
    }

    @Property(tries = 10, seed = "1")
    void everyFamilyHasTheGivenMeanAndSd(
            @ForAll @DoubleRange(min = 0.3, max = 0.7) double mean,
            @ForAll @DoubleRange(min = 0.03, max = 0.2) double sd) {
        for (Prior prior : List.of(
                Prior.normal(mean, sd),
                Prior.beta(mean, sd),
                Prior.gamma(mean, sd),
                Prior.inverseGamma(mean, sd),
                Prior.inverseGammaOfVariance(mean, sd),
                Prior.uniform(mean, sd))) {
            assertThat(moment(prior, 0)).as("%s", prior).isCloseTo(1, within(1e-7));
            assertThat(moment(prior, 1)).as("%s", prior).isCloseTo(mean, within(1e-7));
            assertThat(moment(prior, 2)).as("%s", prior).isCloseTo(mean * mean + sd * sd, within(1e-7));
            assertThat(moment(prior.truncated(prior.quantile(0.2), INFINITY), 0))
                    .isCloseTo(1, within(1e-7));
            assertThat(moment(prior.truncated(-INFINITY, prior.quantile(0.7)), 0))
                    .isCloseTo(1, within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 2.15508, 0.775399", "0.25, 5, 2.00159, 0.0398765"})
    void theInverseGammaHasDynaresParameters(double mean, double sd, double nu, double s) {
        Prior prior = Prior.inverseGamma(mean, sd);
        assertThat(prior.logDensity(2) - prior.logDensity(0.5))
                .isCloseTo(-(nu + 1) * Math.log(4) - s / 2 * (0.25 - 4), within(2e-5));
    }

    @Test
    void quantilesAreRight() {
        assertThat(Prior.beta(0.5, 0.1).quantile(0.05))
                .isCloseTo(new BetaDistribution(12, 12).inverseCumulativeProbability(0.05), within(1e-8));
        assertThat(Prior.normal(0, 100).truncated(0, INFINITY).quantile(0.95)).isCloseTo(195.9964, within(1e-4));
        assertThat(Prior.uniformBetween(2, 6).truncated(3, 9).quantile(0.5)).isCloseTo(4.5, within(1e-9));
    }

    @Test
    void badPriorsAreRefused() {
        assertThatThrownBy(() -> Prior.beta(0.5, 0.6)).hasMessageContaining("below 0.5");
        assertThatThrownBy(() -> Prior.beta(50, 10)).hasMessageContaining("For 50% write 0.5");
        assertThatThrownBy(() -> Prior.gamma(1, 0)).hasMessageContaining("standard deviation of a gamma prior");
        assertThatThrownBy(() -> Prior.gamma(1, 1).truncated(-2, -1)).hasMessageContaining("no mass");
        assertThatThrownBy(() -> Priors.of("a", Prior.gamma(1, 1)).and("a", Prior.gamma(1, 1)))
                .hasMessageContaining("once");
    }

    @Test
    void aGammaKeepsItsDensityNearZero() {
        Prior spike = Prior.gamma(1, 3);
        assertThat(spike.logDensity(1e-20) - spike.logDensity(1e-10)).isCloseTo(8.0 / 9 * Math.log(1e10), within(1e-9));
    }
}
