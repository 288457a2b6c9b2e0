package org.menucost.solvers.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.menucost.api.AccuracyException;
import org.menucost.api.Table;
import org.menucost.solvers.estimation.Filter;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.ParticleFilter;
import org.menucost.solvers.estimation.Smoothed;
import org.menucost.solvers.estimation.StateSpace;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.perturbation.PerturbationSolution;

class UnitRootTest {
    private static final double[] INFLATION = {0.001, -0.002, 0.0005};

    private static Equations model(String variables, String equations) {
        return Equations.named("M")
                .variables(variables.split(" "))
                .shocks("e")
                .equations(equations)
                .levelsFromGuess()
                .build();
    }

    /** The New Keynesian model with this gap in its Phillips curve, and with or without a price level. */
    private static Equations keynes(String gap, boolean level) {
        return model(
                level ? "x pi v p" : "x pi v",
                "x = x(+1) - (1.5 * pi + v - pi(+1)) \n pi = 0.99 * pi(+1) + 0.1 * (" + gap
                        + ") \n v = 0.5 * v(-1) + 0.0025 * e" + (level ? "\n p = p(-1) + pi" : ""));
    }

    private static PerturbationSolution linear(Equations model) {
        return Perturbation.ofOrder(1).solve(model);
    }

    private static double likelihood(Equations model, String name, double... values) {
        return Filter.kalman().logLikelihood(StateSpace.of(linear(model)), Observations.of(name, values, 0), 1);
    }

    @Test
    void aLevelEndsWhereThePathTakesIt() {
        Trajectory path = PerfectForesight.of(keynes("x", true))
                .withHorizon(60)
                .withShock("e", 1)
                .solve();
        assertThat(path.path("pi")[0]).isCloseTo(-0.00070922, within(1e-8));
        assertThat(path.path("p")[59]).isCloseTo(-0.00141844, within(1e-8));
    }

    @Test
    void levelsThatAgentsForeseeSettleOnACurvedSetOfSteadyStates() {
        // With log utility and no income, consumption is a fixed share of wealth, which a windfall raises for good.
        Equations saver = Equations.named("saver")
                .logVariables("c")
                .variables("wealth")
                .shocks("e")
                .equations("1 / c = 1 / c(+1) \n wealth = 1.05 * wealth(-1) - c + e")
                .steadyState("wealth = 20 \n c = 1")
                .build();
        Trajectory path = PerfectForesight.of(saver)
                .withHorizon(10)
                .withShock("e", 0, 0, 30)
                .solve();
        assertThat(path.path("c")).containsOnly(new double[] {1 + 0.05 * 30 / Math.pow(1.05, 3)}, within(1e-10));
        assertThat(path.evaluate().residual(0)).containsOnly(new double[] {0}, within(1e-12));

        Equations cagan = model("p m g", "m - p = -4 * (p(+1) - p) \n m = m(-1) + g \n g = 0.9 * g(-1) + e");
        PerfectForesight money = PerfectForesight.of(cagan).withShock("e", 0.1);
        assertThat(money.solve().path("p")[199]).isCloseTo(1, within(1e-8));
        assertThatThrownBy(money.withHorizon(10)::solve).isInstanceOf(AccuracyException.class);
    }

    @Test
    void stationaryVariablesHaveMomentsAndTheOthersAreMarked() {
        PerturbationSolution solution = linear(keynes("x", true));
        double[][] covariance = solution.firstOrder().covariance();
        assertThat(covariance[1][1]).isCloseTo(6.70657e-7, within(1e-12));
        assertThat(covariance[3]).containsOnly(Double.NaN);
        assertThat(covariance[1][3]).isNaN();
        assertThat(solution.firstOrder().isStationary("p - p(-4)")).isTrue();
        assertThat(solution.firstOrder().isStationary("p + x")).isFalse();
        Table moments = solution.simulate(2000, 1).moments("p", "p^2", "p - p(-1)", "p - p(-1) - pi");
        assertThat(moments.texts("mean").subList(0, 2)).containsOnly("unit root");
        assertThat(moments.numbers("autocorrelation")[2]).isCloseTo(0.5, within(0.06));
        assertThat(moments.texts("autocorrelation").get(3)).isEqualTo("constant");
    }

    @Test
    void rootsAreToldFromPersistenceAndCountedWhereverTheyLie() {
        FirstOrder solution = linear(model("a b c d slow season", """
                        a = a(-1) + e
                        b = 0.5 * b(-1) + 0.5 * a
                        c = a - b
                        d = d(-1) + a
                        slow = 0.999999 * slow(-1) + e
                        season = -season(-1) + e
                        """)).firstOrder();
        assertThat(List.of("a", "b", "d", "season", "d - d(-1)")).noneMatch(solution::isStationary);
        assertThat(List.of("a - b", "d - 2 * d(-1) + d(-2)", "season + season(-1)"))
                .allMatch(solution::isStationary);
        assertThat(solution.covariance()[2][2]).isCloseTo(1.0 / 3, within(1e-9));
        assertThat(solution.covariance()[4][4]).isCloseTo(1 / (1 - 0.999999 * 0.999999), within(1.0));
    }

    @Test
    void anUnseenLevelLeavesEveryFilterAlone() {
        assertThat(likelihood(keynes("x", true), "pi", INFLATION)).isCloseTo(9.65841581, within(1e-8));
        Observations noisy = Observations.of("pi", INFLATION, 0.0005);
        double[] likelihoods = List.of(true, false).stream()
                .map(level -> StateSpace.of(Perturbation.ofOrder(2).pruned().solve(keynes("exp(x) - 1", level))))
                .mapToDouble(model -> ParticleFilter.conditionallyOptimal(4000).logLikelihood(model, noisy, 1))
                .toArray();
        assertThat(likelihoods[0]).isCloseTo(likelihoods[1], within(0.1));
    }

    @Test
    void aSeenLevelHasTheLikelihoodOfItsChanges() {
        assertThat(likelihood(keynes("x", true), "p", 7, 7.001, 6.999, 6.9995)).isCloseTo(9.65841581, within(1e-7));
        Equations twice = model("y g", "y = y(-1) + g \n g = g(-1) + 2 * e");
        assertThat(likelihood(twice, "y", 5, 8, 12, 13))
                .isCloseTo(-Math.log(2 * Math.PI * 4) - (1 + 9) / 8.0, within(1e-9));
        assertThatThrownBy(() -> ParticleFilter.bootstrap(10)
                        .run(StateSpace.of(linear(twice)), Observations.of("y", INFLATION, 1), 1))
                .hasMessageContaining("[y] have a unit root");
    }

    @Test
    void theSmootherOfAnUnknownLevelIsTheLimitOfVeryPersistentOnes() {
        Observations data = Observations.of("y", new double[] {Double.NaN, 3, 4.5, Double.NaN, 2, 2.5}, 0.7)
                .and("cycle", new double[] {0.2, -0.4, Double.NaN, 1, 0, 0}, 1);
        List<String> names = List.of("trend", "cycle", "y");
        List<Smoothed> both = List.of(1.0, 0.999999).stream()
                .map(root -> StateSpace.linear(
                                names,
                                List.of("e", "u"),
                                new double[3],
                                new double[][] {{root, 0.3, 0}, {0, 0.6, 0}, {root, 0.9, 0}},
                                new double[][] {{1, 0}, {0, 0.5}, {1, 0.5}})
                        .smooth(data))
                .toList();
        for (String name : List.of("trend", "cycle", "y", "e", "u")) {
            assertThat(both.get(0).path(name)).containsExactly(both.get(1).path(name), within(1e-4));
            assertThat(both.get(0).sd(name)).containsExactly(both.get(1).sd(name), within(1e-4));
        }
    }

    @Test
    void higherOrderResponsesAreThoseWithoutTheLevel() {
        for (Perturbation method : List.of(
                Perturbation.ofOrder(2),
                Perturbation.ofOrder(2).pruned(),
                Perturbation.ofOrder(3).pruned())) {
            ImpulseResponse with = method.solve(keynes("exp(x) - 1", true)).impulseResponse("e", 1, 10);
            double[] without = method.solve(keynes("exp(x) - 1", false))
                    .impulseResponse("e", 1, 10)
                    .path("pi");
            assertThat(with.path("pi")).containsExactly(without, within(1e-14));
            assertThat(with.path("p")[9]).isCloseTo(Arrays.stream(without).sum(), within(1e-14));
        }
    }

    @Test
    void aLevelMayDrift() {
        Equations trend = Equations.named("trend")
                .variables("y", "growth", "annual", "expected")
                .shocks("e")
                .equations("y = y(-1) + 0.5 + e \n growth = y - y(-1) \n annual = y - y(-4) \n expected = y(+1) - y")
                .guess("y = 10")
                .levelsFromGuess()
                .build();
        assertThat(trend.steadyState().value("annual")).isCloseTo(2, within(1e-12));
        ImpulseResponse response = linear(trend).impulseResponse("e", 1, 3);
        assertThat(response.path("growth")).containsExactly(new double[] {1, 0, 0}, within(1e-12));
        double start = trend.steadyState().value("y");
        double[] levels = IntStream.rangeClosed(1, 3)
                .mapToDouble(t -> start + 1 + 0.5 * t)
                .toArray();
        for (Trajectory path : List.of(
                response.shocked(),
                PerfectForesight.of(trend).withHorizon(3).withShock("e", 1).solve())) {
            assertThat(path.path("y")).containsExactly(levels, within(1e-11));
            assertThat(path.path("expected")).containsOnly(new double[] {0.5}, within(1e-11));
            assertThat(path.deviation("y")).containsOnly(new double[] {1}, within(1e-11));
        }
        assertThat(likelihood(trend, "y", 3, 3.5, 5)).isCloseTo(-Math.log(2 * Math.PI) - 0.5, within(1e-9));
        assertThatThrownBy(() -> Perturbation.ofOrder(2).solve(trend)).hasMessageContaining("[y] of trend drift");
    }
}
