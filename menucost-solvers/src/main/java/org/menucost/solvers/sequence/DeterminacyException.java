package org.menucost.solvers.sequence;

import org.menucost.api.MenuCostException;

/** A model does not have exactly one bounded path. */
public final class DeterminacyException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    private final Determinacy verdict;

    DeterminacyException(String message, Determinacy verdict) {
        super(message);
        this.verdict = verdict;
    }

    /** Returns which way it fails. */
    public Determinacy verdict() {
        return verdict;
    }
}
