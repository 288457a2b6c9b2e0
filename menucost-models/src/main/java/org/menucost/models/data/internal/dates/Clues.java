package org.menucost.models.data.internal.dates;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Step;

/**
 * What is known of a column of dates besides its cells.
 *
 * @param first its first cell
 * @param given the step that the user gave
 * @param option the call that gives one, for error messages
 */
record Clues(DateCell first, @Nullable Step given, String option) {
    private static final List<Map.Entry<String, Step>> HEADINGS = List.of(
            Map.entry(".*(week|wk|yyww|woche|semana).*", Step.WEEK),
            Map.entry(".*(month|yymm|monat)(?!dd).*", Step.MONTH),
            Map.entry(".*(quarter|qtr|quartal).*", Step.QUARTER),
            Map.entry("days?(id|no|number)?", Step.DAY));

    String heading() {
        return first.source().key(first.column());
    }

    /** Returns the step that the heading names. */
    @Nullable
    Step named() {
        return HEADINGS.stream()
                .filter(entry -> heading().matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** Returns what a number in the column counts, where the heading or the user says. */
    @Nullable
    Step unit() {
        Step named = named();
        return named == null ? given : named;
    }

    Dialect dialect() {
        return first.source().dialect();
    }

    InvalidInputException askForUnit(String doubt) {
        return first.problem(doubt + " Name the column week, month or quarter, or read with " + option + ".");
    }
}
