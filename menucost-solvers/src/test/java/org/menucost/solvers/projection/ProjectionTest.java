package org.menucost.solvers.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.CancelledException;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.Textbook;
import org.menucost.solvers.perturbation.Perturbation;

class ProjectionTest {
    @Test
    void anAutoregressionAndItsShockMakeOneArgument() {
        assertThat(Projection.arguments(Textbook.brockMirman(false))).containsExactly("k(-1)", "z(-1) + 0.022222 * e");
        assertThat(Projection.arguments(Textbook.brockMirman(false).with("rho", 0)))
                .containsExactly("k(-1)", "e");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsBrockMirmansRule(boolean onGrid) {
        Projection method = onGrid
                ? Projection.ofDegrees(7).onGrid()
                : Projection.ofDegrees(6).onSimulatedStates(2000, 1);
        ProjectionSolution solution = method.solve(Textbook.brockMirman(false));
        assertThat(solution.simulate(500, 9).path("k / y")).containsOnly(new double[] {0.36 * 0.99}, within(1e-6));
        assertThat(solution.errors().mean()).isLessThan(1e-7);
    }

    @Test
    void isExactWhereTheRuleIsLinear() {
        assertThat(Projection.ofDegrees(2)
                        .solve(Textbook.brockMirman(true))
                        .errors()
                        .max())
                .isLessThan(1e-11);
    }

    @Test
    void pricesRiskBetterThanAPerturbation() {
        Equations model = Textbook.assetPrice().with("sigma", 0.06);
        double exact = Textbook.exactAssetPrice(0.06 * 0.8 * 3, 0.06);
        ToDoubleFunction<Solution> miss = solution -> Math.abs(solution.atSteadyState()
                                .simulate(1, Map.of("u", new double[] {3}))
                                .path("q")[0]
                        / exact
                - 1);
        ProjectionSolution solution =
                Projection.ofDegrees(8).onGrid(Range.closed(-0.9, 0.9)).solve(model);
        assertThat(miss.applyAsDouble(solution)).isLessThan(1e-7);
        assertThat(miss.applyAsDouble(Perturbation.ofOrder(3).solve(model))).isGreaterThan(1e-2);
    }

    @Test
    void oneNodeIgnoresRisk() {
        Solution certain = Projection.ofDegrees(8)
                .onGrid(Range.closed(-0.9, 0.9))
                .withNodes(1)
                .solve(Textbook.assetPrice().with("sigma", 0.06));
        assertThat(certain.atSteadyState()
                        .simulate(1, Map.of("u", new double[] {3}))
                        .path("q")[0])
                .isCloseTo(Textbook.exactAssetPrice(0.06 * 0.8 * 3, 0), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void solvesTheNewKeynesianModel(boolean onGrid) {
        Projection method = Projection.ofDegrees(3, 6);
        ProjectionSolution solution = (onGrid ? method.onGrid() : method).solve(Textbook.newKeynesian());
        Solution cubic = Perturbation.ofOrder(3).solve(Textbook.newKeynesian());
        assertThat(solution.errors().mean()).isLessThan(cubic.errors().mean() / 10);
        assertThat(solution.simulate(200, 4).path("log_pi"))
                .containsExactly(cubic.simulate(200, 4).path("log_pi"), within(2e-5));
    }

    @Test
    void reportsTheErrorsThatAFreshEvaluationFinds() {
        ProjectionSolution solution = Projection.ofDegrees(2).solve(Textbook.brockMirman(false));
        assertThat(solution.fitErrors().mean()).isCloseTo(solution.errors().mean(), withinPercentage(25));
    }

    @Test
    void refusesWhatItCannotDo() {
        Equations model = Textbook.brockMirman(true);
        assertThatThrownBy(() -> Projection.ofDegrees(2, 2, 2).solve(model))
                .hasMessageContaining("Give one for each argument");
        assertThatThrownBy(() -> Projection.ofDegrees(30).solve(Textbook.newKeynesian()))
                .hasMessageContaining("4000 coefficients");
        assertThatThrownBy(
                        () -> Projection.ofDegrees(5).onSimulatedStates(40, 0).solve(model))
                .hasMessageContaining("cannot pin down 36");
        assertThatThrownBy(() ->
                        Projection.ofDegrees(3).solve(Textbook.newKeynesian().with("phi", 0.9)))
                .hasMessageContaining("indeterminate");
    }

    @Test
    void stopsWhenInterrupted() {
        assertThatThrownBy(() -> Projection.ofDegrees(3)
                        .solve(
                                Textbook.brockMirman(false),
                                (task, done, total) -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
