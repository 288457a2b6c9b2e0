package org.menucost.solvers.estimation;

import java.io.Serializable;

/** One step of a chain: where it stands afterwards, and what became of the proposal. */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never handed out
record Draw(double[] values, double logLikelihood, Outcome outcome) implements Serializable {
    /** The order gives the codes of the checkpoint format. */
    enum Outcome {
        ACCEPTED,
        REJECTED,
        NO_SOLUTION,
        ZERO_LIKELIHOOD
    }
}
