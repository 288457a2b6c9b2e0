package org.menucost.api;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a table as Markdown. */
final class Markdown {
    private static final Pattern SPECIAL = Pattern.compile("[\\\\`*_\\[\\]<>|&~$^@]");

    private Markdown() {}

    static String render(Table table) {
        StringBuilder out = new StringBuilder("Table: " + escape(table.title()) + "\n\n");
        out.append(line(table.columns())).append('|');
        for (int column = 0; column < table.columns().size(); column++) {
            out.append(table.isNumeric(column) ? " ---: |" : " --- |");
        }
        out.append('\n');
        table.rows().forEach(row -> out.append(line(row)));
        table.notes()
                .forEach(note -> out.append("\nNote: ").append(escape(note)).append('\n'));
        return out.toString();
    }

    private static String line(List<?> cells) {
        return cells.stream()
                .map(cell -> escape(TextTable.show(cell)))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String escape(String text) {
        return SPECIAL.matcher(text).replaceAll("\\\\$0").replaceAll("\\R", " ");
    }
}
