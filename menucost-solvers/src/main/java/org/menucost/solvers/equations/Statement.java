package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.menucost.api.InvalidInputException;

/**
 * One {@code label: left = right} of a user's text.
 *
 * @param label the whole line where none is given
 * @param place how an error about it begins, such as "Line 3 of the equations: "
 */
record Statement(String label, String left, String right, String place) implements Serializable {
    /** Splits text at lines that hold an equals sign; other lines continue the one before. */
    static List<Statement> read(String text, String part) {
        List<Statement> statements = new ArrayList<>();
        List<String> lines = lines(text);
        for (int at = 0; at < lines.size(); ) {
            String place = place(at, part);
            StringBuilder joined = new StringBuilder(lines.get(at++));
            if (!joined.isEmpty()) {
                while (at < lines.size() && !lines.get(at).contains("=")) {
                    joined.append(lines.get(at).isEmpty() ? "" : " ").append(lines.get(at++));
                }
                statements.add(of(joined.toString(), place));
            }
        }
        return statements;
    }

    /** Splits text at every line, and at every comma outside brackets. */
    static List<Statement> readList(String text, String part) {
        List<Statement> statements = new ArrayList<>();
        List<String> lines = lines(text);
        for (int at = 0; at < lines.size(); at++) {
            for (String item : lines.get(at).split(",(?![^=]*\\))", -1)) {
                if (!item.isBlank()) {
                    statements.add(of(item.strip(), place(at, part)));
                }
            }
        }
        return statements;
    }

    private static List<String> lines(String text) {
        return text.lines().map(line -> line.replaceFirst("#.*", "").strip()).toList();
    }

    private static String place(int index, String part) {
        return "Line " + (index + 1) + " of the " + part + ": ";
    }

    private static Statement of(String line, String place) {
        if (line.contains(";")) {
            throw new InvalidInputException(
                    place + "\"" + line + "\" holds a semicolon. Leave it out, and give each statement its own line.");
        }
        int colon = line.lastIndexOf(':');
        String[] sides = line.substring(colon + 1).split("=", -1);
        if (sides.length != 2) {
            throw new InvalidInputException(
                    place + "\"" + line + "\" must have one equals sign, but has " + (sides.length - 1)
                            + ". Write one statement a line, with its equals sign on the first line if it needs several.");
        }
        return new Statement(
                colon < 0 ? line : line.substring(0, colon).strip(), sides[0].strip(), sides[1].strip(), place);
    }
}
