package org.menucost.models.data.internal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.IsoFields;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;

/**
 * What a date's text means. The two readings differ only for the likes of 3/1/2019.
 *
 * @param dayFirst the first day that it covers if days come before months, or null if they cannot
 * @param monthFirst the same if months come before days
 * @param span how long a time it names: a day for 2019-03-01, a quarter for 2019Q1
 */
public record DateSpelling(
        @Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst, Step span) {
    /** Dates as error messages suggest them. */
    public static final String EXAMPLES =
            "2019-03-01, 01.03.2019, 3/1/2019, 2019-03, 201903, 2019M03, 2019Q1 or 2019-W09";

    private static final int MAX_LENGTH = 48;
    /** Years of two digits run from 1940 to 2039. */
    private static final int PIVOT = 40;

    /** A pattern that captures a year of four digits. */
    public static final String YEAR = "((?:1[6-9]|2[0-2])\\d\\d)";

    private static final String ANY_YEAR = "((?:1[6-9]|2[0-2])?\\d\\d)";
    private static final String SMALL = "(\\d\\d?)";
    private static final String NAME = "([a-z]{3,9})\\.?";
    private static final String GAP = "[-/.:_ ]?";
    private static final String MARK = "[-/.] ?";
    private static final String TIME =
            "(?:(?:t|,? )\\d\\d?:\\d\\d[\\d:.]*(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[-+][\\d:]+))?)?";

    private record Form(Pattern pattern, Function<int[], DateSpelling> meaning) {
        Form(String pattern, Function<int[], DateSpelling> meaning) {
            this(Pattern.compile(pattern), meaning);
        }
    }

    private static final List<Form> FORMS = List.of(
            new Form(YEAR + MARK + SMALL + MARK + SMALL + "\\.?" + TIME, n -> day(n[0], n[1], n[2])),
            new Form(YEAR + "(\\d\\d)(\\d\\d)" + TIME, n -> day(n[0], n[1], n[2])),
            new Form(SMALL + MARK + SMALL + MARK + ANY_YEAR + TIME, n -> eitherOrder(n[0], n[1], n[2])),
            new Form(YEAR + "(?:[-/:_ ]|" + GAP + "m)" + SMALL, n -> month(n[0], n[1])),
            new Form(YEAR + "\\.?(\\d\\d)", n -> month(n[0], n[1])),
            new Form(SMALL + MARK + YEAR, n -> month(n[1], n[0])),
            new Form(YEAR + GAP + "q0?([1-4])", n -> quarter(n[0], n[1])),
            new Form("q([1-4])" + GAP + YEAR, n -> quarter(n[1], n[0])),
            new Form(YEAR + GAP + "w" + SMALL, n -> week(n[0], n[1])),
            new Form(
                    SMALL + "(?:st|nd|rd|th|\\.)?" + GAP + NAME + ",?" + GAP + ANY_YEAR + TIME,
                    n -> day(n[2], n[1], n[0])),
            new Form(NAME + " " + SMALL + "(?:st|nd|rd|th)?,? " + YEAR + TIME, n -> day(n[2], n[0], n[1])),
            new Form(NAME + "\\s*" + GAP + ANY_YEAR, n -> month(n[1], n[0])),
            new Form(YEAR + GAP + NAME, n -> month(n[0], n[1])),
            new Form(YEAR, n -> certain(LocalDate.of(n[0], 1, 1), Step.YEAR)));
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");

    /** Returns the readings of this text, or null if it is no date. */
    public static @Nullable DateSpelling of(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String plain = text.toLowerCase(Locale.ROOT)
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2013', '-');
        plain = WEEKDAY.matcher(plain).replaceFirst("");
        for (Form form : FORMS) {
            Matcher match = form.pattern.matcher(plain);
            if (match.matches()) {
                try {
                    return form.meaning.apply(IntStream.rangeClosed(1, match.groupCount())
                            .map(i -> number(match.group(i)))
                            .toArray());
                } catch (DateTimeException notOnTheCalendar) {
                    return null;
                }
            }
        }
        return null;
    }

    /** Reads a date that a user wrote in code. */
    public static DateSpelling argument(String text) {
        DateSpelling date = of(text.strip());
        if (date == null || date.isAmbiguous() || text.strip().matches("\\d{4}:[1-4]")) {
            throw new InvalidInputException(
                    Names.quote(text) + " is not a date with one meaning. Write it as 2019-03-01, 2019-03 or 2019Q1.");
        }
        return date;
    }

    /** Returns the value of digits or of an English month's name, and 0 for another word. */
    public static int number(String text) {
        if (text.matches("\\d{1,9}")) {
            return Integer.parseInt(text);
        }
        String name = text.toUpperCase(Locale.ROOT);
        return Stream.of(Month.values())
                .filter(month -> name.length() >= 3 && month.name().startsWith(name))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static DateSpelling certain(LocalDate date, Step span) {
        return new DateSpelling(date, date, span);
    }

    private static LocalDate date(int year, int month, int day) {
        return LocalDate.of(fullYear(year), month, day);
    }

    /** Returns the year that one of two digits or of four stands for. */
    public static int fullYear(int year) {
        return year >= 100 ? year : year + (year < PIVOT ? 2000 : 1900);
    }

    private static DateSpelling day(int year, int month, int day) {
        return certain(date(year, month, day), Step.DAY);
    }

    private static DateSpelling month(int year, int month) {
        return certain(date(year, month, 1), Step.MONTH);
    }

    private static DateSpelling quarter(int year, int quarter) {
        return certain(date(year, 3 * quarter - 2, 1), Step.QUARTER);
    }

    private static DateSpelling week(int year, int week) {
        LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
        inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).checkValidValue(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
        return certain(inFirstWeek.plusWeeks(week - 1L).with(WeekFields.ISO.dayOfWeek(), 1), Step.WEEK);
    }

    private static DateSpelling eitherOrder(int first, int second, int year) {
        return new DateSpelling(
                first > 12 || second <= 12 ? date(year, second, first) : null,
                first <= 12 ? date(year, first, second) : null,
                Step.DAY);
    }

    /** Returns whether the order of day and month matters, and is open. */
    public boolean isAmbiguous() {
        return dayFirst != null && monthFirst != null && !dayFirst.equals(monthFirst);
    }

    /** Returns the first day covered by a date that has one reading. */
    public LocalDate first() {
        return Objects.requireNonNull(dayFirst == null ? monthFirst : dayFirst);
    }

    /** Returns the last day covered by a date that has one reading. */
    public LocalDate last() {
        return span.start(span.index(first()) + 1).minusDays(1);
    }
}
