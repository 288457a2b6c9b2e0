package org.menucost.models.data.internal.source;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;

/** The rows of a JDBC result, read once and forwards. Only the first few are held. */
final class Query extends Source {
    private static final String NAME = "the query's result";

    private final ResultSet result;
    private final List<Row> first = new ArrayList<>();
    private final List<List<String>> top;
    private long fetched;
    private boolean ended;

    private Query(ResultSet result, Dialect dialect, List<String> names) {
        super(NAME, dialect, names);
        this.result = result;
        for (Row row = newRow(); first.size() < SAMPLE_ROWS && fetch(row); row = newRow()) {
            first.add(row);
        }
        if (first.isEmpty()) {
            throw problem("it has no rows. Check the query, and that nothing has read the result before.");
        }
        top = sample();
    }

    static Query of(ResultSet result, Dialect dialect) {
        List<String> names = new ArrayList<>();
        try {
            ResultSetMetaData columns = result.getMetaData();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                names.add(columns.getColumnLabel(column));
            }
        } catch (SQLException e) {
            throw failure(0, e);
        }
        return new Query(result, dialect, names);
    }

    private boolean fetch(Row row) {
        try {
            ended = ended || !result.next();
            if (!ended) {
                row.begin(++fetched);
                for (int column = 1; column <= names().size(); column++) {
                    row.addObject(result.getObject(column));
                }
            }
            return !ended;
        } catch (SQLException e) {
            throw failure(fetched, e);
        }
    }

    private static InvalidInputException failure(long rows, SQLException cause) {
        CancelledException.throwIfInterrupted("reading " + NAME);
        return new InvalidInputException(
                "The database failed after " + rows + " rows of " + NAME + " (" + cause.getMessage()
                        + "). Keep its statement and connection open until the panel is read.",
                cause);
    }

    @Override
    List<List<String>> top() {
        return top;
    }

    @Override
    void lookAhead(Predicate<Row> wantsMore) {
        for (Row row : first) {
            if (!wantsMore.test(row)) {
                return;
            }
        }
    }

    @Override
    public String describe() {
        return "a JDBC result";
    }

    @Override
    Cursor open() {
        Row row = newRow();
        return new Cursor() {
            private int replayed;

            @Override
            public @Nullable Row next() {
                if (replayed < first.size()) {
                    return first.get(replayed++);
                }
                return fetch(row) ? row : null;
            }

            @Override
            public long done() {
                return fetched;
            }

            /** A result does not know its length. */
            @Override
            public long total() {
                return ended ? fetched : fetched + 1;
            }
        };
    }
}
