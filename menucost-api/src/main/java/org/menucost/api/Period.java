package org.menucost.api;

import java.util.Locale;

/** The length of one step of a model, or of the time between two observations. */
public enum Period {
    /** A 52nd of a year. */
    WEEK(52),
    /** A 12th of a year. */
    MONTH(12),
    /** A quarter of a year. */
    QUARTER(4),
    /** A 365th of a year. It comes last so that the others keep their ordinals: compare lengths by {@link #perYear}. */
    DAY(365);

    private final int perYear;

    Period(int perYear) {
        this.perYear = perYear;
    }

    /** Returns how many of these make a year. */
    public int perYear() {
        return perYear;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
