package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.menucost.api.CancelledException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Progress;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.solvers.iteration.Parallel;

class SteadyStateTest {
    private static final List<Moment> MOMENTS = List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);

    @Provide
    Arbitrary<PricingModel> economies() {
        return Economies.quick();
    }

    @Property(tries = 25, seed = "2")
    void massIsAProbabilityAndThePriceIndexIsOne(@ForAll("economies") PricingModel model) {
        Table nodes = model.steadyState().crossSection().nodes();
        double[] prices = nodes.numbers("price");
        double[] kept = nodes.numbers("kept");
        double[] reset = nodes.numbers("reset");
        double[] halfGaps = model.products() == 2 ? nodes.numbers("half-gap") : new double[prices.length];
        double theta = model.parameter(Parameter.ELASTICITY);
        double total = 0;
        double index = 0;
        for (int i = 0; i < prices.length; i++) {
            double firmPrice = Math.pow(
                    (Math.exp(-0.1 * (prices[i] + halfGaps[i])) + Math.exp(-0.1 * (prices[i] - halfGaps[i]))) / 2, -10);
            total += kept[i] + reset[i];
            index += (kept[i] + reset[i]) * Math.pow(firmPrice, 1 - theta);
        }
        assertThat(DoubleStream.concat(Arrays.stream(kept), Arrays.stream(reset))
                        .min()
                        .orElseThrow())
                .isNotNegative();
        assertThat(total).isCloseTo(1, within(1e-7));
        assertThat(index).isCloseTo(1, within(1e-5));
    }

    @Property(tries = 25, seed = "3")
    void priceChangesAddUpToTrendInflation(@ForAll("economies") PricingModel model) {
        PricingSteadyState steady = model.steadyState();
        assertThat(steady.moment(Moment.FREQUENCY) * steady.moment(Moment.MEAN_CHANGE))
                .isCloseTo(model.parameter(Parameter.TREND_INFLATION) / 12, within(1e-7));
    }

    @Property(tries = 15, seed = "4")
    void aHigherMenuCostLowersTheFrequency(@ForAll("economies") PricingModel model) {
        PricingModel dearer = model.withMenuCost(1.5 * model.parameter(Parameter.MENU_COST));
        assertThat(dearer.steadyState().moment(Moment.FREQUENCY))
                .isLessThan(model.steadyState().moment(Moment.FREQUENCY));
    }

    @Property(tries = 6, seed = "5")
    void aSolveLeavesNoTraceOnAnyThread(@ForAll("economies") PricingModel a, @ForAll("economies") PricingModel b) {
        double[] first = a.moments(MOMENTS);
        List<double[]> later = Parallel.map("solves", 4, 3, Progress.NONE, i -> (i % 2 == 0 ? b : a).moments(MOMENTS));
        assertThat(List.of(later.get(1), later.get(3), a.moments(MOMENTS)))
                .allSatisfy(again -> assertThat(again).containsExactly(first));
    }

    @Test
    void aHazardWhoseResetPriceJumpsBetweenPeaksHasAnEquilibrium() {
        assertThat(StressTest.draw(new SplittableRandom(381))
                        .withRefinement(0.5)
                        .steadyState()
                        .residual())
                .isLessThan(2e-5);
    }

    @Test
    void calvoSpellsAreGeometric() {
        PricingSteadyState steady = Models.calvo().withRefinement(0.5).steadyState();
        assertThat(steady.moment(Moment.FREQUENCY)).isCloseTo(0.1346, within(1e-6));
        assertThat(steady.moment(Moment.MEAN_DURATION)).isCloseTo(1 / 0.1346, within(1e-4));
        assertThat(steady.flexibilityIndex()).isCloseTo(0.1346, within(1e-4));
        assertThat(steady.moment(Moment.REPRICING_COST)).isZero();
        assertThat(steady.byAge(12).numbers("ending"))
                .containsExactly(
                        IntStream.range(0, 12)
                                .mapToDouble(k -> 0.1346 * Math.pow(0.8654, k))
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void calvoChangesAreAGeometricSumOfNormals() {
        PricingSteadyState steady = Models.calvo()
                .withPersistence(1)
                .withShockSd(0.02)
                .withTrendInflation(0)
                .steadyState();
        assertThat(steady.moment(Moment.SD_OF_CHANGES)).isCloseTo(0.02 / Math.sqrt(0.1346), withinPercentage(0.1));
        assertThat(steady.moment(Moment.KURTOSIS)).isCloseTo(6 - 3 * 0.1346, within(0.02));
    }

    @Test
    void aResetToTheSamePriceIsNoChange() {
        PricingSteadyState steady = PricingModel.of(AdjustmentRule.calvo(0.3), Shocks.poisson(0.8))
                .withPersistence(1)
                .withTrendInflation(0)
                .steadyState();
        double untouched = 0.3 * 0.8 / (1 - 0.8 * 0.7);
        assertThat(steady.crossSection().resetFrequency()).isCloseTo(0.3, within(1e-6));
        assertThat(steady.moment(Moment.FREQUENCY)).isCloseTo(0.3 * (1 - untouched), within(1e-6));
    }

    @Test
    void smallCostsAndShocksGiveTheQuarticRootBandAndKurtosisOne() {
        double cost = 2e-4;
        double sd = 1e-3;
        PricingSteadyState steady = Models.golosovLucas()
                .withPersistence(1)
                .withTrendInflation(0)
                .withVat(0)
                .with(Parameter.DISCOUNT_FACTOR, 0.9999)
                .withMenuCost(cost)
                .withShockSd(sd)
                .withRefinement(2)
                .steadyState();
        // The loss is (θ - 1) / 2 times the squared gap. Deciding once a period narrows the band by 0.5826 sd.
        double halfWidth = Math.pow(6 * cost * sd * sd / 2, 0.25);
        Table band = steady.crossSection().inactionBands();
        assertThat((band.numbers("upper")[0] - band.numbers("lower")[0]) / 2)
                .isCloseTo(halfWidth - 0.5826 * sd, withinPercentage(1.5));
        assertThat(steady.moment(Moment.SIZE)).isCloseTo(halfWidth, withinPercentage(1.5));
        assertThat(steady.moment(Moment.KURTOSIS)).isBetween(1.0, 1.06);
        assertThat(steady.model().withMenuCost(81 * cost).steadyState().moment(Moment.KURTOSIS))
                .isBetween(1.0, 1.01);
    }

    @Test
    void withoutAMenuCostPricesFollowTheShocks() {
        PricingSteadyState steady =
                Models.golosovLucas().withPersistence(1).withMenuCost(0).steadyState();
        assertThat(steady.moment(Moment.FREQUENCY)).isCloseTo(1, within(1e-9));
        assertThat(steady.moment(Moment.SD_OF_CHANGES)).isCloseTo(0.0388, withinPercentage(0.2));
        assertThat(steady.realWage()).isCloseTo(0.8 / 1.2, within(1e-4));
        assertThat(steady.moment(Moment.PROFIT_LOSS)).isCloseTo(0, within(1e-5));
    }

    @Test
    void theCrossSectionsTablesAgreeWithTheMoments() {
        PricingSteadyState steady =
                Models.karadiReiff().with(Parameter.FREE_CHANCE, 0.02).steadyState();
        Table gaps = steady.crossSection().gaps();
        double[] density = gaps.numbers("density");
        double[] hazard = gaps.numbers("hazard");
        double frequency = steady.moment(Moment.FREQUENCY);
        assertThat(IntStream.range(0, density.length)
                                .mapToDouble(i -> density[i] * hazard[i])
                                .sum()
                        / Arrays.stream(density).sum())
                .isCloseTo(frequency, within(1e-4));
        assertThat(Arrays.stream(steady.byAge(90).numbers("surviving")).sum() + 1)
                .isCloseTo(1 / frequency, withinPercentage(0.1));
        assertThat(steady.moment(Moment.REPRICING_COST)).isCloseTo(0.012 * (frequency - 0.02), within(1e-9));
        assertThat(steady.crossSection().desiredChanges().moment(Moment.SIZE)).isLessThan(steady.moment(Moment.SIZE));
        assertThat(steady.toString()).contains("karadi-reiff", "month", "KURTOSIS", "log points");
    }

    @Test
    void theEstimatedGridErrorCoversTheGapToAMuchFinerGrid() {
        PricingModel coarse = Models.golosovLucas()
                .withPersistence(1)
                .withTrendInflation(0.01)
                .withRefinement(0.5);
        Table errors = coarse.steadyState().gridError();
        PricingSteadyState fine = coarse.withRefinement(16).steadyState();
        for (Moment moment : MOMENTS) {
            int row = errors.texts("quantity").indexOf(moment.name());
            assertThat(errors.numbers("error")[row])
                    .isBetween(
                            Math.abs(errors.numbers("value")[row] - fine.moment(moment)), 0.03 * fine.moment(moment));
        }
    }

    @Test
    void anotherPeriodConvertsEveryKindOfHazard() {
        PricingModel monthly = Models.calvo().withPersistence(1).withShockSd(0.02);
        assertThat(monthly.withRule(AdjustmentRule.hazard(gain -> 0.1))
                        .withPeriod(Period.QUARTER)
                        .steadyState()
                        .moment(Moment.FREQUENCY))
                .isCloseTo(1 - 0.9 * 0.9 * 0.9, within(1e-4));
        PricingModel logistic = monthly.withRule(AdjustmentRule.logisticHazard(0.08, 0.03, 0.015))
                .withPeriod(Period.QUARTER);
        assertThat(logistic.parameter(Parameter.HAZARD_SHAPE)).isCloseTo(0.005, within(1e-12));
        assertThat(logistic.parameter(Parameter.MENU_COST)).isCloseTo(0.01, within(1e-12));
    }

    @Test
    void aWeeklyModelDescribesASimilarEconomy() {
        PricingSteadyState monthly = Models.karadiReiff().steadyState();
        PricingSteadyState weekly = Models.karadiReiff().withPeriod(Period.WEEK).steadyState();
        assertThat(52 * weekly.moment(Moment.FREQUENCY))
                .isCloseTo(12 * monthly.moment(Moment.FREQUENCY), withinPercentage(12));
        assertThat(weekly.moment(Moment.SIZE)).isCloseTo(monthly.moment(Moment.SIZE), withinPercentage(12));
    }

    @Test
    void modelsAndResultsSurviveSerialization() throws Exception {
        assertThat(Economies.serialized(Models.midrigan()))
                .isEqualTo(Models.midrigan())
                .hasSameHashCodeAs(Models.midrigan())
                .isNotEqualTo(Models.midrigan().withVat(0));
        PricingModel own = Models.costainNakovCalvo()
                .withShocks(ShockDistribution.fromCdf(x -> 1 / (1 + Math.exp(-x))))
                .withRule(AdjustmentRule.hazard(gain -> Math.min(1, 0.1 + gain)));
        assertThat(Economies.serialized(own).moments(MOMENTS)).containsExactly(own.moments(MOMENTS));
        PricingResponse transition = own.run(Economies.serialized(Experiments.moneyShock(0.01)));
        assertThat(Economies.serialized(transition).toTable()).isEqualTo(transition.toTable());
        assertThat(Economies.serialized(own.steadyState()).toTable())
                .isEqualTo(own.steadyState().toTable());
    }

    @Test
    void stopsWhenInterrupted() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Models.midrigan().steadyState()).isInstanceOf(CancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
