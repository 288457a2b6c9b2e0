package org.menucost.models.data.internal.text;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.menucost.api.Period;

/** A unit of the calendar, the shortest first. Weeks run from Monday to Sunday. */
public enum Step {
    DAY(0),
    WEEK(0),
    MONTH(1),
    QUARTER(3),
    YEAR(12);

    private static final int THURSDAY = 3;

    private final int months;

    Step(int months) {
        this.months = months;
    }

    /** Returns the step of a model's period. */
    public static Step of(Period period) {
        return valueOf(period.name());
    }

    /** Returns the period of any step but a year. */
    public Period period() {
        return Period.valueOf(name());
    }

    /** Numbers the step that holds a date, so that consecutive steps differ by one. */
    public int index(LocalDate date) {
        if (months > 0) {
            return Math.floorDiv(12 * date.getYear() + date.getMonthValue() - 1, months);
        }
        return Math.toIntExact(this == DAY ? date.toEpochDay() : Math.floorDiv(date.toEpochDay() + THURSDAY, 7));
    }

    /** Returns the first day of a numbered step. */
    public LocalDate start(int index) {
        if (months > 0) {
            return LocalDate.of(0, 1, 1).plusMonths((long) index * months);
        }
        return LocalDate.ofEpochDay(this == DAY ? index : 7L * index - THURSDAY);
    }

    /** Returns the other step that this one lies in, where both are running numbers that start at 1 together. */
    public int numberWithin(Step other, int number) {
        return this == DAY && other == WEEK
                ? Math.floorDiv(number - 1, 7) + 1
                : (int) Math.floorDiv((number - 1L) * other.period().perYear(), period().perYear()) + 1;
    }

    /** Writes the step that holds a date as 2019-03-01, 2019-03, 2019Q1 or 2019. */
    public String label(LocalDate date) {
        return switch (this) {
            case DAY, WEEK -> date.toString();
            case MONTH -> date.toString().substring(0, date.toString().length() - 3);
            case QUARTER -> date.getYear() + "Q" + date.get(IsoFields.QUARTER_OF_YEAR);
            case YEAR -> Integer.toString(date.getYear());
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
