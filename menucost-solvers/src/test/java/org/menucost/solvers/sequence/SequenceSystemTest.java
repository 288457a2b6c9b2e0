package org.menucost.solvers.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.solvers.equations.Equations;

class SequenceSystemTest {
    private static final int HORIZON = 100;

    /** A stock that loses half of itself each period, and gains the input plus its square. */
    private record Stock() implements Population {
        @Override
        public int policySize() {
            return 0;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public void backward(double[] inputs, double[] nextValue, double[] value, double[] policy) {}

        @Override
        public void forward(double[] inputs, double[] policy, double[] mass, double[] nextMass, double[] outputs) {
            nextMass[0] = mass[0];
            nextMass[1] = 0.5 * mass[1] + (inputs[0] + inputs[0] * inputs[0]) * mass[0];
            outputs[0] = mass[1];
        }

        @Override
        public void transpose(double[] inputs, double[] policy, double[] nextWorth, double[] weights, double[] worth) {
            worth[0] = nextWorth[0] + (inputs[0] + inputs[0] * inputs[0]) * nextWorth[1];
            worth[1] = 0.5 * nextWorth[1] + weights[0];
        }
    }

    private static final double[] MASS = {1, 0};
    private static final Jacobians JACOBIANS = FakeNews.jacobians(
            Differences.central().linearize(new Stock(), new double[1], new double[1], MASS), HORIZON);

    private static SequenceSystem system(String equation) {
        Equations equations = Equations.named("toy")
                .variables("x")
                .shocks("e", "stock")
                .equations(equation)
                .build();
        return new SequenceSystem(equations.steadyState(), new Feedback(List.of("x"), List.of("stock"), JACOBIANS));
    }

    @ParameterizedTest
    @CsvSource({
        "x = 0.2 * stock + e, UNIQUE",
        "x = 0.6 * stock + e, NONE",
        "x = 0.9 * x(+1) + 0.001 * stock + e, UNIQUE",
        "x = 1.1 * x(+1) + 0.001 * stock + e, MANY",
        "x = -x(-1) + stock^2 + e, UNIT_ROOT"
    })
    void countsTheStableSolutions(String equation, Determinacy expected) {
        SequenceSystem system = system(equation);
        assertThat(system.determinacy()).isEqualTo(expected);
        if (expected != Determinacy.UNIQUE) {
            assertThatThrownBy(() -> system.linear(Map.of())).isInstanceOf(DeterminacyException.class);
        }
    }

    @Property(tries = 25, seed = "1")
    void unitsAndAReportingVariableChangeNothing(
            @ForAll @IntRange(min = -6, max = 6) int variable,
            @ForAll @IntRange(min = -6, max = 6) int equation,
            @ForAll @IntRange(min = -6, max = 6) int report) {
        Equations equations = Equations.named("toy")
                .parameters("u = 1e" + variable + ", w = 1e" + equation + ", r = 1e" + report)
                .variables("x", "y", "shown")
                .shocks("e", "stock")
                .equations("w * y / u = w * (0.2 * stock + e) \n exp(x) = exp(y / u) \n shown = r * (1 + x)")
                .build();
        SequenceSystem system =
                new SequenceSystem(equations.steadyState(), new Feedback(List.of("x"), List.of("stock"), JACOBIANS));
        Map<String, double[]> shock = Map.of("e", new double[] {0.5});
        assertThat(system.linear(shock).path("y / u")[9]).isCloseTo(0.1 * Math.pow(0.7, 8), within(1e-9));
        double[] exact = system.exact(shock, new PopulationPath(new Stock(), MASS, new double[1], HORIZON)::outputs)
                .path("y / u");
        assertThat(exact[2]).isCloseTo(0.2 * (0.7 * 0.75 + 0.04 * 0.75 * 0.75), within(1e-7));
    }

    @Test
    void matchesTheRecursionThatItStandsFor() {
        SequenceSystem system = system("x = 0.2 * stock + e");
        Map<String, double[]> shock = Map.of("e", new double[] {0.5});
        double[] linear = system.linear(shock).path("x");
        double[] exact = system.exact(shock, new PopulationPath(new Stock(), MASS, new double[1], HORIZON)::outputs)
                .path("x");
        double stock = 0.5 + 0.25;
        for (int t = 1; t < HORIZON; t++) {
            assertThat(linear[t]).isCloseTo(0.1 * Math.pow(0.7, t - 1), within(1e-8));
            assertThat(exact[t]).isCloseTo(0.2 * stock, within(1e-7));
            stock = 0.7 * stock + 0.04 * stock * stock;
        }
        assertThatThrownBy(() -> system.linear(Map.of("stock", new double[1]))).hasMessageContaining("cannot be given");
    }
}
