package org.menucost.solvers.dynare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.menucost.solvers.dynare.Samples.response;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.estimation.Estimation;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.Prior;
import org.menucost.solvers.estimation.Priors;
import org.menucost.solvers.perturbation.Perturbation;

class DynareFileTest {
    private static final double ALPHA = 0.35 * Math.pow(1.04, 0.25);

    private static DynareFile parse(String text) {
        return DynareFile.parse("test", text);
    }

    @Test
    void readsAModelAsItStandsAtTheFirstSolve() {
        DynareFile file = parse(Samples.GROWTH);
        double size = ALPHA / 10;
        assertThat(file.shockSizes().keySet()).containsExactly("e");
        assertThat(file.shockSizes().get("e")).isCloseTo(size, within(1e-15));
        double capital = Math.pow(0.35, 1 / (1 - ALPHA));
        assertThat(file.equations().steadyState().value("k")).isCloseTo(capital, within(1e-14));
        assertThat(response(file, "e", "k")[0]).isCloseTo(capital * size, within(1e-13));
        assertThat(response(file, "e", "y1")[1]).isCloseTo((0.9 + ALPHA) * size, within(1e-13));
        assertThat(response(file, "e", "y2")).containsExactly(new double[] {0, 0, size}, within(1e-13));
        assertThat(file.equations().with("ratio", 0.2).parameter("alpha")).isCloseTo(ALPHA * 0.2 / 0.35, within(1e-15));
        assertThat(file.shown()).containsExactly("c", "z");
        assertThat(file.priors()).isEmpty();
        assertThat(file.perfectForesight()).isEmpty();
    }

    @Test
    void keepsNamesAndListsWhatItPassedOver() {
        DynareFile file = parse(Samples.GROWTH);
        assertThat(file.equations().labels()).startsWith("Euler: c = f(k); #1", "line 22");
        assertThat(file.tags().get("Euler: c = f(k); #1")).containsEntry("source", "page 3");
        assertThat(file.longNames()).isEqualTo(Map.of("c", "consumption; 100% real"));
        assertThat(file.passedOver().stream().map(line -> line.split(":")[1]))
                .containsExactly("14", "33", "37", "38", "12");
        assertThat(file.toString()).contains("test:33: steady;", "unused is in no equation");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "ISO-8859-1, ''", "UTF-16, ''", "UTF-16LE, \uFEFF"})
    void readsAnyUsualEncodingAndLineEnd(String encoding, String mark, @TempDir Path folder) throws IOException {
        for (String end : new String[] {"\r\n", "\r"}) {
            String text = mark + Samples.GROWTH.replace("consumption", "Galí").replace("\n", end);
            Path file = Files.writeString(folder.resolve("growth.mod"), text, Charset.forName(encoding));
            DynareFile read = DynareFile.read(file, Map.of("persistence", "1/4"));
            assertThat(read.longNames().get("c")).startsWith("Galí;");
            assertThat(read.equations().parameter("rho")).isEqualTo(0.25);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2^2 + 2^-1 - -1|-2.5",
                "log10(1000) * cbrt(-8)|-6",
                "(2 > 1) + 2 * (2 < 1) + 4 * (1 >= 1) + 8 * (2 <= 1) + 16 * (1 == 1) + 32 * (1 != 1)|21",
                "normcdf(3, 1, 2) + normpdf(3, 1, 2)|0.962330108328115",
                "erf(0.5) + erfc(0.5) + sign(-3) + MAX(1, min(5, 4))|4",
                "4 * atan(1) - acos(-1) + tan(asin(0.6)) + sin(0) * cos(0)|0.75"
            })
    void evaluatesDynaresFunctionsInTheModelAndOutside(String expression, double value) {
        Equations model = parse("var x; parameters a; a = %s; model; x = %1$s; end;".formatted(expression))
                .equations();
        assertThat(model.parameter("a")).isCloseTo(value, within(1e-13));
        assertThat(model.steadyState().value("x")).isCloseTo(value, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "1 + 2 * 3^2 / 4#5.5",
                "length(1:2:9) + [4, 5, 6][2]#10",
                "\"1\" + \"2\"#12",
                "length([1, 2, 3] - [2] + [7, 8] | [8, 9])#5",
                "mod(7, 4) + max(1, 2) + floor(1.5)#6",
                "\"2345\"[2:3]#34"
            })
    void evaluatesMacroExpressions(String expression, double value) {
        assertThat(parse("var x; model; x = @{" + expression + "}; end;")
                        .equations()
                        .steadyState()
                        .value("x"))
                .isEqualTo(value);
    }

    @Test
    void expandsBranchesLoopsAndIncludes(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("list.inc"), "@#define places = [\"us\", \\\\\n \"ea\", \"jp\"]");
        Path file = Files.writeString(folder.resolve("main.mod"), """
                @#include "list.inc"
                var x; model; x = 0
                @# for place in places when place != "jp"
                  @#if defined(missing) && missing > 1
                    @#error "not reached"
                  @#elseif place in ["us"] || !true
                    + 1
                  @#else
                    @#ifdef places
                      + 10
                    @#endif
                  @#endif
                @# endfor
                ; end;
                stoch_simul;
                @#define f(x) = "after the first solve, so no obstacle"
                """);
        assertThat(DynareFile.read(file).equations().steadyState().value("x")).isEqualTo(11);
    }

    @Test
    void mixesCorrelatedShocksInTheOrderOfDeclaration() {
        String model =
                "var x y z; varexo e u w; model; x = e; y = u(-1); z = w; end; shocks; var u = 9; var e = 4; var w = 1;";
        DynareFile file = parse(model + "corr u, e = 0.6; var w, u = 1.5; end;");
        assertThat(response(file, "e", "y")).containsExactly(new double[] {0, 1.8, 0}, within(1e-14));
        assertThat(response(file, "u", "x")[0]).isZero();
        assertThat(response(file, "u", "y")[1]).isCloseTo(2.4, within(1e-14));
        assertThat(response(file, "u", "z")[0]).isCloseTo(1.5 / 2.4, within(1e-14));
        double[][] changed = Perturbation.ofOrder(1)
                .solve(file.equations().with("corr_e_u", -0.2).with("stderr_w", 5))
                .firstOrder()
                .covariance();
        assertThat(new double[] {changed[1][1], changed[2][2]}).containsExactly(new double[] {9, 25}, within(1e-12));
        DynareFile perfect = parse(model + "corr e, u = 1; end;");
        assertThat(perfect.equations().shocks()).containsExactly("e", "w");
        assertThat(response(perfect, "e", "y")[1]).isCloseTo(3, within(1e-14));
        assertThat(parse(model + "end; shocks(overwrite); var w = 4; end; set_shock_stderr_value('e', 7);")
                        .shockSizes())
                .isEqualTo(Map.of("e", 7.0, "u", 0.0, "w", 2.0));
    }

    @Test
    void readsAnEstimation() {
        DynareFile file = parse(Samples.ESTIMATED);
        assertThat(file.isLinear()).isTrue();
        assertThat(file.observables()).containsExactly("x", "y");
        assertThat(file.measurementErrors()).isEqualTo(Map.of("y", 0.25));
        assertThat(file.equations().parameters())
                .isEqualTo(Map.of("a", 0.6, "b", 1.5, "stderr_e", 0.1, "stderr_u", 3.0, "corr_e_u", 0.2));
        Priors priors = file.priors().orElseThrow();
        assertThat(priors.names()).containsExactly("a", "b", "stderr_e", "corr_e_u");
        assertThat(priors.priors().get(0)).isEqualTo(Prior.beta(0.5, 0.2).truncated(0.2, 0.9));
        assertThat(priors.priors().get(3).support()).isEqualTo(Range.open(-1, 1));
        // With two degrees of freedom the distribution function is exp(-mean^2 / (pi x^2)).
        assertThat(priors.priors().get(2).quantile(0.5))
                .isCloseTo(0.1 / Math.sqrt(Math.PI * Math.log(2)), within(1e-8));
        double likelihood = Estimation.of(file.equations(), Observations.of("x", new double[] {0}, 0), priors)
                .filter(0)
                .logLikelihood();
        assertThat(likelihood).isCloseTo(-Math.log(2 * Math.PI * 0.01 / 0.64) / 2, within(1e-12));
    }

    @Test
    void priorsAfterASimulationLeaveItsCalibrationAlone() {
        DynareFile file = parse(Samples.ESTIMATED
                .replace("varobs", "b = 7; stoch_simul; a = f(1);\nvarobs")
                .replace("corr u, e", "%"));
        assertThat(file.equations().parameters())
                .containsEntry("a", 0.1)
                .containsEntry("b", 7.0)
                .containsEntry("corr_e_u", 0.5);
        assertThat(file.priors().orElseThrow().names()).hasSize(3);
        DynareFile unsupported = parse(Samples.ESTIMATED.replace("normal_pdf", "weibull_pdf"));
        assertThatThrownBy(unsupported::priors).hasMessageContaining("line 8: weibull_pdf is not supported");
    }

    @Test
    void readsADeterministicExperiment() {
        Trajectory path =
                parse(Samples.DETERMINISTIC).perfectForesight().orElseThrow().solve();
        assertThat(path.periods()).isEqualTo(300);
        assertThat(Arrays.copyOf(path.path("k"), 5))
                .containsExactly(new double[] {1, 5, 1.5, 3.5, 3.75}, within(1e-11));
        assertThat(Arrays.copyOf(path.path("i"), 4)).containsExactly(new double[] {1.5, 2.5, 1.5, 1.75}, within(1e-11));
        assertThat(path.path("k")[299]).isCloseTo(6, within(1e-11));
        Trajectory fromValues = parse(
                        Samples.DETERMINISTIC.replace("steady;", "").replace("lmmcp", ""))
                .perfectForesight()
                .orElseThrow()
                .solve();
        assertThat(Arrays.copyOf(fromValues.path("i"), 2)).containsExactly(new double[] {-0.25, 1.75}, within(1e-11));
        Trajectory fromHistory = parse(Samples.DETERMINISTIC
                        .replace("steady;", "histval; k(0) = 8; end;")
                        .replace("k(-2)", "k(-1)"))
                .perfectForesight()
                .orElseThrow()
                .solve();
        assertThat(fromHistory.path("k")[0]).isCloseTo(3, within(1e-11));
    }

    @Test
    void findsTheSteadyStateThatTheFileMeans() {
        String level = "var p x; varexo e; model; %s p = p(-1) + x; x = e; end; initval; p = 5; end;";
        assertThat(parse(level.formatted("")).equations().steadyState().value("p"))
                .isEqualTo(5);
        assertThat(parse(level.formatted("[static] p = 7; [dynamic]"))
                        .equations()
                        .steadyState()
                        .value("p"))
                .isCloseTo(7, within(1e-12));
        DynareFile rounded =
                parse("var x; parameters a; model; x^2 = a; end; steady_state_model; a = 2; x = -1.414214; end;");
        assertThat(rounded.equations().steadyState().value("x")).isCloseTo(-Math.sqrt(2), within(1e-14));
        assertThat(rounded.passedOver().toString()).contains("slightly off");
    }

    @Test
    void anOccasionalConstraintIsSlack() {
        DynareFile file = parse("""
                var i; varexo e;
                model; [name='rule', relax='zlb'] i = 1 + 2 * e; [name='rule', bind='zlb'] i = 0; end;
                occbin_constraints; name 'zlb'; bind i <= 0; end;
                occbin_setup; occbin_solver;
                """);
        assertThat(response(file, "e", "i")[0]).isEqualTo(2);
        assertThat(file.passedOver().toString()).contains("taken to be slack");
    }
}
