package org.menucost.solvers.equations;

import org.menucost.api.MenuCostException;

/** A simulation grew without bound, or left the range of a variable. */
public final class ExplosionException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose message names the variable, the date and a remedy. */
    public ExplosionException(String message) {
        super(message);
    }
}
