package org.menucost.api;

/** An argument or a file cannot be used as it is. */
public class InvalidInputException extends MenuCostException {
    private static final long serialVersionUID = 1L;

    /** Creates a refusal with this message. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** Creates a refusal with this message and the failure that led to it. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
