package org.menucost.models.data.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about how a file is written. The rest is {@link #UNKNOWN} or null.
 *
 * @param separator the character between columns
 * @param decimalMark the point or the comma
 * @param dayFirst whether 3/1/2019 is in January
 * @param charset the encoding's name
 * @param sheet the name of a workbook's sheet
 * @param stataDates whether day numbers count from 1960, and not as Excel's do
 */
public record Dialect(
        char separator,
        char decimalMark,
        @Nullable Boolean dayFirst,
        @Nullable String charset,
        @Nullable String sheet,
        @Nullable Boolean stataDates) {
    /** Stands for a character that the file is to settle. */
    public static final char UNKNOWN = 0;

    /** Leaves everything to the file. */
    public static final Dialect DETECTED = new Dialect(UNKNOWN, UNKNOWN, null, null, null, null);
}
