package org.menucost.models.data.internal.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A pass over rows whose number is known. */
abstract class CountedCursor implements Cursor {
    private final long rows;
    private long next;

    CountedCursor(long rows) {
        this.rows = rows;
    }

    /** Reads the row that comes next, counted from 0. */
    abstract Row read(long index) throws IOException;

    @Override
    public @Nullable Row next() throws IOException {
        return next < rows ? read(next++) : null;
    }

    @Override
    public long done() {
        return next;
    }

    @Override
    public long total() {
        return rows;
    }
}
