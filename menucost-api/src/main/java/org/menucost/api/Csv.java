package org.menucost.api;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a table as a plain rectangle of comma-separated values, which any reader takes without options. */
final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\A(\\s*[=+\\-@]|[\\t\\r])");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]");

    private Csv() {}

    static String render(Table table) {
        StringBuilder out = new StringBuilder();
        line(out, table.columns(), "about");
        String about =
                Stream.concat(Stream.of(table.title()), table.notes().stream()).collect(Collectors.joining(" | "));
        for (int i = 0; i < table.rows().size(); i++) {
            line(out, table.rows().get(i), i == 0 ? about : "");
        }
        return out.toString();
    }

    private static void line(StringBuilder out, List<?> cells, String about) {
        for (Object cell : cells) {
            out.append(cell instanceof Double value ? number(value) : text(cell.toString()))
                    .append(',');
        }
        out.append(text(about)).append('\n');
    }

    private static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Numbers.format(value) : Double.toString(value);
    }

    private static String text(String text) {
        String inert = FORMULA.matcher(text).find() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
