package org.menucost.models.accelerator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Aggregate;
import org.menucost.api.Calibration;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Tabular;
import org.menucost.api.Targets;
import org.menucost.models.data.Series;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.InitialState;
import org.menucost.solvers.equations.Partial;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;
import org.menucost.solvers.perturbation.Perturbation;

class AcceleratorTest {
    private static final AcceleratorModel BASELINE = AcceleratorModel.baseline();
    private static final AcceleratorModel CUBIC = BASELINE.withMethod(Perturbation.ofOrder(3));
    private static final Series INFLATION = Series.of("inflation", "2020Q1", 0.005, 0.012, 0.02, 0.025, 0.015, 0.008);

    @Test
    void printedEquationsIncludeTheirDefinitions() {
        assertThat(BASELINE.equations().toTable().rows())
                .containsSubsequence(
                        List.of("price index (8)", "1 = n * reset^(1 - theta) + (1 - n) * g1"),
                        List.of("where", "g1 = pi^(theta - 1) * exp((sigma_k * (theta - 1))^2 / 2)"),
                        List.of("where", "tau = 1 - 1/theta"),
                        List.of("where", "h = production + repricing"));
    }

    @Property(tries = 40, seed = "1")
    void theSlopeIsThatOfTheLinearizedEquations(
            @ForAll @DoubleRange(min = -0.03, max = 0.12) double trend,
            @ForAll @DoubleRange(min = 1, max = 20) double cost) {
        // Raise the reset price by hand, holding b1 and the past fixed, and let only inflation and the frequency
        // follow.
        StationaryPoint rest = BASELINE.withTrendInflation(trend)
                .with(AcceleratorParameters.ADJUSTMENT_COST, cost)
                .steadyState()
                .variables();
        Equations equations = rest.equations();
        double[][] slopes = new double[7][7];
        double[] derivatives = rest.derivatives();
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            slopes[partial.equation()][partial.index()] += partial.timing() == Timing.NOW ? derivatives[k] : 0;
        }
        double[] index = slopes[0];
        double[] frequency = slopes[4];
        int pi = equations.variable("log_pi");
        int n = equations.variable("n");
        int reset = equations.variable("log_reset");
        double push = frequency[reset] + 4 * frequency[equations.variable("log_b2")];
        double inflation =
                (index[n] * push - frequency[n] * index[reset]) / (index[pi] * frequency[n] - index[n] * frequency[pi]);
        assertThat(rest.value("K")).isCloseTo(inflation * rest.value("cost / b2") / 4, withinPercentage(1e-7));
    }

    @Test
    void theSteadyStateIsFoundAtAnyTrend() {
        for (AcceleratorModel model : List.of(
                BASELINE,
                AcceleratorModel.lowElasticity(),
                AcceleratorModel.idiosyncraticShocks(),
                AcceleratorModel.threeShocks())) {
            double last = 0;
            for (double trend : new double[] {0, 0.02, 0.1, 0.3, 0.6, 1}) {
                double frequency = model.withTrendInflation(trend).steadyState().moment(Moment.FREQUENCY);
                assertThat(frequency).isBetween(last, 1.0);
                last = frequency;
            }
            assertThat(model.withTrendInflation(-0.05).steadyState().residual()).isLessThan(1e-10);
        }
    }

    @Test
    void theSlopeHasItsPoleWhereTheManualSays() {
        assertThat(BASELINE.withTrendInflation(0.2).steadyState().slope()).isGreaterThan(1);
        assertThat(BASELINE.withTrendInflation(0.205).steadyState().slope()).isLessThan(-1);
    }

    @Test
    void limitsAreReportedByName() {
        AcceleratorSteadyState flexible =
                AcceleratorModel.lowElasticity().withTrendInflation(1).steadyState();
        assertThat(flexible.toString()).contains("vertical");
        assertThatThrownBy(flexible::slope).hasMessageContaining("Every price changes");
        assertThatThrownBy(
                        () -> AcceleratorModel.calvo().withTrendInflation(0.2).steadyState())
                .hasMessageContaining("no steady state");
        assertThatThrownBy(() -> AcceleratorModel.taylorRule()
                        .with(AcceleratorParameters.INFLATION_RESPONSE, 0.9)
                        .solve())
                .hasMessageContaining("indeterminate");
        assertThatThrownBy(
                        () -> CUBIC.with(AcceleratorParameters.SPENDING_SD, 0.1).simulate())
                .hasMessageContaining("explodes");
        assertThatThrownBy(() -> BASELINE.with(AcceleratorParameters.MONETARY_SD, 0.01))
                .hasMessageContaining("not a parameter");
        assertThatThrownBy(() -> BASELINE.moments(List.of(Moment.KURTOSIS))).hasMessageContaining("not a moment");
        assertThatThrownBy(() -> BASELINE.calibrate(Targets.of(AcceleratorMoments.INFLATION_AUTOCORRELATION, 0.9)))
                .hasMessageContaining("Name the ones to move");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.12, 0.15, 0.3, 0.9})
    void theBranchOfResponsesEndsNearTwelvePercent(double size) {
        ConvergenceException failure = catchThrowableOfType(
                ConvergenceException.class,
                () -> BASELINE.run(AcceleratorExperiment.monetaryShock(size).withHorizon(60)));
        assertThat(failure).hasMessageContaining("beyond the branch");
        double share =
                Double.parseDouble(String.valueOf(failure.getMessage()).replaceAll(".*up to ([\\d.]+)%.*", "$1")) / 100;
        assertThat(share * size).isBetween(0.117, 0.12);
    }

    @Test
    void aTinyShockGivesTheSameLinearAndExactPath() {
        for (AcceleratorModel model :
                List.of(BASELINE, AcceleratorModel.taylorRule(), AcceleratorModel.threeShocks())) {
            AcceleratorExperiment shock = AcceleratorExperiment.monetaryShock(1e-6);
            assertThat(model.run(shock).path(Aggregate.OUTPUT))
                    .containsExactly(model.run(shock.linearized()).path(Aggregate.OUTPUT), within(2e-10));
        }
    }

    @Test
    void aResponseKeepsTheModelsIdentities() {
        AcceleratorResponse exact =
                BASELINE.run(AcceleratorExperiment.monetaryShock(0.05).withHorizon(80));
        double[] hours = exact.paths().path("log(production)");
        assertThat(exact.horizon()).isEqualTo(80);
        for (int t = 0; t < 80; t++) {
            double output = exact.path(Aggregate.OUTPUT)[t];
            assertThat(output + exact.path(Aggregate.PRICE_LEVEL)[t]).isCloseTo(0.05, within(1e-9));
            assertThat(output + exact.path(Aggregate.PRICE_DISPERSION)[t]).isCloseTo(hours[t] * 2 / 3, within(1e-12));
            assertThat(exact.path(Aggregate.WAGE)[t]).isCloseTo(output, within(1e-12));
            assertThat(exact.path(Aggregate.MARGINAL_COST)[t]).isCloseTo(1.5 * output, within(1e-12));
        }
        assertThat(exact.residual()).isLessThan(1e-10);
        assertThatThrownBy(() -> exact.path(Aggregate.NOMINAL_RATE)).hasMessageContaining("has no NOMINAL_RATE");
        assertThatThrownBy(() ->
                        BASELINE.run(AcceleratorExperiment.monetaryShock(0.05).withHorizon(3)))
                .hasMessageContaining("withHorizon");
    }

    @Test
    void aLinearResponseScalesWithItsShockAndItsResidualWithTheSquare() {
        AcceleratorModel model = AcceleratorModel.threeShocks();
        AcceleratorResponse one =
                model.run(AcceleratorExperiment.monetaryShock(1e-4).linearized());
        AcceleratorResponse two =
                model.run(AcceleratorExperiment.monetaryShock(2e-4).linearized());
        assertThat(one.aggregates()).contains(Aggregate.NOMINAL_RATE);
        one.aggregates()
                .forEach(series ->
                        assertThat(two.cumulative(series)).isCloseTo(2 * one.cumulative(series), within(1e-11)));
        assertThat(two.residual() / one.residual()).isCloseTo(4, within(0.02));
    }

    @Test
    void steadyMomentsAreThoseOfASimulationWithTinyShocks() {
        AcceleratorModel calm = AcceleratorModel.idiosyncraticShocks()
                .with(AcceleratorParameters.SPENDING_SD, 1e-6)
                .withMethod(Perturbation.ofOrder(1))
                .withSimulation(1000, 1);
        for (Moment moment : List.of(
                Moment.FREQUENCY,
                Moment.SD_OF_CHANGES,
                AcceleratorMoments.MEAN_INFLATION,
                AcceleratorMoments.REPRICING_SHARE)) {
            assertThat(calm.steadyState().moment(moment))
                    .isCloseTo(calm.simulate().moment(moment), within(1e-7));
        }
    }

    @Test
    void withThreeShocksADisinflationFromHighInflationRaisesOutputThroughTheWage() {
        AcceleratorModel high = AcceleratorModel.threeShocks().withTrendInflation(0.11);
        AcceleratorExperiment tightening = AcceleratorExperiment.monetaryShock(0.001);
        AcceleratorResponse response = high.run(tightening);
        assertThat(firstYear(response, Aggregate.INFLATION)).isNegative();
        assertThat(firstYear(response, Aggregate.OUTPUT)).isPositive();
        assertThat(firstYear(high.with(AcceleratorParameters.INVERSE_FRISCH, 0).run(tightening), Aggregate.OUTPUT))
                .isNegative();
    }

    private static double firstYear(AcceleratorResponse response, Aggregate series) {
        return Arrays.stream(response.path(series), 0, 4).sum();
    }

    @Test
    void aSlopeBeyondItsPoleCarriesAWarning() {
        assertThat(BASELINE.withTrendInflation(0.2).steadyState().toString()).doesNotContain("pole");
        assertThat(BASELINE.withTrendInflation(0.21).steadyState().toString()).contains("pole");
        assertThat(BASELINE.run(TrendInflationSweep.of(0.21, 0)).toString()).contains("pole");
    }

    @Test
    void aHistoryMatchesItsSeriesAndRespondsLikeTheNonlinearSolution() {
        History history = BASELINE.run(History.matching(INFLATION));
        assertThat(history.series("log_pi").values()).containsExactly(INFLATION.values(), within(1e-10));
        assertThat(history.withOnly("e").slope().values())
                .containsExactly(history.slope().values(), within(1e-12));
        assertThat(history.toTable().texts("date")).startsWith("2020Q1");
        assertThat(history.sacrificeRatios().value("2020Q4")).isLessThan(history.sacrificeRatio("2020Q1"));
        InitialState start = BASELINE.solve().atStochasticSteadyState();
        double first = history.series("e").value("2020Q1");
        double impact = start.impulseResponse("e", first + 0.01, 1).path("log_y")[0]
                - start.impulseResponse("e", first, 1).path("log_y")[0];
        assertThat(history.response("2020Q1", 0.01 * 0.022).path(Aggregate.OUTPUT)[0])
                .isCloseTo(impact, withinPercentage(1));
    }

    @Test
    void dataThatCannotBeMatchedAreReported() {
        assertThatThrownBy(() -> BASELINE.run(History.matching(Series.of("typo", "2020Q1", 0.01, 2.5, 0.01))))
                .hasMessageContaining("No shock matches the data in 2020Q2");
        assertThatThrownBy(() -> CUBIC.run(History.matching(Series.of("gap", "2020Q1", 0.01, Double.NaN))))
                .hasMessageContaining("gap has no value in 2020Q2");
        assertThatThrownBy(() -> History.matching(Series.of("monthly", "2020-01", 0.01)))
                .hasMessageContaining("toQuarterly");
        assertThatThrownBy(() -> AcceleratorModel.threeShocks().run(History.matching(INFLATION)))
                .hasMessageContaining("one series for each shock");
    }

    @Test
    void calibrationRecoversAModelFromItsOwnMoments() {
        AcceleratorModel truth = AcceleratorModel.taylorRule().withSimulation(10_000, 3);
        SimulatedMoments moments = truth.simulate();
        Targets targets = Targets.of(AcceleratorMoments.INFLATION_SD, moments.moment(AcceleratorMoments.INFLATION_SD))
                .and(AcceleratorMoments.FREQUENCY_SLOPE, moments.moment(AcceleratorMoments.FREQUENCY_SLOPE));
        AcceleratorModel fit = truth.with(AcceleratorParameters.MONETARY_SD, 0.003)
                .with(AcceleratorParameters.ADJUSTMENT_COST, 3)
                .calibrate(targets)
                .model();
        assertThat(fit.parameter(AcceleratorParameters.ADJUSTMENT_COST)).isCloseTo(1.688, within(0.005));
        assertThat(fit.parameter(AcceleratorParameters.MONETARY_SD)).isCloseTo(0.00551, within(1e-5));
    }

    @Test
    void calibrationRecoversTableOne() {
        Calibration<AcceleratorModel> fit = BASELINE.withTrendInflation(0.02)
                .with(AcceleratorParameters.SPENDING_SD, 0.015)
                .with(Parameter.FREE_CHANCE, 0.2)
                .with(AcceleratorParameters.ADJUSTMENT_COST, 3)
                .calibrate(AcceleratorMoments.US_TARGETS);
        assertThat(fit.parameter(Parameter.TREND_INFLATION)).isCloseTo(0.035, within(0.001));
        assertThat(fit.parameter(AcceleratorParameters.SPENDING_SD)).isCloseTo(0.022, within(0.001));
        // The slope is printed as 0.016, so the paper's target may lie 0.0005 to either side.
        for (Map.Entry<Parameter, Double> printed : Map.of(
                        Parameter.FREE_CHANCE, 0.241, AcceleratorParameters.ADJUSTMENT_COST, 1.767)
                .entrySet()) {
            double rounding = 0.0005 * Math.abs(fit.sensitivity(printed.getKey(), AcceleratorMoments.FREQUENCY_SLOPE));
            assertThat(fit.parameter(printed.getKey())).isCloseTo(printed.getValue(), within(rounding));
        }
    }

    @Test
    void modelsAndResultsSurviveSerialization() throws IOException, ClassNotFoundException {
        List<Tabular> values = List.of(
                BASELINE,
                BASELINE.solve(),
                CUBIC.solve(),
                CUBIC.run(History.matching(INFLATION)),
                BASELINE.run(AcceleratorExperiment.monetaryShock(0.01)),
                BASELINE.steadyState());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(List.of(values, History.matching(INFLATION)));
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(((List<?>) in.readObject()).get(0)).hasToString(values.toString());
        }
    }
}
