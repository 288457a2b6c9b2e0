package org.menucost.models.aggregate;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A surprise at date 0 that then fades, in terms that more than one family of models can run. Start from {@code Experiments}. */
public interface AggregateShock {
    /** What a shock moves. */
    enum Source {
        /** The target in firms' indexation rule. */
        INDEXATION,
        /** The intercept of the Taylor rule. */
        MONETARY,
        /** Total factor productivity. */
        TECHNOLOGY
    }

    /** Returns what the shock moves. */
    Source source();

    /** Returns its size at date 0: 0.01 is one percent, or one point of a quarterly rate. */
    double size();

    /** Returns the share that is left a quarter later, unless that is left to the model. */
    OptionalDouble chosenPersistence();

    /** Returns the number of quarters to solve, unless that is left to the model. */
    OptionalInt chosenHorizon();

    /** Returns whether the response is wanted to first order, and not exactly. */
    boolean isLinear();
}
