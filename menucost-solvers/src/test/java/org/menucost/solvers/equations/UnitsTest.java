package org.menucost.solvers.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.AccuracyException;
import org.menucost.api.MenuCostException;
import org.menucost.solvers.estimation.Filter;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.StateSpace;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.perturbation.PerturbationSolution;
import org.menucost.solvers.projection.Projection;

class UnitsTest {
    private static final String GROWTH = """
            c^-5 = 0.99 * c(+1)^-5 * (0.33 * A * exp(z(+1)) * k^-0.67 + 0.975)
            k = A * exp(z) * k(-1)^0.33 + 0.975 * k(-1) - c
            z = 0.9 * z(-1) + 0.01 * e
            """;
    private static final String KEYNES = """
            x = x(+1) - (i + v - pi(+1))
            pi = 0.99 * pi(+1) + 0.1 * x
            v = 0.8 * v(-1) + 0.0025 * e
            """;

    private static String capital(double share) {
        return "k = " + share + " * (0.33 * A / (1/0.99 - 0.975))^(1/0.67)\nc = A * k^0.33 - 0.025 * k\nz = 0";
    }

    /** Each has the variables in the order of their equations, and the first is the one that is compared. */
    enum Case {
        GUESS("c k z", GROWTH, capital(1.3), false, ""),
        CLOSED_FORM("c k z", GROWTH, capital(1), true, ""),
        WRONG_CLOSED_FORM("c k z", GROWTH, capital(1.001), true, "not a steady state"),
        AROUND_ZERO("x pi v i", KEYNES + "i = 1.5 * pi", "", false, ""),
        LOWER_BOUND("x pi v i", KEYNES + "i = max(-0.01, 1.5 * pi)", "", false, ""),
        INDETERMINATE("x pi v i", KEYNES + "i = 0.9 * pi", "", false, "indeterminate"),
        KINK("x pi v i", KEYNES + "i = 1.5 * pi + max(0, x)", "", false, "kink"),
        PRICE_LEVEL(
                "x pi v i p", KEYNES + "i = 1.5 * pi\np = p(-1) + pi", "x = 0\npi = 0\nv = 0\ni = 0\np = 0", true, ""),
        OPEN_LEVEL("x pi v i p", KEYNES + "i = 1.5 * pi\np = p(-1) + pi", "", false, "not unique"),
        MONEY(
                "x pi v i p m",
                KEYNES + "m - p = x - 4 * i\np = p(-1) + pi\nm = m(-1) + v",
                "x = 0\npi = 0\nv = 0\ni = 0\np = 2\nm = 2",
                true,
                "");

        final List<String> names;
        final String equations;
        final String start;
        final boolean closed;
        final String refusal;

        Case(String names, String equations, String start, boolean closed, String refusal) {
            this.names = List.of(names.split(" "));
            this.equations = equations;
            this.start = start;
            this.closed = closed;
            this.refusal = refusal;
        }

        /** The unknown behind x is x_ = unit × x. The units are the variables', the equations' and a reporting variable's. */
        Equations in(double[] units, boolean reporting) {
            EquationsBuilder model = Equations.named("M").parameters("A = 3").shocks("e");
            List<String> lines = equations.lines().toList();
            StringBuilder values = new StringBuilder(start.replaceAll("\\b([a-z]+)\\b", "$1_0"));
            for (int i = 0; i < names.size(); i++) {
                String name = names.get(i);
                double factor = units[names.size() + i];
                model.variables(name + "_").where(name + " = " + name + "_ / " + units[i]);
                model.equations(
                        name + ": " + factor + " * (" + lines.get(i).replace("=", ") = " + factor + " * (") + ")");
                values.append(start.isEmpty() ? "" : "\n" + name + "_ = " + units[i] + " * " + name + "_0");
            }
            if (reporting) {
                String formula = units[2 * names.size()] + " * (1 + " + names.get(1) + ")";
                model.variables("report").equations("report = " + formula);
                values.append(closed ? "\nreport = " + formula : "");
            }
            return (closed ? model.steadyState(values.toString()) : model.guess(values.toString())).build();
        }

        double[] units(Supplier<Double> each) {
            return Stream.generate(each)
                    .limit(2L * names.size() + 1)
                    .mapToDouble(unit -> unit)
                    .toArray();
        }
    }

    /** Returns numbers or the kind of refusal, by method. */
    private static Map<String, Object> outcomes(Equations model, String name, double unit) {
        Supplier<PerturbationSolution> linear = () -> Perturbation.ofOrder(1).solve(model);
        Map<String, Supplier<double[]>> methods = new LinkedHashMap<>();
        methods.put("steady state", () -> new double[] {1 + model.steadyState().value(name)});
        methods.put("order 1", () -> linear.get().impulseResponse("e", 1, 5).path(name));
        methods.put(
                "order 3",
                () -> Perturbation.ofOrder(3)
                        .pruned()
                        .solve(model)
                        .impulseResponse("e", 1, 5)
                        .path(name));
        methods.put("variance", () -> new double[] {linear.get().firstOrder().covariance()[0][0] / unit / unit});
        methods.put("moments", () -> linear.get().simulate(50, 1).moments(name).numbers("autocorrelation"));
        for (int horizon : new int[] {8, 400}) {
            methods.put(
                    "path of " + horizon,
                    () -> PerfectForesight.of(model)
                            .withHorizon(horizon)
                            .withShock("e", 0, 3)
                            .solve()
                            .deviation(name));
        }
        methods.put("shocks", () -> {
            String process = model.variables().get(2);
            double[] data = linear.get().simulate(3, 1).path(process);
            return linear.get()
                    .atSteadyState()
                    .recoverShocks(Map.of(process, data), String::valueOf)
                    .path("e");
        });
        methods.put("likelihood", () -> {
            Observations data =
                    Observations.of(name + "_", linear.get().simulate(4, 1).path(name + "_"), 0);
            return new double[] {
                Filter.kalman().logLikelihood(StateSpace.of(linear.get()), data, 1) + 4 * Math.log(unit)
            };
        });
        Map<String, Object> outcomes = new LinkedHashMap<>();
        methods.forEach((method, run) -> {
            try {
                outcomes.put(method, run.get());
            } catch (MenuCostException refusal) {
                outcomes.put(method, refusal.getClass().getSimpleName() + ": " + refusal.getMessage());
            }
        });
        return outcomes;
    }

    @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
    void unitsAndReportingVariablesChangeNoAnswerAndNoRefusal(
            @ForAll Case model, @ForAll long seed, @ForAll boolean reporting) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] units = model.units(
                () -> Math.pow(10, random.nextBoolean() ? random.nextDouble(-6, 6) : random.nextBoolean() ? 6 : -6));
        String name = model.names.get(0);
        Map<String, Object> plain = outcomes(model.in(model.units(() -> 1.0), false), name, 1);
        List<String> refused = new ArrayList<>();
        outcomes(model.in(units, reporting), name, units[0]).forEach((method, outcome) -> {
            if (plain.get(method) instanceof double[] expected) {
                double size = DoubleStream.of(expected).map(Math::abs).max().orElseThrow();
                assertThat(outcome).as(method).isInstanceOf(double[].class);
                assertThat((double[]) outcome).as(method).containsExactly(expected, within(1e-7 * size));
            } else {
                assertThat(outcome.toString())
                        .as(method)
                        .startsWith(plain.get(method).toString().substring(0, 35));
                refused.add(method);
            }
        });
        if (model.refusal.isEmpty()) {
            assertThat(refused).containsExactly("path of 8");
        } else {
            assertThat(plain.get("order 1").toString()).contains(model.refusal);
        }
    }

    @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF)
    void aProjectionIsTheSameInAnyUnits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> responses = Stream.<Supplier<Double>>of(() -> 1.0, () -> Math.pow(10, random.nextDouble(-6, 6)))
                .map(units -> Projection.ofDegrees(2)
                        .onSimulatedStates(300, 1)
                        .solve(Case.GUESS.in(Case.GUESS.units(units), false)))
                .map(solution -> solution.impulseResponse("e", 1, 5).path("log(c)"))
                .toList();
        assertThat(responses.get(1)).containsExactly(responses.get(0), within(1e-9));
        assertThat(responses.get(0)[0]).isCloseTo(0.00214656, withinPercentage(1));
    }

    private static EquationsBuilder growth(double level) {
        return Equations.named("growth")
                .parameter("A", level)
                .variables("c", "k", "z")
                .shocks("e")
                .equations(GROWTH);
    }

    @ParameterizedTest
    @CsvSource({"2, 1.1", "3, 1.1", "5, 1.5", "100, 0.6", "1e6, 1", "1e-4, 1.5"})
    void marginalUtilityMayBeInLevels(double level, double guess) {
        double capital = Math.pow(0.33 * level / (1 / 0.99 - 0.975), 1 / 0.67);
        for (EquationsBuilder text :
                List.of(growth(level).guess(capital(guess)), growth(level).steadyState(capital(1)))) {
            Equations model = text.build();
            assertThat(model.steadyState().value("k")).isCloseTo(capital, withinPercentage(1e-9));
            assertThat(Perturbation.ofOrder(1)
                            .solve(model)
                            .impulseResponse("e", 1e-3, 1)
                            .path("log(c)")[0])
                    .isCloseTo(2.14887e-6, withinPercentage(1e-3));
        }
        assertThatThrownBy(growth(level).steadyState(capital(2)).build()::steadyState)
                .hasMessageContaining("not a steady state");
    }

    @Test
    void aReportingVariableLeavesTheHorizonChecked() {
        Equations model = Equations.named("annual")
                .variables("x", "pi", "v", "i", "annual")
                .shocks("e")
                .equations(KEYNES.replace("0.8", "0.99") + "i = 1.5 * pi \n annual = 400 * pi")
                .build();
        for (double size : new double[] {1, 1e-9}) {
            PerfectForesight shock = PerfectForesight.of(model).withShock("e", size);
            assertThatThrownBy(shock.withHorizon(20)::solve).isInstanceOf(AccuracyException.class);
            assertThat(shock.withHorizon(500).solve().path("x")[0] / size).isCloseTo(-0.00097170, within(1e-8));
        }
    }

    @Test
    void largeSlopesThatCancelAlongAChainDoNotPileUpInTheScales() {
        EquationsBuilder chain =
                Equations.named("chain").variables("a0", "b0").shocks("e").equations("a0 = a0(-1) + e \n b0 = a0");
        for (int i = 1; i <= 10; i++) {
            chain.variables("a" + i, "b" + i)
                    .equations("a%d = 10 * (a%d - b%2$d) + a0 + b0 \n b%1$d = a0 + b0".formatted(i, i - 1));
        }
        double[] scales = chain.levelsFromGuess().build().steadyState().variableScales();
        assertThat(DoubleStream.of(scales).boxed()).allMatch(scale -> scale > 0.01 && scale < 1000);
    }

    @Test
    void aNameGivesNoRange() {
        Equations model = Equations.named("percent")
                .variables("y", "log_y")
                .shocks("e")
                .equations("y = 3 + 0.01 * e \n log_y = 100 * log(y)")
                .guess("y = 3")
                .build();
        assertThat(Perturbation.ofOrder(1)
                        .solve(model)
                        .atSteadyState()
                        .simulate(1, Map.of())
                        .path("log_y")[0])
                .isCloseTo(100 * Math.log(3), within(1e-11));
    }
}
