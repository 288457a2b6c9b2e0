package org.menucost.models.data.internal.panel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.models.data.internal.dates.DateColumn;
import org.menucost.models.data.internal.text.Step;

/** The periods that a panel's distinct dates fall in. */
public final class Periods {
    static final String OPTION = "PanelReader.standard().withPeriod(...)";

    /** The length of a period. */
    public final Step step;
    /** Whether periods are on the calendar, and not running numbers. */
    public final boolean dated;
    /** The days from Monday to the day by which weeks are dated. */
    public final int weekday;

    /** For each date, its place in the order of time. Two spellings of one day share it. */
    final int[] ranks;

    final int[] ofDate;
    final int last;
    private final DateColumn dates;

    Periods(DateColumn dates, @Nullable Step given, Report report) {
        this.dates = dates;
        int[] all = IntStream.range(0, dates.size()).toArray();
        Step own = dates.step(all);
        step = given == null ? own : given;
        dated = dates.isDated();
        if (step == Step.YEAR) {
            throw report.problem("its dates are years apart. Give daily, weekly, monthly or quarterly quotes.");
        }
        if (!dated && step.compareTo(own) < 0) {
            throw report.problem("it numbers " + own + "s, so it has no " + step + "s. Leave out " + OPTION + ".");
        }
        int[] numbers = IntStream.of(all).map(dates::number).sorted().distinct().toArray();
        ranks = IntStream.of(all)
                .map(date -> Arrays.binarySearch(numbers, dates.number(date)))
                .toArray();
        ofDate = IntStream.of(all)
                .map(date -> dated ? step.index(dates.day(date)) : own.numberWithin(step, dates.number(date)))
                .toArray();
        last = IntStream.of(ofDate).max().orElseThrow();
        weekday = dated && step == Step.WEEK && own == Step.WEEK
                ? Step.DAY.start(numbers[0]).getDayOfWeek().getValue() - 1
                : 0;
    }

    String label(int date) {
        return dated ? dates.span(date).label(dates.day(date)) : dates.span(date) + " " + dates.number(date);
    }
}
