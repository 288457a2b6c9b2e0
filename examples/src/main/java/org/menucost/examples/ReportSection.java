package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.menucost.api.CancelledException;
import org.menucost.api.Html;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.chart.Chart;

/** One text's part of the report. A failure becomes a part of the page, so that it does not hide the rest. */
final class ReportSection {
    /** A cell of a column "verdict" that starts with one of these counts as agreeing, and any other as differing. */
    private static final List<String> AGREEING = List.of("reproduces", "holds");

    private final String title;
    private final StringBuilder html = new StringBuilder();
    private int agreeing;
    private int differing;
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
        String cells = table.toHtml();
        if (table.columns().stream().anyMatch(column -> column.name().equals("verdict"))) {
            for (String verdict : table.texts("verdict")) {
                boolean agrees = AGREEING.stream().anyMatch(verdict::startsWith);
                agreeing += agrees ? 1 : 0;
                differing += agrees ? 0 : 1;
                String rest = ">" + Html.escape(verdict) + "</td>";
                cells = cells.replace("<td" + rest, "<td class=\"" + (agrees ? "agrees" : "differs") + "\"" + rest);
            }
        }
        return cells;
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
        return new Object[] {title, agreeing, differing, figures, skipped, failures};
    }
}
