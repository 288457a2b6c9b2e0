package org.menucost.models.data;

import java.io.Serializable;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;

/**
 * How a file is written. The readers work all of this out from the file, and name the option to set here where it is
 * ambiguous. Immutable.
 */
public final class FileFormat implements Serializable {
    private static final long serialVersionUID = 1L;

    private final char separator;
    private final char decimalMark;
    private final @Nullable Boolean dayFirst;
    private final @Nullable String charset;
    private final @Nullable String sheet;
    private final @Nullable Boolean stataDates;

    private FileFormat(
            char separator,
            char decimalMark,
            @Nullable Boolean dayFirst,
            @Nullable String charset,
            @Nullable String sheet,
            @Nullable Boolean stataDates) {
        this.separator = separator;
        this.decimalMark = decimalMark;
        this.dayFirst = dayFirst;
        this.charset = charset;
        this.sheet = sheet;
        this.stataDates = stataDates;
    }

    /** Returns the format that leaves everything to be worked out from the file. */
    public static FileFormat detected() {
        return new FileFormat(Dialect.UNKNOWN, Dialect.UNKNOWN, null, null, null, null);
    }

    /** Returns a copy with this character between columns. Comma, semicolon, tab and bar are detected. */
    public FileFormat withSeparator(char between) {
        if ("\"\r\n\0".indexOf(between) >= 0) {
            throw new InvalidInputException("A quote or a line break cannot separate columns. Give ',' or ';', say.");
        }
        return new FileFormat(between, decimalMark, dayFirst, charset, sheet, stataDates);
    }

    /** Returns a copy that reads 1.234 as a little over one, and 1,234 as over a thousand. */
    public FileFormat withDecimalPoint() {
        return new FileFormat(separator, '.', dayFirst, charset, sheet, stataDates);
    }

    /** Returns a copy that reads 1,234 as a little over one, and 1.234 as over a thousand. */
    public FileFormat withDecimalComma() {
        return new FileFormat(separator, ',', dayFirst, charset, sheet, stataDates);
    }

    /** Returns a copy that reads 3/1/2019 as 3 January. */
    public FileFormat withDayFirst() {
        return new FileFormat(separator, decimalMark, true, charset, sheet, stataDates);
    }

    /** Returns a copy that reads 3/1/2019 as 1 March. */
    public FileFormat withMonthFirst() {
        return new FileFormat(separator, decimalMark, false, charset, sheet, stataDates);
    }

    /** Returns a copy with this encoding for files without a byte-order mark. It decides how names are spelled. */
    public FileFormat withCharset(Charset encoding) {
        return new FileFormat(separator, decimalMark, dayFirst, encoding.name(), sheet, stataDates);
    }

    /** Returns a copy that reads this sheet of an Excel workbook. */
    public FileFormat withSheet(String name) {
        return new FileFormat(separator, decimalMark, dayFirst, charset, name, stataDates);
    }

    /**
     * Returns a copy in which dates that are bare numbers count from 1960, as in Stata and SAS: 21550 is 1 January 2019.
     * So is 708, where the heading or the reader says that they are months.
     */
    public FileFormat withStataDates() {
        return new FileFormat(separator, decimalMark, dayFirst, charset, sheet, true);
    }

    /** Returns a copy in which dates that are bare numbers count days as Excel does: 43466 is 1 January 2019. */
    public FileFormat withExcelDates() {
        return new FileFormat(separator, decimalMark, dayFirst, charset, sheet, false);
    }

    Dialect dialect() {
        return new Dialect(separator, decimalMark, dayFirst, charset, sheet, stataDates);
    }
}
