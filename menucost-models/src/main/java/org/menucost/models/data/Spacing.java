package org.menucost.models.data;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.menucost.api.Period;

/** How often a {@link Series} is observed. It has years, which no model takes as its {@link Period}. */
public enum Spacing {
    /** On any days, such as business days. */
    DAILY(0),
    /** Once in a week that runs from Monday to Sunday. */
    WEEKLY(0),
    /** Once in a calendar month. */
    MONTHLY(1),
    /** Once in a calendar quarter. */
    QUARTERLY(3),
    /** Once in a calendar year. */
    ANNUAL(12);

    private static final int THURSDAY = 3;

    private final int months;

    Spacing(int months) {
        this.months = months;
    }

    static Spacing of(Period period) {
        return switch (period) {
            case DAY -> DAILY;
            case WEEK -> WEEKLY;
            case MONTH -> MONTHLY;
            case QUARTER -> QUARTERLY;
        };
    }

    /** Numbers the period that holds a date, so that consecutive periods differ by one. */
    int index(LocalDate date) {
        if (months > 0) {
            return Math.floorDiv(12 * date.getYear() + date.getMonthValue() - 1, months);
        }
        return Math.toIntExact(this == DAILY ? date.toEpochDay() : Math.floorDiv(date.toEpochDay() + THURSDAY, 7));
    }

    /** Returns the first day of a numbered period. */
    LocalDate start(int index) {
        if (months > 0) {
            return LocalDate.of(0, 1, 1).plusMonths((long) index * months);
        }
        return LocalDate.ofEpochDay(this == DAILY ? index : 7L * index - THURSDAY);
    }

    /** Writes the period that holds a date as 2019-03-01, 2019-03, 2019Q1 or 2019. */
    String label(LocalDate date) {
        return switch (this) {
            case DAILY, WEEKLY -> date.toString();
            case MONTHLY -> date.toString().substring(0, date.toString().length() - 3);
            case QUARTERLY -> date.getYear() + "Q" + date.get(IsoFields.QUARTER_OF_YEAR);
            case ANNUAL -> Integer.toString(date.getYear());
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
