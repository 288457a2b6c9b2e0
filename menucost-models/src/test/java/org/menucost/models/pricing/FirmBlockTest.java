package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.AccuracyException;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.household.AssetGrid;
import org.menucost.solvers.household.Budget;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.Households;
import org.menucost.solvers.household.StationaryHouseholds;
import org.menucost.solvers.sequence.Determinacy;
import org.menucost.solvers.sequence.SequenceSystem;
import org.menucost.solvers.sequence.Wiring;

class FirmBlockTest {
    private static final int HORIZON = 120;
    private static final FirmBlock FIRMS = FirmBlock.of(Models.golosovLucas().withPersistence(1));
    private static final String WIRES = "cost, demand = c, discount, menu = w, inflation = pi, index";

    private static final Equations RULE = Equations.named("a rule with a floor")
            .parameters("sigma = 2, phi = 1.5, floor = -1")
            .variables("c", "w", "pi", "i", "cost", "discount")
            .shocks("index", "patience")
            .equations("""
                    index = 0
                    cost = w
                    w = (sigma + 1) * c
                    discount = sigma * (c - c(+1)) + patience
                    i = pi(+1) - discount
                    i = max(floor, phi * pi)
                    """)
            .build();

    private static double[] fading(double size, double decay) {
        return Paths.of(HORIZON, t -> size * Math.pow(decay, t));
    }

    static Stream<PricingModel> everyKind() {
        return Stream.of(
                Models.golosovLucas(),
                Models.calvo(),
                Models.karadiReiff(),
                Models.golosovLucas().withPersistence(1).withRule(AdjustmentRule.randomMenuCost(0.1)),
                Models.entropyCost().withTrendInflation(0.03),
                Models.woodford().withTrendInflation(0.03));
    }

    @ParameterizedTest
    @MethodSource("everyKind")
    void slopesAreTheLimitOfExactPaths(PricingModel model) {
        FirmBlock firms = FirmBlock.of(model);
        var slopes = firms.slopes(30);
        var exact = firms.transition(30);
        for (int input = 0; input < firms.inputs().size(); input++) {
            double[][] paths = new double[6][30];
            paths[input][0] = 1e-6;
            paths[input][3] = 2e-6;
            double[][] linear = slopes.outputs(paths);
            double[][] found = exact.apply(paths);
            for (int output = 0; output < linear.length; output++) {
                assertThat(found[output])
                        .as(firms.outputs().get(output) + " by "
                                + firms.inputs().get(input))
                        .containsExactly(linear[output], within(5e-9));
            }
        }
    }

    @Test
    void elementsByLagAreThoseOfADistantPulse() {
        var slopes = FIRMS.slopes(HORIZON);
        for (int input = 0; input < 6; input++) {
            double[][] pulse = new double[6][HORIZON];
            pulse[input][60] = 1;
            double[][] response = slopes.outputs(pulse);
            for (int output = 0; output < response.length; output++) {
                assertThat(Arrays.copyOfRange(slopes.byLag(output, input), HORIZON - 61, 2 * HORIZON - 61))
                        .containsExactly(response[output], within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("everyKind")
    void closedByMoneyTheBlockIsTheModelItself(PricingModel preset) {
        PricingModel model = preset.withConsumers(Consumers.cashInAdvance());
        Equations money = Equations.named("money")
                .variables("c", "pi", "discount")
                .shocks("index", "growth")
                .equations("index = 0 \n c - c(-1) + pi = growth \n discount = c - c(+1)")
                .build();
        Wiring firms = FirmBlock.of(model).wired("cost = c, demand = c, menu = c, discount, inflation = pi, index");
        Trajectory path = SequenceSystem.of(money, HORIZON, firms).exact(Map.of("growth", new double[] {0.05}));
        PricingResponse own = model.run(Experiments.moneyShock(0.05));
        assertThat(Arrays.copyOf(path.path("c"), 12))
                .containsExactly(Arrays.copyOf(own.path(Aggregate.OUTPUT), 12), within(2e-5));
        assertThat(((FirmBlock) firms.block()).follow(firms.inputs(path)).get(0).moment(Moment.FREQUENCY))
                .isCloseTo(own.moment(Moment.FREQUENCY), within(5e-4));
    }

    @Test
    void randomCostsThatArePaidFollowTheMenuCost() {
        PricingModel model = FIRMS.steadyState().model().withRule(AdjustmentRule.randomMenuCost(0.1));
        double[][] inputs = new double[6][2 * HORIZON];
        Arrays.fill(inputs[FIRMS.inputs().indexOf("menu")], Math.log(2));
        FirmBlock firms = FirmBlock.of(model);
        double paid = firms.repricingShare() + firms.transition(2 * HORIZON).apply(inputs)[2][HORIZON];
        double dearer = FirmBlock.of(model.withMenuCost(0.2)).repricingShare();
        assertThat(2 * paid).isCloseTo(dearer, within(0.01 * dearer));
    }

    @Test
    void aFloorOnTheRateDeepensASlump() {
        Map<String, double[]> shock = Map.of("patience", fading(0.004, 0.7));
        Trajectory free = SequenceSystem.of(RULE, HORIZON, FIRMS.wired(WIRES)).exact(shock);
        Trajectory bound = SequenceSystem.of(RULE.with("floor", -0.004), HORIZON, FIRMS.wired(WIRES))
                .exact(shock);
        assertThat(free.path("i")[0]).isLessThan(-0.005);
        assertThat(bound.path("i")[0]).isCloseTo(-0.004, within(1e-9));
        assertThat(bound.path("c")[0]).isLessThan(1.2 * free.path("c")[0]);
    }

    @Test
    void aPassiveRuleIsIndeterminate() {
        assertThat(SequenceSystem.of(RULE.with("phi", 0.9), HORIZON, FIRMS.wired(WIRES))
                        .determinacy())
                .isEqualTo(Determinacy.MANY);
    }

    @Test
    void theGridWidensWhenSalesCollapse() {
        double[][] inputs = new double[6][HORIZON];
        Arrays.fill(inputs[FIRMS.inputs().indexOf("demand")], -3);
        PricingModel model = FIRMS.steadyState().model();
        double dearer = model.withMenuCost(0.02015 * Math.exp(3)).steadyState().moment(Moment.FREQUENCY);
        assertThat(FIRMS.follow(inputs).get(70).moment(Moment.FREQUENCY)).isCloseTo(dearer, within(0.04 * dearer));
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> FIRMS.wired("costs = w")).hasMessageContaining("no input or output \"costs\"");
        assertThatThrownBy(() -> SequenceSystem.of(RULE, HORIZON, FIRMS.wired("cost = mc, index")))
                .hasMessageContaining("wired to \"mc\"");
        assertThatThrownBy(() -> SequenceSystem.of(RULE, HORIZON, FIRMS.wired(WIRES), FIRMS.wired(WIRES)))
                .hasMessageContaining("index carries outputs");
        assertThatThrownBy(() -> SequenceSystem.of(RULE, HORIZON, FIRMS.wired(WIRES))
                        .linear(Map.of("patience", fading(0.001, 0.995))))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("too short");
    }

    @Test
    void householdsAndFirmsCloseOneSystemAndTheGoodsMarketClearsUnasked() {
        FirmBlock firms = FirmBlock.of(Models.golosovLucas().withPersistence(1).withPeriod(Period.QUARTER));
        MarkovChain productivity = MarkovChain.rouwenhorst(
                        Ar1.withPersistence(0.9).andUnconditionalSd(0.5), 3)
                .map(Math::exp);
        Households people =
                Households.of(productivity, new AssetGrid(0, 60, 80), 0.97).withFrisch(1);
        double labourShare = firms.costShare() + firms.repricingShare();
        double rate = 0.005;
        StationaryHouseholds households = people.solve(new Budget(rate, 1, 0.4));
        for (int round = 0; round < 40; round++) {
            double profit = households.crossSection().labour() * (1 / labourShare - 1);
            double interest = rate * households.crossSection().mean(Choice.SAVINGS);
            households = people.trial(new Budget(rate, 1, profit - interest), households, Households.TOLERANCE);
        }
        double hours = households.crossSection().labour();
        Equations economy = Equations.named("HANK with menu costs")
                .parameter("r0", rate)
                .parameter("N", hours)
                .parameter("Y", hours / labourShare)
                .parameter("B", households.crossSection().mean(Choice.SAVINGS))
                .parameter("production", firms.costShare())
                .parameter("resetting", firms.repricingShare())
                .variables("y", "w", "r", "T", "pi", "i", "cost", "discount")
                .shocks("assets", "labour", "consumption", "index", "dispersion", "repricing", "e")
                .equations("""
                        bonds:  assets = 0
                        hours:  N + labour = Y * (production * exp(y + dispersion) + resetting + repricing)
                        budget: T = Y * exp(y) - w * (N + labour) - r * B
                        Fisher: 1 + r = (1 + r0) * exp(i(-1) - pi)
                        rule:   i = 1.5 * pi + e
                        prices: index = 0
                        cost = log(w)
                        discount = pi(+1) - i
                        """)
                .block();
        Map<String, Double> rest = Map.of(
                "y",
                0.0,
                "w",
                1.0,
                "r",
                rate,
                "T",
                households.budget().lumpSum(),
                "pi",
                0.0,
                "i",
                0.0,
                "cost",
                0.0,
                "discount",
                0.0);
        Wiring[] blocks = {
            households.wired("return = r, wage = w, lump_sum = T, assets, labour, consumption"),
            firms.wired("cost, menu = cost, demand = y, discount, inflation = pi, index, dispersion, repricing")
        };
        Trajectory path =
                SequenceSystem.of(economy.steadyStateAt(rest), HORIZON, blocks).exact(Map.of("e", fading(-0.01, 0.5)));
        assertThat(path.path("y")[0]).isGreaterThan(1e-3);
        assertThat(path.path("consumption")).containsExactly(path.deviation("Y * exp(y)"), within(1e-8));
    }
}
