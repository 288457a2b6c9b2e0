package org.menucost.examples;

/** Why a result of ours differs from a text's, and how sure we are of that. */
record Cause(Standing standing, String text) {
    /** How well a cause is known. */
    enum Standing {
        FOUND("Cause"),
        LIKELY("Likely cause"),
        UNKNOWN("Cause unknown");

        final String words;

        Standing(String words) {
            this.words = words;
        }
    }

    static final Cause UNKNOWN = unknown("");

    /** A cause that the text states, or that a computation shows. */
    static Cause found(String text) {
        return new Cause(Standing.FOUND, text);
    }

    /** A cause for which there is evidence, but no proof. */
    static Cause likely(String text) {
        return new Cause(Standing.LIKELY, text);
    }

    /** No cause, with what is known all the same. */
    static Cause unknown(String ruledOut) {
        return new Cause(Standing.UNKNOWN, ruledOut);
    }

    @Override
    public String toString() {
        return (standing.words + (standing == Standing.UNKNOWN ? ". " : ": ") + text).strip();
    }
}
