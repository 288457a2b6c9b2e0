package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;

class LinearDynamicsTest {
    private static final double TINY = 1e-5;

    static Stream<PricingModel> models() {
        return Stream.concat(
                Economies.costainNakovPresets(),
                Economies.karadiReiffPresets().map(model -> model.withRefinement(0.5)));
    }

    static Stream<PricingModel> smallModels() {
        return Stream.concat(
                Economies.costainNakovPresets(),
                Stream.of(Models.midrigan(), Models.calvo().withPersistence(1).withShockSd(0.04))
                        .map(model -> model.withRefinement(0.5)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("smallModels")
    void reitersMethodAgreesWithSequenceSpace(PricingModel model) {
        LinearResponse reiter = model.run(Experiments.moneyGrowthByReiter(0.01, 0.8));
        LinearResponse sequence = model.run(Experiments.moneyGrowth(0.01, 0.8).linearized());
        for (Aggregate response : sequence.aggregates()) {
            assertThat(Arrays.copyOf(reiter.path(response), 60))
                    .as(model.name() + response)
                    .containsExactly(Arrays.copyOf(sequence.path(response), 60), within(3e-6));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void theLinearResponseIsTheLimitOfTheExactOne(PricingModel model) {
        // Splitting prices between nodes has a kink: a price grid takes the upper side, and continuous prices take
        // both.
        boolean oneSided = model.priceGrid() != null;
        LinearResponse linear = model.run(Experiments.moneyGrowth(TINY, 0.5).linearized());
        PricingResponse up = model.run(Experiments.moneyGrowth(TINY, 0.5));
        PricingResponse down = oneSided ? up : model.run(Experiments.moneyGrowth(-TINY, 0.5));
        for (Aggregate response : List.of(
                Aggregate.INFLATION,
                Aggregate.OUTPUT,
                Aggregate.MEAN_PRICE_CHANGE,
                Aggregate.INTENSIVE_MARGIN,
                Aggregate.EXTENSIVE_MARGIN,
                Aggregate.SELECTION_MARGIN)) {
            double[] above = up.path(response);
            double[] below = down.path(response);
            double[] exact = IntStream.range(0, 8)
                    .mapToDouble(t -> oneSided ? above[t] : (above[t] - below[t]) / 2)
                    .toArray();
            assertThat(Arrays.copyOf(linear.path(response), 8))
                    .as(model.name() + response)
                    .containsExactly(exact, within(2e-3 * TINY));
        }
    }

    @Test
    void aSteadyStateGivesTheSameResponseAndAnErrorThatCoversAFinerGrid() {
        PricingModel model = Models.golosovLucas().withPersistence(1);
        PricingExperiment shock = Experiments.moneyShock(0.01);
        LinearResponse response = model.steadyState().linearResponse(shock);
        assertThat(response.path(Aggregate.OUTPUT))
                .isEqualTo(model.run(shock.linearized()).path(Aggregate.OUTPUT));
        double fine = model.withRefinement(5).run(shock.linearized()).path(Aggregate.INFLATION)[0];
        assertThat(response.gridError().numbers("error")[0])
                .isBetween(Math.abs(fine - response.path(Aggregate.INFLATION)[0]), 0.05 * fine);
        assertThatThrownBy(() -> response.path(Aggregate.DEBT))
                .hasMessageContaining("DEBT")
                .hasMessageContaining("SELECTION_MARGIN");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSmallTaxEndsAtTheSteadyStateThatIsSolvedOnItsOwn(int products) {
        PricingModel model = Models.karadiReiff().withProducts(products);
        PricingExperiment rise = Experiments.vatChange(0.2, 0.201);
        double lasting = Math.log(model.withVat(0.201).steadyState().consumption()
                / model.steadyState().consumption());
        for (Response response : List.of(model.run(rise), model.run(rise.linearized()))) {
            assertThat(response.path(Aggregate.OUTPUT)[response.horizon() - 1])
                    .isCloseTo(lasting, withinPercentage(0.3));
            assertThat(response.aggregates())
                    .allMatch(aggregate -> response.path(aggregate).length == response.horizon());
        }
        assertThat(model.run(rise.announced(2).linearized()).passThrough())
                .isCloseTo(model.run(rise.announced(2)).passThrough(), within(0.02));
    }

    @Test
    void anAnnouncedTaxHasALinearResponseToo() {
        PricingModel model = Models.golosovLucas().withPersistence(1);
        PricingExperiment tax = Experiments.vatChange(0.2, 0.2 + TINY).announced(3);
        double[] linear = model.run(tax.linearized()).path(Aggregate.PRICE_LEVEL);
        double[] exact = model.run(tax.withHorizon(40)).path(Aggregate.PRICE_LEVEL);
        assertThat(Arrays.copyOf(linear, 30)).containsExactly(Arrays.copyOf(exact, 30), within(2e-3 * TINY));
        assertThat(linear[linear.length - 1]).isCloseTo(exact[exact.length - 1], within(2e-3 * TINY));
    }

    @Test
    void calvosPhillipsCurveIsTheTextbookOne() {
        PhillipsCurve curve = Models.calvo()
                .withPersistence(1)
                .withTrendInflation(0)
                .withShockSd(5e-4)
                .run(Experiments.phillipsCurve(30));
        double beta = Math.pow(0.96, 1.0 / 12);
        double kappa = 0.1346 * (1 - beta * 0.8654) / 0.8654;
        for (int t = 0; t < 30; t++) {
            int date = t;
            assertThat(curve.matrix()[t])
                    .containsExactly(
                            IntStream.range(0, 30)
                                    .mapToDouble(s -> s < date ? 0 : kappa * Math.pow(beta, s - date))
                                    .toArray(),
                            within(1e-3 * kappa));
        }
        assertThat(curve.calvoRate()).isCloseTo(0.1346, within(1e-4));
        assertThat(curve.distance()).isLessThan(1e-3);
    }

    @Test
    void aMenuCostModelIsCloseToACalvoModelThatAdjustsFarMoreOften() {
        PricingModel model = Models.golosovLucas().withPersistence(1).withTrendInflation(0);
        PhillipsCurve curve = model.run(Experiments.phillipsCurve(40));
        assertThat(curve.distance()).isLessThan(0.05);
        assertThat(curve.calvoRate()).isGreaterThan(3 * model.steadyState().moment(Moment.FREQUENCY));
    }

    @Test
    void cyclesBarelyDependOnTheLengthOfAPeriod() {
        PricingModel monthly =
                Models.calvo().withPersistence(1).withShockSd(0.01).withTrendInflation(0);
        double weekly = monthly.withPeriod(Period.WEEK)
                .run(Experiments.monetaryCycles(Math.pow(0.8, 12.0 / 52)))
                .population()
                .phillipsSlope();
        assertThat(weekly)
                .isCloseTo(
                        monthly.run(Experiments.monetaryCycles(0.8))
                                .population()
                                .phillipsSlope(),
                        withinPercentage(15));
    }

    @Test
    void longSamplesApproachThePopulation() {
        Table table =
                Models.precautionary().run(Experiments.monetaryCycles(0.8)).overSamples(20, 4000, 1);
        for (int k = 0; k < 4; k++) {
            assertThat(table.numbers("median")[k]).isCloseTo(table.numbers("population")[k], withinPercentage(1.5));
            assertThat(table.numbers("5%")[k]).isLessThan(table.numbers("95%")[k]);
        }
    }
}
