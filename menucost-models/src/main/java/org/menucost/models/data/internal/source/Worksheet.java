package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Names;

/** One sheet of an Excel workbook. It alone knows the optional library that streams the cells. */
final class Worksheet implements Lines {
    private static final int MOST_SHEETS_SEARCHED = 64;
    /** Excel shows 15 digits, and the rest are left by rounding in formulas. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final int LAST_DAY = 2_958_465;

    private final WorkbookArchive archive;
    private final String sheet;

    private Worksheet(WorkbookArchive archive, String sheet) {
        this.archive = archive;
        this.sheet = sheet;
    }

    /** Returns the sheet that the user named, or the one whose headings the reader knows best. */
    static Sheet open(WorkbookArchive archive, Dialect dialect, Set<String> expectedKeys) throws IOException {
        String wanted = dialect.sheet();
        List<String> names;
        try (ReadableWorkbook workbook = workbook(archive)) {
            names = workbook.getSheets()
                    .filter(sheet -> wanted != null
                            || (sheet.getVisibility() != SheetVisibility.HIDDEN
                                    && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN))
                    .map(sheet -> sheet.getName())
                    .toList();
        }
        List<String> searched = wanted == null
                ? names
                : names.stream().filter(wanted::equalsIgnoreCase).toList();
        if (searched.isEmpty() || searched.size() > MOST_SHEETS_SEARCHED) {
            throw choose(archive, wanted == null ? "" : "it has no sheet " + Names.quote(wanted) + ". ", names);
        }
        List<Sheet> best = new ArrayList<>();
        List<String> bestNames = new ArrayList<>();
        for (String name : searched) {
            Sheet table = Sheet.of(new Worksheet(archive, name), dialect, expectedKeys);
            long lead = best.isEmpty()
                    ? 0
                    : table.header().known() - best.get(0).header().known();
            if (lead > 0) {
                best.clear();
                bestNames.clear();
            }
            if (lead >= 0) {
                best.add(table);
                bestNames.add(name);
            }
        }
        if (best.size() > 1 && best.get(0).header().known() >= 0) {
            throw choose(archive, "several sheets hold a table. ", bestNames);
        }
        return best.get(0).requireRows();
    }

    private static InvalidInputException choose(WorkbookArchive archive, String why, List<String> names) {
        return new InvalidInputException(archive.path() + ": " + why + "Choose one of " + Names.list(names)
                + " with FileFormat.detected().withSheet(...).");
    }

    private static ReadableWorkbook workbook(WorkbookArchive archive) throws IOException {
        return guarded(() -> new ReadableWorkbook(archive.path().toFile(), new ReadingOptions(archive.styled(), true)));
    }

    /** The library meets malformed parts with exceptions of many kinds. */
    private static <T> T guarded(Callable<T> call) throws IOException {
        try {
            return call.call();
        } catch (IOException | MenuCostException e) {
            throw e;
        } catch (Exception e) {
            throw new IOException("the workbook is damaged: " + e.getMessage(), e);
        }
    }

    @Override
    public String name() {
        return archive.path() + ", sheet " + Names.quote(sheet);
    }

    @Override
    public String describe() {
        return "an Excel workbook";
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public Cursor open(int columns) throws IOException {
        ReadableWorkbook workbook = workbook(archive);
        try {
            return guarded(() -> new Pass(workbook));
        } catch (IOException e) {
            workbook.close();
            throw e;
        }
    }

    private final class Pass implements Cursor {
        private final ReadableWorkbook workbook;
        private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
        private final Row row = new Row(name() + ", row");
        private final Map<Integer, Boolean> dateFormats = new HashMap<>();

        @SuppressWarnings("StreamResourceLeak") // closed with the workbook
        Pass(ReadableWorkbook workbook) throws IOException {
            this.workbook = workbook;
            rows = workbook.findSheet(sheet).orElseThrow().openStream().iterator();
        }

        @Override
        public @Nullable Row next() throws IOException {
            return guarded(this::advance) ? row : null;
        }

        private boolean advance() {
            if (!rows.hasNext()) {
                return false;
            }
            org.dhatim.fastexcel.reader.Row cells = rows.next();
            row.begin(Math.max(row.line() + 1, cells.getRowNum()));
            for (Cell cell : cells) {
                if (cell == null) {
                    row.addText("");
                } else {
                    add(cell);
                }
            }
            return true;
        }

        private void add(Cell cell) {
            Object value = cell.getValue();
            if (value instanceof BigDecimal number) {
                if (isDate(cell) && number.signum() > 0 && number.doubleValue() < LAST_DAY) {
                    LocalDateTime time = date(number);
                    row.addObject(time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time);
                } else {
                    row.addObject(number.scale() > 0 ? number.round(SHOWN_DIGITS) : number);
                }
            } else if (cell.getType() == CellType.FORMULA && value == null && cell.getRawValue() == null) {
                throw row.problem("the formula in " + cell.getAddress()
                        + " has never been computed. Open the workbook in Excel and save it.");
            } else {
                row.addObject(value == null ? cell.getRawValue() : value);
            }
        }

        private LocalDateTime date(BigDecimal days) {
            LocalDateTime zero =
                    workbook.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
            return zero.plusSeconds(Math.round(days.doubleValue() * 86_400));
        }

        private boolean isDate(Cell cell) {
            Integer id = cell.getDataFormatId();
            return id != null && dateFormats.computeIfAbsent(id, same -> isDateFormat(id, cell.getDataFormatString()));
        }

        @Override
        public long done() {
            return Math.min(row.line(), total());
        }

        @Override
        public long total() {
            return archive.rows();
        }

        @Override
        public void close() throws IOException {
            workbook.close();
        }
    }

    /** Formats 14 to 17 and 22 are Excel's own for dates. Others show a year or a day outside quotes and brackets. */
    private static boolean isDateFormat(int id, @Nullable String pattern) {
        return (id >= 14 && id <= 17)
                || id == 22
                || (pattern != null
                        && pattern.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "")
                                .matches("(?is).*[yd].*"));
    }
}
