package org.menucost.solvers.estimation;

import java.io.Serializable;

/** A way to compute the likelihood of data under a solved model. */
public sealed interface Filter extends Serializable permits KalmanFilter, ParticleFilter {
    /** Returns the Kalman filter, which is exact for a first-order solution and takes no other. */
    static Filter kalman() {
        return new KalmanFilter();
    }

    /** Runs the filter. A particle filter's random numbers follow from the seed. */
    Filtered run(StateSpace model, Observations data, long seed);

    /** Returns the log likelihood, constants included. */
    default double logLikelihood(StateSpace model, Observations data, long seed) {
        return run(model, data, seed).logLikelihood();
    }
}
