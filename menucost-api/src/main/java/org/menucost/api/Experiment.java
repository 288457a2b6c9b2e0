package org.menucost.api;

import java.io.Serializable;

/**
 * Something to do to a model, such as a shock, and the result that comes of it.
 *
 * @param <M> the models that it applies to
 * @param <R> its result
 */
@FunctionalInterface
public interface Experiment<M, R> extends Serializable {
    /** Runs the experiment. Most code calls {@link Model#run} instead. */
    R runOn(M model);
}
