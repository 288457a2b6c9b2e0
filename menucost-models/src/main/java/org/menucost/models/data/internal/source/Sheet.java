package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Names;

/** The table among the {@link Lines} of a CSV file or a worksheet: below its header, and without remarks. */
final class Sheet extends Source {
    private final Lines lines;
    private final Header header;
    private final boolean shortRows;
    private long remarks;
    private long endedEarly;

    private Sheet(Lines lines, Dialect dialect, Header header, boolean shortRows) {
        super(lines.name(), dialect, header.names());
        this.lines = lines;
        this.header = header;
        this.shortRows = shortRows;
    }

    /** Finds the header, helped by the {@link Names#key}s of the names that the reader looks for. */
    static Sheet of(Lines lines, Dialect dialect, Set<String> expectedKeys) {
        List<Header.Line> sample = new ArrayList<>();
        Cursor.drain(
                lines.name(),
                () -> lines.open(Integer.MAX_VALUE),
                row -> row.isBlankFrom(0)
                        || (sample.add(new Header.Line(row.line(), row.texts())) && sample.size() < SAMPLE_ROWS),
                Progress.NONE);
        if (!sample.isEmpty() && sample.get(0).cells().get(0).matches("(?is)<(!doctype|html|\\?xml).*")) {
            throw new InvalidInputException(
                    lines.name() + ": it is a web page or XML, not CSV. Download or save the table as CSV.");
        }
        return new Sheet(lines, dialect, Header.find(sample, expectedKeys), false);
    }

    Sheet requireRows() {
        if (header.body().isEmpty()) {
            throw problem(
                    names().isEmpty()
                            ? "it is empty. Check that it was saved or downloaded in full."
                            : "it has no rows of data. Check that it is the whole file, and that it is a table.");
        }
        return this;
    }

    /** Returns the table in which a row that ends early has missing values. */
    Sheet withShortRows() {
        return new Sheet(lines, dialect(), header, true);
    }

    Header header() {
        return header;
    }

    @Override
    List<List<String>> top() {
        return header.body();
    }

    @Override
    public List<String> above(String key, int column) {
        return header.above().stream()
                .filter(cells ->
                        column < cells.size() && Names.key(cells.get(0)).equals(key))
                .map(cells -> cells.get(column))
                .toList();
    }

    @Override
    boolean favoursPoint() {
        return lines.separator() == ',';
    }

    @Override
    String rowWord() {
        return lines.separator() == 0 ? "row" : "line";
    }

    @Override
    Cursor open() throws IOException {
        return new Body(lines.open(names().size()));
    }

    private final class Body extends Cursor.Over {
        private final int width = names().size();
        private final int needed =
                columns().filter(i -> !name(i).isEmpty()).max().orElse(width - 1) + 1;
        private final char[] firstName = name(0).toCharArray();
        private final long headerLine = Math.max(header.line(), header.unitsLine());
        private final boolean placed = lines.separator() == 0;
        private long skipped;
        private long shortened;

        Body(Cursor all) {
            super(all);
        }

        @Override
        public @Nullable Row next() throws IOException {
            for (Row row = inner.next(); row != null; row = inner.next()) {
                if (row.line() <= headerLine || row.isBlankFrom(0)) {
                    continue;
                }
                boolean narrow = row.size() < needed;
                boolean wide = !row.isBlankFrom(width);
                if (((narrow || wide || row.isBlankFrom(1)) && isRemark(row)) || repeatsHeader(row)) {
                    skipped++;
                    continue;
                }
                if (!placed && (wide || (narrow && !shortRows))) {
                    throw row.problem("it has " + row.size() + " cells, but the table has " + width + " columns. "
                            + (wide
                                    ? "Put quotes around a cell that holds the separator."
                                    : "Complete the row or remove it."));
                }
                shortened += narrow && !placed ? 1 : 0;
                row.resize(width);
                if (!row.isBlankFrom(0)) {
                    return row;
                }
            }
            remarks = skipped;
            endedEarly = shortened;
            return null;
        }

        private boolean repeatsHeader(Row row) {
            return row.end(0) == firstName.length
                    && Arrays.equals(row.chars(), 0, firstName.length, firstName, 0, firstName.length)
                    && row.texts().equals(names());
        }

        /** A comment, or words such as a source line alone in a row of a wider table. */
        private boolean isRemark(Row row) {
            String first = row.text(0);
            return first.equals("#")
                    || first.startsWith("# ")
                    || (needed > 1
                            && row.isBlankFrom(1)
                            && !Character.isDigit(first.charAt(0))
                            && !Header.isData(first));
        }
    }

    @Override
    public String describe() {
        return lines.describe()
                + (header.line() == 0 ? ", no header" : ", header on " + rowWord() + " " + header.line())
                + (header.unitsLine() == 0 ? "" : ", " + rowWord() + " " + header.unitsLine() + " skipped as units")
                + (endedEarly == 0 ? "" : ", lines that end early taken to lack their last values: " + endedEarly)
                + (remarks == 0 ? "" : ", lines of remarks or repeated headers skipped: " + remarks);
    }
}
