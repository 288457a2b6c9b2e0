package org.menucost.models.data.internal.dates;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.source.CellIndex;
import org.menucost.models.data.internal.source.Row;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.NumberSpelling;
import org.menucost.models.data.internal.text.Step;

/** Finds a table's dates, and numbers the distinct ones as rows go by. They are read together at the end. */
public final class DateCells {
    /** The usual {@link Names#key}s of a date column, the likeliest first. */
    public static final List<String> NAMES = Names.keys("""
            date observationdate sasdate quotedate pricedate dateofquote timeperiod yearmonth yyyymm yearweek wmyrwk
            yyyyww yearquarter weekending weekend weekstart datum fecha week month quarter period time datetime
            timestamp day data t weekid weekno weeknumber monthid qtr wk""");

    /** The most distinct dates: every day for five centuries. */
    public static final int MOST = 200_000;

    private static final List<String> YEARS = List.of("year", "yr", "yyyy");
    private static final Pattern EXPONENT = Pattern.compile("(\\d)[.,](\\d+)[eE]\\+?0?(\\d)");
    private static final int[] ONLY_CELL = {0};
    private static final int SHORTEST_DAY = "1/1/19".length();
    private static final int SHORTEST_TIMESTAMP = "1/1/19 0:00".length();

    private final CellIndex index = new CellIndex();
    private final List<DateCell> cells = new ArrayList<>();
    private final Row withoutTime = new Row("");
    private int second;

    /** Returns the free column with a date's name, after those of the year and month if it needs them; or none. */
    public static int[] named(Source source, IntPredicate free) {
        for (String key : NAMES) {
            int column = source.find(List.of(key));
            if (column >= 0
                    && free.test(column)
                    && (source.firstValues(column).isEmpty() || holdsTime(source, column))) {
                return withYear(source, column, free);
            }
        }
        return new int[0];
    }

    private static boolean holdsTime(Source source, int column) {
        return source.firstValues(column).stream()
                .anyMatch(cell -> cell.chars().anyMatch(Character::isDigit) || DateSpelling.number(cell) > 0);
    }

    /** Returns the column, after that of the year if it only says when in the year. A month takes its day along. */
    public static int[] withYear(Source source, int column, IntPredicate free) {
        boolean partOfYear = source.holds(column, cell -> cell.matches("(?i)[wmqas]?\\d\\d?(\\.0)?|[a-z]{3,9}"));
        int year = partOfYear ? source.find(YEARS) : -1;
        if (year < 0 || year == column || !free.test(year)) {
            return new int[] {column};
        }
        int day = source.key(column).equals("month") ? source.find(List.of("day")) : -1;
        return day >= 0 && free.test(day) && source.holds(day, cell -> cell.matches("\\d\\d?"))
                ? new int[] {year, column, day}
                : new int[] {year, column};
    }

    /** Returns whether a column holds dates that cannot be taken for numbers. */
    public static boolean holdsWrittenDates(Source source, int column) {
        return source.holds(column, cell -> DateSpelling.of(cell) != null && NumberSpelling.of(cell) == null);
    }

    /** Returns the number of the date in these columns: the date; the year and its part; or year, month and day. */
    public int indexOf(Source source, int[] columns, Row row) {
        int last = columns[columns.length - 1];
        int time = columns.length == 1 ? startOfTime(row, last) : -1;
        second = time < 0 ? 0 : secondOfDay(row.chars(), time, row.end(last));
        if (time >= 0) {
            int end = time - (row.chars()[time - 2] == ',' ? 2 : 1);
            withoutTime.setToPartOf(row, row.start(last), end);
        }
        int date = time < 0 ? index.indexOf(row, columns) : index.indexOf(withoutTime, ONLY_CELL);
        if (date == cells.size()) {
            if (date == MOST) {
                throw source.problem(
                        row, last, "is past the limit of " + MOST + " distinct dates. Check that it is the date.");
            }
            String text = whole(time < 0 ? row.text(last) : withoutTime.text(0));
            String year = columns.length == 1 ? "" : whole(row.text(columns[0]));
            cells.add(
                    columns.length == 3
                            ? new DateCell(
                                    "",
                                    year + "-" + DateSpelling.number(whole(row.text(columns[1]))) + "-" + text,
                                    source,
                                    last,
                                    row.line())
                            : new DateCell(year, text, source, last, row.line()));
        }
        return date;
    }

    /** Returns the time of day of the latest row, in seconds. */
    public int second() {
        return second;
    }

    /** Returns where the hour starts in the likes of 2019-03-01T06:10, or -1. */
    private static int startOfTime(Row row, int column) {
        char[] chars = row.chars();
        int from = row.start(column);
        int to = row.end(column);
        for (int colon = from + SHORTEST_DAY + 2; to - from >= SHORTEST_TIMESTAMP && colon < to - 2; colon++) {
            if (chars[colon] == ':' && isDigit(chars[colon - 1])) {
                int hour = colon - (isDigit(chars[colon - 2]) ? 2 : 1);
                char before = chars[hour - 1];
                boolean minutes = isDigit(chars[colon + 1]) && isDigit(chars[colon + 2]);
                return minutes && (before == 'T' || Character.isSpaceChar(before)) ? hour : -1;
            }
        }
        return -1;
    }

    /** Fractions of a second and the time zone are passed over. */
    private static int secondOfDay(char[] chars, int from, int to) {
        int[] parts = new int[3];
        int at = from;
        for (int part = 0; at < to && part < parts.length && (chars[at] == ':' || isDigit(chars[at])); at++) {
            if (chars[at] == ':') {
                part++;
            } else {
                parts[part] = parts[part] % 10 * 10 + chars[at] - '0';
            }
        }
        for (; at + 1 < to; at++) {
            char half = Character.toLowerCase(chars[at]);
            if ((half == 'a' || half == 'p') && Character.toLowerCase(chars[at + 1]) == 'm') {
                parts[0] = parts[0] % 12 + (half == 'p' ? 12 : 0);
            }
        }
        return Math.min(86_400, (parts[0] * 60 + parts[1]) * 60 + parts[2]);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Undoes the 12.0 that pandas writes for 12, and an exponent that has lost no digit. */
    private static String whole(String text) {
        Matcher power = EXPONENT.matcher(text);
        if (power.matches() && power.group(2).length() == Integer.parseInt(power.group(3))) {
            return power.group(1) + power.group(2);
        }
        return text.replaceFirst("^(-?\\d+)[.,]0$", "$1");
    }

    /**
     * Reads the dates so far, of which there must be one.
     *
     * @param given the step that the user gave, which settles what the dates leave open
     * @param option the call that gives it, for error messages
     */
    public DateColumn read(@Nullable Step given, String option) {
        return DateColumn.read(cells, given, option);
    }
}
