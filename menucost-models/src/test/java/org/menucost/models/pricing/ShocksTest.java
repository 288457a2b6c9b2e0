package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Table;
import org.menucost.models.Models;
import org.menucost.models.Shocks;

class ShocksTest {
    /** With flexible prices and a random walk, a price change is minus the shock. */
    private static PricingSteadyState flexible(ShockDistribution shocks) {
        return PricingModel.of(AdjustmentRule.calvo(1), shocks)
                .withPersistence(1)
                .withTrendInflation(0.03)
                .steadyState();
    }

    static Stream<Object[]> shapes() {
        double[] sample = {-3, -1, 0, 0, 1, 3};
        return Stream.of(
                new Object[] {Shocks.normal(), 0, 3},
                new Object[] {Shocks.poisson(0.75), 0, 12},
                new Object[] {Shocks.mixedNormal(0.8, 0.5), 0, 3 * (0.2 + 0.8 / 16) / 0.16},
                new Object[] {Shocks.laplace(), 0, 6},
                new Object[] {Shocks.studentT(10), 0, 4},
                new Object[] {Shocks.empirical(sample), 0, 164.0 * 6 / 400},
                new Object[] {Shocks.from(new GammaDistribution(4, 7)), -1, 4.5},
                new Object[] {ShockDistribution.fromCdf(x -> 1 / (1 + Math.exp(-(x - 1000) / 3))), 0, 4.2});
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aShapeIsCentredAndScaledButOtherwiseKept(ShockDistribution shocks, double skewness, double kurtosis) {
        PricingSteadyState steady = flexible(shocks);
        assertThat(steady.moment(Moment.MEAN_CHANGE)).isCloseTo(0.0025, within(1e-7));
        assertThat(steady.moment(Moment.SD_OF_CHANGES)).isCloseTo(0.04, withinPercentage(0.2));
        assertThat(steady.moment(Moment.SKEWNESS)).isCloseTo(skewness, within(0.01));
        assertThat(steady.moment(Moment.KURTOSIS)).isCloseTo(kurtosis, withinPercentage(0.7));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void everyShapeWorksWithEveryPreset(ShockDistribution shocks) {
        Stream.concat(Economies.karadiReiffPresets(), Economies.costainNakovPresets())
                .forEach(preset -> {
                    PricingSteadyState steady =
                            preset.withShocks(shocks).withRefinement(0.5).steadyState();
                    assertThat(steady.moment(Moment.FREQUENCY))
                            .as(preset.name())
                            .isBetween(0.02, 0.5);
                    assertThat(steady.residuals().priceIndex())
                            .as(preset.name())
                            .isLessThan(2e-5);
                });
    }

    @Test
    void quietPeriodsKeepTheirMeanReversionOnAPriceGrid() {
        Table nodes = Models.precautionary()
                .withShocks(Shocks.poisson(0.9))
                .steadyState()
                .crossSection()
                .nodes();
        double[] levels = nodes.numbers("productivity");
        double[] firms = nodes.numbers("deciding");
        assertThat(Math.sqrt(IntStream.range(0, firms.length)
                        .mapToDouble(i -> firms[i] * levels[i] * levels[i])
                        .sum()))
                .isCloseTo(0.06, withinPercentage(6));
    }

    @Test
    void anAtomInAUsersCdfLeavesPricesUnchanged() {
        ShockDistribution lumpy = x -> 0.2 * Shocks.normal().cdf(x - 3) + (x >= 3 ? 0.8 : 0);
        PricingModel model = Models.calvo()
                .with(Parameter.ADJUSTMENT_RATE, 0.3)
                .withShockSd(0.02)
                .withPersistence(1)
                .withTrendInflation(0)
                .withShocks(lumpy);
        // A reset changes nothing if no shock came during the spell, whose length is geometric.
        double unhit = 0.3 * 0.8 / (1 - 0.7 * 0.8);
        assertThat(model.steadyState().moment(Moment.FREQUENCY)).isCloseTo(0.3 * (1 - unhit), within(1e-4));
    }

    @Test
    void twoProductsWithSkewedShocksMatchTheirSimulation() {
        PricingSteadyState steady =
                Models.midrigan().withShocks(x -> Math.exp(-Math.exp(-x))).steadyState();
        SimulatedPanel panel = steady.simulate(8000, 50, 1);
        assertThat(panel.moment(Moment.FREQUENCY)).isCloseTo(steady.moment(Moment.FREQUENCY), within(0.003));
        assertThat(panel.moment(Moment.SKEWNESS)).isCloseTo(steady.moment(Moment.SKEWNESS), within(0.03));
    }

    @Test
    void twoProductsGetTheirCorrelation() {
        SimulatedPanel panel = Models.midrigan()
                .withShocks(Shocks.from(new GammaDistribution(4, 1)))
                .withMenuCost(0)
                .withRefinement(0.5)
                .steadyState()
                .simulate(20_000, 1, 1);
        double[] before = panel.logPrices(-1);
        double[] after = panel.logPrices(0);
        IntFunction<double[]> changes = product -> IntStream.range(0, 20_000)
                .mapToDouble(firm -> after[2 * firm + product] - before[2 * firm + product])
                .toArray();
        assertThat(new org.apache.commons.math3.stat.correlation.PearsonsCorrelation()
                        .correlation(changes.apply(0), changes.apply(1)))
                .isCloseTo(0.6, within(0.02));
    }

    @Test
    void refusesWhatIsNoCdfOrHasNoVariance() {
        Map<ShockDistribution, String> bad = Map.of(
                x -> Math.exp(-x * x),
                "not a cdf",
                x -> x,
                "not a cdf",
                x -> Double.NaN,
                "NaN",
                x -> 1 / (1 + Math.exp(x)),
                "not a cdf",
                x -> 0.5 / (1 + Math.exp(-x)),
                "to 0.5 on the far right",
                x -> 1 / (1 + Math.exp(-x)) + 0.2 * Math.exp(-9 * x * x),
                "it falls at",
                x -> 0.5 + Math.atan(x) / Math.PI,
                "no finite variance",
                x -> 0.5 + x / (2 * Math.sqrt(2 + x * x)),
                "no finite variance",
                Shocks.empirical(2, 2),
                "no variance",
                Shocks.empirical(0, 0),
                "no variance");
        bad.forEach((shocks, message) -> assertThatThrownBy(
                        () -> Models.golosovLucas().withShocks(shocks))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
        assertThatThrownBy(() -> Shocks.studentT(2)).hasMessageContaining("no finite variance");
        assertThatThrownBy(() -> Shocks.from(new CauchyDistribution())).hasMessageContaining("no finite variance");
        assertThatThrownBy(() -> Shocks.empirical(1, Double.NaN)).hasMessageContaining("NaN");
    }
}
