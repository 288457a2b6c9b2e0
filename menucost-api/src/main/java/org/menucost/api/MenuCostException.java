package org.menucost.api;

/** The root of every failure that menucost reports. The message gives the value, the cause and a remedy. */
public class MenuCostException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure with this message. */
    public MenuCostException(String message) {
        super(message);
    }

    /** Creates a failure with this message and the failure that led to it. */
    public MenuCostException(String message, Throwable cause) {
        super(message, cause);
    }
}
