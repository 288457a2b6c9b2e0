package org.menucost.models.data.internal.source;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.NumberSpelling;

/**
 * Where a table starts among the first lines of a file, and how much those look like a table.
 *
 * @param line the header's line, or 0 if the table has none
 * @param unitsLine the line of units below it, or 0
 * @param names the headings; empty strings where there are none
 * @param above the lines above the header
 * @param body the first rows below the header
 * @param known how many headings the reader looks for, with dates across the top as two; -1 if no row has data
 * @param fit larger for a likelier separator
 */
record Header(
        long line,
        long unitsLine,
        List<String> names,
        List<List<String>> above,
        List<List<String>> body,
        long known,
        long fit) {
    private static final int ROWS_THAT_START_A_BODY = 3;

    /** A row that is not empty. */
    record Line(long number, List<String> cells) {
        boolean hasData() {
            return cells.stream().anyMatch(Header::isData);
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        /** Returns whether it holds words or an empty corner, different dates, and no other numbers. */
        boolean isRowOfDates() {
            List<String> data = cells.stream()
                    .map(Names::withoutUnit)
                    .filter(Header::isData)
                    .toList();
            return data.size() > (isData(cells.get(0)) ? 2 : 1)
                    && data.size() < cells.size()
                    && Set.copyOf(data).size() == data.size()
                    && data.stream().allMatch(Unpivoted::isDate);
        }
    }

    static boolean isData(String cell) {
        return cell.chars().anyMatch(Character::isDigit)
                && (NumberSpelling.of(cell) != null || DateSpelling.of(cell) != null);
    }

    static Header find(List<Line> lines, Set<String> expectedKeys) {
        if (lines.isEmpty()) {
            return new Header(0, 0, List.of(), List.of(), List.of(), -1, -1);
        }
        int body = firstDataRow(lines);
        int ofText = rowOfText(lines, body, expectedKeys);
        int ofDates = rowOfDates(lines, ofText, expectedKeys);
        int best = ofDates >= 0 ? ofDates : ofText;
        boolean units = best >= 0
                && body == best + 2
                && body < lines.size()
                && lines.get(best).cells.size() > 1;
        List<List<String>> rows =
                lines.stream().skip(best + (units ? 2L : 1L)).map(Line::cells).toList();
        List<String> names = best < 0 ? Collections.nCopies(rows.get(0).size(), "") : lines.get(best).cells;
        long even = rows.stream().filter(row -> row.size() == names.size()).count();
        long known = expected(names, expectedKeys) + (ofDates >= 0 ? 2 : 0);
        // Rows that leave off their last cells are uneven, and every row is even under a separator that it lacks.
        boolean regular = 2 * even > rows.size()
                || (names.size() > 1 && known > 0 && rows.stream().allMatch(row -> row.size() <= names.size()));
        long fit = body < lines.size() ? 1 : 0;
        fit = fit * 2 + (regular ? 1 : 0);
        fit = fit * 2 + (ofDates >= 0 ? 1 : 0);
        fit = fit * Limits.COLUMNS + known;
        // Without a header, 0,25 is one number and not two.
        fit = fit * 4 * Limits.COLUMNS + (best < 0 ? -names.size() : names.size());
        return new Header(
                best < 0 ? 0 : lines.get(best).number,
                units ? lines.get(best + 1).number : 0,
                names,
                lines.stream().limit(Math.max(0, best)).map(Line::cells).toList(),
                rows,
                body < lines.size() ? known : -1,
                fit);
    }

    /** Returns the row of text with the most expected names, then the fullest, then the nearest to the data; or -1. */
    private static int rowOfText(List<Line> lines, int body, Set<String> expectedKeys) {
        int best = -1;
        long bestScore = -1;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            long expected = expected(line.cells, expectedKeys);
            long score = expected * Limits.COLUMNS + line.filled();
            boolean candidate = i < body ? score >= bestScore : score > bestScore && expected > 0;
            if (candidate && (expected > 1 || !line.hasData())) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** Returns the first row of dates that is fuller than the row of text and no narrower than the next row; or -1. */
    private static int rowOfDates(List<Line> lines, int ofText, Set<String> expectedKeys) {
        List<String> text = ofText < 0 ? List.of() : lines.get(ofText).cells;
        // A true header may leave a heading out. A title, or a row of data without values, may end in empty cells.
        long filled = ofText < 0 || expected(text, expectedKeys) > 1
                ? text.size()
                : lines.get(ofText).filled();
        for (int i = 0; i + 1 < lines.size(); i++) {
            Line line = lines.get(i);
            boolean fuller = ofText < 0 || ofText == i || line.filled() > filled;
            if (fuller && line.cells.size() + 1 >= lines.get(i + 1).filled() && line.isRowOfDates()) {
                return i;
            }
            if (ofText >= 0 && i > ofText && line.filled() > 2 && line.hasData()) {
                break;
            }
        }
        return -1;
    }

    private static long expected(List<String> cells, Set<String> keys) {
        return cells.stream()
                        .filter(cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0)))
                        .filter(cell -> keys.contains(Names.key(cell)))
                        .count()
                + numerals(cells, keys);
    }

    /** A heading that starts with a digit, such as an industry's code, counts only if it is expected just as it stands. */
    private static long numerals(List<String> cells, Set<String> keys) {
        return cells.stream()
                .filter(cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(0)) && keys.contains(cell))
                .distinct()
                .count();
    }

    private static int firstDataRow(List<Line> lines) {
        int run = 0;
        int first = lines.size();
        for (int i = 0; i < lines.size(); i++) {
            run = lines.get(i).hasData() ? run + 1 : 0;
            if (run == 1) {
                first = i;
            } else if (run == ROWS_THAT_START_A_BODY) {
                break;
            }
        }
        return first;
    }
}
