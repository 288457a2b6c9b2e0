package org.menucost.api;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a table for LaTeX. */
final class Latex {
    private Latex() {}

    static String render(Table table) {
        StringBuilder out = new StringBuilder("\\begin{table}\n\\centering\n");
        out.append("\\caption{").append(LatexText.of(table.title())).append("}\n\\smallskip\n\\begin{tabular}{");
        for (int column = 0; column < table.columns().size(); column++) {
            out.append(table.isNumeric(column) ? 'r' : 'l');
        }
        out.append("}\n\\hline\n").append(line(table.columns())).append("\\hline\n");
        table.rows().forEach(row -> out.append(line(row)));
        out.append("\\hline\n\\end{tabular}\n");
        table.notes()
                .forEach(note -> out.append("\\par\\smallskip{\\footnotesize ")
                        .append(LatexText.of(note))
                        .append("}\n"));
        return out.append("\\end{table}\n").toString();
    }

    private static String line(List<?> cells) {
        return cells.stream()
                .map(cell -> cell instanceof Double value ? number(value) : LatexText.of(cell.toString()))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String number(double value) {
        String digits = Numbers.format(value).replaceFirst("e\\+?(.*)", " \\\\times 10^{$1}");
        return Double.isNaN(value) ? "" : "$" + digits.replace("Infinity", "\\infty") + "$";
    }
}
