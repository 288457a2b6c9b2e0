package org.menucost.solvers.dynare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;

class RefusalsTest {
    private static final String HEAD = "var x; varexo e u; parameters a; a = 0.5;\n";
    private static final String MODEL = "\nmodel; x = a * x(-1) + e + u; end;\nstoch_simul;";
    private static final Duration HANG = Duration.ofSeconds(60);
    private static final List<String> SAMPLES = List.of(Samples.GROWTH, Samples.ESTIMATED, Samples.DETERMINISTIC);
    private static final List<String> WORDS = List.of(
            ("; , = ( ) [ ] { } ' \" $ # % // /* */ \n @# @{ @#if @#else @#endif @#for @#endfor @#define @#include "
                            + ": ^ - * / . ... \\\\ 0 1e999 99999999999 -1 inf nan end; if for verbatim; model; shocks; initval; histval; var corr stderr periods "
                            + "values steady; M_ load in && < == [static] [dynamic] steady_state( max( estimated_params_init; é ٣ \uD835\uDC65 stderr_e")
                    .split(" "));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "ramsey_model(instruments = (x));|Ramsey",
                "discretionary_policy;|Ramsey",
                "trend_var(growth_factor = a) t;|trend_var changes the model",
                "var(log) y;|Options of a declaration",
                "external_function(name = f);|external_function",
                "a = fzero(@(z) z - 1, 0);|fzero(...) is Matlab",
                "m = [1 2; 3 4];~a = m(1, 2);|Expected",
                "b = 1; b(1) = 2;~a = b;|b is set by Matlab",
                "[b, c] = f(1);~a = c;|c is set by Matlab",
                "b = 1; load results;~a = b;|may load",
                "b = 1; for k = 1:3, b = b / 2; end~a = b;|inside a Matlab if or loop",
                "if rand > 0.5, set_param_value('a', 1); end|inside a Matlab if or loop",
                "if true set_param_value('a', 1); end|may change the model",
                "M_.params(1) = 0.9;|Matlab changes Dynare's M_",
                "verbatim; M_.Sigma_e = eye(2);~end;|Matlab changes Dynare's M_",
                "eval('a = 1');|eval",
                "my_calibration;|my_calibration is no Dynare command",
                "set_param_value(names{1}, 2);|Matlab chooses what to set",
                "set_param_value('b', 2);|b is not a declared parameter",
                "error('choose a case')|stops itself",
                "steady_state_model; x = my_root(a); end;|calls the Matlab function my_root",
                "steady_state_model; [x, y] = my_root(a); end;|calls a Matlab function",
                "steady_state_model; x = 1; end;|fails its check",
                "shocks; var e = 1; var u = 1; corr e, u = 1.1; end;|not positive semidefinite",
                "shocks; var e = -1; end;|not negative",
                "shocks; var w = 1; end;|w is not a declared shock",
                "stoch_simul(partial_information);|partial_information",
                "a = 2^3^2;|ambiguous",
                "a = 0.9~a = 0.8;|End it with a semicolon",
                "model; x = b; end;|b is not declared",
                "model; x = a * * e; end;|Expected a number",
                "model; x = (a; end;|Expected \")\"",
                "model; x = EXPECTATION(-1)(x); end;|add a variable",
                "model; x = x(-500); end;|98 periods",
                "model; x = 1; end;|2 equations for 1 variables",
                "var y;|y is in no equation",
                "parameters b; model; #c = b; end;|b has no value",
                "parameters x;|already a variable",
                "/* open|never closed",
                "@#if 1|never closed",
                "@#if missing~@#endif|missing is not defined",
                "@#define f(z) = z|savemacro",
                "@#include \"other.mod\"|not in the model's folder",
                "@#error \"no\"|stops itself"
            })
    void namesTheLineAndTheCause(String lines, String cause) {
        assertThatThrownBy(() -> DynareFile.parse("test", HEAD + lines.replace('~', '\n') + MODEL))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("test, line 2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void matlabThatSetsNothingNeededIsPassedOver() {
        DynareFile file = DynareFile.parse("test", HEAD + """
                close all; options_.TeX = 1; m = inv([1, 2; ...
                   3, 4])'; fprintf('a = %f; set_param_value', a)
                if a > 1
                    error('too large');
                end
                b = 2 * pi ./ a; a = 3;
                verbatim;
                c = b / pi;
                end;
                a = 1 / c;
                """ + MODEL);
        assertThat(file.equations().parameter("a")).isEqualTo(0.25);
    }

    @Test
    void looksAtTheFilesAround(@TempDir Path folder) throws IOException {
        Path inner = Files.createDirectory(folder.resolve("model"));
        Files.writeString(folder.resolve("outside.inc"), "a = 0.1;");
        Path file = Files.writeString(inner.resolve("m.mod"), HEAD + "@#include \"../outside.inc\"" + MODEL);
        assertThatThrownBy(() -> DynareFile.read(file)).hasMessageContaining("not in the model's folder");
        Files.writeString(file, "@#include \"m.mod\"");
        assertThatThrownBy(() -> DynareFile.read(file)).hasMessageContaining("nest more than 50");
        Files.writeString(file, HEAD + MODEL);
        Files.writeString(inner.resolve("m_steadystate.m"), "");
        assertThatThrownBy(() -> DynareFile.read(file))
                .hasMessageContaining("m_steadystate.m")
                .hasMessageContaining("steady_state_model");
        assertThatThrownBy(() -> DynareFile.read(inner)).hasMessageContaining("no file");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(1, count).mapToObj(line).collect(Collectors.joining("\n", "\n", "\n"));
    }

    static Stream<Arguments> pastTheLimits() {
        return Stream.of(
                Arguments.of("2 MB", " ".repeat(2_000_001)),
                Arguments.of("20 million", "@#for i in 1:1e12\n@#endfor"),
                Arguments.of("20 million", "@#for i in 1:1000\n".repeat(4) + "@#endfor\n".repeat(4)),
                Arguments.of("20 million", "@#define s = \"ab\"" + lines(60, i -> "@#define s = s + s")),
                Arguments.of("20 million", "@#define s = [1]" + lines(60, i -> "@#define s = s + s")),
                Arguments.of("more than 50 deep", "@#if 1\n".repeat(60) + "@#endif\n".repeat(60)),
                Arguments.of("more than 50 deep", "@{" + "(".repeat(50_000) + "}"),
                Arguments.of("more than 60 deep", "a = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + ";"),
                Arguments.of("50,000 characters", "a = " + "cbrt(".repeat(40) + "1" + ")".repeat(40) + ";"),
                Arguments.of("500 variables", "var" + lines(600, i -> "v" + i) + ";"),
                Arguments.of(
                        "2000 operations",
                        "model; #v0 = x;" + lines(3000, i -> "#v" + i + " = 1 + v" + (i - 1) + ";") + "end;"),
                Arguments.of(
                        "million terms",
                        "model; #v0 = x" + "+x*a".repeat(1500) + ";" + lines(400, i -> "x = v0;") + "end;"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pastTheLimits")
    void refusesPastItsLimits(String limit, String text) {
        assertTimeoutPreemptively(
                HANG,
                () -> assertThatThrownBy(() -> DynareFile.parse("test", HEAD + text + MODEL))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(limit));
    }

    @Test
    void localsThatDoubleOnEveryLineAreNotWrittenOut() {
        String text = "var x; varexo e; model; #v0 = x(+2);"
                + lines(80, i -> "#v%d = (v%d + v%2$d) / 2;".formatted(i, i - 1)) + "x = v79 / 2 + e; end;";
        assertTimeoutPreemptively(
                HANG,
                () -> assertThat(Samples.response(DynareFile.parse("test", text), "e", "x"))
                        .containsExactly(1, 0, 0));
    }

    @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
    void noDamagedFileHangsOrLeaksAnInternalError(@ForAll long seed, @ForAll String noise) {
        SplittableRandom random = new SplittableRandom(seed + noise.hashCode());
        List<String> words = new ArrayList<>(Pattern.compile("\\w+|\\s+|.")
                .matcher(SAMPLES.get(random.nextInt(SAMPLES.size())))
                .results()
                .map(MatchResult::group)
                .toList());
        for (int edits = 1 + random.nextInt(4); edits > 0 && words.size() > 1; edits--) {
            int at = random.nextInt(words.size());
            switch (random.nextInt(8)) {
                case 0 -> words.remove(at);
                case 1 ->
                    words.subList(at, Math.min(words.size(), at + random.nextInt(60)))
                            .clear();
                case 2, 3 -> words.set(at, words.get(random.nextInt(words.size())));
                case 4 -> words.add(at, noise);
                case 5 -> words.set(at, WORDS.get(random.nextInt(WORDS.size())));
                default -> words.add(at, " " + WORDS.get(random.nextInt(WORDS.size())) + " ");
            }
        }
        String text = String.join("", words);
        assertTimeoutPreemptively(HANG, () -> {
            try {
                DynareFile file = DynareFile.parse("test", text);
                assertThat(file.toString()).contains("equations");
                file.equations().steadyState();
                file.perfectForesight();
                file.priors();
            } catch (MenuCostException refusal) {
                assertThat(refusal.getMessage()).as(text).contains("test").doesNotContain("Exception");
            } catch (RuntimeException | StackOverflowError leak) {
                throw new AssertionError(text, leak);
            }
        });
    }
}
