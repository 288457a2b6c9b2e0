package org.menucost.api;

/** The thread was interrupted. Its interrupt flag stays set. */
public final class CancelledException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    /** Creates the report that this task was stopped. */
    public CancelledException(String task) {
        super("Stopped " + task + " because its thread was interrupted.");
    }

    /** Throws if the current thread is interrupted. Long loops call this once a round. */
    public static void throwIfInterrupted(String task) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancelledException(task);
        }
    }
}
