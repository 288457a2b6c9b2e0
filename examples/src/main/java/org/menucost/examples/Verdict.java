package org.menucost.examples;

import java.util.Map;

/** Something that a text says, held against our own result. */
sealed interface Verdict permits Check, Claim {
    boolean agrees();

    /** Returns why it differs, if it does. */
    Cause cause();

    /** Returns its row of a table, by column, without the verdict itself. */
    Map<String, Object> cells();
}
