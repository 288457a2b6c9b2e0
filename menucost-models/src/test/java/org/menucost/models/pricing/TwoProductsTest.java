package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.menucost.api.Moment.FREQUENCY;
import static org.menucost.api.Moment.KURTOSIS;
import static org.menucost.api.Moment.SIZE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.Experiments;
import org.menucost.models.Models;

/** Two products with AR(1) productivity, against the models that they must coincide with and against simulated firms. */
class TwoProductsTest {
    /** Table 6 of Karadi and Reiff (2012). */
    private static final PricingModel TABLE_SIX = Models.leptokurtic()
            .withProducts(2)
            .withMenuCost(0.01375)
            .withShockSd(0.04415)
            .with(Parameter.QUIET_CHANCE, 0.9196);

    private static final PricingModel NORMAL =
            Models.golosovLucas().withProducts(2).withPersistence(0.8).withRefinement(0.5);

    @Test
    void perfectlyCorrelatedProductsActAsOne() {
        correlated(Models.golosovLucas().withPersistence(0.8), 0.7);
    }

    @Test
    @Tag("slow")
    void andMoreCloselyOnTheUsualGrid() {
        correlated(Models.golosovLucas().withPersistence(0.8), 1);
        correlated(Models.leptokurtic(), 1);
        underCalvosRule(1);
    }

    private static void correlated(PricingModel one, double refinement) {
        coincide(one.withProducts(2).with(Parameter.CORRELATION, 1 - 1e-6).withRefinement(refinement), one, 0.02);
    }

    /** Profit is then a sum over products, and neither affects when the other is repriced. */
    @Test
    void underCalvosRuleProductsThatAreNoCloserThanOthersArePricedApart() {
        underCalvosRule(0.7);
    }

    private static void underCalvosRule(double refinement) {
        PricingModel one =
                Models.golosovLucas().withRule(AdjustmentRule.calvo(0.4)).withPersistence(0.8);
        coincide(one.withProducts(2).with(Parameter.PRODUCT_ELASTICITY, 5).withRefinement(refinement), one, 0.02);
    }

    /** Shocks are so small that all firms sell about as much. */
    @Test
    void slowMeanReversionIsARandomWalk() {
        PricingModel walk = Models.golosovLucas()
                .withProducts(2)
                .withPersistence(1)
                .withShockSd(0.004)
                .withMenuCost(1e-4)
                .withTrendInflation(0.005);
        coincide(walk.withPersistence(0.995).withRefinement(0.7), walk, 0.002);
    }

    private static void coincide(PricingModel pairs, PricingModel other, double shock) {
        PricingResponse found = pairs.run(Experiments.moneyShock(shock));
        PricingResponse wanted = other.run(Experiments.moneyShock(shock));
        // The error falls with the square of the step.
        double percent = 1.5 / Math.pow(pairs.refinement(), 2);
        for (Moment moment : List.of(FREQUENCY, SIZE, KURTOSIS)) {
            assertThat(found.before().moment(moment))
                    .as("%s", moment)
                    .isCloseTo(wanted.before().moment(moment), withinPercentage(percent));
        }
        assertThat(found.before().realWage()).isCloseTo(wanted.before().realWage(), withinPercentage(0.5));
        assertThat(found.passThrough()).isCloseTo(wanted.passThrough(), within(0.01));
        assertThat(found.cumulativeOutput() / shock).isCloseTo(wanted.cumulativeOutput() / shock, within(0.05));
    }

    @Test
    void simulatedFirmsFollowAnAnnouncedChange() {
        // With close substitutes the band leans.
        PricingModel model = NORMAL.with(Parameter.PRODUCT_ELASTICITY, 6).withRefinement(0.7);
        assertThat(SecondMethods.simulatedFirms(
                        model.run(Experiments.vatChange(0.2, 0.25).announced(2)), 1))
                .isEmpty();
    }

    @Test
    void simulatedPricesDifferAsProductivitiesDo() {
        SimulatedPanel panel = NORMAL.withMenuCost(0).steadyState().simulate(20_000, 20, 1);
        double[] prices = panel.logPrices(panel.lastDate());
        double square = IntStream.range(0, prices.length / 2)
                .mapToDouble(firm -> Math.pow(prices[2 * firm] - prices[2 * firm + 1], 2))
                .average()
                .orElseThrow();
        double variance = Math.pow(NORMAL.parameters().get(Parameter.SHOCK_SD), 2) / (1 - 0.8 * 0.8);
        assertThat(square).isCloseTo(2 * (1 - 0.6) * variance, withinPercentage(6));
    }

    @Test
    void linearResponsesEqualTinyExactOnes() {
        assertThat(SecondMethods.tinyShock(NORMAL, 0.01)).isEmpty();
        assertThat(SecondMethods.tinyShock(TABLE_SIX.withPersistence(0.7).withRefinement(0.5), 0.01))
                .isEmpty();
    }

    @Test
    void crossSectionsHoldEveryFirm() {
        PricingSteadyState steady = NORMAL.steadyState();
        CrossSection firms = steady.crossSection();
        Table nodes = firms.nodes();
        assertThat(Arrays.stream(nodes.numbers("reset")).sum()).isCloseTo(firms.moment(FREQUENCY), within(1e-4));
        assertThat(Arrays.stream(firms.prices().numbers("firms")).sum()).isCloseTo(1, within(1e-6));
        assertThat(steady.moment(FREQUENCY) * steady.moment(Moment.MEAN_CHANGE))
                .isCloseTo(NORMAL.drift(), within(2e-5));
        Table bands = firms.inactionBands();
        assertThat(bands.numbers("half-difference")).contains(0);
        assertThat(bands.numbers("half-gap")).contains(0);
    }

    @Test
    void whatDoesNotFitIsRefused() {
        assertThatThrownBy(() -> TABLE_SIX.withPriceGrid(25, 0).steadyState())
                .isInstanceOf(UnsupportedCombinationException.class)
                .hasMessageContaining("one product");
        assertThatThrownBy(() -> TABLE_SIX.withRefinement(4).steadyState())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too large");
    }

    @Test
    @Tag("slow")
    void aCalibrationRecoversItsParameters() {
        PricingSteadyState truth = NORMAL.withMenuCost(0.012).withShockSd(0.05).steadyState();
        PricingModel fitted = NORMAL.calibrate(
                        Targets.of(FREQUENCY, truth.moment(FREQUENCY)).and(SIZE, truth.moment(SIZE)))
                .model();
        assertThat(fitted.parameters().get(Parameter.MENU_COST)).isCloseTo(0.012, withinPercentage(1));
        assertThat(fitted.parameters().get(Parameter.SHOCK_SD)).isCloseTo(0.05, withinPercentage(1));
    }

    @Test
    @Tag("slow")
    void tableSixAgreesWithSimulatedFirms() {
        PricingResponse rise = TABLE_SIX.run(Experiments.vatChange(0.2, 0.25));
        SimulatedPanel panel = rise.simulate(40_000, 60, 1);
        for (Moment moment : List.of(FREQUENCY, SIZE, KURTOSIS)) {
            double mean = IntStream.range(-40, 0)
                    .mapToDouble(date -> panel.moment(moment, date))
                    .average()
                    .orElseThrow();
            assertThat(mean).as("%s", moment).isCloseTo(rise.before().moment(moment), withinPercentage(2));
        }
        assertThat(panel.moment(FREQUENCY, 0)).isCloseTo(rise.moment(FREQUENCY), within(0.015));
    }
}
