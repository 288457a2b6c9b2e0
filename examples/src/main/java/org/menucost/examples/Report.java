package org.menucost.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.menucost.api.Html;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.WholeFile;

/** Writes every replication as one HTML page: {@code mvn -q -Preplicate [-Ddata=DIR] [-Dreport=FILE] [-Dsetting=exact]}. */
public final class Report {
    private Report() {}

    private static List<Replication> replications() {
        return List.of(
                new KaradiReiff2012(),
                new KaradiReiff2015(),
                new CostainNakov(),
                new InflationAccelerator(),
                new AcceleratorPosterior(),
                new FerroniVilla());
    }

    /** Writes the page, and exits with 1 if a part of it could not be computed. */
    public static void main(String[] args) throws IOException {
        Optional<Path> data = Replication.dataFolder();
        if (data.isPresent() && !Files.isDirectory(data.get())) {
            System.err.println("There is no folder " + data.get()
                    + ". Correct -Ddata, or leave it out to skip the parts that need data.");
            System.exit(1);
        }
        Path file =
                Path.of(System.getProperty("report", "target/replication.html")).toAbsolutePath();
        Files.createDirectories(file.getParent());
        List<ReportSection> sections = compute(replications(), data, new ProgressBar());
        WholeFile.write(file, page(sections));
        sections.forEach(section -> System.out.println(section.title() + "\n  " + section.mainResult() + "\n"));
        System.out.println(summary(sections) + "\nWrote " + file);
        System.exit(sections.stream().anyMatch(section -> section.failures() > 0) ? 1 : 0);
    }

    static List<ReportSection> compute(List<Replication> replications, Optional<Path> data, Progress progress) {
        List<ReportSection> sections = new ArrayList<>();
        for (Replication replication : replications) {
            String place = "text " + (sections.size() + 1) + " of " + replications.size() + ": ";
            sections.add(new ReportSection(
                    replication, data, (task, done, total) -> progress.report(place + task, done, total)));
        }
        return sections;
    }

    static Table summary(List<ReportSection> sections) {
        Table.Builder table = Table.titled("Verdicts")
                .columns(
                        "text",
                        "agree",
                        "differ",
                        "cause found",
                        "likely",
                        "unknown",
                        "inputs",
                        "figures",
                        "skipped",
                        "failed");
        sections.forEach(section -> table.row(section.summary()));
        return table.note("The three columns after \"differ\" split the differences by how well their cause is known.")
                .build();
    }

    static String page(List<ReportSection> sections) {
        String title = "menucost: the papers, computed again";
        StringBuilder body = new StringBuilder("<h1>" + title + "</h1>\n");
        body.append("""
                <p>Every number of ours was computed when this page was written. A printed number agrees if ours lies
                within half a unit of its last digit, plus our own error: what a finer grid, other random draws and the
                rounding of printed inputs do to it, up to a tenth of the number. That is strict, so read the sizes of the gaps
                as well as their count.
                A claim made in words agrees if it passes the test beside it. Targets and other inputs are listed apart.
                Parts that need outside data are skipped unless <code>-Ddata=DIR</code> names its folder.</p>
                <dl>
                """);
        for (int i = 0; i < sections.size(); i++) {
            body.append("<dt><a href=\"#text" + i + "\">"
                    + Html.escape(sections.get(i).title()) + "</a></dt>\n<dd>"
                    + Html.escape(sections.get(i).mainResult()) + "</dd>\n");
        }
        body.append("</dl>\n").append(summary(sections).toHtml());
        for (int i = 0; i < sections.size(); i++) {
            body.append("<h2 id=\"text" + i + "\">"
                            + Html.escape(sections.get(i).title()) + "</h2>\n")
                    .append(sections.get(i).html());
        }
        String style = """
                body { max-width: 1000px; margin: 2em auto; padding: 0 1em; }
                h2 { margin-top: 2.5em; border-top: 2px solid #555; padding-top: 0.5em; }
                dd { margin: 0.2em 0 0.8em 1.5em; }
                section { margin: 2em 0; overflow-x: auto; }
                svg { max-width: 100%; height: auto; }
                summary, .note { color: #555; font-size: 90%; margin: 0.2em 0; }
                .cause { border-left: 3px solid #a33400; padding-left: 0.7em; margin: 0.5em 0; }
                .agrees { color: #00694b; }
                .differs, .failed { color: #a33400; background: #fff1e8; }
                .failed, .skipped { padding: 0.6em 1em; }
                .skipped { background: #f1f1f1; }
                """;
        return Html.page(title, style, body.toString());
    }
}
