package org.menucost.api;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes text, tables and pages as HTML. */
public final class Html {
    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; }
            table { border-collapse: collapse; margin: 1em 0; }
            caption { font-weight: 600; text-align: left; padding: 0.3em 0; }
            th, td { padding: 0.2em 0.7em; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd; }
            th { border-bottom-color: #555; }
            .number { text-align: right; font-variant-numeric: tabular-nums; }
            tfoot td { border: 0; color: #555; font-size: 90%; }
            """;

    private Html() {}

    /** Returns the text in a form that stays text, inside an element or a quoted attribute of HTML or XML. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cntrl}&&[^\\t\\n\\r]]", " ");
    }

    /** Returns a whole page with a style for tables. The title is text; the further style and the body go in as they are. */
    public static String page(String title, String style, String body) {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>" + escape(title)
                + "</title>\n<style>\n" + STYLE + style + "</style>\n</head>\n<body>\n" + body + "</body>\n</html>\n";
    }

    static String render(Table table) {
        List<String> classes = IntStream.range(0, table.columns().size())
                .mapToObj(column -> table.isNumeric(column) ? " class=\"number\"" : "")
                .toList();
        StringBuilder out = new StringBuilder("<table>\n<caption>" + escape(table.title()) + "</caption>\n<thead>\n");
        line(out, "th", classes, table.columns());
        out.append("</thead>\n<tbody>\n");
        table.rows().forEach(row -> line(out, "td", classes, row));
        out.append("</tbody>\n");
        if (!table.notes().isEmpty()) {
            out.append(table.notes().stream()
                    .map(note -> "<tr><td colspan=\"" + classes.size() + "\">" + escape(note) + "</td></tr>\n")
                    .collect(Collectors.joining("", "<tfoot>\n", "</tfoot>\n")));
        }
        return out.append("</table>\n").toString();
    }

    private static void line(StringBuilder out, String tag, List<String> classes, List<?> cells) {
        out.append("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            out.append("<" + tag + classes.get(i) + ">" + escape(TextTable.show(cells.get(i))) + "</" + tag + ">");
        }
        out.append("</tr>\n");
    }
}
