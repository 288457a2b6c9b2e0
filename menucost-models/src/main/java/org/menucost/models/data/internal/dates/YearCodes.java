package org.menucost.models.data.internal.dates;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Step;

/** Dates that give a year and a number within it, without saying of what: 1990:1, 201952, 1990.25, or two columns. */
final class YearCodes {
    private static final Pattern YEAR_AND_PART = Pattern.compile(DateSpelling.YEAR + "([-/:_., ]|(?=\\d\\d))(\\d\\d?)");
    private static final Pattern DECIMAL_YEAR = Pattern.compile(DateSpelling.YEAR + "(?:[.,](\\d+))?");
    /** One or two numbers above 12 may be mistyped months. */
    private static final int FEWEST_LATE_WEEKS = 3;

    private static final double ROUNDING = 0.05;

    private YearCodes() {}

    static String spell(int year, Step unit, int part) {
        return year + (unit == Step.WEEK ? "w" : unit == Step.QUARTER ? "q" : "m") + part;
    }

    /** Joins a column of years and one that says when in the year. The BLS writes M13, A01 and S03 for the whole. */
    static Respelling ofTwoColumns(List<DateCell> cells, Clues clues) {
        return new Respelling(cells.stream().map(cell -> join(cell, clues)).toList(), "");
    }

    private static String join(DateCell cell, Clues clues) {
        if (!cell.year().matches("\\d\\d|" + DateSpelling.YEAR)) {
            throw cell.problem("has the year \"" + cell.year() + "\" beside it. Write the year like 2019.");
        }
        int year = DateSpelling.fullYear(Integer.parseInt(cell.year()));
        String part = cell.text().toLowerCase(Locale.ROOT);
        if (part.matches("m13|q05|a01|s03|annual")) {
            return Integer.toString(year);
        }
        if (!part.matches("\\d{1,2}")) {
            return year + "-" + part;
        }
        Step unit = clues.unit();
        if (unit == null || unit == Step.DAY || unit == Step.YEAR) {
            throw clues.askForUnit("may count weeks, months or quarters.");
        }
        return spell(year, unit, Integer.parseInt(part));
    }

    /** Reads 1990.25 as the second quarter, and 1990.083 as February. */
    static Optional<Respelling> ofDecimalYears(List<String> texts) {
        List<MatchResult> dates = Respelling.ofMost(texts, DECIMAL_YEAR);
        for (Step unit : List.of(Step.QUARTER, Step.MONTH)) {
            int perYear = unit.period().perYear();
            String telling = unit == Step.QUARTER ? "[27]50*" : "\\d{3,}";
            if (dates.stream()
                            .anyMatch(date ->
                                    date.group(2) != null && date.group(2).matches(telling))
                    && dates.stream()
                            .allMatch(date -> Math.abs(Math.IEEEremainder(fraction(date) * perYear, 1)) < ROUNDING)
                    && dates.stream().anyMatch(date -> fraction(date) != 0.25)) {
                return Optional.of(Respelling.of(
                        texts,
                        DECIMAL_YEAR,
                        date -> spell(year(date), unit, (int) Math.round(fraction(date) * perYear) + 1),
                        unit + "s as fractions of years"));
            }
        }
        return Optional.empty();
    }

    private static double fraction(MatchResult date) {
        return date.group(2) == null ? 0 : Double.parseDouble("0." + date.group(2));
    }

    private static int year(MatchResult date) {
        return Integer.parseInt(date.group(1));
    }

    static Optional<Respelling> ofOneColumn(List<String> texts, Clues clues) {
        List<MatchResult> dates = Respelling.ofMost(texts, YEAR_AND_PART);
        if (dates.isEmpty()) {
            return Optional.empty();
        }
        boolean padded = dates.stream().anyMatch(date -> date.group(3).startsWith("0"));
        TreeSet<Integer> codes = dates.stream()
                .map(date -> 100 * year(date) + part(date, padded))
                .collect(Collectors.toCollection(TreeSet::new));
        Step unit = unit(codes, dates.get(0).group(2), padded, clues);
        return Optional.of(Respelling.of(
                texts,
                YEAR_AND_PART,
                date -> spell(year(date), unit, part(date, padded)),
                unit == Step.MONTH ? "" : "dates such as " + dates.get(0).group() + " as " + unit + "s"));
    }

    /** Beside 1990.09, a program that took it for a number writes October as 1990.1. */
    private static int part(MatchResult date, boolean padded) {
        boolean lostZero =
                padded && date.group(2).matches("[.,]") && date.group(3).length() == 1;
        return Integer.parseInt(date.group(3)) * (lostZero ? 10 : 1);
    }

    private static Step unit(Set<Integer> codes, String mark, boolean padded, Clues clues) {
        Set<Integer> parts = codes.stream().map(code -> code % 100).collect(Collectors.toSet());
        boolean lateWeeks = parts.stream().filter(part -> part > 12).count() >= FEWEST_LATE_WEEKS
                && codes.stream().anyMatch(code -> codes.contains(code + 1));
        if (lateWeeks || clues.unit() == Step.WEEK) {
            return Step.WEEK;
        }
        if (clues.unit() == Step.MONTH || parts.stream().anyMatch(part -> part > 4)) {
            return Step.MONTH;
        }
        if (clues.named() == Step.QUARTER) {
            // January and April are the first months of two quarters.
            return padded && Set.of(1, 4).containsAll(parts) && !mark.equals(":") ? Step.MONTH : Step.QUARTER;
        }
        boolean turnsAfterFour = codes.stream().anyMatch(code -> code % 100 == 4 && codes.contains(code + 97));
        if (turnsAfterFour && (!padded || mark.equals(":"))) {
            return Step.QUARTER;
        }
        boolean open = padded ? turnsAfterFour && parts.size() == 4 && !mark.equals("-") : mark.matches("[:.,]");
        if (clues.given() == Step.QUARTER && (open || !padded)) {
            return Step.QUARTER;
        }
        if (open) {
            throw clues.askForUnit("may be a month or a quarter, and no other date shows which.");
        }
        return Step.MONTH;
    }
}
