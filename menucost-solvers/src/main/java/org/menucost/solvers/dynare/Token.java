package org.menucost.solvers.dynare;

import java.util.Locale;

/** A word of a statement. A text is given without its quotes. */
record Token(Kind kind, String text, Line line) {
    enum Kind {
        NAME,
        NUMBER,
        TEXT,
        SYMBOL
    }

    /** Dynare's keywords may be in any case. */
    boolean is(String word) {
        return kind != Kind.TEXT && text.equalsIgnoreCase(word);
    }

    boolean isName() {
        return kind == Kind.NAME;
    }

    String keyword() {
        return kind == Kind.TEXT ? "" : text.toLowerCase(Locale.ROOT);
    }

    double number() {
        return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }

    /** Returns 1 for a bracket that opens, −1 for one that closes and otherwise 0. */
    int nesting() {
        return kind != Kind.SYMBOL ? 0 : "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
    }
}
