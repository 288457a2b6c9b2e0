package org.menucost.models.data;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;

/** Where a panel came from, how it was read, and what each step since has counted, in order. */
record PanelLog(String source, List<String> notes, Map<Tally, Long> counts) implements Serializable {
    private static final String WARNING = "Warning: ";

    PanelLog(String source) {
        this(source, List.of(), Map.of());
    }

    PanelLog with(Tally tally, long count) {
        Map<Tally, Long> more = new LinkedHashMap<>(counts);
        more.merge(tally, count, Long::sum);
        return new PanelLog(source, notes, more);
    }

    PanelLog withIfAny(Tally tally, long count) {
        return count == 0 ? this : with(tally, count);
    }

    PanelLog with(String note) {
        return new PanelLog(
                source, Stream.concat(notes.stream(), Stream.of(note)).toList(), counts);
    }

    PanelLog withWarning(String warning) {
        return with(WARNING + warning);
    }

    List<String> warnings() {
        return notes.stream()
                .filter(note -> note.startsWith(WARNING))
                .map(note -> note.substring(WARNING.length()))
                .toList();
    }

    /** Returns the log of a part of the panel, which keeps only the warnings. */
    PanelLog ofPart(String part) {
        return new PanelLog(
                part + " of " + source,
                notes.stream().filter(note -> note.startsWith(WARNING)).toList(),
                Map.of());
    }

    /** Ends a table of results with the warnings. */
    Table.Builder warnIn(Table.Builder table) {
        warnings().forEach(warning -> table.note(WARNING + warning));
        return table;
    }

    long count(Tally tally) {
        return counts.getOrDefault(tally, 0L);
    }

    /** Starts a table of the counts, to which the caller adds what is left. */
    Table.Builder table(String title) {
        Table.Builder table = Table.titled(title).columns("step", "count");
        counts.forEach(table::row);
        notes.forEach(table::note);
        return table;
    }

    InvalidInputException problem(String what) {
        return new InvalidInputException(source + ": " + what);
    }
}
