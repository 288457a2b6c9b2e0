package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.menucost.models.data.internal.source.CellIndex;
import org.menucost.models.data.internal.source.Row;

/**
 * The distinct spellings of all that may identify an item. A row costs one look-up, of its listing. Which parts of a
 * listing make an item is settled at the end, so the rows are read only once.
 */
final class Listings {
    /** A product, an outlet, a category, or a {@link Qualifier}. */
    static final class Part {
        final Role role;
        final String heading;
        final boolean qualifies;
        final boolean decisive;
        final Labels labels = new Labels();
        private final Function<PanelLayout, int[]> columns;
        private final IntStream.Builder ofListing = IntStream.builder();

        private Part(
                Role role, String heading, boolean qualifies, boolean decisive, Function<PanelLayout, int[]> columns) {
            this.role = role;
            this.heading = heading;
            this.qualifies = qualifies;
            this.decisive = decisive;
            this.columns = columns;
        }

        /** Returns the listings by this part. Call it once, after the last row. */
        Partition finish() {
            return new Partition(ofListing.build().toArray(), labels.names().size(), labels.names()::get);
        }
    }

    final List<Part> parts = new ArrayList<>();
    /** The keys of the qualifiers among them. */
    final Set<String> qualifiers = new HashSet<>();

    private final CellIndex index = new CellIndex();

    /** Takes qualifiers from the {@code unused} columns, which every layout has, by key and heading. */
    Listings(PanelLayout first, Map<String, String> unused) {
        for (Role role : List.of(Role.PRODUCT, Role.OUTLET, Role.CATEGORY)) {
            if (first.only(role) >= 0) {
                parts.add(new Part(role, first.headings(role).get(0), false, false, layout -> layout.all(role)));
            }
        }
        for (Qualifier known : Qualifier.KNOWN) {
            String heading = unused.get(known.key());
            if (heading != null && qualifiers.add(known.key())) {
                parts.add(new Part(known.role(), heading, true, known.decisive(), layout ->
                        new int[] {layout.unused().getOrDefault(known.key(), -1)}));
            }
        }
    }

    /** Returns what numbers the listings of one source's rows. */
    ToIntFunction<Row> in(PanelLayout layout) {
        List<int[]> columns =
                parts.stream().map(part -> part.columns.apply(layout)).toList();
        int[] all = columns.stream().flatMapToInt(IntStream::of).toArray();
        return row -> {
            int known = index.size();
            int listing = index.indexOf(row, all);
            for (int i = 0; listing == known && i < parts.size(); i++) {
                Part part = parts.get(i);
                if (!part.qualifies && part.role != Role.CATEGORY && isBlank(row, columns.get(i))) {
                    throw layout.source.problem(
                            row, columns.get(i)[0], "names no " + part.role + ". Fill it in, or remove the row.");
                }
                part.ofListing.add(part.labels.indexOf(row, columns.get(i)));
            }
            return listing;
        };
    }

    private static boolean isBlank(Row row, int[] columns) {
        for (int column : columns) {
            if (row.end(column) > row.start(column)) {
                return false;
            }
        }
        return true;
    }
}
