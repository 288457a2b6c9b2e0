package org.menucost.models.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Period;

/** The distinct dates of a panel's file, and then the periods that they fall in. */
final class PanelDates {
    /** The most distinct dates in a file: every day for five centuries. */
    static final int MAX_DATES = 200_000;

    private static final String OPTION = "PanelReader.standard().withPeriod(...)";

    /**
     * What the dates turned out to be.
     *
     * @param timeline the meaning of the periods
     * @param days for each distinct date, a number that orders it in time
     * @param periods for each distinct date, its period
     * @param remark the choice made in reading them, or an empty string
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
    record Resolved(Timeline timeline, int[] days, int[] periods, String remark) {}

    private final CsvFile file;
    private final int column;
    private final int yearColumn;
    private final CellIndex index;
    private final List<DateColumn.Cell> cells = new ArrayList<>();
    private final List<String> years = new ArrayList<>();

    PanelDates(CsvFile file, int[] columns) {
        this.file = file;
        column = columns[columns.length - 1];
        yearColumn = columns.length > 1 ? columns[0] : -1;
        index = new CellIndex(columns);
    }

    int indexOf(Row row) {
        int date = index.indexOf(row);
        if (date == cells.size()) {
            if (date == MAX_DATES) {
                throw file.problem(
                        row,
                        column,
                        "is past the limit of " + MAX_DATES + " distinct dates. Remove the time of day from them.");
            }
            cells.add(new DateColumn.Cell(whole(row.text(column)), row.line()));
            years.add(yearColumn < 0 ? "" : whole(row.text(yearColumn)));
        }
        return date;
    }

    /** Undoes the 12.0 that pandas writes for 12. */
    private static String whole(String text) {
        return text.replaceFirst("^(\\d+)[.,]0$", "$1");
    }

    Resolved resolve(@Nullable Period given) {
        String heading = Header.key(file.name(column));
        Period unit = Stream.of(Period.WEEK, Period.MONTH, Period.QUARTER)
                .filter(period -> heading.contains(period.toString()))
                .findFirst()
                .orElse(given);
        boolean numbers =
                cells.stream().filter(cell -> cell.text().matches("-?\\d{1,4}")).count() * 2 > cells.size();
        boolean running = numbers
                && (yearColumn < 0
                        || (unit != null && cells.stream().anyMatch(cell -> DateSpelling.number(cell.text()) > 53)));
        if (running) {
            return numbered(unit, given);
        }
        List<DateColumn.Cell> spelled = IntStream.range(0, cells.size())
                .mapToObj(i -> new DateColumn.Cell(
                        spell(years.get(i), cells.get(i).text(), unit),
                        cells.get(i).line()))
                .toList();
        DateColumn dates = DateColumn.read(file, column, spelled);
        Period period = given == null ? periodOf(dates.spacing()) : given;
        Spacing spacing = Spacing.of(period);
        int weekday = period == Period.WEEK && dates.spacing() == Spacing.WEEKLY
                ? Collections.min(dates.dates()).getDayOfWeek().getValue() - 1
                : 0;
        return new Resolved(
                new Timeline(period, true, weekday),
                dates.dates().stream().mapToInt(Spacing.DAILY::index).toArray(),
                dates.dates().stream().mapToInt(spacing::index).toArray(),
                dates.remark());
    }

    private Resolved numbered(@Nullable Period unit, @Nullable Period given) {
        if (unit == null) {
            throw file.problem("its column " + CsvFile.quote(file.name(column))
                    + " numbers the periods without saying how long they are. "
                    + "Name it week, month or quarter, or read with " + OPTION + ".");
        }
        int[] numbers = new int[cells.size()];
        for (int i = 0; i < numbers.length; i++) {
            DateColumn.Cell cell = cells.get(i);
            if (!cell.text().matches("-?\\d{1,5}")) {
                throw file.problem(
                        cell.line(),
                        column,
                        cell.text(),
                        "is not the number of a " + unit + ", as the rest of the column is. Correct it.");
            }
            numbers[i] = Integer.parseInt(cell.text());
        }
        Period period = given == null ? unit : given;
        Timeline own = Timeline.numbered(unit);
        return new Resolved(
                Timeline.numbered(period),
                numbers,
                Arrays.stream(numbers).map(number -> own.within(period, number)).toArray(),
                "");
    }

    /** Joins a year and a part of it, and marks 201909 as a week or 20193 as a quarter where the column holds those. */
    private String spell(String year, String text, @Nullable Period unit) {
        String letter = unit == Period.WEEK ? "W" : unit == Period.QUARTER ? "Q" : "M";
        if (yearColumn < 0) {
            boolean compact = unit == Period.WEEK
                    ? text.matches("\\d{4}-?\\d\\d")
                    : unit == Period.QUARTER && text.matches("(19|20)\\d\\d[-.:]?[1-4]");
            return compact ? text.substring(0, 4) + letter + text.substring(4).replaceFirst("\\D", "") : text;
        }
        if (!text.matches("\\d+")) {
            return year + "-" + text;
        }
        if (unit == null) {
            throw file.problem("its column " + CsvFile.quote(file.name(column))
                    + " may count weeks, months or quarters. Read with " + OPTION + ".");
        }
        return year + letter + text;
    }

    private Period periodOf(Spacing spacing) {
        return Stream.of(Period.WEEK, Period.MONTH, Period.QUARTER)
                .filter(period -> Spacing.of(period) == spacing)
                .findFirst()
                .orElseThrow(() -> file.problem(
                        spacing == Spacing.ANNUAL
                                ? "its dates are years apart. Give weekly, monthly or quarterly quotes."
                                : "its dates are not one to a week, month or quarter. Read with " + OPTION
                                        + ", which keeps each item's earliest quote in each period."));
    }
}
