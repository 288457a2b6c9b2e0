package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Names;

/** Opens whatever holds a table. A file's first bytes say what it is. */
public final class Sources {
    private static final Pattern TABLE =
            Pattern.compile("(?i)(?![.~]|readme|licen[cs]e).*\\.(?:(?:csv|tsv|txt)(?:\\.gz)?|dta|xls[xm]?)");
    private static final Pattern BESIDE_DATA =
            Pattern.compile("(?i)([.~]|readme|licen[cs]e|thumbs\\.db|desktop\\.ini).*|.*\\.(md|pdf|docx?|html?)");
    private static final String ZIP = "504b0304";
    private static final int SIGNATURE = 11;

    private Sources() {}

    /** Opens a file, helped by the {@link Names#key}s of the headings that the reader looks for. */
    public static Source of(Path file, Dialect dialect, Set<String> expectedKeys) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    Files.exists(file)
                            ? file + " is a folder or a stream. Give the path of a file."
                            : "There is no file " + file.toAbsolutePath().normalize() + ". Check the path.");
        }
        try {
            byte[] start;
            try (InputStream in = Files.newInputStream(file)) {
                start = in.readNBytes(SIGNATURE);
            }
            if (Files.size(file) > Limits.BYTES) {
                throw new InvalidInputException(
                        file + " holds more than the limit of " + Limits.BYTES + " bytes. Split it.");
            }
            if (StataHeader.isStata(start)) {
                return StataFile.open(file, dialect);
            }
            return HexFormat.of().formatHex(start).startsWith(ZIP)
                    ? workbook(WorkbookArchive.check(file), dialect, expectedKeys)
                    : CsvFile.open(file, dialect, expectedKeys);
        } catch (IOException e) {
            throw Cursor.unreadable(file.toString(), e);
        }
    }

    /** Opens the rows of a query, which can be read once. */
    public static Source of(ResultSet rows, Dialect dialect) {
        return Query.of(rows, dialect);
    }

    /** Opens arrays or lists, each under its heading. */
    public static Source of(Map<String, ?> columns, Dialect dialect) {
        return new Columns(columns, dialect);
    }

    private static Source workbook(WorkbookArchive archive, Dialect dialect, Set<String> expectedKeys)
            throws IOException {
        try {
            return Worksheet.open(archive, dialect, expectedKeys);
        } catch (NoClassDefFoundError absent) {
            throw new InvalidInputException(
                    archive.path() + " is an Excel workbook, and the library that reads those is not on the class path."
                            + " Add the dependency org.dhatim:fastexcel-reader:0.20.2, or save the sheet as CSV.",
                    absent);
        }
    }

    /** Returns the source in which a row that ends early has missing values, as in many macro downloads. */
    public static Source withShortRows(Source source) {
        return source instanceof Sheet sheet ? sheet.withShortRows() : source;
    }

    /** Returns a file's table with one more column, which holds this text in every row. */
    public static Source withConstant(Source file, String heading, String text) {
        return new WithConstant(file, heading, text);
    }

    /** Returns the paths with each folder replaced by its tables in order of name, and reports what else may hold data. */
    public static List<Path> files(List<Path> paths, Consumer<String> passedOver) {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                files.add(path);
                continue;
            }
            int before = files.size();
            try (Stream<Path> entries = Files.list(path)) {
                for (Path entry : entries.sorted().toList()) {
                    String name = String.valueOf(entry.getFileName());
                    if (Files.isRegularFile(entry) && TABLE.matcher(name).matches()) {
                        files.add(entry);
                    } else if (!BESIDE_DATA.matcher(name).matches()) {
                        passedOver.accept(name);
                    }
                }
            } catch (IOException e) {
                throw Cursor.unreadable(path.toString(), e);
            }
            if (files.size() == before) {
                throw new InvalidInputException("The folder " + path
                        + " has no file that ends in .csv, .tsv, .txt, .csv.gz, .dta or .xlsx. "
                        + "Unpack any archives, or list the files.");
            }
        }
        if (files.isEmpty()) {
            throw new InvalidInputException("The list of files is empty. Give at least one.");
        }
        return files;
    }
}
