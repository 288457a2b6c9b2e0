package org.menucost.api;

/** A solution exists, but a setting would make it wrong: mass at a grid's edge, or too short a horizon. */
public final class AccuracyException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure whose message names the setting to change. */
    public AccuracyException(String message) {
        super(message);
    }
}
