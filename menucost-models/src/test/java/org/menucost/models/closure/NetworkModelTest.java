package org.menucost.models.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.menucost.api.AccuracyException;
import org.menucost.api.Aggregate;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Period;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.models.pricing.Sweep;
import org.menucost.solvers.sequence.DeterminacyException;

class NetworkModelTest {
    static final PricingModel FIRMS = Models.golosovLucas().withPersistence(1);
    static final Network CHAIN = Network.of(List.of("crude oil", "goods", "services"), 0, 0.4, 0.6)
            .withLinks(new double[][] {{0.2, 0.05, 0.1}, {0.25, 0.25, 0.1}, {0.05, 0.1, 0.2}});

    static double[] firstYear(double[] path) {
        return Arrays.copyOf(path, 12);
    }

    @Test
    void theMoneyClosureIsThePricingModelItself() {
        PricingResponse own = FIRMS.run(Experiments.vatChange(0.2, 0.27).announced(2));
        NetworkResponse closed = Models.roundabout(FIRMS, 0)
                .run(Experiments.taxShock(Math.log(1.27 / 1.2)).lasting().announced(2));
        for (Aggregate series : List.of(Aggregate.OUTPUT, Aggregate.INFLATION, Aggregate.RESETS)) {
            assertThat(firstYear(closed.path(series))).containsExactly(firstYear(own.path(series)), within(2e-4));
        }
        assertThat(closed.sector("goods").at(2).moment(Moment.SIZE)).isCloseTo(own.moment(Moment.SIZE), within(1e-4));
    }

    @Test
    void aLastingGainInProductivityEndsAtTheFlexibleOutput() {
        // With log utility, hours do not move in the long run, and so neither does the menu cost over sales.
        NetworkResponse response = Models.newKeynesian(FIRMS)
                .withPreferences(1, 1)
                .run(Experiments.productivityShock(0.1).lasting());
        assertThat(response.path(Aggregate.OUTPUT)[response.horizon() - 1]).isCloseTo(0.1, within(1e-6));
    }

    @Test
    void aSectorThatNobodyConsumesStillMovesPrices() {
        NetworkResponse response = Models.network(CHAIN, FIRMS)
                .run(Experiments.productivityShock(-0.2).in("crude oil"));
        assertThat(response.path(Aggregate.INFLATION)[0]).isPositive();
        assertThat(response.residual()).isLessThan(1e-7);
        SectorResponse oil = response.sector("crude oil");
        assertThat(oil.at(0).moment(Moment.FREQUENCY)).isCloseTo(oil.frequency()[0], within(1e-4));
        assertThat(response.sectors(0).numbers("frequency")[0]).isEqualTo(oil.frequency()[0]);
    }

    @Test
    void aSectorThatSellsNothingChangesNothing() {
        Network idle = Network.of(List.of("goods", "idle"), 1, 0).withLinks(new double[][] {{0.5, 0}, {0.3, 0.1}});
        NetworkExperiment shock = Experiments.costShock(0.05);
        assertThat(firstYear(Models.network(idle, FIRMS).run(shock).path(Aggregate.OUTPUT)))
                .containsExactly(
                        firstYear(Models.newKeynesian(FIRMS)
                                .with(NetworkParameters.MATERIALS, 0.5)
                                .run(shock)
                                .path(Aggregate.OUTPUT)),
                        within(1e-7));
    }

    @Test
    void aTinyShockIsLinear() {
        NetworkSteadyState steady = Models.network(CHAIN, FIRMS).steadyState();
        NetworkExperiment shock = Experiments.costShock(1e-6).in("goods").and(Experiments.policyRateShock(1e-7));
        assertThat(firstYear(steady.run(shock).path(Aggregate.INFLATION)))
                .containsExactly(firstYear(steady.run(shock.linearized()).path(Aggregate.INFLATION)), within(2e-10));
    }

    @Test
    void shocksThatMakeNearlyEveryFirmResetSolve() {
        assertThat(Models.newKeynesian(FIRMS).run(Experiments.taxShock(0.4)).frequency()[0])
                .isBetween(0.97, 1.0);
        assertThat(Models.roundabout(FIRMS, 0.9)
                        .run(Experiments.moneySupplyShock(0.15))
                        .frequency()[0])
                .isCloseTo(0.89, within(0.01));
        assertThat(Models.newKeynesian(Models.midrigan())
                        .run(Experiments.costShock(0.5))
                        .frequency()[0])
                .isGreaterThan(0.99);
    }

    @Test
    void aPathThatIsNotFoundFailsWithItsResidualSectorAndDate() {
        NetworkModel model = Models.network(CHAIN, FIRMS);
        assertThatThrownBy(() -> model.run(Experiments.policyRateShock(-0.1).fading(0.9)))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageMatching("(?s).*equation \".* of (crude oil|goods|services)\" is .* at date \\d+.*");
    }

    @Test
    void itIsCalibratedAsAWholeOrBySector() {
        Targets targets = Targets.of(Moment.FREQUENCY, 0.2).and(Moment.SIZE, 0.08);
        NetworkModel whole = Models.network(CHAIN, FIRMS).calibrate(targets).model();
        assertThat(whole.steadyState().sector("goods").moment(Moment.FREQUENCY)).isCloseTo(0.2, within(1e-4));
        NetworkModel apart = whole.calibrateSectors(
                sector -> Targets.of(Moment.FREQUENCY, sector.equals("goods") ? 0.3 : 0.1), Progress.NONE);
        assertThat(apart.steadyState().moment(Moment.FREQUENCY)).isCloseTo(0.18, within(1e-4));
        assertThatThrownBy(() -> apart.calibrate(targets)).hasMessageContaining("calibrateSectors");
    }

    @Test
    void aPassiveRuleIsRefusedByName() {
        for (NetworkModel model : List.of(Models.newKeynesian(FIRMS), Models.network(CHAIN, FIRMS))) {
            assertThatThrownBy(() -> model.with(NetworkParameters.TAYLOR, 0.9).run(Experiments.costShock(0.01)))
                    .isInstanceOf(DeterminacyException.class)
                    .hasMessageContainingAll("TAYLOR = 0.9", "indeterminate");
        }
    }

    @Test
    void experimentsThatMakeNoSenseAreRefused() {
        NetworkModel model = Models.network(CHAIN, FIRMS);
        assertThatThrownBy(() -> model.run(Experiments.moneySupplyShock(0.01))).hasMessageContaining("policyRateShock");
        assertThatThrownBy(() -> model.run(Experiments.costShock(0.01).in("oil")))
                .hasMessageContaining("crude oil");
        assertThatThrownBy(() -> Experiments.policyRateShock(0.001).in("goods")).hasMessageContaining("all sectors");
        assertThatThrownBy(() -> model.run(Experiments.policyRateShock(0.001).lasting()))
                .hasMessageContaining("trend inflation");
        assertThatThrownBy(() -> model.run(Experiments.costShock(0.01).withHorizon(20)))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> model.withFirms("goods", FIRMS.withPeriod(Period.QUARTER)))
                .isInstanceOf(UnsupportedCombinationException.class);
        assertThatThrownBy(() -> model.withFirms("goods", FIRMS.with(Parameter.TREND_INFLATION, 0))
                        .steadyState())
                .hasMessageContainingAll("TREND_INFLATION", "goods");
    }

    @Test
    void badTablesAreRefusedWithTheCell() {
        Network two = Network.of(List.of("a", "b"), 0.5, 0.5);
        assertThatThrownBy(() -> Network.of(List.of("a", "b"), 0.5, 0.4)).hasMessageContaining("sum to 0.9");
        assertThatThrownBy(() -> two.withLinks(new double[][] {{0, -0.1}, {0, 0}}))
                .hasMessageContaining("a spends on b");
        assertThatThrownBy(() -> two.withLinks(new double[][] {{0.6, 0.6}, {0.6, 0}}))
                .hasMessageContaining("row of a sums to 1.2")
                .hasMessageNotContaining("transposed");
        assertThatThrownBy(() -> two.withLinks(new double[][] {{0.6, 0.6}, {0.1, 0}}))
                .hasMessageContaining("transposed");
    }

    @Test
    void aSweepGivesEachResponseOrTheCauseOfItsFailure() {
        NetworkModel economy = Models.newKeynesian(Models.golosovLucas().withPersistence(1));
        Table sweep =
                Sweep.responses(economy, Experiments.costShock(0.05), Progress.NONE, NetworkParameters.TAYLOR, 0.5, 2);
        NetworkResponse alone = economy.with(NetworkParameters.TAYLOR, 2).run(Experiments.costShock(0.05));
        assertThat(sweep.numbers("inflation on impact")[1]).isEqualTo(alone.path(Aggregate.INFLATION)[0]);
        assertThat(sweep.numbers("output, summed")[1]).isEqualTo(alone.cumulative(Aggregate.OUTPUT));
        assertThat(sweep.numbers("output, summed")[0]).isNaN();
        assertThat(sweep.texts("failure").get(0)).containsIgnoringCase("indetermina");
    }
}
