package org.menucost.api;

/** Receives reports from long work. Calls may come from any thread, but never two at once. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (task, done, total) -> {};

    /** Reports that {@code done} of the task's {@code total} steps are finished. */
    void report(String task, long done, long total);
}
