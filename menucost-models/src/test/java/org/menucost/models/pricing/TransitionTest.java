package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.AccuracyException;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;

class TransitionTest {
    @Provide
    Arbitrary<PricingModel> economies() {
        return Economies.quick();
    }

    @Provide
    Arbitrary<PricingExperiment> shocks() {
        return Combinators.combine(
                        Arbitraries.of(-0.3, -0.1, -0.02, 0.01, 0.05, 0.3),
                        Arbitraries.integers().between(0, 4),
                        Arbitraries.of(true, false))
                .as((size, lead, money) -> (money
                                ? Experiments.moneyShock(size)
                                : Experiments.vatChange(0.3, 0.3 + size))
                        .announced(lead));
    }

    @Property(tries = 6, seed = "6")
    void aZeroShockGivesZeroInEverySeries(@ForAll("economies") PricingModel model) {
        PricingResponse nothing = model.run(Experiments.moneyShock(0));
        for (Aggregate response : nothing.aggregates()) {
            assertThat(nothing.path(response)).containsExactly(new double[nothing.horizon()], within(1e-8));
        }
        assertThat(nothing.at(5).moment(Moment.KURTOSIS))
                .isCloseTo(model.steadyState().moment(Moment.KURTOSIS), within(1e-5));
    }

    @Property(tries = 12, seed = "7")
    void massAndThePriceIndexHoldAtEveryDate(
            @ForAll("economies") PricingModel any, @ForAll("shocks") PricingExperiment shock) {
        PricingModel model = any.withProducts(1).withPersistence(1);
        PricingResponse transition = model.run(shock);
        for (int date = 0; date < transition.horizon(); date++) {
            Table prices = transition.at(date).prices();
            double[] price = prices.numbers("price");
            double[] firms = prices.numbers("firms");
            assertThat(Arrays.stream(firms).sum()).isCloseTo(1, within(1e-7));
            assertThat(Arrays.stream(firms).min().orElseThrow()).isNotNegative();
            assertThat(IntStream.range(0, price.length)
                            .mapToDouble(
                                    i -> firms[i] * Math.exp((1 - model.parameter(Parameter.ELASTICITY)) * price[i]))
                            .sum())
                    .isCloseTo(1, within(2e-4));
        }
    }

    @Property(tries = 10, seed = "8")
    void marginsSumToThePassThroughWhichEndsAtOne(
            @ForAll("economies") PricingModel model, @ForAll("shocks") PricingExperiment shock) {
        PricingResponse transition = model.run(shock);
        Margins margins = transition.margins();
        double selection = (covariance(transition.at(transition.effectiveDate()))
                        - covariance(transition.before().crossSection()))
                / transition.shockSize();
        assertThat(margins.intensive() + margins.extensive() + selection)
                .isCloseTo(transition.passThrough(), within(1e-4));
        assertThat(margins.selection()).isCloseTo(selection, within(1e-4));
        // A tax also changes the real cost of repricing a little.
        assertThat(transition.cumulativePassThrough(transition.horizon() - 1))
                .isCloseTo(1, within(transition.after().model().equals(model) ? 1e-3 : 0.02));
    }

    /** The covariance of the desired change and the hazard, from the distributions themselves. */
    private static double covariance(CrossSection firms) {
        return firms.resetFrequency()
                * (firms.resetChanges().moment(Moment.MEAN_CHANGE)
                        - firms.desiredChanges().moment(Moment.MEAN_CHANGE));
    }

    @Property(tries = 5, seed = "9")
    void doublingTheHorizonChangesNothing(
            @ForAll("economies") PricingModel model, @ForAll("shocks") PricingExperiment shock) {
        PricingResponse usual = model.run(shock);
        PricingResponse longer = model.run(shock.withHorizon(2 * usual.horizon()));
        assertThat(longer.passThrough()).isCloseTo(usual.passThrough(), within(5e-5));
        assertThat(longer.cumulativeOutput() / usual.shockSize())
                .isCloseTo(usual.cumulativeOutput() / usual.shockSize(), within(5e-3));
    }

    @Test
    void anAnnouncedChangeConvergesToTheUsualToleranceUnderPoissonShocks() {
        PricingModel fitted = Models.leptokurtic()
                .calibrate(Targets.of(Moment.FREQUENCY, 0.1346)
                        .and(Moment.SIZE, 0.0991)
                        .and(Moment.KURTOSIS, 3.9768))
                .model();
        assertThat(fitted.run(Experiments.vatChange(0.2, 0.25).announced(3)).residual())
                .isLessThan(1e-4 * 0.042);
    }

    @Test
    void calvoPricesCloseAConstantShareOfTheGapEachMonth() {
        double shock = 0.001;
        PricingResponse transition = Models.calvo()
                .withPersistence(1)
                .withShockSd(0.004)
                .withTrendInflation(0)
                .run(Experiments.moneyShock(shock));
        double[] expected = IntStream.range(0, transition.horizon())
                .mapToDouble(t -> shock * Math.pow(0.8654, t + 1))
                .toArray();
        assertThat(transition.path(Aggregate.OUTPUT)).containsExactly(expected, within(0.003 * shock));
        assertThat(transition.passThrough()).isCloseTo(0.1346, within(3e-4));
        assertThat(transition.margins().selection()).isCloseTo(0, within(1e-4));
        assertThat(transition.cumulativeOutput()).isCloseTo(shock * 0.8654 / 0.1346, withinPercentage(0.5));
        assertThat(transition.halfLife()).isCloseTo(Math.log(0.5) / Math.log(0.8654), within(0.04));
        assertThat(transition.sufficientStatistic())
                .isCloseTo(shock * (1 - 0.1346 / 2) / 0.1346, withinPercentage(0.5));
    }

    static Stream<PricingModel> simulated() {
        return Stream.of(
                Models.karadiReiff(), Models.golosovLucas(), Models.precautionary(), Models.costainNakovMenuCost());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("simulated")
    void aSimulatedPanelHasTheDistributionsMoments(PricingModel model) {
        PricingResponse transition = model.run(Experiments.moneyShock(0.05).announced(1));
        SimulatedPanel steady = transition.before().simulate(10_000, 40, 1);
        SimulatedPanel shocked = transition.simulate(50_000, 0, 2);
        for (Moment moment : List.of(Moment.FREQUENCY, Moment.SIZE, Moment.SHARE_OF_RISES)) {
            assertThat(steady.moment(moment)).isCloseTo(transition.before().moment(moment), withinPercentage(1.5));
            assertThat(shocked.moment(moment, 1)).isCloseTo(transition.moment(moment), withinPercentage(3));
        }
        assertThat(steady.moment(Moment.KURTOSIS))
                .isCloseTo(transition.before().moment(Moment.KURTOSIS), withinPercentage(3));
        assertThat(transition.before().simulate(50, 9, 7).toTable())
                .isEqualTo(transition.before().simulate(50, 9, 7).toTable());
    }

    @Test
    void aChangeOfTrendEndsInTheNewSteadyState() {
        PricingResponse transition =
                Models.karadiReiff().run(Experiments.trendChange(0.12).announced(2));
        int last = transition.horizon() - 1;
        assertThat(transition.at(last).moment(Moment.FREQUENCY))
                .isCloseTo(
                        Models.karadiReiff()
                                .withTrendInflation(0.12)
                                .steadyState()
                                .moment(Moment.FREQUENCY),
                        within(1e-3));
        assertThat(transition.path(Aggregate.INFLATION)[last]).isCloseTo((0.12 - 0.042) / 12, within(1e-5));
        assertThatThrownBy(transition::passThrough).hasMessageContaining("no pass-through");
    }

    @Test
    void experimentsCombineAndPathsSpellOutTheSame() {
        PricingModel model = Models.karadiReiff().withProducts(1);
        PricingResponse named = model.run(Experiments.temporaryVatChange(0.2, 0.25, 2)
                .announced(1)
                .and(Experiments.moneyShock(0.01))
                .and(Experiments.moneyShock(0.02).announced(2)));
        PricingResponse spelled =
                model.run(Experiments.vatPath(0.2, 0.25, 0.25, 0.2).and(Experiments.moneyPath(0.01, 0.01, 0.03)));
        assertThat(named.path(Aggregate.PRICE_LEVEL))
                .containsExactly(spelled.path(Aggregate.PRICE_LEVEL), within(1e-9));
        assertThat(named.path(Aggregate.PRICE_LEVEL)[named.horizon() - 1]).isCloseTo(0.03, within(1e-4));
        Table table = named.toTable();
        assertThat(table.numbers("rises")[1] + table.numbers("cuts")[1])
                .isCloseTo(named.path(Moment.FREQUENCY)[1], within(1e-12));
    }

    @Test
    void aPriceGridWidensSoThatALargeShocksChangesAddUp() {
        PricingResponse transition = Models.costainNakovMenuCost().run(Experiments.moneyShock(0.3));
        assertThat(transition.moment(Moment.FREQUENCY) * transition.moment(Moment.MEAN_CHANGE))
                .isCloseTo(0.3 * transition.passThrough(), within(1e-4));
    }

    @Test
    void resetsToTheSamePriceAreNoChangesAtAnyDateOrAge() {
        PricingModel model =
                Models.midrigan().withProducts(1).withTrendInflation(0).with(Parameter.FREE_CHANCE, 0.05);
        PricingResponse transition = model.run(Experiments.moneyShock(0.001));
        assertThat(transition.at(transition.horizon() - 1).moment(Moment.FREQUENCY))
                .isCloseTo(transition.after().moment(Moment.FREQUENCY), within(1e-4));
        CrossSection youngest = transition.before().cohort(1);
        assertThat(youngest.resetFrequency() - youngest.moment(Moment.FREQUENCY))
                .isCloseTo(0.906 * 0.05, within(1e-9));
    }

    @Test
    void aHorizonThatIsTooShortIsReported() {
        assertThatThrownBy(
                        () -> Models.midrigan().run(Experiments.moneyShock(0.05).withHorizon(4)))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("4 months is too short");
        assertThatThrownBy(() -> Models.midrigan()
                        .run(Experiments.moneyShock(0.05).announced(9).withHorizon(9)))
                .hasMessageContaining("until date 9");
    }

    @Test
    void aSweepRecalibratesAndMarksTheFailedPoint() {
        List<Long> reports = new ArrayList<>();
        PricingModel model = Models.golosovLucas().withPersistence(1);
        Table table = Sweep.over(model, Parameter.TREND_INFLATION, 0, 7, 0.1)
                .recalibrating(Targets.of(Moment.FREQUENCY, 0.15))
                .running(Experiments.moneyShock(0.02))
                .run((task, done, total) -> reports.add(done));
        assertThat(table.texts("FREQUENCY")).containsExactly("0.15", "", "0.15");
        assertThat(table.texts("failure").get(1)).contains("For 7% write 0.07");
        assertThat(reports).containsExactly(1L, 2L, 3L);
        assertThat(Sweep.overShocks(model, Experiments::moneyShock, 0.02).run().numbers("pass-through")[0])
                .isCloseTo(model.run(Experiments.moneyShock(0.02)).passThrough(), within(1e-12));
    }
}
