package org.menucost.api;

/** Choices that are each valid have no meaning, or no solution method, together. */
public final class UnsupportedCombinationException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    /** Creates a refusal whose message names the choices and the reason. */
    public UnsupportedCombinationException(String message) {
        super(message);
    }
}
