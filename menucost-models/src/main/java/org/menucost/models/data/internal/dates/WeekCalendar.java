package org.menucost.models.data.internal.dates;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Step;

/**
 * Weeks that are not ISO's. Retailers put their 53rd week in other years, Stata has none, and some programs start at
 * week 0. A year then has the weeks that the file shows, so that its last is followed by the next year's first.
 */
final class WeekCalendar {
    private static final Pattern WEEK = Pattern.compile("(?i)" + DateSpelling.YEAR + "[-/.:_ ]?w([0-4]?\\d|5[0-3])");
    private static final int LONG = 53;

    private final int firstYear;
    /** For each year, the weeks before its week 1. */
    private final int[] before;

    private WeekCalendar(SortedSet<Integer> codes) {
        firstYear = codes.first() / 100;
        before = new int[codes.last() / 100 - firstYear + 1];
        for (int i = 1; i < before.length; i++) {
            int start = 100 * (firstYear + i);
            before[i] = before[i - 1]
                    + (codes.contains(start - 100 + LONG) ? LONG : LONG - 1)
                    + (codes.contains(start) ? 1 : 0);
        }
    }

    /** Returns each week's Monday, or nothing if these are no weeks or agree with ISO's. */
    static Optional<Respelling> respell(List<String> texts, List<DateCell> cells) {
        TreeSet<Integer> codes = Respelling.ofMost(texts, WEEK).stream()
                .map(WeekCalendar::code)
                .collect(Collectors.toCollection(TreeSet::new));
        boolean spelledAsIso = cells.stream().allMatch(cell -> cell.text().matches("\\d{4}-W\\d\\d"));
        boolean own = codes.stream().anyMatch(code -> {
            int week = code % 100;
            boolean skipsLast = week == LONG - 1 && !codes.contains(code + 1) && codes.contains(code - week + 101);
            return week == 0 || (isLong(code / 100) ? skipsLast && !spelledAsIso : week == LONG);
        });
        return own ? Optional.of(new WeekCalendar(codes).mondays(texts)) : Optional.empty();
    }

    private static int code(MatchResult week) {
        return 100 * Integer.parseInt(week.group(1)) + Integer.parseInt(week.group(2));
    }

    private static boolean isLong(int year) {
        return LocalDate.of(year, 12, 28).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == LONG;
    }

    private Respelling mondays(List<String> texts) {
        int[] shifts = IntStream.range(0, before.length)
                .map(i -> Step.WEEK.index(LocalDate.of(firstYear + i, 1, 4)) - before[i])
                .sorted()
                .toArray();
        int shift = shifts[(shifts.length - 1) / 2];
        int drift = Math.max(shift - shifts[0], shifts[shifts.length - 1] - shift);
        return Respelling.of(
                texts,
                WEEK,
                week -> Step.WEEK
                        .start(shift + before[code(week) / 100 - firstYear] + code(week) % 100 - 1)
                        .toString(),
                "years of as many weeks as the file shows, dated within " + 7 * Math.max(1, drift) + " days of ISO's");
    }
}
