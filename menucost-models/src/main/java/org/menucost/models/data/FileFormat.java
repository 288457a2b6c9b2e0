package org.menucost.models.data;

import java.io.Serializable;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;

/**
 * How a file is written. The readers work all of this out from the file, and name the option to set here where it is
 * ambiguous. Immutable.
 */
public final class FileFormat implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The most characters that a row may have. */
    static final int MAX_LINE_LENGTH = 1 << 20;
    /** The most columns that a file may have. */
    static final int MAX_COLUMNS = 16_384;
    /** The most bytes that a file may have, once unpacked: 64 GiB. */
    static final long MAX_BYTES = 1L << 36;
    /** The most bytes that one byte of a gzip file may unpack to, beyond the first 64 MiB. Tables give 3 to 30. */
    static final int MAX_EXPANSION = 250;

    /** Stands for a character that the file is to settle. */
    static final char UNKNOWN = 0;

    final char separator;
    final char decimalMark;
    final @Nullable Boolean dayFirst;
    final @Nullable String charset;

    private FileFormat(char separator, char decimalMark, @Nullable Boolean dayFirst, @Nullable String charset) {
        this.separator = separator;
        this.decimalMark = decimalMark;
        this.dayFirst = dayFirst;
        this.charset = charset;
    }

    /** Returns the format that leaves everything to be worked out from the file. */
    public static FileFormat detected() {
        return new FileFormat(UNKNOWN, UNKNOWN, null, null);
    }

    /** Returns a copy with this character between columns. Comma, semicolon, tab and bar are detected. */
    public FileFormat withSeparator(char between) {
        if ("\"\r\n\0".indexOf(between) >= 0) {
            throw new InvalidInputException("A quote or a line break cannot separate columns. Give ',' or ';', say.");
        }
        return new FileFormat(between, decimalMark, dayFirst, charset);
    }

    /** Returns a copy that reads 1.234 as a little over one, and 1,234 as over a thousand. */
    public FileFormat withDecimalPoint() {
        return new FileFormat(separator, '.', dayFirst, charset);
    }

    /** Returns a copy that reads 1,234 as a little over one, and 1.234 as over a thousand. */
    public FileFormat withDecimalComma() {
        return new FileFormat(separator, ',', dayFirst, charset);
    }

    /** Returns a copy that reads 3/1/2019 as 3 January. */
    public FileFormat withDayFirst() {
        return new FileFormat(separator, decimalMark, true, charset);
    }

    /** Returns a copy that reads 3/1/2019 as 1 March. */
    public FileFormat withMonthFirst() {
        return new FileFormat(separator, decimalMark, false, charset);
    }

    /** Returns a copy with this encoding for files without a byte-order mark. It decides how names are spelled. */
    public FileFormat withCharset(Charset encoding) {
        return new FileFormat(separator, decimalMark, dayFirst, encoding.name());
    }
}
