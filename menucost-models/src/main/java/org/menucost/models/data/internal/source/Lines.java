package org.menucost.models.data.internal.source;

import java.io.IOException;

/** Rows as a file has them, with titles, headers and remarks: CSV text split at one separator, or one sheet. */
interface Lines {
    /** Returns what messages call them. */
    String name();

    /** Starts a pass. A row must not run on into rows of this many columns, as it may after a stray quote. */
    Cursor open(int columns) throws IOException;

    /** Says how they are stored. */
    String describe();

    /** Returns the character between cells, or 0 where each cell says which column it is in. */
    char separator();
}
