package org.menucost.models.data;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads one file of macro series. */
final class MacroReader {
    private final CsvFile file;
    private final int dateColumn;
    /** The column of years, where the date column only numbers the quarter or month; otherwise -1. */
    private final int yearColumn;

    private final List<DateColumn.Cell> dateCells = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final Map<String, Integer> transformCodes = new HashMap<>();
    private final Map<String, String> unreadable = new HashMap<>();

    MacroReader(Path path, FileFormat format) {
        file = new CsvFile(path, format, Set.copyOf(DateColumn.NAMES));
        int named = file.find(DateColumn.NAMES);
        dateColumn = named >= 0 && holds(named, Header::isData)
                ? named
                : IntStream.range(0, file.names().size())
                        .filter(column -> holds(column, cell -> DateSpelling.of(cell) != null))
                        .findFirst()
                        .orElseThrow(() -> file.problem("none of its columns " + CsvFile.list(file.names())
                                + " holds dates. Write them like " + DateSpelling.EXAMPLES + "."));
        boolean partOfYear = Set.of("quarter", "month").contains(Header.key(file.name(dateColumn)))
                && holds(dateColumn, cell -> cell.matches("[QqMm]?\\d\\d?"));
        yearColumn = partOfYear ? file.find(List.of("year")) : -1;
    }

    private String date(Row row) {
        String text = row.text(dateColumn);
        return yearColumn < 0
                ? text
                : row.text(yearColumn) + Header.key(file.name(dateColumn)).charAt(0) + text.replaceFirst("^[QqMm]", "");
    }

    private boolean holds(int column, Predicate<String> kind) {
        List<String> cells = file.firstValues(column);
        return 2 * cells.stream().filter(kind).count() >= Math.max(1, cells.size());
    }

    MacroData read() {
        int[] columns = seriesColumns();
        NumberColumns numbers = new NumberColumns(file, columns);
        file.readWhile(row -> {
            String date = date(row);
            String label = Header.key(date);
            if (!label.equals("factors")) {
                double[] values = Arrays.stream(columns)
                        .mapToDouble(column -> numbers.read(row, column))
                        .toArray();
                if (label.equals("transform")) {
                    IntStream.range(0, columns.length)
                            .forEach(i -> transformCodes.put(file.name(columns[i]), (int) values[i]));
                } else {
                    dateCells.add(new DateColumn.Cell(date, row.line()));
                    rows.add(values);
                }
            }
            return true;
        });
        List<Series> series = new ArrayList<>();
        String remark = "";
        if (!rows.isEmpty()) {
            DateColumn dates = DateColumn.read(file, dateColumn, dateCells);
            remark = dates.remark().isEmpty() ? "" : ", " + dates.remark();
            SortedMap<LocalDate, double[]> byDate = byDate(dates);
            for (int i = 0; i < columns.length; i++) {
                int position = i;
                double[] values = byDate.values().stream()
                        .mapToDouble(row -> row[position])
                        .toArray();
                if (Arrays.stream(values).allMatch(Double::isNaN)) {
                    leaveOut(columns[i], "has no values. Download it again.");
                } else {
                    series.add(Series.of(file.name(columns[i]), dates.spacing(), List.copyOf(byDate.keySet()), values)
                            .trimmed());
                }
            }
        }
        if (series.isEmpty()) {
            throw file.problem(
                    "it has no named column of numbers beside its dates. Give each series a heading and values.");
        }
        return new MacroData(
                file.path().toString(),
                file.describe() + ", " + numbers.describe() + remark,
                series,
                transformCodes,
                unreadable);
    }

    private int[] seriesColumns() {
        Set<String> seen = new HashSet<>();
        IntStream.Builder columns = IntStream.builder();
        for (int column = 0; column < file.names().size(); column++) {
            String name = file.name(column);
            if (column == dateColumn || column == yearColumn || name.isEmpty()) {
                continue;
            }
            if (!seen.add(name)) {
                throw file.problem("two columns are named " + CsvFile.quote(name) + ". Rename one.");
            }
            List<String> top = file.firstValues(column);
            if (top.isEmpty() || top.stream().anyMatch(cell -> NumberSpelling.of(cell.replace("%", "")) != null)) {
                columns.add(column);
            } else {
                leaveOut(column, "holds text such as " + CsvFile.quote(top.get(0)) + ". Give it numbers.");
            }
        }
        return columns.build().toArray();
    }

    private void leaveOut(int column, String why) {
        String name = file.name(column);
        unreadable.put(
                name.toLowerCase(Locale.ROOT), "The column " + CsvFile.quote(name) + " of " + file.path() + " " + why);
    }

    private SortedMap<LocalDate, double[]> byDate(DateColumn dates) {
        SortedMap<LocalDate, double[]> byDate = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] earlier = byDate.putIfAbsent(dates.dates().get(i), rows.get(i));
            if (earlier != null && !Arrays.equals(earlier, rows.get(i))) {
                DateColumn.Cell cell = dateCells.get(i);
                throw file.problem(
                        cell.line(),
                        dateColumn,
                        cell.text(),
                        "came before with other values. Keep one row for each date, and a column for each series.");
            }
        }
        return byDate;
    }
}
