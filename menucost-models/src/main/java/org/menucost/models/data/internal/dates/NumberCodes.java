package org.menucost.models.data.internal.dates;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Step;

/** Dates that are bare numbers of up to five digits: 1852 for a week, 19901 for a quarter, or a count of days. */
final class NumberCodes {
    /** A count of days may have the time as its fraction. */
    private static final Pattern NUMBER = Pattern.compile("(-?\\d{1,5})(?:(?<=\\d{5})[.,]\\d+)?");

    private static final int FIVE_DIGITS = 10_000;
    private static final LocalDate EXCEL_ZERO = LocalDate.of(1899, 12, 30);
    private static final LocalDate STATA_ZERO = LocalDate.of(1960, 1, 1);
    /** Stata's counts are taken to end in 2039, as years of two digits do. */
    private static final int STATA_YEARS = 80;

    private static final int LAST_EXCEL_DAY = 69_999;
    private static final int FEWEST_WORKING_DAYS = 10;

    private final List<String> texts;
    private final Clues clues;
    private final TreeSet<Integer> numbers;

    NumberCodes(List<String> texts, Clues clues) {
        this.texts = texts;
        this.clues = clues;
        numbers = Respelling.ofMost(texts, NUMBER).stream()
                .map(NumberCodes::number)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static int number(MatchResult match) {
        return Integer.parseInt(match.group(1));
    }

    /** Returns whether most cells are such numbers. */
    boolean applies() {
        return !numbers.isEmpty();
    }

    /** Returns the dates, or nothing where the numbers just count periods. */
    Optional<Respelling> respell() {
        Boolean stata = clues.dialect().stataDates();
        if (stata != null) {
            return Optional.of(stata ? stataCounts() : days(EXCEL_ZERO));
        }
        return shortCodes(Step.WEEK)
                .or(() -> shortCodes(Step.MONTH))
                .or(this::quarters)
                .or(this::days)
                .or(this::years);
    }

    private Respelling as(IntFunction<String> spelling, String remark) {
        return Respelling.of(texts, NUMBER, match -> spelling.apply(number(match)), remark);
    }

    private boolean hasNeighbours() {
        return numbers.stream().anyMatch(number -> numbers.contains(number + 1));
    }

    /** Reads YYWW, YYMM, and the 1YYWW that counts years from 1900. The jump at a year's end gives them away. */
    private Optional<Respelling> shortCodes(Step unit) {
        int perYear = unit.period().perYear();
        int most = unit == Step.WEEK ? perYear + 1 : perYear;
        boolean fit = (clues.named() == null || clues.named() == unit)
                && (numbers.first() > 100 || numbers.last() > 9900)
                && numbers.last() < 14_000
                && numbers.stream().allMatch(code -> code % 100 >= 1 && code % 100 <= most);
        boolean turns = numbers.stream()
                .anyMatch(code -> code % 100 >= perYear
                        && (numbers.contains(code / 100 * 100 + 101) || (code / 100 == 99 && numbers.contains(1))));
        boolean said = clues.named() == unit && clues.heading().matches(".*(yr|year|yy).*");
        return fit && (turns || said)
                ? Optional.of(as(
                        code -> YearCodes.spell(
                                code >= FIVE_DIGITS ? 1900 + code / 100 : DateSpelling.fullYear(code / 100),
                                unit,
                                code % 100),
                        "codes of year and " + unit))
                : Optional.empty();
    }

    /** Counts of days would soon end in another digit than 1 to 4. */
    private Optional<Respelling> quarters() {
        if (!numbers.stream().allMatch(code -> code.toString().matches(DateSpelling.YEAR + "[1-4]"))) {
            return Optional.empty();
        }
        if (clues.unit() == Step.QUARTER || (numbers.size() > 4 && hasNeighbours())) {
            return Optional.of(
                    as(code -> YearCodes.spell(code / 10, Step.QUARTER, code % 10), "codes of year and quarter"));
        }
        if (clues.unit() == null && hasNeighbours()) {
            throw clues.askForUnit("may be a year and its quarter, or a count of days.");
        }
        return Optional.empty();
    }

    private Optional<Respelling> days() {
        boolean stataMonths = all(STATA_ZERO, day -> day.getDayOfMonth() == 1);
        boolean countsPeriods = clues.named() != null && clues.named() != Step.DAY && hasNeighbours();
        if (numbers.last() < FIVE_DIGITS || countsPeriods) {
            return stataMonths && numbers.size() > 2 ? Optional.of(days(STATA_ZERO)) : Optional.empty();
        }
        if (STATA_ZERO.plusDays(numbers.last()).isAfter(STATA_ZERO.plusYears(STATA_YEARS))) {
            return Optional.of(days(EXCEL_ZERO));
        }
        boolean daily = numbers.size() >= FEWEST_WORKING_DAYS && hasNeighbours();
        List<Predicate<LocalDate>> patterns = List.of(
                day -> day.getDayOfMonth() == 1,
                day -> day.getDayOfMonth() == day.lengthOfMonth(),
                day -> daily && day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0);
        for (Predicate<LocalDate> pattern : patterns) {
            boolean stata = all(STATA_ZERO, pattern);
            if (stata != all(EXCEL_ZERO, pattern)) {
                return Optional.of(days(stata ? STATA_ZERO : EXCEL_ZERO));
            }
        }
        int example = numbers.last();
        throw clues.first()
                .problem("counts days, and " + example + " is " + STATA_ZERO.plusDays(example)
                        + " as Stata and SAS count them, but "
                        + EXCEL_ZERO.plusDays(example) + " as Excel does. "
                        + "Read with FileFormat.detected().withStataDates() or withExcelDates().");
    }

    private boolean all(LocalDate zero, Predicate<LocalDate> pattern) {
        return numbers.stream().map(zero::plusDays).allMatch(pattern);
    }

    /** Among Excel's days, a number far from any year in use is left to be refused. */
    private Respelling days(LocalDate zero) {
        boolean excel = zero.equals(EXCEL_ZERO);
        int least = clues.dialect().stataDates() == null ? FIVE_DIGITS : 1;
        return as(
                day -> excel && (day < least || day > LAST_EXCEL_DAY)
                        ? ""
                        : zero.plusDays(day).toString(),
                excel ? "Excel's day numbers" : "days since 1960, as in Stata and SAS");
    }

    /** Stata counts weeks, months and quarters from 1960 too. */
    private Respelling stataCounts() {
        Step unit = Objects.requireNonNullElse(clues.unit(), Step.DAY);
        int perYear = unit == Step.YEAR ? 0 : unit.period().perYear();
        if (unit == Step.DAY || unit == Step.YEAR || numbers.last() >= STATA_YEARS * perYear) {
            return days(STATA_ZERO);
        }
        return as(
                count -> YearCodes.spell(
                        STATA_ZERO.getYear() + Math.floorDiv(count, perYear), unit, Math.floorMod(count, perYear) + 1),
                unit + "s since 1960, as in Stata");
    }

    private Optional<Respelling> years() {
        return (clues.unit() == null
                                || clues.unit() == Step.YEAR
                                || clues.heading().equals("year"))
                        && numbers.stream().allMatch(year -> year.toString().matches(DateSpelling.YEAR))
                ? Optional.of(new Respelling(texts, ""))
                : Optional.empty();
    }
}
