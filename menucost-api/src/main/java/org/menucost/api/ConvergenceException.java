package org.menucost.api;

/** A solver stopped before its equations held. */
public class ConvergenceException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    private final double residual;

    /** Creates a failure whose message says where the residual is and what to try. */
    public ConvergenceException(String message, double residual) {
        super(message);
        this.residual = residual;
    }

    /** Returns the largest residual when the solver stopped. */
    public double residual() {
        return residual;
    }
}
