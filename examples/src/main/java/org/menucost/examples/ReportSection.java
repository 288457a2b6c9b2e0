package org.menucost.examples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.menucost.api.CancelledException;
import org.menucost.api.Html;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.chart.Chart;

/** One text's part of the report. A failure becomes a part of the page, so that it does not hide the rest. */
final class ReportSection {
    private final String title;
    private final StringBuilder html = new StringBuilder();
    private final List<Verdict> verdicts = new ArrayList<>();
    private String mainResult = "The main result was not computed.";
    private int inputs;
    private int figures;
    private int skipped;
    private int failures;

    ReportSection(Replication replication, Optional<Path> data, Progress progress) {
        title = replication.title();
        attempt(title, () -> {
            List<Exhibit> exhibits = replication.exhibits(data, progress);
            for (int i = 0; i < exhibits.size(); i++) {
                Exhibit exhibit = exhibits.get(i);
                attempt(exhibit.toTable().title(), () -> html.append("<section>\n" + render(exhibit) + "</section>\n"));
                progress.report("drawing", i + 1, exhibits.size());
            }
        });
    }

    private void attempt(String part, Runnable work) {
        try {
            work.run();
        } catch (CancelledException e) {
            throw e;
        } catch (RuntimeException e) {
            failures++;
            StringJoiner causes = new StringJoiner(" Caused by ");
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                causes.add(cause.toString());
            }
            html.append(notice("failed", part, causes.toString()));
        }
    }

    private String render(Exhibit exhibit) {
        if (exhibit instanceof Exhibit.Skipped part) {
            skipped++;
            return notice("skipped", part.title(), part.reason());
        }
        Table table = exhibit.toTable();
        if (exhibit instanceof Exhibit.Figure) {
            StringBuilder figure = new StringBuilder(Chart.lines(table).toSvg());
            figures++;
            table.notes().forEach(note -> figure.append("<p class=\"note\">" + Html.escape(note) + "</p>\n"));
            return figure + "<details><summary>The figure's numbers</summary>\n" + table.toHtml() + "</details>\n";
        }
        if (exhibit instanceof Exhibit.Judged judged) {
            verdicts.addAll(judged.verdicts());
            return html(judged);
        }
        if (exhibit instanceof Exhibit.MainResult main) {
            mainResult = main.sentence();
            return "<p>" + Html.escape(mainResult) + "</p>\n" + html(main.judged());
        }
        if (exhibit instanceof Exhibit.Inputs given) {
            inputs += given.checks().size();
        }
        return table.toHtml();
    }

    private static String html(Exhibit.Judged judged) {
        String cells = judged.toTable().toHtml();
        for (Verdict verdict : judged.verdicts()) {
            String rest = ">" + Html.escape(judged.words(verdict)) + "</td>";
            cells = cells.replace(
                    "<td" + rest, "<td class=\"" + (verdict.agrees() ? "agrees" : "differs") + "\"" + rest);
        }
        return judged.preamble().stream()
                        .map(cause -> "<p class=\"cause\">" + Html.escape(cause) + "</p>\n")
                        .collect(Collectors.joining())
                + cells;
    }

    private static String notice(String state, String part, String cause) {
        return "<p class=\"" + state + "\"><b>" + Html.escape(part) + ": " + state + ".</b> " + Html.escape(cause)
                + "</p>\n";
    }

    String title() {
        return title;
    }

    String html() {
        return html.toString();
    }

    int failures() {
        return failures;
    }

    /** Returns this text's row of the table of verdicts. */
    Object[] summary() {
        return new Object[] {
            title,
            verdicts.stream().filter(Verdict::agrees).count(),
            differing().count(),
            differing().filter(cause -> cause == Cause.Standing.FOUND).count(),
            differing().filter(cause -> cause == Cause.Standing.LIKELY).count(),
            differing().filter(cause -> cause == Cause.Standing.UNKNOWN).count(),
            inputs,
            figures,
            skipped,
            failures
        };
    }

    private Stream<Cause.Standing> differing() {
        return verdicts.stream()
                .filter(verdict -> !verdict.agrees())
                .map(verdict -> verdict.cause().standing());
    }

    /** Says in a sentence whether the text's main result reproduces. */
    String mainResult() {
        return mainResult;
    }
}
