package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.IndexationTiming;

/** Holds the report's findings to what the manual says of them. */
class PapersTest {
    private static final Path DOCS = Path.of(System.getProperty("project.root"), "docs");

    private record Text(List<Exhibit> exhibits) {
        /** Computes a text, whose main result must have the verdict that the manual gives it. */
        static Text of(Replication paper) throws IOException {
            Text text = new Text(paper.exhibits(Optional.empty(), Progress.NONE));
            assertThat(text.all(Exhibit.Figure.class))
                    .isNotEmpty()
                    .allSatisfy(figure -> assertThat(figure.toTable().rows()).hasSizeGreaterThan(2));
            String sentence =
                    text.all(Exhibit.MainResult.class).findFirst().orElseThrow().sentence();
            String verdict =
                    sentence.contains(", reproduces:") ? "Yes" : sentence.contains("only in part") ? "In part" : "No";
            assertThat(Files.readAllLines(DOCS.resolve("replication.md")))
                    .filteredOn(line -> line.startsWith("| `" + paper.getClass().getSimpleName() + "`"))
                    .singleElement()
                    .asString()
                    .contains("| " + verdict);
            return text;
        }

        <T> Stream<T> all(Class<T> kind) {
            return exhibits.stream().filter(kind::isInstance).map(kind::cast);
        }

        List<Check> checks(String titleStart, String item) {
            return all(Exhibit.Judged.class)
                    .filter(judged -> judged.title().startsWith(titleStart))
                    .flatMap(judged -> judged.verdicts().stream().map(Check.class::cast))
                    .filter(check -> check.item().matches(item))
                    .toList();
        }

        Table table(String titleStart) {
            return exhibits.stream()
                    .map(Exhibit::toTable)
                    .filter(table -> table.title().startsWith(titleStart))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Test
    void costainAndNakovsTablesReproduceOnTheirOwnDraws() throws IOException {
        Text text = Text.of(new CostainNakov());
        assertThat(text.checks("Table 1", "(?!PPS at twice).*")).hasSize(12).allMatch(Check::agrees);
        assertThat(text.checks("Table 2", "PPS.*")).hasSize(15).allMatch(Check::agrees);
        assertThat(text.checks("Table 2", "ENT.*"))
                .hasSize(5)
                .allMatch(check -> Math.abs(check.ours() - check.printed()) < 2 * check.tolerance())
                .filteredOn(check -> !check.agrees())
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void theSlidesNormalModelReproducesAndTheirCalvoModelFitsNoLead() throws IOException {
        Text text = Text.of(new KaradiReiff2015());
        assertThat(text.checks("The months", "normal.*(frequency|pass-through).*"))
                .hasSize(4)
                .allMatch(Check::agrees);
        assertThat(text.checks("The months", "Calvo.*")).hasSize(2).noneMatch(Check::agrees);
        assertThat(text.table("Targets").rows()).hasSize(11);
        Table leads = text.table("Calvo's pass-through");
        assertThat(leads.numbers("lead")).startsWith(0, 1, 2, 3, 4, 5, 6, 8);
        assertThat(8.0).isBetween(leads.numbers("rise")[6], leads.numbers("rise")[5]);
        assertThat(leads.numbers("cut")[7]).isGreaterThan(6.65);
    }

    @Test
    @Tag("slow")
    void the2012NormalModelIsCloseAndCoarseGridsPassThroughTheLeptokurticNumbers() throws IOException {
        Text text = Text.of(new KaradiReiff2012());
        assertThat(text.checks("Table 2", "normal.*"))
                .hasSize(12)
                .allMatch(check -> Math.abs(check.ours() / check.printed() - 1) < 0.03);
        Table grids = text.table("Evidence: the printed");
        for (String column : List.of("frequency", "rise, frequency", "rise, pass-through")) {
            double[] values = grids.numbers(column);
            var ours = Arrays.stream(values, 1, 7).filter(Double::isFinite).summaryStatistics();
            assertThat(values[0]).as(column).isBetween(ours.getMin(), ours.getMax());
        }
        Table drift = text.table("Evidence: the leptokurtic");
        double[] gaps = new double[4];
        Arrays.setAll(gaps, row -> Math.abs(drift.numbers("ours")[row] - drift.numbers("paper")[row]));
        assertThat(gaps[1]).isLessThan(gaps[0] / 3);
        assertThat(gaps[3]).isLessThan(gaps[2] / 3);
    }

    @Test
    @Tag("slow")
    void theAcceleratorsResponsesAndSteadyStatesReproduce() throws IOException {
        Text text = Text.of(new InflationAccelerator());
        assertThat(text.checks("Figures", ".*")).hasSize(16).allMatch(Check::agrees);
        assertThat(text.checks("Table 1", ".*")).hasSize(8).allMatch(Check::agrees);
    }

    @Test
    @Tag("slow")
    void noOpenChoiceBringsBackFerroniAndVillasAmplification() throws IOException {
        assertThat(Text.of(new FerroniVilla()).table("The choices").notes())
                .singleElement()
                .asString()
                .contains("[4, 12, 13, 17, 18, 20]");
    }

    @Test
    void theManualCountsFerroniAndVillasClaimsBothWays() throws IOException {
        String manual = Files.readString(DOCS.resolve("hank.md"));
        for (IndexationTiming timing : IndexationTiming.values()) {
            for (HankRuns runs : HankRuns.of(
                    model -> model.withTiming(timing).withAssetPoints(100),
                    HankModel.hankProRata(),
                    HankModel.hank())) {
                assertThat(manual)
                        .containsPattern("`" + runs.reading() + "`[^|]*\\| "
                                + HankClaim.holding(runs).size() + " \\| " + HankClaim.countOnImpact(runs) + " \\|");
            }
        }
    }
}
