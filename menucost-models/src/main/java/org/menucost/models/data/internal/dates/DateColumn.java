package org.menucost.models.data.internal.dates;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Step;

/** The distinct dates of one column, read together so that all of them settle what each leaves open. */
public final class DateColumn {
    private static final int MOST_WEEKS = 53;

    private final List<DateCell> cells;
    private final int[] numbers;
    private final List<Step> spans;
    private final boolean dated;
    private final String remark;

    private DateColumn(List<DateCell> cells, int[] numbers, List<Step> spans, boolean dated, String remark) {
        this.cells = cells;
        this.numbers = numbers;
        this.spans = spans;
        this.dated = dated;
        this.remark = remark;
    }

    static DateColumn read(List<DateCell> cells, @Nullable Step given, String option) {
        Clues clues = new Clues(cells.get(0), given, option);
        List<String> texts = cells.stream().map(DateCell::text).toList();
        if (cells.stream().anyMatch(cell -> !cell.year().isEmpty())) {
            return clues.unit() != null && texts.stream().anyMatch(text -> DateSpelling.number(text) > MOST_WEEKS)
                    ? counted(cells, clues)
                    : written(cells, YearCodes.ofTwoColumns(cells, clues), clues);
        }
        Optional<Respelling> codes = YearCodes.ofDecimalYears(texts).or(() -> YearCodes.ofOneColumn(texts, clues));
        NumberCodes numbers = new NumberCodes(texts, clues);
        // Years are often a block of their own among months and quarters.
        boolean years = texts.stream().allMatch(text -> DateSpelling.of(text) != null)
                && texts.stream().anyMatch(text -> !text.matches("\\d+"));
        if (codes.isEmpty() && numbers.applies() && !years) {
            return numbers.respell().map(dates -> written(cells, dates, clues)).orElseGet(() -> counted(cells, clues));
        }
        return written(cells, codes.orElse(new Respelling(texts, "")), clues);
    }

    private static DateColumn counted(List<DateCell> cells, Clues clues) {
        Step unit = clues.unit();
        if (unit == null) {
            throw clues.askForUnit("numbers a period without saying how long it is.");
        }
        for (DateCell cell : cells) {
            if (!cell.text().matches("-?\\d{1,5}")) {
                throw cell.problem("is not the number of a " + unit + ", as the rest of the column is. Correct it.");
            }
        }
        int[] numbers =
                cells.stream().mapToInt(cell -> Integer.parseInt(cell.text())).toArray();
        return new DateColumn(cells, numbers, Collections.nCopies(numbers.length, unit), false, "");
    }

    private static DateColumn written(List<DateCell> cells, Respelling codes, Clues clues) {
        Optional<Respelling> weeks = WeekCalendar.respell(codes.texts(), cells);
        List<DateSpelling> spellings = new ArrayList<>();
        for (String text : weeks.orElse(codes).texts()) {
            DateSpelling spelling = DateSpelling.of(text);
            if (spelling == null) {
                throw cells.get(spellings.size())
                        .problem("is not a date. Write it like " + DateSpelling.EXAMPLES + ".");
            }
            spellings.add(spelling);
        }
        boolean orderMatters = spellings.stream().anyMatch(date -> !Objects.equals(date.dayFirst(), date.monthFirst()));
        boolean dayFirst = orderMatters && isDayFirst(cells, spellings, clues);
        int[] days = new int[cells.size()];
        for (int i = 0; i < days.length; i++) {
            LocalDate date =
                    dayFirst ? spellings.get(i).dayFirst() : spellings.get(i).monthFirst();
            if (date == null) {
                throw cells.get(i)
                        .problem("cannot have the " + (dayFirst ? "day" : "month")
                                + " first, as the rest of the column is read. Write every date in the same order.");
            }
            days[i] = Step.DAY.index(date);
        }
        String order = dayFirst ? "day before month" : "month before day";
        return new DateColumn(
                cells,
                days,
                spellings.stream()
                        .map(date -> weeks.isPresent() ? Step.WEEK : date.span())
                        .toList(),
                true,
                Stream.of(codes.remark(), weeks.map(Respelling::remark).orElse(""), orderMatters ? order : "")
                        .filter(part -> !part.isEmpty())
                        .map(part -> ", " + part)
                        .collect(Collectors.joining()));
    }

    private static boolean isDayFirst(List<DateCell> cells, List<DateSpelling> dates, Clues clues) {
        Boolean told = clues.dialect().dayFirst();
        if (told != null) {
            return told;
        }
        long onlyDayFirst =
                dates.stream().filter(date -> date.monthFirst() == null).count();
        long onlyMonthFirst =
                dates.stream().filter(date -> date.dayFirst() == null).count();
        if (onlyDayFirst + onlyMonthFirst > 0) {
            return onlyDayFirst >= onlyMonthFirst;
        }
        DateCell example = cells.get(IntStream.range(0, dates.size())
                .filter(i -> dates.get(i).isAmbiguous())
                .findFirst()
                .orElseThrow());
        if (example.text().matches("\\d+\\..*")) {
            return true;
        }
        boolean dayFirst =
                areMonthStarts(dates.stream().map(DateSpelling::dayFirst).toList());
        if (dayFirst
                || areMonthStarts(dates.stream().map(DateSpelling::monthFirst).toList())) {
            return dayFirst;
        }
        throw example.problem("may have the day or the month first, and no other date shows which. "
                + "Read with FileFormat.detected().withDayFirst() or withMonthFirst().");
    }

    /** Firsts of months, too many or too far apart for the other reading, a few days in January, to be meant. */
    private static boolean areMonthStarts(List<LocalDate> dates) {
        return dates.stream().allMatch(date -> date.getDayOfMonth() == 1)
                && (dates.stream().map(LocalDate::getYear).distinct().count() > 1
                        || dates.stream().distinct().count() == 12
                        || (dates.stream().distinct().count() == 4 && spacingOf(dates) == Step.QUARTER));
    }

    /** Returns the longest step of which none holds two of the dates, and which some neighbours are one apart in. */
    private static Step spacingOf(List<LocalDate> dates) {
        List<LocalDate> days = dates.stream().distinct().sorted().toList();
        long[] gaps = IntStream.range(1, days.size())
                .mapToLong(i -> days.get(i).toEpochDay() - days.get(i - 1).toEpochDay())
                .sorted()
                .toArray();
        long shortest = gaps.length == 0 ? 28 : gaps[0];
        if (shortest >= 360 && onePer(Step.YEAR, days)) {
            return Step.YEAR;
        }
        if (shortest >= 75 && onePer(Step.QUARTER, days)) {
            return Step.QUARTER;
        }
        if (shortest >= 18 && onePer(Step.MONTH, days)) {
            return Step.MONTH;
        }
        return gaps[gaps.length / 2] >= 5 && onePer(Step.WEEK, days) ? Step.WEEK : Step.DAY;
    }

    private static boolean onePer(Step step, List<LocalDate> days) {
        return days.stream().mapToInt(step::index).distinct().count() == days.size();
    }

    /** Returns the number of distinct dates. */
    public int size() {
        return numbers.length;
    }

    /** Returns whether they are on the calendar, and not running numbers. */
    public boolean isDated() {
        return dated;
    }

    /** Returns a date's running number, or its first day as {@link Step#DAY} numbers it. */
    public int number(int date) {
        return numbers[date];
    }

    /** Returns the first day of a date on the calendar. */
    public LocalDate day(int date) {
        return LocalDate.ofEpochDay(numbers[date]);
    }

    /** Returns how long a time a date names. */
    public Step span(int date) {
        return spans.get(date);
    }

    /** Returns the step between some of the dates: as they are written, or else as they are spaced. */
    public Step step(int[] dates) {
        Step written = span(dates[0]);
        boolean alike = IntStream.of(dates).allMatch(date -> span(date) == written);
        return !dated || (alike && written != Step.DAY && written != Step.MONTH)
                ? written
                : spacingOf(IntStream.of(dates).mapToObj(this::day).toList());
    }

    /** Returns the choices made in reading them, each after a comma. */
    public String remark() {
        return remark;
    }

    /** Returns the refusal of one date, where it first appears. */
    public InvalidInputException problem(int date, String what) {
        return cells.get(date).problem(what);
    }
}
