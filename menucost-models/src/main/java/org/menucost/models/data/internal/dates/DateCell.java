package org.menucost.models.data.internal.dates;

import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.source.Source;

/**
 * One distinct date as it is written, and where it first appears.
 *
 * @param year the cell of a column of years beside it, or an empty string
 * @param text the date without its time of day, or the part of the year
 * @param source the file
 * @param column the column of {@code text}
 * @param line the row
 */
record DateCell(String year, String text, Source source, int column, long line) {
    InvalidInputException problem(String what) {
        return source.problem(line, column, text, what);
    }
}
