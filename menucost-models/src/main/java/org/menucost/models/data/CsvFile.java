package org.menucost.models.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Progress;

/** A table in a text file, with its separator and header found. Every reader goes through it. */
final class CsvFile {
    private static final String SEPARATORS = ",;\t|";
    private static final int SAMPLE_ROWS = 60;
    private static final int SHOWN_LENGTH = 40;
    private static final int SHOWN_NAMES = 30;

    private final Path path;
    private final FileFormat format;
    private final Header header;
    private String encoding = "";
    private long remarks;

    /** Finds the header, helped by the {@link Header#key}s of the names that the reader looks for. */
    CsvFile(Path path, FileFormat format, Set<String> expectedKeys) {
        this.path = path;
        this.format = format;
        String separators = format.separator == FileFormat.UNKNOWN ? SEPARATORS : String.valueOf(format.separator);
        header = separators
                .chars()
                .mapToObj(separator -> sample((char) separator, expectedKeys))
                .reduce((one, other) -> other.fit() > one.fit() ? other : one)
                .orElseThrow();
        if (header.body().isEmpty()) {
            throw problem("it has no rows of data. Check that it is the whole file, and that it is CSV.");
        }
    }

    private Header sample(char separator, Set<String> expectedKeys) {
        List<Header.Line> lines = new ArrayList<>();
        scan(separator, Progress.NONE, row -> {
            if (!row.isBlankFrom(0)) {
                lines.add(new Header.Line(row.line(), row.texts()));
            }
            return lines.size() < SAMPLE_ROWS;
        });
        if (lines.isEmpty()) {
            throw problem("it is empty. Check that it was saved or downloaded in full.");
        }
        if (lines.get(0).cells().get(0).matches("(?is)<(!doctype|html|\\?xml).*")) {
            throw problem("it is a web page or XML, not CSV. Download or save the table as CSV.");
        }
        return Header.find(separator, lines, expectedKeys);
    }

    private void scan(char separator, Progress progress, Predicate<Row> wantsMore) {
        Row row = new Row(path, separator);
        try (FileText text = FileText.open(path, format, progress);
                CsvReader<Row> reader = CsvReader.builder()
                        .fieldSeparator(separator)
                        .maxBufferSize(2 * FileFormat.MAX_LINE_LENGTH)
                        .build(row, text)) {
            for (Row next : reader) {
                if (!wantsMore.test(next)) {
                    break;
                }
            }
            encoding = text.describe();
        } catch (CsvParseException e) {
            throw e.getCause() instanceof MenuCostException named ? named : row.tooLong();
        } catch (IOException | UncheckedIOException e) {
            CancelledException.throwIfInterrupted("reading " + path);
            throw new InvalidInputException(
                    "Could not read " + path + " (" + (e instanceof UncheckedIOException ? e.getCause() : e)
                            + "). Check that you may read it, and that it was copied in full.",
                    e);
        }
    }

    /** Passes on the rows of data for as long as more are wanted. Each has a cell for every named column. */
    void readWhile(Predicate<Row> wantsMore) {
        readWhile(wantsMore, Progress.NONE);
    }

    void readWhile(Predicate<Row> wantsMore, Progress progress) {
        int width = names().size();
        int needed =
                IntStream.range(0, width).filter(i -> !name(i).isEmpty()).max().orElse(width - 1) + 1;
        char[] firstName = name(0).toCharArray();
        long headerLine = Math.max(header.line(), header.unitsLine());
        long[] skipped = {0};
        scan(header.separator(), progress, row -> {
            if (row.line() <= headerLine || row.isBlankFrom(0)) {
                return true;
            }
            if (row.swallowsRowsOf(width)) {
                throw row.problem("a quote opens here and is not closed before the next rows. Close or remove it.");
            }
            boolean fits = row.size() >= needed && row.isBlankFrom(width);
            if (((!fits || row.isBlankFrom(1)) && isRemark(row, needed))
                    || (row.end(0) == firstName.length && repeatsHeader(row, firstName))) {
                skipped[0]++;
                return true;
            }
            if (!fits) {
                throw row.problem("it has " + row.size() + " cells, but the table has " + width + " columns. "
                        + (row.size() > width
                                ? "Put quotes around a cell that holds the separator."
                                : "Complete the row or remove it."));
            }
            return wantsMore.test(row);
        });
        remarks = skipped[0];
    }

    private boolean repeatsHeader(Row row, char[] firstName) {
        return Arrays.equals(row.chars(), 0, firstName.length, firstName, 0, firstName.length)
                && row.texts().equals(names());
    }

    /** A comment, or words such as a source line alone in a row of a wider table. */
    private static boolean isRemark(Row row, int columns) {
        String first = row.text(0);
        return first.equals("#")
                || first.startsWith("# ")
                || (columns > 1 && row.isBlankFrom(1) && !Character.isDigit(first.charAt(0)) && !Header.isData(first));
    }

    Path path() {
        return path;
    }

    FileFormat format() {
        return format;
    }

    char separator() {
        return header.separator();
    }

    List<String> names() {
        return header.names();
    }

    String name(int column) {
        return header.names().get(column);
    }

    /** Returns the cells at the top of a column that are not missing values. */
    List<String> firstValues(int column) {
        return header.body().stream()
                .filter(row -> column < row.size() && !NumberSpelling.isMissing(row.get(column)))
                .map(row -> row.get(column))
                .toList();
    }

    /** Returns the column with the earliest of these {@link Header#key}s, or -1. */
    int find(List<String> keys) {
        List<String> own = names().stream().map(Header::key).toList();
        for (String key : keys) {
            int first = own.indexOf(key);
            if (first != own.lastIndexOf(key)) {
                throw problem("the columns " + quote(name(first)) + " and " + quote(name(own.lastIndexOf(key)))
                        + " have the same name. Rename one.");
            }
            if (first >= 0) {
                return first;
            }
        }
        return -1;
    }

    /** Returns the column that the user named. */
    int column(String name) {
        int exact = names().indexOf(name);
        int column = exact >= 0 && exact == names().lastIndexOf(name) ? exact : find(List.of(Header.key(name)));
        if (column < 0) {
            throw problem("it has no column " + quote(name) + ". Choose from " + list(names()) + ".");
        }
        return column;
    }

    /** Says how the file was read, once it has been. */
    String describe() {
        String separator = switch (separator()) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            default -> "'" + separator() + "'";
        };
        return encoding + ", separated by " + separator
                + (header.line() == 0 ? ", no header" : ", header on line " + header.line())
                + (header.unitsLine() == 0 ? "" : ", line " + header.unitsLine() + " skipped as units")
                + (remarks == 0 ? "" : ", lines of remarks or repeated headers skipped: " + remarks);
    }

    InvalidInputException problem(String what) {
        return new InvalidInputException(path + ": " + what);
    }

    InvalidInputException problem(long line, int column, String value, String what) {
        return new InvalidInputException(path + ", line " + line + ", column " + (column + 1)
                + (name(column).isEmpty() ? "" : " (" + shorten(name(column)) + ")") + ": " + quote(value) + " "
                + what);
    }

    InvalidInputException problem(Row row, int column, String what) {
        return problem(row.line(), column, row.text(column), what);
    }

    static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    static String list(List<String> names) {
        return names.stream().limit(SHOWN_NAMES).map(CsvFile::quote).collect(Collectors.joining(", "))
                + (names.size() > SHOWN_NAMES ? " and " + (names.size() - SHOWN_NAMES) + " more" : "");
    }

    private static String shorten(String text) {
        return (text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text)
                .replaceAll("\\p{Cc}", "?");
    }
}
