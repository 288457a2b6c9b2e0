package org.menucost.models.data.internal.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds an identifier whose lack causes no conflict, because the items taken for one are seen at different times. Their
 * prices then jump back and forth, and move far less from one row to the next that has the same value in its column.
 */
final class Interleaving {
    private static final int MOST_ROWS = 100_000;
    private static final int FEWEST_STEPS = 10;

    private Interleaving() {}

    /**
     * Returns the heading of the column that steadies prices most, if it at least halves their moves.
     *
     * @param known the columns have values for the rows before this one
     */
    static Optional<String> find(QuoteSorter sorted, RowStore rows, List<Conflicts.Column> columns, int known) {
        Moves merged = moves(sorted, rows, new Conflicts.Column("", row -> 0), known);
        double least = merged.mean() / 2;
        String best = null;
        for (Conflicts.Column column : columns) {
            Moves apart = moves(sorted, rows, column, known);
            if (apart.steps >= Math.max(FEWEST_STEPS, merged.steps / 2) && apart.mean() < least) {
                least = apart.mean();
                best = column.heading();
            }
        }
        return Optional.ofNullable(best);
    }

    private record Moves(int steps, double sum) {
        double mean() {
            return sum / steps;
        }
    }

    private static Moves moves(QuoteSorter sorted, RowStore rows, Conflicts.Column column, int known) {
        int steps = 0;
        double sum = 0;
        for (int item = 0; sorted.starts[item] < Math.min(MOST_ROWS, rows.size()); item++) {
            Map<Integer, Double> latest = new HashMap<>();
            for (int i = sorted.starts[item]; i < Math.min(MOST_ROWS, sorted.starts[item + 1]); i++) {
                int row = sorted.order[i];
                Double before = row < known && rows.price(row) > 0
                        ? latest.put(column.value().applyAsInt(row), rows.price(row))
                        : null;
                if (before != null) {
                    steps++;
                    sum += Math.abs(Math.log(rows.price(row) / before));
                }
            }
        }
        return new Moves(steps, sum);
    }
}
