package org.menucost.api;

/** No parameter values within their bounds give the targets. */
public final class UnreachableTargetException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    private final Calibration<?> closestFit;

    /** Creates the failure, with the best fit that was found. */
    public UnreachableTargetException(String message, Calibration<?> closestFit) {
        super(message);
        this.closestFit = closestFit;
    }

    /** Returns the best fit that was found. It does not match the targets. */
    public Calibration<?> closestFit() {
        return closestFit;
    }
}
