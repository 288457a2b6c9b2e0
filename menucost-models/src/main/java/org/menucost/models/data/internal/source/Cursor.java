package org.menucost.models.data.internal.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;

/** One pass over rows. */
interface Cursor extends Closeable {
    int ROWS_A_CHECK = 1 << 10;
    int ROWS_A_REPORT = 1 << 16;

    /** Starts a pass. */
    @FunctionalInterface
    interface Opener {
        Cursor open() throws IOException;
    }

    /** A pass that makes its rows from those of another. */
    abstract class Over implements Cursor {
        final Cursor inner;

        Over(Cursor inner) {
            this.inner = inner;
        }

        @Override
        public long done() throws IOException {
            return inner.done();
        }

        @Override
        public long total() {
            return inner.total();
        }

        @Override
        public void close() throws IOException {
            inner.close();
        }
    }

    /** Returns the next row, which the call after overwrites, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** Returns how much of the {@link #total} has been read. */
    long done() throws IOException;

    /** Returns the size of the whole, in bytes or rows. */
    long total();

    @Override
    default void close() throws IOException {}

    /** Passes on rows for as long as more are wanted. What the consumer or the listener throws passes unchanged. */
    static void drain(String name, Opener opener, Predicate<Row> wantsMore, Progress progress) {
        String task = "reading " + name;
        CancelledException.throwIfInterrupted(task);
        try (Cursor cursor = opener.open()) {
            long rows = 0;
            for (Row row = cursor.next(); row != null; row = cursor.next()) {
                if (!wantsMore.test(row)) {
                    return;
                }
                if (++rows % ROWS_A_CHECK == 0) {
                    CancelledException.throwIfInterrupted(task);
                    if (rows % ROWS_A_REPORT == 0) {
                        progress.report("Reading " + name, cursor.done(), cursor.total());
                    }
                }
            }
            progress.report("Reading " + name, cursor.total(), cursor.total());
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static InvalidInputException unreadable(String name, IOException cause) {
        CancelledException.throwIfInterrupted("reading " + name);
        return new InvalidInputException(
                "Could not read " + name + " (" + cause
                        + "). Check that you may read it, and that it was copied in full.",
                cause);
    }
}
