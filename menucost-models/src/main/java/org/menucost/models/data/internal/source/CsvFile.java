package org.menucost.models.data.internal.source;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.api.MenuCostException;
import org.menucost.models.data.internal.text.Dialect;

/** A text file, split at one separator. */
final class CsvFile implements Lines {
    private static final String SEPARATORS = ",;\t|";

    private final Path path;
    private final Dialect dialect;
    private final char separator;
    private String encoding = "";

    private CsvFile(Path path, Dialect dialect, char separator) {
        this.path = path;
        this.dialect = dialect;
        this.separator = separator;
    }

    /** Returns the table under the separator that fits best. */
    static Sheet open(Path path, Dialect dialect, Set<String> expectedKeys) throws IOException {
        String separators = dialect.separator() == Dialect.UNKNOWN
                ? worthTrying(path, dialect)
                : String.valueOf(dialect.separator());
        return separators
                .chars()
                .mapToObj(separator -> Sheet.of(new CsvFile(path, dialect, (char) separator), dialect, expectedKeys))
                .reduce((one, other) -> other.header().fit() > one.header().fit() ? other : one)
                .orElseThrow()
                .requireRows();
    }

    /** Separators that the file's start lacks all give one column, so one of them stands for the rest. */
    private static String worthTrying(Path path, Dialect dialect) throws IOException {
        char[] buffer = new char[1 << 16];
        String start;
        try (FileText text = FileText.open(path, dialect)) {
            start = new String(buffer, 0, Math.max(0, text.read(buffer)));
        }
        StringBuilder worth = new StringBuilder();
        boolean anyAbsent = false;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            boolean absent = start.indexOf(SEPARATORS.charAt(i)) < 0;
            if (!absent || !anyAbsent) {
                worth.append(SEPARATORS.charAt(i));
            }
            anyAbsent |= absent;
        }
        return worth.toString();
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public String describe() {
        return encoding + ", separated by "
                + switch (separator) {
                    case ',' -> "commas";
                    case ';' -> "semicolons";
                    case '\t' -> "tabs";
                    default -> "'" + separator + "'";
                };
    }

    @Override
    public Cursor open(int columns) throws IOException {
        return new Pass(FileText.open(path, dialect), columns);
    }

    private final class Pass extends AbstractBaseCsvCallbackHandler<Row> implements Cursor {
        private final FileText text;
        private final int columns;
        private final Row row = new Row(path + ", line");
        private final Iterator<Row> rows;
        private int separatorsInQuotedLines;

        Pass(FileText text, int columns) {
            this.text = text;
            this.columns = columns;
            // The parser reads no comments, but refuses a separator that is its mark for them.
            rows = CsvReader.builder()
                    .fieldSeparator(separator)
                    .commentCharacter(separator == '#' ? '!' : '#')
                    .maxBufferSize(2 * Limits.ROW_LENGTH)
                    .build(this, text)
                    .iterator();
        }

        @Override
        protected void handleBegin(long line) {
            row.begin(line);
            separatorsInQuotedLines = 0;
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            boolean broken = false;
            for (int i = offset; quoted && i < offset + length; i++) {
                broken |= buffer[i] == '\n' || buffer[i] == '\r';
                separatorsInQuotedLines += broken && buffer[i] == separator ? 1 : 0;
            }
            row.add(buffer, offset, length);
        }

        @Override
        protected RecordWrapper<Row> buildRecord() {
            return wrapRecord(row);
        }

        @Override
        public @Nullable Row next() throws IOException {
            try {
                if (!rows.hasNext()) {
                    return null;
                }
                Row next = rows.next();
                if (separatorsInQuotedLines >= Math.max(1, columns - 1)) {
                    throw row.problem("a quote opens here and is not closed before the next rows. Close or remove it.");
                }
                return next;
            } catch (CsvParseException e) {
                throw e.getCause() instanceof MenuCostException named ? named : row.tooLong();
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        }

        @Override
        public long done() throws IOException {
            return text.position();
        }

        @Override
        public long total() {
            return text.size();
        }

        @Override
        public void close() throws IOException {
            encoding = text.describe();
            text.close();
        }
    }
}
