package org.menucost.solvers.estimation;

import java.util.List;
import org.menucost.api.UnsupportedCombinationException;

/** The exact likelihood of a linear model. */
record KalmanFilter() implements Filter {
    @Override
    public Filtered run(StateSpace model, Observations data, long seed) {
        requireLinear(model.isLinear());

        return new Filtered(toString(), data.dates(), model.kalman(data).filter(), new double[0], List.of());
    }

    static void requireLinear(boolean linear) {
        if (!linear) {
            throw new UnsupportedCombinationException(
                    "The Kalman filter needs a solution of order 1. Use a ParticleFilter at higher orders.");
        }
    }

    @Override
    public String toString() {
        return "Kalman filter";
    }
}
