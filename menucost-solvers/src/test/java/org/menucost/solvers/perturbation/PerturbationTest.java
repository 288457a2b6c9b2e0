package org.menucost.solvers.perturbation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.EquationsBuilder;
import org.menucost.solvers.equations.ExplosionException;
import org.menucost.solvers.equations.InitialState;
import org.menucost.solvers.equations.PathLinearization;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Textbook;
import org.menucost.solvers.equations.Trajectory;

class PerturbationTest {
    @Test
    void givesTheTaylorSeriesOfBrockMirmansRule() {
        PerturbationSolution solution = Perturbation.ofOrder(3).solve(Textbook.brockMirman(false));
        double k = solution.steadyState().value("k");
        int[][] monomials = solution.monomials();
        assertThat(solution.inputs()).containsExactly("k(-1)", "z(-1)", "e");
        assertThat(monomials.length).isEqualTo(19);
        for (int m = 0; m < monomials.length; m++) {
            // k = αβ exp(ρ z(-1) + σ e) k(-1)^α
            double exact = k;
            int[] powers = new int[3];
            for (int input : monomials[m]) {
                exact *= (input == 0 ? (0.36 - powers[0]) / k : input == 1 ? 0.9 : 0.02) / ++powers[input];
            }
            assertThat(solution.coefficients()[1][m]).isCloseTo(exact, within(1e-9));
        }
        assertThat(solution.riskLevel()).containsOnly(new double[] {0}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1,false", "2,false", "2,true", "3,false", "3,true"})
    void errorsShrinkWithOneMorePowerThanTheOrder(int order, boolean pruned) {
        double[] errors = new double[2];
        for (int halved = 0; halved < 2; halved++) {
            double sigma = 0.002 / (1 + halved);
            Trajectory path = new Perturbation(order, pruned)
                    .solve(Textbook.assetPrice().with("sigma", sigma))
                    .simulate(5, 1);
            errors[halved] = path.path("q")[4] - Textbook.exactAssetPrice(path.path("x")[4], sigma);
        }
        assertThat(errors[0] / errors[1]).isCloseTo(Math.pow(2, order + 1), withinPercentage(8));
    }

    @Test
    void solvesTheNewKeynesianModel() {
        PerturbationSolution solution = Perturbation.ofOrder(1).solve(Textbook.newKeynesian());
        double impact = 0.0025 * Textbook.inflationPerUnitOfShock();
        assertThat(solution.impulseResponse("e", 1, 3).path("log_pi"))
                .containsExactly(new double[] {impact, impact / 2, impact / 4}, within(1e-12));
        double sd = Math.abs(impact) / Math.sqrt(0.75);
        assertThat(Math.sqrt(solution.firstOrder().covariance()[1][1])).isCloseTo(sd, within(1e-12));
        Table moments = solution.simulations(100, 500, 50, 1).moments("log_pi");
        assertThat(moments.numbers("standard deviation")[0]).isCloseTo(sd, withinPercentage(2));
        assertThat(moments.numbers("autocorrelation")[0]).isCloseTo(0.5, within(0.02));
        assertThat(Perturbation.ofOrder(3)
                        .solve(Textbook.newKeynesian())
                        .errors()
                        .mean())
                .isLessThan(solution.errors().mean() / 100);
    }

    @Test
    void longLeadsAndLagsKeepTheirExpectations() {
        Equations model = Equations.named("long")
                .variables("x", "y")
                .shocks("e")
                .equations("x = 0.5 * x(-2) + 0.1 * e + 0.05 * e(-1) \n y = E[x(+2)^2] + steady(x)")
                .build();
        Trajectory path =
                Perturbation.ofOrder(2).solve(model).atSteadyState().simulate(4, Map.of("e", new double[] {1}));
        assertThat(path.path("x")).containsExactly(new double[] {0.1, 0.05, 0.05, 0.025}, within(1e-12));
        assertThat(path.path("y")[0]).isCloseTo(0.05 * 0.05 + 0.01 + 0.0025, within(1e-12));
    }

    @Test
    void solvesModelsWithoutStatesOrWithoutLeads() {
        EquationsBuilder forward =
                Equations.named("forward").variables("p").shocks("e").equations("p = 0.5 * p(+1) + e^2");
        assertThat(Perturbation.ofOrder(3).solve(forward.build()).riskLevel()[0])
                .isCloseTo(1, within(1e-12));
        EquationsBuilder walk = Equations.named("walk")
                .variables("p")
                .shocks("e")
                .equations("p = p(-1) + e")
                .steadyState("p = 0");
        PerturbationSolution solution = Perturbation.ofOrder(3).solve(walk.build());
        assertThat(solution.impulseResponse("e", 2, 3).path("p")).containsExactly(2, 2, 2);
        assertThat(solution.firstOrder().covariance()[0][0]).isNaN();
    }

    @Test
    void pruningStopsAnExplosion() {
        Equations model = Equations.named("quadratic")
                .variables("x")
                .shocks("e")
                .equations("x = 0.9 * x(-1) + 0.5 * x(-1)^2 + 0.1 * e")
                .build();
        assertThatThrownBy(() -> Perturbation.ofOrder(2).solve(model).simulate(2000, 1))
                .isInstanceOf(ExplosionException.class)
                .hasMessageContaining("explodes: x reaches");
        assertThatThrownBy(() -> Perturbation.ofOrder(2).solve(model).simulations(20, 500, 0, 1))
                .hasMessageContaining("More than a tenth");
        double mean = Perturbation.ofOrder(2)
                .pruned()
                .solve(model)
                .simulations(200, 500, 100, 1)
                .moments()
                .numbers("mean")[0];
        assertThat(mean).isCloseTo(0.5 * 0.01 / 0.19 / 0.1, withinPercentage(5));
    }

    @Test
    void recoversTheShocksOfASimulation() {
        Solution solution = Perturbation.ofOrder(3).pruned().solve(Textbook.brockMirman(false));
        Trajectory truth = solution.simulate(50, 3);
        Trajectory found = solution.atSteadyState().recoverShocks(Map.of("c", truth.path("c")), t -> "period " + t);
        assertThat(found.path("e")).containsExactly(truth.path("e"), within(1e-8));
        Solution quadratic = Perturbation.ofOrder(2).solve(Textbook.brockMirman(false));
        assertThatThrownBy(() -> quadratic
                        .atSteadyState()
                        .recoverShocks(Map.of("c", new double[] {0.36, 0.1}), t -> "period " + t))
                .hasMessageContaining("No shock matches the data in period 1");
    }

    @Test
    void linearizingAlongAPathGivesTheDerivativeOfTheExactRule() {
        InitialState start =
                Perturbation.ofOrder(1).solve(Textbook.brockMirman(true)).atSteadyState();
        double[] capital = start.linearize(200, Map.of("e", new double[] {10}))
                .response("e", 1)
                .path("log_k");
        assertThat(Arrays.copyOf(capital, 2)).containsExactly(new double[] {0.02, 0.02 * (0.9 + 0.36)}, within(1e-9));
    }

    @Test
    void aWeakTaylorRuleIsIndeterminate() {
        assertThatThrownBy(() ->
                        Perturbation.ofOrder(2).solve(Textbook.newKeynesian().with("phi", 0.9)))
                .hasMessageContaining("indeterminate");
    }

    @Test
    void aChannelThatIsShutOffStaysOffWhenItsVariableIsLogLinear() {
        Equations model = Equations.named("dividends")
                .variables("q", "d")
                .shocks("e")
                .equations("price: q = d + 0.5 * d(+1) \n d = 0.2 + 0.8 * d(-1) + 0.01 * e")
                .build();
        PathLinearization around = Perturbation.ofOrder(1)
                .solve(model)
                .atSteadyState()
                .linearize(60, Map.of())
                .logLinearIn("d");
        assertThat(around.response("e", 1).path("q")[0]).isCloseTo(0.01 * (1 + 0.5 * 0.8), within(1e-12));
        assertThat(around.without("price", "d").response("e", 1).path("q"))
                .containsOnly(new double[] {0}, within(1e-12));
    }

    @Test
    void momentsLeaveOutLagsFromBeforeASimulation() {
        Equations noise = Equations.named("noise")
                .variables("x")
                .shocks("e")
                .equations("x = e")
                .build();
        Table moments = Perturbation.ofOrder(1)
                .solve(noise)
                .simulations(10_000, 4, 10, 1)
                .moments("x + x(-1) + x(-2) + x(-3)", "e(-2)");
        assertThat(moments.numbers("standard deviation")).containsExactly(new double[] {2, 1}, within(0.04));
    }

    @Test
    void aPathThatCannotFitInMemoryIsRefused() {
        EquationsBuilder wide = Equations.named("wide").variables("x");
        IntStream.range(0, 2000).forEach(k -> wide.shocks("e" + k));
        StationaryPoint rest = wide.equations("x = e0").block().steadyStateAt(Map.of("x", 0.0));
        assertThatThrownBy(() -> rest.along(10_000_000, Map.of())).hasMessageContaining("Use fewer periods");
    }
}
