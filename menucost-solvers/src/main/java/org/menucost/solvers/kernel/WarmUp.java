package org.menucost.solvers.kernel;

/**
 * Tells when a Vector API loop has been compiled. Until then it is a hundred times slower than plain code, so real work
 * goes to a plain twin that gives the same bits, and the loop gets short drills that make the JIT compile it.
 */
abstract class WarmUp {
    /** After a drill, real work runs for this many times as long. */
    private static final int REST = 3;
    /** A JVM that has not compiled the loop after this much drilling never will. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    // Threads may race on these, which changes only when the switch happens.
    private boolean done;
    private long spent;
    private long nextDrill = System.nanoTime();

    /** Does a small piece of work that takes every branch of the loop, with the Vector API or with its twin. */
    abstract void drill(boolean vector);

    final boolean isDone() {
        return done || (spent < PATIENCE_NANOS && System.nanoTime() - nextDrill >= 0 && race());
    }

    private boolean race() {
        long start = System.nanoTime();
        drill(false);
        long middle = System.nanoTime();
        drill(true);
        long end = System.nanoTime();
        spent += end - start;
        // A pause of the thread must neither pass for a slow twin nor put off the next drill for long.
        nextDrill = end + REST * Math.min(end - start, 2_000_000);
        if (end - middle < Math.min(2 * (middle - start), 5_000)) {
            done = true;
        }
        return done;
    }
}
