package org.menucost.models.data.internal.source;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;

/**
 * The trimmed cells of the row that a source has just read. One object serves every row, so none makes a string. A
 * fraction that the source holds in binary stays so: its cell is a mark and the four chars of its bits.
 */
public final class Row {
    private static final char BINARY = '\uffff';
    private static final int BINARY_LENGTH = 5;
    private static final double LARGEST_WHOLE = 1e18;
    private static final double FINEST_FLOAT = 1e10;

    private final String where;
    private char[] chars = new char[256];
    private final int[] starts = new int[Limits.COLUMNS + 1];
    private int size;
    private long line;

    /** Errors start with this text, such as "prices.csv, line", and the row's number. */
    public Row(String where) {
        this.where = where;
    }

    void begin(long number) {
        line = number;
        size = 0;
    }

    /** Adds a cell of this length, and returns where its characters go. */
    private int reserve(int length) {
        if (size == Limits.COLUMNS) {
            throw problem("it has more than the limit of " + Limits.COLUMNS
                    + " columns. Keep only the columns that you need.");
        }
        int start = starts[size];
        int end = start + length;
        if (end > chars.length) {
            if (end > Limits.ROW_LENGTH) {
                throw tooLong();
            }
            chars = Arrays.copyOf(chars, Math.min(2 * end, Limits.ROW_LENGTH));
        }
        starts[++size] = end;
        return start;
    }

    void add(char[] buffer, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isPadding(buffer[from])) {
            from++;
        }
        while (from < to && isPadding(buffer[to - 1])) {
            to--;
        }
        int start = reserve(to - from);
        System.arraycopy(buffer, from, chars, start, to - from);
    }

    /** Quotes count as padding because the CSV parser keeps those that follow a space. */
    private static boolean isPadding(char c) {
        return c <= '"'
                ? c != '!'
                : c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b' || c == BINARY);
    }

    void addText(String text) {
        if (text.length() > Limits.ROW_LENGTH) {
            throw tooLong();
        }
        add(text.toCharArray(), 0, text.length());
    }

    void addNumber(double number) {
        if (Double.isNaN(number)) {
            reserve(0);
        } else if (number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE) {
            addText(Long.toString((long) number));
        } else if (Double.isInfinite(number)) {
            addText(Double.toString(number));
        } else {
            int start = reserve(BINARY_LENGTH);
            chars[start] = BINARY;
            long bits = Double.doubleToRawLongBits(number);
            for (int i = 1; i < BINARY_LENGTH; i++, bits >>>= Character.SIZE) {
                chars[start + i] = (char) bits;
            }
        }
    }

    /** Adds the shortest decimal that rounds to this float, so that 1.99 is the same price in every source. */
    void addFloat(float number) {
        for (double scale = 1; scale <= FINEST_FLOAT; scale *= 10) {
            double decimal = Math.rint(number * scale) / scale;
            if ((float) decimal == number) {
                addNumber(decimal);
                return;
            }
        }
        addNumber(number);
    }

    /** Adds a value of a database or a program. Dates print themselves in forms that are read back. */
    void addObject(@Nullable Object value) {
        if (value == null) {
            reserve(0);
        } else if (value instanceof Double number) {
            addNumber(number);
        } else if (value instanceof Float number) {
            addFloat(number);
        } else if (value instanceof BigDecimal number) {
            double rounded = number.doubleValue();
            if (number.scale() >= 0 && rounded == Math.rint(rounded)) {
                addText(number.toBigInteger().toString());
            } else {
                addNumber(rounded);
            }
        } else {
            addText(value.toString());
        }
    }

    void addCell(Row other, int column) {
        int length = other.end(column) - other.start(column);
        int start = reserve(length);
        System.arraycopy(other.chars, other.start(column), chars, start, length);
    }

    /** Makes this a row of one cell, which is a stretch of another row's {@link #chars}. */
    public void setToPartOf(Row other, int from, int to) {
        begin(other.line);
        add(other.chars, from, to - from);
    }

    /** Adds empty cells, or drops the last ones, until there are this many. */
    void resize(int columns) {
        while (size < columns) {
            reserve(0);
        }
        size = columns;
    }

    /** Returns the number of the line or row in its source. */
    public long line() {
        return line;
    }

    int size() {
        return size;
    }

    /** Returns the characters of all cells, end to end. */
    public char[] chars() {
        return chars;
    }

    /** Returns where a cell starts in {@link #chars}. */
    public int start(int column) {
        return starts[column];
    }

    /** Returns where a cell ends in {@link #chars}. */
    public int end(int column) {
        return starts[column + 1];
    }

    /** Returns whether this column and all after it are empty. */
    boolean isBlankFrom(int column) {
        return column >= size || starts[column] == starts[size];
    }

    boolean isBinary(int column) {
        return end(column) - start(column) == BINARY_LENGTH && chars[start(column)] == BINARY;
    }

    double binary(int column) {
        long bits = 0;
        for (int i = BINARY_LENGTH - 1; i > 0; i--) {
            bits = bits << Character.SIZE | chars[start(column) + i];
        }
        return Double.longBitsToDouble(bits);
    }

    /** Returns a cell as text. */
    public String text(int column) {
        return isBinary(column)
                ? Double.toString(binary(column))
                : new String(chars, start(column), end(column) - start(column));
    }

    /** Returns a hash of a cell's contents. */
    public long hash(int column) {
        long hash = 0;
        for (int i = start(column); i < end(column); i++) {
            hash = hash * 257 + chars[i];
        }
        return hash;
    }

    List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    InvalidInputException tooLong() {
        return problem("it is longer than the limit of " + Limits.ROW_LENGTH
                + " characters. Leave out long text, and in CSV look for a quote that is never closed.");
    }

    InvalidInputException problem(String what) {
        return new InvalidInputException(where + " " + line + ": " + what);
    }
}
