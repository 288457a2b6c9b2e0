package org.menucost.api;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lays a table out for a terminal. */
final class TextTable {
    private TextTable() {}

    static String show(Object cell) {
        if (cell instanceof Double number) {
            return number.isNaN() ? "" : Numbers.format(number);
        }
        return cell.toString();
    }

    static String render(Table table) {
        List<StringBuilder> lines = Stream.generate(() -> new StringBuilder())
                .limit(table.rows().size() + 1L)
                .toList();
        for (int column = 0; column < table.columns().size(); column++) {
            List<String> cells =
                    new ArrayList<>(List.of(table.columns().get(column).toString()));
            boolean numeric = table.isNumeric(column);
            for (List<Object> row : table.rows()) {
                cells.add(show(row.get(column)));
            }
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            for (int line = 0; line < cells.size(); line++) {
                String padding = " ".repeat(width - cells.get(line).length());
                lines.get(line).append("  ").append(numeric ? padding + cells.get(line) : cells.get(line) + padding);
            }
        }
        StringBuilder text = new StringBuilder(table.title()).append('\n');
        lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
        table.notes().forEach(note -> text.append("  ").append(note).append('\n'));
        return text.toString();
    }
}
