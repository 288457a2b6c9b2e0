package org.menucost.models.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The dates of one column, read together so that all of them settle the order of day and month and the spacing.
 *
 * @param dates one for each text
 * @param spacing as the dates are written, or else as they are spaced
 * @param remark the choice made in reading them, or an empty string
 */
record DateColumn(List<LocalDate> dates, Spacing spacing, String remark) {
    /** The usual {@link Header#key}s of a date column, the likeliest first. */
    static final List<String> NAMES = List.of(
            "date",
            "observationdate",
            "sasdate",
            "quotedate",
            "pricedate",
            "timeperiod",
            "yearmonth",
            "yyyymm",
            "yearweek",
            "weekending",
            "weekend",
            "weekstart",
            "datum",
            "fecha",
            "week",
            "month",
            "quarter",
            "period",
            "time",
            "datetime",
            "timestamp",
            "day",
            "data",
            "t");

    private static final LocalDate EXCEL_ZERO = LocalDate.of(1899, 12, 30);

    /** A cell's text and the line on which it first appears. */
    record Cell(String text, long line) {}

    static DateColumn read(CsvFile file, int column, List<Cell> cells) {
        if (cells.stream().allMatch(cell -> cell.text.matches("[1-6]\\d{4}(\\.0*)?"))) {
            List<LocalDate> dates = cells.stream()
                    .map(cell -> EXCEL_ZERO.plusDays(Integer.parseInt(cell.text.substring(0, 5))))
                    .toList();
            return new DateColumn(dates, spacingOf(dates), "Excel's day numbers");
        }
        List<DateSpelling> spellings = new ArrayList<>();
        for (Cell cell : cells) {
            DateSpelling spelling = DateSpelling.of(cell.text);
            if (spelling == null) {
                throw file.problem(
                        cell.line, column, cell.text, "is not a date. Write it like " + DateSpelling.EXAMPLES + ".");
            }
            spellings.add(spelling);
        }
        boolean orderMatters = spellings.stream().anyMatch(date -> !Objects.equals(date.dayFirst(), date.monthFirst()));
        boolean dayFirst = orderMatters && isDayFirst(file, column, cells, spellings);
        List<LocalDate> dates = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            LocalDate date =
                    dayFirst ? spellings.get(i).dayFirst() : spellings.get(i).monthFirst();
            if (date == null) {
                throw file.problem(
                        cells.get(i).line,
                        column,
                        cells.get(i).text,
                        "cannot have the " + (dayFirst ? "day" : "month")
                                + " first, as the rest of the column is read. Write every date in the same order.");
            }
            dates.add(date);
        }
        Spacing written = spellings.get(0).span();
        boolean alike = spellings.stream().allMatch(date -> date.span() == written);
        return new DateColumn(
                dates,
                alike && written != Spacing.DAILY && written != Spacing.MONTHLY ? written : spacingOf(dates),
                orderMatters ? (dayFirst ? "day before month" : "month before day") : "");
    }

    private static boolean isDayFirst(CsvFile file, int column, List<Cell> cells, List<DateSpelling> dates) {
        if (file.format().dayFirst != null) {
            return file.format().dayFirst;
        }
        long onlyDayFirst =
                dates.stream().filter(date -> date.monthFirst() == null).count();
        long onlyMonthFirst =
                dates.stream().filter(date -> date.dayFirst() == null).count();
        if (onlyDayFirst + onlyMonthFirst > 0) {
            return onlyDayFirst >= onlyMonthFirst;
        }
        Cell example = cells.get(IntStream.range(0, dates.size())
                .filter(i -> dates.get(i).isAmbiguous())
                .findFirst()
                .orElseThrow());
        if (example.text.matches("\\d+\\..*")) {
            return true;
        }
        boolean dayFirst =
                areMonthStarts(dates.stream().map(DateSpelling::dayFirst).toList());
        if (dayFirst
                || areMonthStarts(dates.stream().map(DateSpelling::monthFirst).toList())) {
            return dayFirst;
        }
        throw file.problem(
                example.line,
                column,
                example.text,
                "may have the day or the month first, and no other date shows which. "
                        + "Read with FileFormat.detected().withDayFirst() or withMonthFirst().");
    }

    /** Firsts of months, too many or too far apart for the other reading, a few days in January, to be meant. */
    private static boolean areMonthStarts(List<LocalDate> dates) {
        return dates.stream().allMatch(date -> date.getDayOfMonth() == 1)
                && (dates.stream().map(LocalDate::getYear).distinct().count() > 1
                        || dates.stream().distinct().count() == 12
                        || (dates.stream().distinct().count() == 4 && spacingOf(dates) == Spacing.QUARTERLY));
    }

    /** Returns the longest period of which none holds two of the dates, and which some neighbours are one apart in. */
    private static Spacing spacingOf(List<LocalDate> dates) {
        List<LocalDate> days = dates.stream().distinct().sorted().toList();
        long[] gaps = IntStream.range(1, days.size())
                .mapToLong(i -> days.get(i).toEpochDay() - days.get(i - 1).toEpochDay())
                .sorted()
                .toArray();
        long shortest = gaps.length == 0 ? 28 : gaps[0];
        if (shortest >= 360 && onePer(Spacing.ANNUAL, days)) {
            return Spacing.ANNUAL;
        }
        if (shortest >= 75 && onePer(Spacing.QUARTERLY, days)) {
            return Spacing.QUARTERLY;
        }
        if (shortest >= 18 && onePer(Spacing.MONTHLY, days)) {
            return Spacing.MONTHLY;
        }
        return gaps[gaps.length / 2] >= 5 && onePer(Spacing.WEEKLY, days) ? Spacing.WEEKLY : Spacing.DAILY;
    }

    private static boolean onePer(Spacing spacing, List<LocalDate> days) {
        return days.stream().mapToInt(spacing::index).distinct().count() == days.size();
    }
}
