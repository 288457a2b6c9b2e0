package org.menucost.benchmarks;

import java.util.List;
import java.util.function.DoubleSupplier;

/** Tasks that one peer program also does. */
interface Suite {
    /**
     * A task that both sides do.
     *
     * @param key the name under which the peer prints {@code key,seconds,answer}
     * @param benchmark the JMH method that times our side, as {@code Class.method}
     * @param goal how many times as fast we mean to be
     * @param answer computes our side's answer
     * @param tolerance the largest gap between the two answers
     */
    record Task(String key, String benchmark, double goal, DoubleSupplier answer, double tolerance) {}

    /** Returns the Python script that runs the peer. It gets the baselines' folder, and prints nothing for a peer that is not installed. */
    String script();

    List<Task> tasks();
}
