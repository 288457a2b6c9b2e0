package org.menucost.models.data;

import java.io.Serializable;
import java.time.LocalDate;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Period;
import org.menucost.models.data.internal.text.DateSpelling;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.Step;

/**
 * What a panel's period numbers mean.
 *
 * @param period the time between two quotes
 * @param dated whether the numbers are those of {@link Step#index}, and not the file's own
 * @param weekday the days from Monday to the day by which weeks are dated
 */
record Timeline(Period period, boolean dated, int weekday) implements Serializable {
    static Timeline numbered(Period period) {
        return new Timeline(period, false, 0);
    }

    private LocalDate date(int index) {
        return Step.of(period).start(index).plusDays(weekday);
    }

    String label(int index) {
        return dated ? Step.of(period).label(date(index)) : period + " " + index;
    }

    /** Returns the period that a user means by a date, or by a number where the file has numbers. Weeks round up. */
    int index(String date) {
        if (dated) {
            LocalDate day = DateSpelling.argument(date).first();
            return Step.of(period).index(period == Period.WEEK ? day.plusDays(6L - weekday) : day);
        }
        if (!date.matches("-?\\d{1,9}")) {
            throw new InvalidInputException("This panel numbers its " + period + "s, so it has no date "
                    + Names.quote(date) + ". Give the number.");
        }
        return Integer.parseInt(date);
    }

    /** Returns the last period dated within a user's date, which may be a whole month or year. */
    int lastIndex(String date) {
        return dated ? Step.of(period).index(DateSpelling.argument(date).last().minusDays(weekday)) : index(date);
    }

    /** Returns the longer period that a period lies in. Among numbered periods, both kinds start the year at 1. */
    int within(Period longer, int index) {
        return dated ? Step.of(longer).index(date(index)) : Step.of(period).numberWithin(Step.of(longer), index);
    }

    /** Returns the period at the same time of year, this many years later. */
    int yearsAfter(int index, int years) {
        return dated && (period == Period.WEEK || period == Period.DAY)
                ? index + (int) Math.round(years * 365.2425 / (period == Period.WEEK ? 7 : 1))
                : index + years * period.perYear();
    }
}
