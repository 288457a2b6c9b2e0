package org.menucost.examples;

import java.util.Locale;
import org.menucost.api.Progress;

/** Draws progress on the error stream, so that results can be redirected to a file. */
final class ProgressBar implements Progress {
    private static final int WIDTH = 30;

    @Override
    public void report(String task, long done, long total) {
        int filled = (int) (WIDTH * Math.min(done, total) / Math.max(total, 1));
        System.err.printf(
                Locale.ROOT,
                "\r[%s%s] %d/%d %-50s%s",
                "#".repeat(filled),
                " ".repeat(WIDTH - filled),
                done,
                total,
                task,
                done >= total ? "\n" : "");
    }
}
