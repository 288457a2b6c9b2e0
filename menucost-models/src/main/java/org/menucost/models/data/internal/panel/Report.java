package org.menucost.models.data.internal.panel;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.menucost.api.InvalidInputException;

/** What reading a panel counted, chose and doubted. */
public final class Report {
    /** What is counted, under the names of the public tallies. */
    public enum Count {
        ROWS,
        NOT_KEPT,
        NO_PRICE,
        DUPLICATES,
        CONFLICTING_DUPLICATES,
        NOT_SAMPLED,
        NO_WEIGHT,
        OTHER_CATEGORIES,
        NEW_ITEMS,
        CARRIED_FORWARD
    }

    public final String source;
    public final Map<Count, Long> counts = new EnumMap<>(Count.class);
    public final Set<String> notes = new LinkedHashSet<>();
    public final Set<String> warnings = new LinkedHashSet<>();

    Report(String source) {
        this.source = source;
    }

    void add(Count what, long count) {
        if (count > 0 || what == Count.NO_PRICE || what == Count.DUPLICATES || what == Count.CONFLICTING_DUPLICATES) {
            counts.merge(what, count, Long::sum);
        }
    }

    long count(Count what) {
        return counts.getOrDefault(what, 0L);
    }

    void note(String note) {
        if (!note.isEmpty()) {
            notes.add(note);
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    InvalidInputException problem(String what) {
        return new InvalidInputException(source + ": " + what);
    }
}
