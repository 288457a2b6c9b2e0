package org.menucost.models.data;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Where a table starts when its file is split at one separator, and how well that separator fits.
 *
 * @param separator the character between columns
 * @param line the header's line, or 0 if the table has none
 * @param unitsLine the line of units below it, or 0
 * @param names the headings; empty strings where there are none
 * @param body the first rows below the header
 * @param fit larger for a likelier separator
 */
record Header(char separator, long line, long unitsLine, List<String> names, List<List<String>> body, long fit) {
    private static final int ROWS_THAT_START_A_BODY = 3;
    private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^(\\[]*[)\\]]$");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

    /** A row that is not empty. */
    record Line(long number, List<String> cells) {
        boolean hasData() {
            return cells.stream().anyMatch(Header::isData);
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    static boolean isData(String cell) {
        return NumberSpelling.of(cell) != null || DateSpelling.of(cell) != null;
    }

    /** Returns a heading without its case, accents, spaces, punctuation or a unit in brackets. */
    static String key(String name) {
        String plain = Normalizer.normalize(UNIT.matcher(name).replaceFirst(""), Normalizer.Form.NFKD);
        return NOT_A_LETTER.matcher(plain).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Takes as header the row of text with the most expected names, then the fullest, then the nearest to the data. */
    static Header find(char separator, List<Line> lines, Set<String> expectedKeys) {
        int body = firstDataRow(lines);
        int best = -1;
        long bestScore = -1;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            long expected = expected(line.cells, expectedKeys);
            long score = expected * FileFormat.MAX_COLUMNS + line.filled();
            boolean candidate = i < body ? score >= bestScore : score > bestScore && expected > 0;
            if (candidate && (expected > 1 || !line.hasData())) {
                best = i;
                bestScore = score;
            }
        }
        boolean units = best >= 0
                && body == best + 2
                && body < lines.size()
                && lines.get(best).cells.size() > 1;
        List<List<String>> rows =
                lines.stream().skip(best + (units ? 2L : 1L)).map(Line::cells).toList();
        List<String> names = best < 0 ? Collections.nCopies(rows.get(0).size(), "") : lines.get(best).cells;
        long even = rows.stream().filter(row -> row.size() == names.size()).count();
        long fit = body < lines.size() ? 1 : 0;
        fit = fit * 2 + (2 * even > rows.size() ? 1 : 0);
        fit = fit * FileFormat.MAX_COLUMNS + expected(names, expectedKeys);
        // Without a header, 0,25 is one number and not two.
        fit = fit * 4 * FileFormat.MAX_COLUMNS + (best < 0 ? -names.size() : names.size());
        return new Header(
                separator,
                best < 0 ? 0 : lines.get(best).number,
                units ? lines.get(best + 1).number : 0,
                names,
                rows,
                fit);
    }

    private static long expected(List<String> cells, Set<String> keys) {
        return cells.stream()
                .filter(cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0)) && keys.contains(key(cell)))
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
