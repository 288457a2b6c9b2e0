package org.menucost.models.data;

import java.util.Locale;
import java.util.stream.Stream;
import org.menucost.api.Period;
import org.menucost.models.data.internal.text.Step;

/** How often a {@link Series} is observed. It has years, which no model takes as its {@link Period}. */
public enum Spacing {
    /** On any days, such as business days. */
    DAILY(Step.DAY),
    /** Once in a week that runs from Monday to Sunday. */
    WEEKLY(Step.WEEK),
    /** Once in a calendar month. */
    MONTHLY(Step.MONTH),
    /** Once in a calendar quarter. */
    QUARTERLY(Step.QUARTER),
    /** Once in a calendar year. */
    ANNUAL(Step.YEAR);

    final Step step;

    Spacing(Step step) {
        this.step = step;
    }

    static Spacing of(Step step) {
        return Stream.of(values())
                .filter(spacing -> spacing.step == step)
                .findFirst()
                .orElseThrow();
    }

    static Spacing of(Period period) {
        return of(Step.of(period));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
