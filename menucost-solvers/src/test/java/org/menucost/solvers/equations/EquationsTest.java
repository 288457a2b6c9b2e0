package org.menucost.solvers.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

class EquationsTest {
    private static EquationsBuilder one(String equation) {
        return Equations.named("test").parameters("a = 1/2").variables("x").equations(equation);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2 + 3 * 4;14",
                "-2^2;-4",
                "2^3^2;512",
                "2^-1 * 4;2",
                "8 / 4 / 2;1",
                "1 - 2 - 3;-4",
                "min(a, 3) + max(a, 3);3.5",
                "abs(-a) + sqrt(16);4.5",
                "log(exp(a)) + 1e-1;0.6",
                "E[a] * 2;1"
            })
    void readsArithmetic(String expression, double value) {
        assertThat(one("x = " + expression).build().steadyState().value("x")).isCloseTo(value, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x = b;\"b\" is not a variable",
                "x = 2 a;Expected an operator",
                "x = (a;Expected )",
                "x = a(-1);has no lead or lag",
                "x + a;one equals sign",
                "x = a = 1;one equals sign",
                "x = ;Expected a number",
                "x = exp(E[x(+1)]);E[...] may only",
                "x = E[x(+1)] * x(+1);E[...] may only",
                "x = 1 / E[x(+1)];E[...] may only"
            })
    void refusesBadText(String equation, String message) {
        assertThatThrownBy(() -> one(equation).build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x = a;|semicolon",
                "x = a; y = 1|semicolon",
                "x = ln(a)|natural logarithm is log",
                "x = a**2|power as x^2",
                "x = pow(a, 2)|power as x^2",
                "x = a * x[t-1]|lag as x(-1)",
                "x = a * x(t-1)|lag as x(-1)",
                "x = a * x_{t-1}|lag as x(-1)",
                "x = a * E_t[x(+1)]|expectation is E[...]",
                "x = a * E(x(+1))|expectation is E[...]",
                "x = STEADY_STATE(x)|is steady(x)",
                "x = a // half|comment starts with #",
                "x = a % half|comment starts with #",
                "x = tanh(a)|functions are exp, log"
            })
    void translatesOtherLanguagesHabits(String equation, String hint) {
        assertThatThrownBy(() -> one(equation).build()).hasMessageContaining(hint);
    }

    @Test
    void namedEquationsCanBeReplaced() {
        Equations whole = Equations.named("toy")
                .parameters("a = 2")
                .logVariables("x", "spare")
                .variables("y", "z")
                .bounds("z", Range.POSITIVE)
                .equations("first: x = a \n second: y = 3 * spare \n third: spare = x \n fourth: z = half")
                .where("half = x / 2 \n twice = 2 * spare")
                .build()
                .with("a", 4);
        Equations changed =
                whole.without("second", "third").equations("new: y = z + half").build();
        assertThat(changed.variables()).containsExactly("log_x", "y", "z");
        assertThat(changed.toString()).contains("half = x / 2").doesNotContain("spare");
        assertThat(changed.steadyState().value("y")).isCloseTo(4, within(1e-12));
        assertThat(changed.with("a", 6).steadyState().value("y")).isCloseTo(6, within(1e-12));
        assertThatThrownBy(() -> whole.without("fifth")).hasMessageContaining("no equation \"fifth\"");
    }

    @Test
    void namesTheLineOfAnError() {
        assertThatThrownBy(() -> one("# two laws \n x = a \n\n + 1 \n y = 2 x")
                        .variables("y")
                        .build())
                .hasMessageStartingWith("Line 5 of the equations: Expected an operator")
                .hasMessageEndingWith(">>> x");
        assertThatThrownBy(() -> one("x = p").where("p = q \n q = b").build())
                .hasMessageStartingWith("Line 2 of the definitions: \"b\" is not");
        assertThatThrownBy(() -> one("x = a").guess("x = b").build()).hasMessageStartingWith("Line 1 of the guess");
        assertThatThrownBy(() -> one("x = a").parameters("b = 1, c = 2 \n d = 1 / b"))
                .hasMessageStartingWith("Line 2 of the parameters: d depends on b");
        assertThat(one("x = a").parameters("b = max(1, (2)), c = 3,").build().parameters())
                .isEqualTo(Map.of("a", 0.5, "b", 2.0, "c", 3.0));
    }

    @Test
    void aUnitRootNeedsItsLevelChosen() {
        for (String law : List.of("x = x(-1)", "x = 0.1 * x(-1) + 0.2 * x(-2) + 0.7 * x(-3)")) {
            EquationsBuilder model = one(law + "\n p = x + 1 \n z = a * z(-1)").variables("p", "z");
            assertThatThrownBy(model.guess("x = 2").build()::steadyState)
                    .hasMessageContaining("not unique: nothing fixes the level of [x, p]");
            assertThat(model.steadyState("p = x + 1 \n z = 0")
                            .build()
                            .steadyState()
                            .value("p"))
                    .isEqualTo(3);
        }
    }

    @Test
    void neitherUnitsNorPersistencePassForAUnitRoot() {
        StationaryPoint rest = one("x = 0.999999 * x(-1) + 1e-6 \n 1e-15 * y = x")
                .variables("y")
                .guess("y = 1e15")
                .build()
                .steadyState();
        assertThat(rest.value("x")).isCloseTo(1, within(1e-7));
    }

    @Test
    void refusesModelsThatDoNotAddUp() {
        assertThatThrownBy(() -> one("x = y").variables("y").build())
                .hasMessageContaining("1 equations for 2 variables");
        assertThatThrownBy(() -> one("x = a \n x = 1").variables("y").build())
                .hasMessageContaining("y of test is unused");
        assertThatThrownBy(() -> one("x = a").variables("a")).hasMessageContaining("already taken");
        assertThatThrownBy(() -> one("x = p").where("p = q \n q = p").build())
                .hasMessageContaining("depends on itself");
        assertThatThrownBy(() -> one("x = a").build().with("b", 1)).hasMessageContaining("Choose from [a]");
        assertThatThrownBy(() -> one("x = a").build().with("a", Double.NaN)).hasMessageContaining("a must be a finite");
    }

    @Test
    void checksAClosedForm() {
        assertThat(one("x = a * x(-1) + 1")
                        .steadyState("x = 1 / (1 - a)")
                        .build()
                        .steadyState()
                        .value("x"))
                .isEqualTo(2);
        assertThatThrownBy(() -> one("law: x = a * x(-1) + 1")
                        .steadyState("x = 3")
                        .build()
                        .steadyState())
                .hasMessageContaining("not a steady state")
                .hasMessageContaining("\"law\" has the residual -0.5");
        assertThatThrownBy(() -> one("law: x = x(-1) + 1").build().steadyState())
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("\"law\" has the residual 1");
    }

    @Test
    void findsBrockMirmansSteadyState() {
        for (boolean inLogs : List.of(true, false)) {
            assertThat(Textbook.brockMirman(inLogs)
                            .with("alpha", 0.3)
                            .steadyState()
                            .value("k"))
                    .isCloseTo(Math.pow(0.3 * 0.99, 1 / 0.7), within(1e-12));
        }
    }

    @Property(tries = 30, seed = "1")
    void derivativesAlongAPathMatchDifferences(
            @ForAll @DoubleRange(min = 0.5, max = 2) double x, @ForAll @DoubleRange(min = 0.5, max = 2) double y) {
        StationaryPoint rest = one("0 = x(+1)^y / sqrt(x(-1)) * log(y) + max(x * y, 0.1) * (x - steady(x))")
                .variables("y")
                .block()
                .steadyStateAt(Map.of("x", 1.0, "y", 1.0));
        Evaluator here = rest.along(3, Map.of("x", new double[] {x, y, x + y}, "y", new double[] {1, y}))
                .evaluate();
        assertThat(rest.equations().partials()).hasSize(4);
        for (int k = 0; k < 4; k++) {
            Partial partial = rest.equations().partials().get(k);
            double[][] moved = {{x, y, x + y}, {1, y, 1}};
            moved[partial.index()][1 + partial.timing().shift()] += 1e-7;
            double there = rest.along(3, Map.of("x", moved[0], "y", moved[1]))
                    .evaluate()
                    .residual(0)[1];
            assertThat(here.derivative(k)[1]).isCloseTo((there - here.residual(0)[1]) / 1e-7, within(1e-4));
        }
    }

    @Test
    void gaussHermiteGivesNormalMoments() {
        GaussHermite rule = new GaussHermite(2, 5);
        double moment = IntStream.range(0, rule.size())
                .mapToDouble(k -> rule.weight(k) * Math.pow(rule.shocks(k)[0], 8) * Math.pow(rule.shocks(k)[1], 4))
                .sum();
        assertThat(moment).isCloseTo(105 * 3, within(1e-9));
    }
}
