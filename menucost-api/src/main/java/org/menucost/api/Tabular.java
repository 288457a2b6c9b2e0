package org.menucost.api;

/** A result that can be shown and exported as a table. */
public interface Tabular {
    /** Returns the result's main numbers, with their units. */
    Table toTable();
}
