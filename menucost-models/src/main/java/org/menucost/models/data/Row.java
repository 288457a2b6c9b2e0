package org.menucost.models.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;

/** The trimmed cells of the row that the CSV parser has just read. One object serves every row, so none makes a string. */
final class Row extends AbstractBaseCsvCallbackHandler<Row> {
    private final Path file;
    private final char separator;
    private char[] chars = new char[256];
    private final int[] starts = new int[FileFormat.MAX_COLUMNS + 1];
    private int separatorsInQuotedLines;

    Row(Path file, char separator) {
        this.file = file;
        this.separator = separator;
    }

    @Override
    protected void handleBegin(long line) {
        separatorsInQuotedLines = 0;
    }

    @Override
    protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
        if (column == FileFormat.MAX_COLUMNS) {
            throw problem("it has more than the limit of " + FileFormat.MAX_COLUMNS
                    + " columns. Keep only the columns that you need.");
        }
        int from = offset;
        int to = offset + length;
        if (quoted) {
            countSwallowedSeparators(buffer, from, to);
        }
        while (from < to && isPadding(buffer[from])) {
            from++;
        }
        while (from < to && isPadding(buffer[to - 1])) {
            to--;
        }
        int start = starts[column];
        int end = start + to - from;
        if (end > chars.length) {
            if (end > FileFormat.MAX_LINE_LENGTH) {
                throw tooLong();
            }
            chars = Arrays.copyOf(chars, Math.min(2 * end, FileFormat.MAX_LINE_LENGTH));
        }
        System.arraycopy(buffer, from, chars, start, to - from);
        starts[column + 1] = end;
    }

    /** Quotes count as padding because the parser keeps those that follow a space. */
    private static boolean isPadding(char c) {
        return c <= '"' ? c != '!' : c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b');
    }

    private void countSwallowedSeparators(char[] buffer, int from, int to) {
        boolean broken = false;
        for (int i = from; i < to; i++) {
            broken |= buffer[i] == '\n' || buffer[i] == '\r';
            if (broken && buffer[i] == separator) {
                separatorsInQuotedLines++;
            }
        }
    }

    @Override
    protected RecordWrapper<Row> buildRecord() {
        return wrapRecord(this);
    }

    /** Returns whether a quoted cell runs over further lines that look like rows, as it does after a stray quote. */
    boolean swallowsRowsOf(int columns) {
        return separatorsInQuotedLines >= Math.max(1, columns - 1);
    }

    long line() {
        return getStartingLineNumber();
    }

    int size() {
        return getFieldCount();
    }

    /** Returns the characters of all cells, end to end. */
    char[] chars() {
        return chars;
    }

    int start(int column) {
        return starts[column];
    }

    int end(int column) {
        return starts[column + 1];
    }

    /** Returns whether this column and all after it are empty. */
    boolean isBlankFrom(int column) {
        return column >= size() || starts[column] == starts[size()];
    }

    String text(int column) {
        return new String(chars, start(column), end(column) - start(column));
    }

    List<String> texts() {
        return IntStream.range(0, size()).mapToObj(this::text).toList();
    }

    InvalidInputException tooLong() {
        return problem("it is longer than the limit of " + FileFormat.MAX_LINE_LENGTH
                + " characters. Look for a quote that is never closed, and check that the file is CSV.");
    }

    InvalidInputException problem(String what) {
        return new InvalidInputException(file + ", line " + line() + ": " + what);
    }
}
