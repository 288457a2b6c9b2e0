package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class TableTest {
    private static final Table TABLE = Table.titled("A 1% shock, by month")
            .columns("model")
            .column("output", "%")
            .row("Calvo", -1234.56789)
            .row("tiny", 2.5e-7)
            .row("none", Double.NaN)
            .note("From rest.")
            .build();

    private static Table labelled(String text) {
        return Table.titled(text).column(text, "").row(text).note(text).build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "de-DE", "ar-EG"})
    void everyFormatHasTitleUnitsAndTheSameDigitsInEveryLocale(String locale) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(locale));
        try {
            assertThat(TABLE.toCsv()).isEqualTo("""
                    model,output (%),about
                    Calvo,-1234.56789,"A 1% shock, by month | From rest."
                    tiny,2.5E-7,
                    none,,
                    """);
            assertThat(TABLE.toMarkdown()).isEqualTo("""
                    Table: A 1% shock, by month

                    | model | output (%) |
                    | --- | ---: |
                    | Calvo | -1234.6 |
                    | tiny | 2.5e-7 |
                    | none |  |

                    Note: From rest.
                    """);
            assertThat(TABLE.toLatex())
                    .contains(
                            "\\caption{A 1\\% shock, by month}",
                            "{lr}",
                            "model & output (\\%) \\\\",
                            "$-1234.6$",
                            "$2.5 \\times 10^{-7}$",
                            "none &  \\\\",
                            "From rest.");
            assertThat(TABLE.toHtml()).contains("A 1% shock", ">output (%)</th>", "\"number\">-1234.6<", "From rest.");
            assertThat(TABLE.toString()).contains("  Calvo     -1234.6\n");
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@A1", " =1"})
    void aFormulaStaysTextInCsv(String text) {
        assertThat(labelled(text).toCsv())
                .isEqualTo("'" + text + ",about\n'" + text + ",'" + text + " | " + text + "\n");
    }

    @Test
    void markupStaysText() {
        assertThat(labelled("a,\"b\"\n").toCsv()).startsWith("\"a,\"\"b\"\"\n\",about");
        assertThat(labelled("a|b_c\n<script>\\").toMarkdown())
                .contains("| a\\|b\\_c \\<script\\>\\\\ |")
                .doesNotContain("<script>");
        assertThat(labelled("[a]_5% & \\input{x} σ<1").toLatex())
                .contains("\n{[}a{]}\\_5\\% \\& \\textbackslash{}input\\{x\\} $\\sigma$$<$1 \\\\")
                .doesNotContain("\\input");
    }

    @Property(tries = 100, seed = "1")
    void aParserReadsAnyLabelBackFromHtml(@ForAll @Chars({'<', '>', '&', '"', '\'', 'a', '/', ';', '#'}) String text)
            throws Exception {
        Document page = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(labelled(text).toHtml().getBytes(StandardCharsets.UTF_8)));
        for (String tag : List.of("caption", "th", "td")) {
            assertThat(page.getElementsByTagName(tag).item(0).getTextContent()).isEqualTo(text);
        }
        assertThat(page.getElementsByTagName("td").item(1).getTextContent()).isEqualTo(text);
    }

    @Test
    void theEndingChoosesTheFormat(@TempDir Path folder) {
        Map.of(
                        "a.CSV",
                        TABLE.toCsv(),
                        "a.md",
                        TABLE.toMarkdown(),
                        "a.tex",
                        TABLE.toLatex(),
                        "a.html",
                        TABLE.toHtml(),
                        "a.txt",
                        TABLE.toString())
                .forEach((name, text) -> {
                    TABLE.write(folder.resolve(name));
                    assertThat(folder.resolve(name))
                            .content(StandardCharsets.UTF_8)
                            .contains(text);
                });
        assertThatThrownBy(() -> TABLE.write(folder.resolve("a.xlsx"))).hasMessageContainingAll("a.xlsx", ".csv");
        assertThat(folder.toFile().list()).hasSize(5);
    }

    @Test
    void columnsAreFoundByName() {
        assertThat(TABLE.numbers("output")).containsExactly(-1234.56789, 2.5e-7, Double.NaN);
        assertThat(TABLE.texts("output")).containsExactly("-1234.6", "2.5e-7", "");
        assertThat(TABLE.select("output", "model").rows().get(0)).containsExactly(-1234.56789, "Calvo");
        assertThatThrownBy(() -> TABLE.select("prices")).hasMessageContainingAll("prices", "[model, output]");
    }

    @Test
    void aTableIsARectangleThatKeepsItsCells() {
        Table.Builder builder = Table.titled("t").column("x", "", new double[] {1, 2});
        Table first = builder.build();
        assertThat(builder.column("y", "", new double[] {3, 4}).build().rows())
                .containsExactly(List.of(1.0, 3.0), List.of(2.0, 4.0));
        assertThat(first.rows()).containsExactly(List.of(1.0), List.of(2.0));
        assertThatThrownBy(() -> builder.column("z", "", new double[1])).hasMessageContaining("has 1 values");
        assertThatThrownBy(() -> builder.row(1).build()).hasMessageContaining("has 1 cells");
    }
}
