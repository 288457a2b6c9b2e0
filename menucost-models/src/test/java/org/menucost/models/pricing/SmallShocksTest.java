package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.AccuracyException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.pricing.internal.sector.Equilibrium;

/** Responses to small shocks, which a grid distorts first. */
class SmallShocksTest {
    private static final PricingModel ONE_PRODUCT = Models.midrigan().withProducts(1);

    static Stream<PricingModel> presets() {
        return Economies.karadiReiffPresets();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void doublingTheRefinementChangesLittle(PricingModel model) {
        requireConverged(model, 1e-4, -2e-3);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("presets")
    void doublingTheRefinementChangesLittleAtAnySize(PricingModel model) {
        requireConverged(
                model,
                IntStream.range(0, 42)
                        .mapToDouble(k -> (k % 2 == 0 ? 1e-4 : -1e-4) * Math.pow(500, (k >> 1) / 20.0))
                        .toArray());
    }

    private static void requireConverged(PricingModel model, double... sizes) {
        for (double size : sizes) {
            PricingResponse usual = model.run(Experiments.moneyShock(size));
            PricingResponse fine = model.withRefinement(2).run(Experiments.moneyShock(size));
            double output = fine.cumulativeOutput() / size;
            assertThat(usual.passThrough()).as("at %s", size).isCloseTo(fine.passThrough(), within(0.01));
            assertThat(usual.cumulativeOutput() / size)
                    .as("at %s", size)
                    .isCloseTo(output, within(Math.max(0.05, 0.02 * Math.abs(output))));
            assertThat(usual.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("presets")
    void linearResponsesEqualTinyExactOnesInEverySeries(PricingModel model) {
        assertThat(SecondMethods.tinyShock(model, 2e-3)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.001, -0.004, 0.01})
    void aTrendCloseToZeroNeedsNoFinerGrid(double trend) {
        PricingModel model = Models.midrigan().withTrendInflation(trend);
        requireConverged(model, 1e-3);
        assertThat(Equilibrium.of(model.described()).mass.length)
                .isLessThan(10 * Equilibrium.of(Models.midrigan().described()).mass.length);
    }

    @Test
    void aResultBesideTheJumpAtZeroTrendSaysSo() {
        PricingModel still = ONE_PRODUCT.withTrendInflation(0);
        PricingResponse before = still.run(Experiments.moneyShock(0.02));
        PricingResponse after = still.run(Experiments.moneyShock(0.023));
        assertThat(before.passThrough()).isCloseTo(0.17, within(0.01));
        assertThat(after.passThrough()).isCloseTo(0.97, within(0.01));
        assertThat(before.warnings()).singleElement().asString().contains("beside a jump");
        assertThat(after.toString()).contains("beside a jump");
        assertThat(still.run(Experiments.moneyShock(0.01)).warnings()).isEmpty();
        assertThat(still.run(Experiments.moneyShock(0.05)).warnings()).isEmpty();
    }

    @Test
    void slightNoiseInQuietMonthsGivesTheSameAnswerAsTheTent() {
        PricingResponse tent = ONE_PRODUCT.run(Experiments.moneyShock(0.001));
        PricingResponse noisy =
                ONE_PRODUCT.with(Parameter.VOLATILITY_RATIO, 0.01).run(Experiments.moneyShock(0.001));
        assertThat(noisy.passThrough()).isCloseTo(0.645, within(0.003)).isCloseTo(tent.passThrough(), within(0.01));
        assertThat(noisy.cumulativeOutput() / 0.001).isCloseTo(0.899, within(0.02));
    }

    @Test
    void anAtomInACdfActsAsAMonthWithoutAShock() {
        NormalDistribution normal = new NormalDistribution();
        PricingExperiment shock = Experiments.moneyShock(0.001);
        PricingResponse own = ONE_PRODUCT
                .withShocks(x -> 0.094 * normal.cumulativeProbability(x) + (x < 0 ? 0 : 0.906))
                .run(shock);
        assertThat(own.passThrough()).isCloseTo(0.6481, within(0.002));
        assertThat(own.cumulativeOutput() / 0.001).isCloseTo(0.8663, within(0.01));
    }

    @Test
    void twoPointShocksAreRightOrRefused() {
        PricingExperiment shock = Experiments.moneyShock(0.01);
        assertThat(Models.golosovLucas()
                        .withPersistence(1)
                        .withShocks(Shocks.empirical(-1, 1))
                        .run(shock)
                        .cumulativeOutput())
                .isCloseTo(0.019, within(5e-4));
        assertThatThrownBy(() ->
                        Models.midrigan().withShocks(Shocks.empirical(-1, 1)).run(shock))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("have atoms");
    }

    /** Firms are spread evenly over the band, and those that reset early change by its width and half a period's drift more. */
    @ParameterizedTest
    @EnumSource(names = {"QUARTER", "MONTH"})
    void withTinyShocksMoneyIsNeutralButForTheLengthOfAPeriod(Period period) {
        double size = 1e-4;
        PricingResponse response = Models.golosovLucas()
                .withPersistence(1)
                .withShockSd(1e-4)
                .withPeriod(period)
                .run(Experiments.moneyShock(size));
        double frequency = response.before().moment(Moment.FREQUENCY);
        assertThat(response.passThrough()).isCloseTo(1 + frequency / 2, within(frequency / 2));
    }

    @Test
    void noShocksAtAllAreRefusedByName() {
        assertThatThrownBy(() -> ONE_PRODUCT.withShockSd(0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("SHOCK_SD");
    }
}
