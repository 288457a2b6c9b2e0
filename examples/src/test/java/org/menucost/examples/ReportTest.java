package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.menucost.api.CancelledException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Progress;
import org.menucost.api.Table;

class ReportTest {
    private record Text(String title, Function<Optional<Path>, List<Exhibit>> work) implements Replication {
        @Override
        public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
            progress.report("solving", 1, 1);
            return work.apply(data);
        }
    }

    private static final Replication BROKEN = new Text("Broken", data -> {
        throw new MenuCostException("No <root>.", new IllegalStateException("deeper"));
    });
    private static final Replication SOUND = new Text(
            "A & B",
            data -> List.of(
                    new Exhibit.MainResult(
                            "it rises <fast>",
                            "it rises by 2",
                            List.of(new Claim("it rises", "change", 2, 0), new Claim("fast", "change", 2, 5))),
                    new Checklist()
                            .add("near", "1", 1.05)
                            .add("lost", "1", Double.NaN)
                            .because(Cause.found("a <script> misprint"))
                            .add("far", "1", 2)
                            .add("further", "1", 3)
                            .because(Cause.likely("their grid"))
                            .add("off", "1.0", 1.1)
                            .titled("Table 1"),
                    new Checklist().add("target", "1", 1).asInputs(),
                    new Exhibit.Figure(
                            Table.titled("Figure 1").columns("x", "y").build()),
                    new Exhibit.Figure(Table.titled("Figure 2")
                            .columns("x", "y")
                            .row(0, 1)
                            .row(1, 3)
                            .build()),
                    new Exhibit.Judged("Claims", List.of(new Claim("it rises", "change", 1, 0))),
                    new Exhibit.Skipped("Table 2", "data: " + data.orElseThrow())));

    @Test
    void thePageCountsVerdictsAndSurvivesFailures() {
        List<String> tasks = new ArrayList<>();
        List<ReportSection> sections = Report.compute(
                List.of(BROKEN, SOUND), Optional.of(Path.of("mine")), (task, done, total) -> tasks.add(task));
        assertThat(Report.summary(sections).rows())
                .containsExactly(
                        List.of("Broken", 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
                        List.of("A & B", 2.0, 4.0, 2.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0));
        assertThat(tasks).startsWith("text 1 of 2: solving", "text 2 of 2: solving");
        assertThat(Report.page(sections))
                .containsSubsequence(
                        "The main result was not computed.",
                        "href=\"#text1\">A &amp; B",
                        "that it rises &lt;fast&gt;, reproduces only in part: it rises by 2.",
                        "Verdicts",
                        "No &lt;root&gt;.",
                        "deeper",
                        "id=\"text1\"",
                        "(a) Cause: a &lt;script&gt; misprint",
                        "(b) Likely cause: their grid",
                        "\"agrees\">reproduces",
                        "\"differs\">differs, cause unknown",
                        "\"differs\">differs (a)",
                        "Figure 1: failed",
                        "<svg",
                        "Table 2: skipped",
                        "data: mine")
                .containsOnlyOnce("misprint")
                .doesNotContain("<script", "src=", "<link");
    }

    @Test
    void cancellingIsNotAFailureToShow() {
        Replication stopped = new Text("Stopped", data -> {
            throw new CancelledException("it");
        });
        assertThatThrownBy(() -> Report.compute(List.of(stopped), Optional.empty(), Progress.NONE))
                .isInstanceOf(CancelledException.class);
    }
}
