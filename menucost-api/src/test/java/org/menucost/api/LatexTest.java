package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatexTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '§', textBlock = """
            π̂ₜ₊₁   | $\\hat{\\pi}_{t + 1}$
            λ̄       | $\\bar{\\lambda}$
            σₐ²      | $\\sigma_{a}^{2}$
            R²ₜ²     | R$^{2}_{t}$$^{2}$
            ŷ        | \\^{y}
            Erdős í  | Erd\\H{o}s \\'{\\i}
            a--b     | a-\\kern0pt-b
            a ≠ b    | a $\\neq$ b
            %⃝ 物価   | \\%⃝ 物価
            """)
    void labelsAreSpelledInCommands(String label, String latex) {
        assertThat(LatexText.of(label)).isEqualTo(latex);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdflatex", "lualatex"})
    @Tag("slow")
    void latexSetsEveryCharacter(String engine, @TempDir Path folder) throws Exception {
        Table.titled("Responses of π̂ₜ to a 1% shock, λ̄ = 0.1")
                .columns("label")
                .column("σₐ²", "% a year")
                .row("αβγδεϵζηθϑικϰλμµνξοπϖρϱσςτυφϕχψω", 1.5e-9)
                .row("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ ά", Double.NEGATIVE_INFINITY)
                .row("x₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ yₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼᵦᵧᵨᵩᵪ z⁰¹²³⁻ⁿᵉᵀ π′² x̄ ŷ ẋ θ̃ π̲", -3)
                .row("Gödel Erdős Karádi Łódź Dvořák Çelik Șerban Wałęsa Þórður Đorđe Ångström Øre Straße", 0.25)
                .row("[a] *b* 5% & #1 $2 {c} \\input ~^_ \"q\" `a' -- <|> « » „ “ – — … € £ ¥ ° ‰ ½", Double.NaN)
                .row("× ÷ ± ∓ · ≤ ≥ ≠ ≈ ≡ ∼ ∝ ≪ ≫ ∞ ∂ ∇ ∑ ∏ ∫ √ ∈ ℓ → ← ↔ ↑ ↓ ⇒ ∗ − 1\u202F000\u200B", 12345.678)
                .note("Source: Központi Statisztikai Hivatal.\n\nκ ≥ 0.")
                .build()
                .write(folder.resolve("table.tex"));
        Files.writeString(
                folder.resolve("paper.tex"), "\\documentclass{article}\\begin{document}\\input{table}\\end{document}");
        Process latex;
        try {
            latex = new ProcessBuilder(engine, "-interaction=nonstopmode", "paper.tex")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            latex = abort(engine + " is not installed.");
        }
        String output = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        assertThat(latex.waitFor()).as(output).isZero();
        assertThat(folder.resolve("paper.log"))
                .content(StandardCharsets.ISO_8859_1)
                .doesNotContain("Missing character");
    }
}
