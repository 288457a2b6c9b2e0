package org.menucost.models.data.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.iteration.Heap;

/**
 * A workbook's zip archive, found whole and within the limits before the library that trusts it gets it.
 *
 * @param path the file
 * @param styled whether it has the part that says which cells are dates
 * @param rows the most rows in any of its sheets
 */
record WorkbookArchive(Path path, boolean styled, long rows) {
    private static final long SHEET_BYTES = 1L << 31;
    /** Shared text, styles and the like are held in memory. */
    private static final long HELD_BYTES = 1L << 27;

    private static final int HEAP_PER_HELD_BYTE = 4;
    private static final long ROW_BYTES = 1L << 24;
    /** Excel's rows, and room for a sheet's other tags that end in "row". */
    private static final long ROWS = (1L << 20) + 16;

    private static final String REMEDY = "Save the sheet as CSV";

    static WorkbookArchive check(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"))) {
                throw new InvalidInputException(path + " is a zip archive, but no Excel workbook of the kind .xlsx."
                        + " Unpack it, or save its sheet as .xlsx or CSV.");
            }
            List<? extends ZipEntry> parts = zip.stream().toList();
            long held = 0;
            long all = 0;
            for (ZipEntry part : parts) {
                require(path, part.getSize(), SHEET_BYTES, "bytes in one part");
                all += part.getSize();
                held += isHeld(part) ? part.getSize() : 0;
            }
            require(path, all, Limits.unpacked(Files.size(path)), "bytes once unpacked, for a workbook of its size");
            require(path, held, HELD_BYTES, "bytes of shared text and styles");
            Heap.require((double) HEAP_PER_HELD_BYTE * held / Double.BYTES, "The text in " + path, REMEDY);
            long rows = 0;
            for (ZipEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    rows = Math.max(rows, verify(path, part, in));
                }
            }
            return new WorkbookArchive(path, zip.getEntry("xl/styles.xml") != null, rows);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    path + " is an Excel workbook or zip archive that is cut short or damaged (" + e.getMessage()
                            + "). Copy or download it again.",
                    e);
        }
    }

    private static boolean isSheet(ZipEntry part) {
        return part.getName().matches("xl/worksheets/[^/]*");
    }

    /** Pictures and the records of pivot tables and formulas are never opened. */
    private static boolean isHeld(ZipEntry part) {
        return !isSheet(part) && !part.getName().matches("xl/(media/|pivotCache/|calcChain|embeddings/|model/).*");
    }

    private static void require(Path path, long count, long limit, String what) {
        if (count > limit) {
            throw new InvalidInputException(
                    path + " holds more than the limit of " + limit + " " + what + ". " + REMEDY + ".");
        }
    }

    /** Unpacks a part, whose stated size may be false, and returns its rows if it is a sheet. */
    private static long verify(Path path, ZipEntry part, InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        CRC32 sum = new CRC32();
        SheetScan scan = new SheetScan();
        long size = 0;
        for (int count = in.read(buffer); count >= 0 && size <= part.getSize(); count = in.read(buffer)) {
            CancelledException.throwIfInterrupted("reading " + path);
            size += count;
            sum.update(buffer, 0, count);
            if (isSheet(part)) {
                scan.add(buffer, count);
                require(path, scan.sinceRow, ROW_BYTES, "bytes in one row");
                require(path, scan.rowTags / 2, ROWS, "rows in a sheet");
                require(path, scan.pastLastColumn ? Long.MAX_VALUE : 0, Limits.COLUMNS, "columns");
            }
        }
        if (size != part.getSize() || sum.getValue() != part.getCrc()) {
            throw new ZipException("the part " + part.getName() + " is not what the archive's index says");
        }
        return scan.rowTags / 2;
    }

    /** Watches a sheet's XML for what would fill the heap: a row without end, or a cell far to the right. */
    private static final class SheetScan {
        private static final int ROW = 'r' << 16 | 'o' << 8 | 'w';
        private static final int REFERENCE = ' ' << 16 | 'r' << 8 | '=';
        private static final int COLUMN_LETTERS = 3;

        long rowTags;
        long sinceRow;
        boolean pastLastColumn;
        private int last;
        /** The letters so far of a cell's reference, or -1 outside one. */
        private int letters = -1;

        void add(byte[] bytes, int count) {
            sinceRow += count;
            for (int i = 0; i < count; i++) {
                int c = bytes[i] & 0xff;
                if (letters >= 0) {
                    letters = Character.isLetter(c) || c == '$' ? letters + 1 : -1;
                    pastLastColumn |= letters > COLUMN_LETTERS;
                } else if ((last & 0xffffff) == REFERENCE && (c == '"' || c == '\'')) {
                    letters = 0;
                }
                if ((last & 0xffffff) == ROW && (c == ' ' || c == '>') && isTagStart(last >>> 24, c)) {
                    rowTags++;
                    sinceRow = (long) count - i;
                }
                last = last << 8 | c;
            }
        }

        private static boolean isTagStart(int before, int after) {
            return before == '<' || before == ':' || (before == '/' && after == '>');
        }
    }
}
