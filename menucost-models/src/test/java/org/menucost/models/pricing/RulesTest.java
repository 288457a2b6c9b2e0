package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.saved.SavedModel;
import org.menucost.solvers.vfi.ResetRule;

/** Random menu costs, hazards in the gap, and hazards with many parameters. */
class RulesTest {
    private static final List<Moment> MOMENTS =
            List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS, Moment.REPRICING_COST);
    private static final PricingModel WALK = Models.golosovLucas().withPersistence(1);
    private static final AdjustmentRule RISING =
            AdjustmentRule.risingHazard(new double[] {0, 0.05, 0.1, 0.2}, new double[] {0.01, 0.1, 0.15, 0.6});

    static Stream<PricingModel> kinds() {
        return Stream.of(WALK, Models.golosovLucas(), WALK.withProducts(2));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("kinds")
    void aCostOfZeroOrOneValueIsCalvoPlus(PricingModel model) {
        double[] fixed =
                model.withMenuCost(0.02).with(Parameter.FREE_CHANCE, 0.05).moments(MOMENTS);
        double[] random = model.withRule(AdjustmentRule.randomMenuCost(0.95 * 0.02, x -> x >= 7 ? 1 : 0.05))
                .moments(MOMENTS);
        for (int k = 0; k < fixed.length; k++) {
            assertThat(random[k]).as("%s", MOMENTS.get(k)).isCloseTo(fixed[k], withinPercentage(1));
        }
    }

    @Test
    void aJumpInTheCostsKeepsTheSelectionEffect() {
        PricingExperiment shock = Experiments.moneyShock(0.001);
        assertThat(WALK.withRule(AdjustmentRule.randomMenuCost(0.02, x -> x >= 1 ? 1 : 0))
                        .run(shock)
                        .passThrough())
                .isCloseTo(WALK.withMenuCost(0.02).run(shock).passThrough(), withinPercentage(0.5));
    }

    @Test
    void anExponentialCostHasItsClosedForms() {
        ResetRule rule = AdjustmentRule.randomMenuCost(0.05).resetRule();
        for (double gain : new double[] {0, 1e-4, 0.03, 0.4}) {
            double kept = Math.exp(-gain / 0.05);
            assertThat(rule.chance(gain)).isCloseTo(1 - kept, within(1e-5));
            assertThat(rule.advantage(gain, 1 - kept)).isCloseTo(0.05 * kept, within(1e-6));
            assertThat(rule.meanPayment(gain, 1 - kept)).isCloseTo(0.05 - (0.05 + gain) * kept, within(1e-6));
        }
    }

    @Test
    void paidCostsMakeFirmsWaitLongerThanTheSameHazardUnpaid() {
        PricingModel unpaid = WALK.withRule(AdjustmentRule.hazard(gain -> 1 - Math.exp(-gain / 0.05)));
        PricingModel paid = WALK.withRule(AdjustmentRule.randomMenuCost(0.05));
        assertThat(Math.abs(paid.moments(MOMENTS)[0] / unpaid.moments(MOMENTS)[0] - 1))
                .isGreaterThan(0.02);
        assertThat(unpaid.moments(MOMENTS)[3]).isZero();
        assertThat(paid.moments(MOMENTS)[3]).isPositive();
    }

    @Test
    void firmsResetAtTheHazardOfTheirGap() {
        AdjustmentRule.Hazard lopsided = gap -> 1 - 0.95 * Math.exp(-(gap < 0 ? 40 : 10) * gap * gap);
        for (PricingModel model : List.of(WALK, Models.golosovLucas().withRefinement(2))) {
            Table gaps = model.withRule(AdjustmentRule.gapHazard(lopsided))
                    .steadyState()
                    .crossSection()
                    .gaps()
                    .where("gap", gap -> Math.abs(gap) < 0.2);
            for (int row = 0; row < gaps.rows().size(); row++) {
                assertThat(gaps.numbers("hazard")[row]).isCloseTo(lopsided.at(gaps.numbers("gap")[row]), within(0.005));
            }
        }
    }

    @Test
    void simulatedFirmsAgreeWithTheGrid() {
        for (PricingModel model : List.of(WALK.withProducts(2), Models.golosovLucas(), Models.costainNakovCalvo())) {
            for (AdjustmentRule rule : List.of(RISING, AdjustmentRule.randomMenuCost(0.05))) {
                assertThat(SecondMethods.simulatedFirms(model.withRule(rule).run(Experiments.moneyShock(0.02)), 1))
                        .isEmpty();
            }
        }
    }

    @Test
    void aHazardHasAnyNumberOfParameters() {
        List<Parameter> own = Stream.of("RATE", "COST", "POWER")
                .map(name -> Parameter.of(name, "", Range.POSITIVE))
                .toList();
        AdjustmentRule mine = AdjustmentRule.hazard(
                        own,
                        new double[] {0.2, 0.03, 2},
                        (gain, p) -> p[0] / (p[0] + (1 - p[0]) * Math.pow(p[1] / gain, p[2])))
                .with(own.get(2), 0.8);
        assertThat(WALK.withRule(mine).moments(MOMENTS))
                .containsExactly(
                        WALK.withRule(AdjustmentRule.powerHazard(0.2, 0.03, 0.8))
                                .moments(MOMENTS),
                        within(1e-6));
    }

    @Test
    void theRulesAreSavedAndConverted() throws Exception {
        for (AdjustmentRule rule :
                List.of(RISING, AdjustmentRule.randomMenuCost(0.05).with(Parameter.HAZARD_SHAPE, 2))) {
            PricingModel model = WALK.withRule(rule);
            assertThat(SavedModel.parse(SavedModel.of(model).toString()).pricingModel())
                    .isEqualTo(model);
            assertThat(Economies.serialized(model)).isEqualTo(model);
        }
        double weeks = Period.WEEK.perYear() / 12.0;
        assertThat(WALK.withRule(AdjustmentRule.randomMenuCost(0.05))
                        .withPeriod(Period.WEEK)
                        .rule()
                        .parameters())
                .containsEntry(Parameter.HAZARD_SHAPE, 1.0)
                .hasEntrySatisfying(
                        Parameter.MENU_COST, cost -> assertThat(cost).isCloseTo(0.05 * weeks, within(1e-12)));
        double weekly =
                WALK.withRule(RISING).withPeriod(Period.WEEK).rule().resetRule().chance(0, -0.2);
        assertThat(Math.pow(1 - weekly, weeks)).isCloseTo(0.4, within(1e-12));
    }

    @Test
    void refusesWhatIsNoCostOrNoRisingHazard() {
        assertThatThrownBy(() -> AdjustmentRule.randomMenuCost(0.02, x -> Math.exp(-x)))
                .hasMessageContaining("not the density");
        assertThatThrownBy(() -> AdjustmentRule.randomMenuCost(0.02, x -> 1 - 1 / Math.sqrt(1 + x)))
                .hasMessageContaining("no finite mean");
        assertThatThrownBy(() -> AdjustmentRule.risingHazard(new double[] {0, 0.1}, new double[] {0.2, 0.1}))
                .hasMessageContaining("Use gapHazard");
        assertThatThrownBy(() -> AdjustmentRule.risingHazard(new double[] {0.1, 0.2}, new double[] {0.1, 0.2}))
                .hasMessageContaining("starting at 0");
        assertThatThrownBy(WALK.withRule(AdjustmentRule.gapHazard(gap -> 0.1 + gap))::steadyState)
                .hasMessageContaining("Your hazard at a gap of");
    }
}
