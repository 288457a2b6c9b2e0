package org.menucost.solvers.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.AccuracyException;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;

class LevelsTest {
    /** Its output is its input, so the system is its equations with gap for echo. */
    private record Echo() implements Block {
        @Override
        public String name() {
            return "echo";
        }

        @Override
        public List<String> inputs() {
            return List.of("gap");
        }

        @Override
        public List<String> outputs() {
            return List.of("echo");
        }

        @Override
        public Slopes slopes(int horizon) {
            return new Slopes() {
                @Override
                public double[][] outputs(double[][] inputs) {
                    return new double[][] {inputs[0].clone()};
                }

                @Override
                public double[] byLag(int output, int input) {
                    double[] byLag = new double[2 * horizon - 1];
                    byLag[horizon - 1] = 1;
                    return byLag;
                }
            };
        }

        @Override
        public UnaryOperator<double[][]> transition(int horizon) {
            return slopes(horizon)::outputs;
        }
    }

    private static Equations model(String cost, double rule, double persistence) {
        return Equations.named("levels")
                .parameter("rule", rule)
                .parameter("rho", persistence)
                .variables("y", "gap", "pi", "a", "v", "p", "q", "r")
                .shocks("e", "u", "echo")
                .equations("""
                        y = y(+1) - (rule * pi + v - pi(+1))
                        gap = y - a
                        pi = 0.99 * pi(+1) + 0.1 * COST
                        a = rho * a(-1) + 0.01 * e
                        v = 0.5 * v(-1) + 0.01 * u
                        exp(pi) = exp(p) / exp(p(-1))
                        q = q(-1) + gap
                        r = r(-1) + v
                        """.replace("COST", cost))
                .levelsFromGuess()
                .block();
    }

    private static SequenceSystem system(double rule, double persistence) {
        return SequenceSystem.of(model("echo", rule, persistence), 240, new Echo().wired("gap, echo"));
    }

    @ParameterizedTest
    @CsvSource({"e, 1, 1", "u, 1, 1", "u, 1, 1e-5", "e, 0.998, 1"})
    void levelsEndWhereThePathTakesThem(String shock, double persistence, double size) {
        var expected = Perturbation.ofOrder(1)
                .solve(model("gap + 1e-300 * echo", 1.5, persistence))
                .impulseResponse(shock, size, 20);
        SequenceSystem system = system(1.5, persistence);
        Map<String, double[]> shocks = Map.of(shock, new double[] {size});
        for (Trajectory path : List.of(system.linear(shocks, 20), system.exact(shocks, 20))) {
            for (String name : List.of("y", "pi", "p", "q", "r")) {
                assertThat(path.path(name)).as(name).containsExactly(expected.path(name), within(1e-7 * size + 1e-11));
            }
        }
        assertThat(Arrays.stream(expected.path("y")).map(Math::abs).max().orElseThrow())
                .isGreaterThan(0.005 * size);
    }

    @ParameterizedTest
    @CsvSource({"1.01, 1, UNIQUE", "1, 1, MANY", "0.99, 1, MANY", "1.5, 1.001, NONE"})
    void unitRootsCountAsStable(double rule, double persistence, Determinacy expected) {
        assertThat(system(rule, persistence).determinacy()).isEqualTo(expected);
    }

    @Test
    void aPathThatIsNotAtRestGivesOnlyTheDatesThatTheHorizonLeavesAlone() {
        Map<String, double[]> shock = Map.of("e", new double[] {1});
        assertThatThrownBy(() -> system(1.5, 0.998).linear(shock)).isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> system(1.5, 0.998).linear(shock, 175)).isInstanceOf(AccuracyException.class);
    }
}
