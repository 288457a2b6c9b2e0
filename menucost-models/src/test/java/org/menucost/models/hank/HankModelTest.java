package org.menucost.models.hank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.AccuracyException;
import org.menucost.api.Aggregate;
import org.menucost.api.Calibration;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Parameter;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.solvers.grid.Ar1;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.household.Budget;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;
import org.menucost.solvers.household.Households;
import org.menucost.solvers.sequence.Determinacy;
import org.menucost.solvers.sequence.DeterminacyException;
import org.menucost.solvers.sequence.Feedback;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.sequence.SequenceSystem;

class HankModelTest {
    private static final HankModel SMALL = HankModel.hank().withAssetPoints(80);
    private static final HankModel PRO_RATA = HankModel.hankProRata().withAssetPoints(80);
    private static final List<HankDynamics> ECONOMIES = Stream.of(
                    SMALL,
                    HankModel.hankEven()
                            .withAssetPoints(80)
                            .withTiming(IndexationTiming.LAGGED)
                            .withFiscalRule(FiscalRule.DEBT),
                    SMALL.with(HankParameters.RISK_AVERSION, 2)
                            .with(HankParameters.FRISCH, 0.5)
                            .withFiscalRule(FiscalRule.TRANSFERS)
                            .withTopAssets(30_000),
                    SMALL.with(HankParameters.SPENDING, 0.15)
                            .with(HankParameters.TRANSFERS, 0.05)
                            .withFiscalRule(FiscalRule.SPENDING),
                    PRO_RATA,
                    PRO_RATA.with(HankParameters.TRANSFERS, 0.05).withFiscalRule(FiscalRule.DEBT),
                    HankModel.rank(),
                    HankModel.rank()
                            .with(HankParameters.RISK_AVERSION, 2)
                            .with(HankParameters.TRANSFERS, 0.05)
                            .withFiscalRule(FiscalRule.DEBT))
            .map(model -> model.steadyState().dynamics())
            .toList();

    private static final Jacobians JACOBIANS =
            ECONOMIES.get(0).steadyState().households().jacobians(500);

    /** Each shock as a function of a factor on its size. */
    @Provide
    Arbitrary<DoubleFunction<HankExperiment>> shocks() {
        return Combinators.combine(
                        Arbitraries.<DoubleFunction<HankExperiment>>of(
                                HankExperiment::indexationShock,
                                HankExperiment::interestRateShock,
                                HankExperiment::technologyShock),
                        Arbitraries.of(-0.001, 0.0005, 0.001),
                        Arbitraries.doubles().between(0, 0.93))
                .as((kind, size, persistence) ->
                        factor -> kind.apply(factor * size).withPersistence(persistence));
    }

    private static void assertClose(double[] actual, double[] expected, double share, double floor) {
        assertThat(actual).containsExactly(expected, within(share * HankResponse.largest(expected) + floor));
    }

    @Property(tries = 3, seed = "1")
    void theGoodsMarketClearsAndTheChannelsSum(
            @ForAll("shocks") DoubleFunction<HankExperiment> shock, @ForAll boolean linear) {
        for (HankDynamics economy : ECONOMIES) {
            HankResponse response = economy.run(linear ? shock.apply(1).linearized() : shock.apply(1));
            assertThat(response.steadyState().residual()).isLessThan(1e-7);
            assertThat(response.residual()).isLessThan(1e-8);
            assertClose(response.consumptionChannels().total(), response.path(Aggregate.CONSUMPTION), 1e-4, 0);
        }
    }

    @Property(tries = 3, seed = "2")
    void aTinyShockHasTheSameLinearAndExactPath(@ForAll("shocks") DoubleFunction<HankExperiment> shock) {
        HankExperiment tiny = shock.apply(0.001);
        for (HankDynamics economy : ECONOMIES) {
            HankResponse exact = economy.run(tiny);
            HankResponse linear = economy.run(tiny.linearized());
            for (Aggregate series : exact.aggregates()) {
                // The floor is of second order, as is all that price dispersion does.
                assertClose(exact.path(series), linear.path(series), 2e-3, 2e-9);
            }
        }
    }

    /** With capital and very sticky prices, a second band is indeterminate (Sveen and Weinke, 2005). */
    @ParameterizedTest
    @CsvSource({
        "0.15, 0, MANY",
        "0.15, 0.95, MANY",
        "0.15, 1.003, MANY",
        "0.15, 1.006, UNIQUE",
        "0.15, 1.5, UNIQUE",
        "0.15, 10, UNIQUE",
        "0.1, 1.02, UNIQUE",
        "0.1, 1.1, MANY",
        "0.1, 2, MANY",
        "0.1, 3, UNIQUE"
    })
    void hankIsDeterminateWhereRankIs(double reset, double taylor, Determinacy expected) {
        for (HankModel model : List.of(SMALL, HankModel.rank())) {
            HankModel changed = model.with(Parameter.ADJUSTMENT_RATE, reset).with(HankParameters.TAYLOR, taylor);
            assertThat(changed.steadyState().dynamics().determinacy()).isEqualTo(expected);
        }
    }

    @Test
    void theWindingNumberAgreesWithKlein() {
        Set<Determinacy> seen = new HashSet<>();
        for (double taylor : DoubleStream.concat(
                        DoubleStream.of(1.0049, 1.0051), DoubleStream.iterate(0.8, phi -> phi < 3, phi -> phi + 0.06))
                .toArray()) {
            HankModel rank =
                    HankModel.rank().with(Parameter.ADJUSTMENT_RATE, 0.11).with(HankParameters.TAYLOR, taylor);
            Determinacy klein = rank.steadyState().dynamics().determinacy();
            assertThat(inSequenceSpace(rank).determinacy())
                    .as("TAYLOR %s", taylor)
                    .isEqualTo(klein);
            seen.add(klein);
        }
        assertThat(seen).containsExactlyInAnyOrder(Determinacy.MANY, Determinacy.UNIQUE);
    }

    private static SequenceSystem inSequenceSpace(HankModel rank) {
        return new SequenceSystem(rank.steadyState().aggregates(), new Feedback(List.of(), List.of(), JACOBIANS));
    }

    @Test
    void rankHasTheSamePathInSequenceSpace() {
        double[] shock = IntStream.range(0, 500)
                .mapToDouble(t -> 0.00125 * Math.pow(0.9, t))
                .toArray();
        double[] levels = inSequenceSpace(HankModel.rank())
                .exact(Map.of("indexation", shock), changes -> changes)
                .path("Y");
        double[] stacked =
                HankModel.rank().run(HankExperiment.indexationShock()).levels(Aggregate.OUTPUT);
        // Only the sequence solver cuts the path off at the horizon, which shows in its later dates.
        assertClose(Arrays.copyOf(levels, 300), Arrays.copyOf(stacked, 300), 0, 1e-8);
    }

    @Test
    void groupsAndCrossSectionsAddUpToTheAggregates() {
        for (HankExperiment shock : List.of(
                HankExperiment.technologyShock(0.01),
                HankExperiment.interestRateShock(0.001).linearized())) {
            HankResponse response = ECONOMIES.get(0).run(shock);
            HouseholdSection steady = response.steadyState().crossSection();
            double[] consumption = response.levels(Aggregate.CONSUMPTION);
            assertThat(response.crossSection(7).mean(Choice.CONSUMPTION)).isCloseTo(consumption[7], within(1e-4));
            GroupResponses fifths = response.byWealth(Choice.CONSUMPTION, 5);
            double[] means = steady.meansByWealth(Choice.CONSUMPTION, 5);
            assertThat(IntStream.range(0, 5)
                            .mapToDouble(g -> means[g] * (1 + fifths.path(g)[7]) / 5)
                            .sum())
                    .isCloseTo(consumption[7], within(1e-6));
            GroupResponses hours = response.byProductivity(Choice.HOURS);
            double labour = IntStream.range(0, hours.groups())
                    .mapToDouble(z -> Arrays.stream(steady.mass(z)).sum()
                            * steady.productivityLevels()[z]
                            * steady.meansByProductivity(Choice.HOURS)[z]
                            * (1 + hours.path(z)[0]))
                    .sum();
            assertThat(labour).isCloseTo(response.levels(Aggregate.LABOUR)[0], within(1e-7));
        }
    }

    @Test
    void aCapitalGainIsSpentAtThePropensityOfPermanentIncome() {
        HankResponse response =
                HankModel.rank().run(HankExperiment.indexationShock().linearized());
        HankSteadyState steady = response.steadyState();
        double annuity = 0.005 / 1.005 * steady.level(Aggregate.ASSETS) * response.path(Aggregate.PORTFOLIO_RETURN)[0];
        // With log utility and a Frisch elasticity of 1, hours fall by the share by which consumption rises.
        double wages =
                (1 - steady.level(Aggregate.TAX_RATE)) * steady.level(Aggregate.WAGE) * steady.level(Aggregate.LABOUR);
        assertThat(response.consumptionChannels().path(Channel.CAPITAL_GAIN)[30])
                .isCloseTo(annuity / (steady.level(Aggregate.CONSUMPTION) + wages), withinPercentage(0.01));
    }

    /** To first order a channel is the households' Jacobian times the change in their budget. */
    @Test
    void dividendsInProportionToAssetsAreAChannelOfTheirOwn() {
        HankResponse response = PRO_RATA.run(HankExperiment.indexationShock().linearized());
        HankSteadyState steady = response.steadyState();
        double netYield = (1 - steady.level(Aggregate.TAX_RATE))
                * steady.level(Aggregate.DIVIDENDS)
                / steady.level(Aggregate.ASSETS);
        assertThat(steady.level(Aggregate.PORTFOLIO_RETURN)).isCloseTo(0.005 + netYield, within(1e-14));
        double[] dividends = response.path(Aggregate.DIVIDENDS);
        double[] assets = response.path(Aggregate.ASSETS);
        double[] jacobian = steady.households().jacobians(500).matrix(Households.CONSUMPTION, Budget.RETURN);
        double onImpact = IntStream.range(0, 500)
                .mapToDouble(t -> jacobian[t] * netYield * (dividends[t] - (t == 0 ? 0 : assets[t - 1])))
                .sum();
        Channels channels = response.consumptionChannels();
        assertThat(channels.path(Channel.DIVIDENDS)[0])
                .isCloseTo(onImpact / steady.level(Aggregate.CONSUMPTION), withinPercentage(0.1));
        assertThat(channels.path(Channel.LUMP_SUM)).containsOnly(0);
        assertThat(ECONOMIES
                        .get(0)
                        .run(HankExperiment.indexationShock().linearized())
                        .consumptionChannels()
                        .path(Channel.DIVIDENDS))
                .hasSize(500)
                .containsOnly(0);
    }

    @Test
    void calibratesToAGini() {
        Calibration<HankModel> fit = SMALL.calibrate(Targets.of(HankMoments.WEALTH_GINI, 0.52));
        assertThat(fit.model().steadyState().crossSection().wealthGini()).isCloseTo(0.52, within(1e-4));
    }

    @Test
    void takesAChainOfItsOwnAndSurvivesSerialization() throws IOException, ClassNotFoundException {
        HankModel model = SMALL.withProductivity(
                MarkovChain.tauchen(Ar1.withPersistence(0.9).andUnconditionalSd(0.7), 7, 2.5)
                        .map(Math::exp));
        HankResponse response =
                model.run(HankExperiment.interestRateShock(0.0025).withPersistence(0.5));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(response);
        }
        HankResponse copy =
                (HankResponse) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy.steadyState().model()).isEqualTo(model).isNotEqualTo(SMALL);
        assertThat(copy.toTable()).isEqualTo(response.toTable());
        assertThat(copy.path(Aggregate.INFLATION)[0]).isNegative();
    }

    @Test
    void estimatesItsOwnGridError() {
        HankResponse response = ECONOMIES.get(0).run(HankExperiment.indexationShock());
        double error = Math.abs(response.path(Aggregate.OUTPUT)[0] + 0.002616172);
        Table errors = response.gridError();
        assertThat(errors.texts("quantity").get(0)).isEqualTo("output");
        assertThat(errors.numbers("error")[0]).isBetween(error, error * 4);
        double ofBeta = Math.abs(response.steadyState().discountFactor() - 0.9937158);
        assertThat(response.steadyState().gridError().numbers("error")[0]).isBetween(ofBeta, ofBeta * 4);
    }

    @Test
    void anExperimentTakesTheHorizonOfTheDynamicsUnlessItHasItsOwn() {
        HankDynamics dynamics = ECONOMIES.get(0).steadyState().dynamics(300);
        HankExperiment shock = HankExperiment.indexationShock().linearized();
        assertThat(dynamics.run(shock).horizon()).isEqualTo(300);
        assertThat(dynamics.run(shock.withHorizon(500)).path(Aggregate.OUTPUT))
                .containsExactly(ECONOMIES.get(0).run(shock).path(Aggregate.OUTPUT), within(1e-10));
    }

    /** The Fisher equation and the Taylor rule then give π = φ⁻¹ (π(+1) − m) to first order. */
    @Test
    void moneyIsNeutralWhenEveryPriceIsReset() {
        for (HankModel model : List.of(SMALL, HankModel.rank())) {
            HankResponse response = model.with(Parameter.ADJUSTMENT_RATE, 1)
                    .with(Parameter.TREND_INFLATION, 0)
                    .run(HankExperiment.interestRateShock(0.001));
            assertThat(HankResponse.largest(response.path(Aggregate.OUTPUT))).isLessThan(1e-9);
            assertThat(response.path(Aggregate.INFLATION)[0]).isCloseTo(-0.001 / (1.5 - 1.005 * 0.9), within(1e-9));
        }
    }

    @Test
    void trendInflationIsInLogPointsAYear() {
        assertThat(HankModel.rank().steadyState().level(Aggregate.INFLATION)).isCloseTo(0.005, within(1e-15));
        assertThat(HankModel.rank()
                        .with(Parameter.TREND_INFLATION, 0.08)
                        .steadyState()
                        .level(Aggregate.INFLATION))
                .isCloseTo(Math.exp(0.02) - 1, within(1e-15));
    }

    @Test
    void saysWhatToWriteForAPercentage() {
        assertThatThrownBy(() -> HankExperiment.interestRateShock(0.25))
                .hasMessageEndingWith("For 0.25% write 0.0025.");
        assertThatThrownBy(() -> HankExperiment.technologyShock(-1)).hasMessageEndingWith("For -1% write -0.01.");
        assertThatThrownBy(() -> SMALL.with(HankParameters.REAL_RATE, 0.5))
                .hasMessageEndingWith("For 0.5% write 0.005.");
        assertThatThrownBy(() -> SMALL.with(HankParameters.DEBT, 140)).hasMessageEndingWith("year's output write 5.6.");
        for (double markup : new double[] {0.2, 20}) {
            assertThatThrownBy(() -> SMALL.with(HankParameters.MARKUP, markup))
                    .hasMessageEndingWith("of 20% write 1.2.");
        }
        assertThatThrownBy(() -> HankExperiment.technologyShock(Double.NaN)).hasMessageContaining("missing value");
    }

    @Test
    void namesWhatWouldMakeTheAnswerWrong() {
        for (HankModel model : List.of(SMALL, HankModel.rank())) {
            assertThatThrownBy(() -> model.with(HankParameters.TAYLOR, 0.9).run(HankExperiment.indexationShock()))
                    .isInstanceOf(DeterminacyException.class)
                    .hasMessageContainingAll("TAYLOR = 0.9", "indeterminate");
            assertThatThrownBy(() -> model.run(HankExperiment.indexationShock().withPersistence(0.99)))
                    .isInstanceOf(AccuracyException.class)
                    .hasMessageContainingAll("horizon of 500", "917");
            assertThatThrownBy(() -> model.run(
                            HankExperiment.technologyShock(0.01).withHorizon(40).withPersistence(0.5)))
                    .isInstanceOf(AccuracyException.class)
                    .hasMessageContaining("withHorizon");
            assertThatThrownBy(
                            () -> model.run(HankExperiment.indexationShock(-0.2).withHorizon(100)))
                    .isInstanceOf(ConvergenceException.class)
                    .hasMessageContaining("smaller shock");
            assertThatThrownBy(() -> model.with(HankParameters.SPENDING, 0.7).steadyState())
                    .hasMessageContaining("Lower DEBT");
        }
        for (double top : new double[] {100, 1500}) {
            assertThatThrownBy(() -> SMALL.withTopAssets(top).steadyState())
                    .isInstanceOf(AccuracyException.class)
                    .hasMessageContaining("top of the asset grid");
        }
        assertThatThrownBy(() -> SMALL.with(HankParameters.BORROWING_LIMIT, -50).steadyState())
                .hasMessageContaining("natural borrowing limit");
        assertThatThrownBy(() -> SMALL.run(HankExperiment.indexationShock().withPersistence(0.999)))
                .hasMessageContaining("lower the persistence");
        assertThatThrownBy(() -> HankModel.rank().steadyState().level(Aggregate.RESETS))
                .hasMessageContaining("has no RESETS");
        assertThatThrownBy(() -> HankModel.rank().steadyState().crossSection()).hasMessageContaining("one household");
        assertThatThrownBy(() -> HankModel.rank().calibrate(Targets.of(HankMoments.MPC, 0.2)))
                .hasMessageContaining("not a moment of rank");
    }
}
