package org.menucost.api;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a table for LaTeX. */
final class Latex {
    /** Each symbol that pdfLaTeX would refuse or misprint, and its name in math mode. */
    private static final String SYMBOLS =
            "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota"
                    + " κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon φ\\phi χ\\chi ψ\\psi ω\\omega"
                    + " Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega"
                    + " ×\\times ±\\pm ≤\\leq ≥\\geq ≈\\approx ∞\\infty →\\to −- << >> ||";

    private static final Map<Character, String> MATH = Stream.of(SYMBOLS.split(" "))
            .collect(Collectors.toMap(entry -> entry.charAt(0), entry -> "$" + entry.substring(1) + "$"));

    private Latex() {}

    static String render(Table table) {
        StringBuilder out = new StringBuilder("\\begin{table}\n\\centering\n");
        out.append("\\caption{").append(escape(table.title())).append("}\n\\begin{tabular}{");
        for (int column = 0; column < table.columns().size(); column++) {
            out.append(table.isNumeric(column) ? 'r' : 'l');
        }
        out.append("}\n\\hline\n").append(line(table.columns())).append("\\hline\n");
        table.rows().forEach(row -> out.append(line(row)));
        out.append("\\hline\n\\end{tabular}\n");
        table.notes()
                .forEach(note ->
                        out.append("\\par{\\footnotesize ").append(escape(note)).append("}\n"));
        return out.append("\\end{table}\n").toString();
    }

    private static String line(List<?> cells) {
        return cells.stream()
                .map(cell -> cell instanceof Double value ? number(value) : escape(cell.toString()))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String number(double value) {
        String digits = Numbers.format(value).replaceFirst("e\\+?(.*)", " \\\\times 10^{$1}");
        return Double.isNaN(value) ? "" : "$" + digits.replace("Infinity", "\\infty") + "$";
    }

    private static String escape(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out.append(
                    switch (c) {
                        case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
                        case '\\' -> "\\textbackslash{}";
                        case '~' -> "\\textasciitilde{}";
                        case '^' -> "\\textasciicircum{}";
                        // At the start of a row these would be read as options of the line break before it.
                        case '[', ']', '*' -> "{" + c + "}";
                        default -> Character.isISOControl(c) ? " " : MATH.getOrDefault(c, String.valueOf(c));
                    });
        }
        return out.toString();
    }
}
