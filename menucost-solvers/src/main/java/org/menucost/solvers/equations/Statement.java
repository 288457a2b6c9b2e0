package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.menucost.api.InvalidInputException;

/** One {@code label: left = right} of a user's text. The label is the whole line where none is given. */
record Statement(String label, String left, String right) implements Serializable {
    /** Splits text at lines that hold an equals sign; other lines continue the one before, and # starts a comment. */
    static List<Statement> read(String text) {
        List<String> joined = new ArrayList<>();
        for (String line :
                text.lines().map(raw -> raw.replaceFirst("#.*", "").strip()).toList()) {
            if (line.contains("=") || (joined.isEmpty() && !line.isEmpty())) {
                joined.add(line);
            } else if (!line.isEmpty()) {
                joined.add(joined.remove(joined.size() - 1) + " " + line);
            }
        }
        return joined.stream().map(Statement::of).toList();
    }

    private static Statement of(String line) {
        int colon = line.lastIndexOf(':');
        String[] sides = line.substring(colon + 1).split("=", -1);
        if (sides.length != 2) {
            throw new InvalidInputException("\"" + line + "\" must have one equals sign, but has " + (sides.length - 1)
                    + ". Write one equation a line, with its equals sign on the first line if it needs several.");
        }
        return new Statement(colon < 0 ? line : line.substring(0, colon).strip(), sides[0].strip(), sides[1].strip());
    }
}
