package org.menucost.models.data.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.NumberSpelling;

/** Reads the numbers in some columns of one source. Each column has one decimal mark; where it shows none, it takes another's. */
public final class NumberColumns {
    private static final int EXACT_DIGITS = 15;
    private static final int LONG_DIGITS = 18;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(LONG_DIGITS + 1L).toArray();

    private final Source file;
    private final int[] columns;
    private final char[] marks;

    /** Prepares to read these columns, of which negative ones are passed over. */
    public NumberColumns(Source file, int... columns) {
        this.file = file;
        this.columns = Arrays.stream(columns).filter(column -> column >= 0).toArray();
        this.marks = new char[file.names().size()];
        Arrays.fill(marks, file.dialect().decimalMark());
    }

    /** Returns a cell's number, or NaN for a missing value. */
    public double read(Row row, int column) {
        char[] chars = row.chars();
        int from = row.start(column);
        int to = row.end(column);
        if (from == to) {
            return Double.NaN;
        }
        char mark = marks[column];
        boolean negative = chars[from] == '-';
        int first = negative ? from + 1 : from;
        int markAt = -1;
        long digits = 0;
        for (int i = first; i < to; i++) {
            char c = chars[i];
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == mark && markAt < 0 && c != Dialect.UNKNOWN) {
                markAt = i;
            } else {
                return readSpelled(row, column);
            }
        }
        int count = to - first - (markAt < 0 ? 0 : 1);
        if (count == 0 || count > LONG_DIGITS) {
            return readSpelled(row, column);
        }
        double scale = POWERS_OF_TEN[markAt < 0 ? 0 : to - markAt - 1];
        double value = count <= EXACT_DIGITS ? (double) digits / scale : longQuotient(digits, scale);
        if (Double.isNaN(value)) {
            return readSpelled(row, column);
        }
        return negative ? -value : value;
    }

    /** Divides digits that a double cannot hold. Returns NaN where the result is too near a tie to round for sure. */
    private static double longQuotient(long digits, double scale) {
        double high = (double) digits;
        double quotient = high / scale;
        double rest = (Math.fma(-quotient, scale, high) + (double) (digits - (long) high)) / scale;
        double rounded = quotient + rest * (1 + 1e-9);
        return rounded == quotient + rest * (1 - 1e-9) ? rounded : Double.NaN;
    }

    private double readSpelled(Row row, int column) {
        return row.isBinary(column) ? row.binary(column) : read(row, column, file.code(column, row.text(column)));
    }

    /** Returns the number that is this part of a cell's text, or NaN for a missing value. */
    public double read(Row row, int column, String text) {
        if (NumberSpelling.isMissing(text)) {
            return Double.NaN;
        }
        NumberSpelling number = NumberSpelling.of(text);
        if (number == null) {
            throw file.problem(
                    row,
                    column,
                    text.endsWith("%")
                            ? "has a percent sign, which leaves its unit open. Format the column as plain numbers."
                            : "is not a number. Correct it, or leave the cell empty if it is missing.");
        }
        if (number.withPoint() == number.withComma()) {
            return number.withPoint();
        }
        if (marks[column] == Dialect.UNKNOWN) {
            marks[column] = number.onlyMark() == Dialect.UNKNOWN ? markElsewhere(row, column) : number.onlyMark();
        }
        double value = marks[column] == '.' ? number.withPoint() : number.withComma();
        if (Double.isNaN(value)) {
            throw file.problem(
                    row,
                    column,
                    "is not a number with a " + describe(marks[column])
                            + ", which the rest of the column is read with. Use one decimal mark throughout.");
        }
        return value;
    }

    /** Settles a value such as 1,234 by a number that can be read in one way only, from its own column if it has one. */
    private char markElsewhere(Row ambiguous, int column) {
        // Programs that put commas between cells do not group thousands with points.
        if (file.favoursPoint()
                && ambiguous.text(column).contains(".")
                && Arrays.stream(columns)
                        .mapToObj(file::firstValues)
                        .flatMap(List::stream)
                        .noneMatch(cell -> cell.contains(","))) {
            return '.';
        }
        file.lookAhead(row -> {
            for (int other : columns) {
                if (marks[other] == Dialect.UNKNOWN) {
                    NumberSpelling number = NumberSpelling.of(row.text(other));
                    marks[other] = number == null ? Dialect.UNKNOWN : number.onlyMark();
                }
            }
            return marks[column] == Dialect.UNKNOWN;
        });
        List<Character> shown = marks[column] == Dialect.UNKNOWN ? knownMarks() : List.of(marks[column]);
        if (shown.size() != 1) {
            throw file.problem(
                    ambiguous,
                    column,
                    "may have a decimal mark or a thousands separator, and no other number shows which. "
                            + "Read with FileFormat.detected().withDecimalPoint() or withDecimalComma().");
        }
        return shown.get(0);
    }

    private List<Character> knownMarks() {
        return Arrays.stream(columns)
                .mapToObj(column -> marks[column])
                .filter(mark -> mark != Dialect.UNKNOWN)
                .distinct()
                .toList();
    }

    /** Says how the source was read, with the decimal marks met so far. */
    public String describe() {
        return file.describe()
                + knownMarks().stream().map(mark -> ", " + describe(mark)).collect(Collectors.joining());
    }

    private static String describe(char mark) {
        return mark == ',' ? "decimal comma" : "decimal point";
    }
}
