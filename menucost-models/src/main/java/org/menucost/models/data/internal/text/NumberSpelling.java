package org.menucost.models.data.internal.text;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a number's text means under each decimal mark.
 *
 * @param withPoint its value if the point is the decimal mark, or NaN if it cannot be
 * @param withComma its value if the comma is the decimal mark, or NaN if it cannot be
 */
public record NumberSpelling(double withPoint, double withComma) {
    private static final int MAX_LENGTH = 80;
    private static final Set<String> MISSING = Set.of(
            "", ".", "..", "...", ":", "-", "--", "\u2013", "\u2014", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan",
            "nd", "null", "none", "\\n");
    private static final String CURRENCY =
            "(?:(?:US|R)?\\p{Sc}|USD|EUR|GBP|CHF|PLN|HUF|CZK|SEK|NOK|DKK|z\u0142|Ft|K\u010d|kr\\.?)";
    private static final Pattern PARTS = Pattern.compile("'?([-+]?)(?:" + CURRENCY
            + " ?)?([-+]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][-+]?\\d{1,3})?(?: ?" + CURRENCY + ")?(-?)");
    private static final Pattern POINT = digits("\\.", ",");
    private static final Pattern COMMA = digits(",", ".");

    private static Pattern digits(String decimal, String thousands) {
        String group = "[" + thousands + "' ]";
        return Pattern.compile(
                "(?=.*\\d)(\\d*|[1-9]\\d{0,2}(?:" + group + "\\d{2,3})*" + group + "\\d{3})(?:" + decimal + "(\\d*))?");
    }

    /** Returns whether the text is one of the usual marks of a missing value. */
    public static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Returns the readings of this text, or null if it is a number under neither mark. */
    public static @Nullable NumberSpelling of(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String plain = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u2019', '\'')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ');
        if (plain.startsWith("(") && plain.endsWith(")")) {
            plain = "-" + plain.substring(1, plain.length() - 1);
        }
        Matcher parts = PARTS.matcher(plain);
        if (!parts.matches()) {
            return null;
        }
        String sign = parts.group(1) + parts.group(2) + parts.group(5);
        String exponent = Objects.requireNonNullElse(parts.group(4), "");
        double point = value(sign, POINT.matcher(parts.group(3)), exponent);
        double comma = value(sign, COMMA.matcher(parts.group(3)), exponent);
        return Double.isNaN(point) && Double.isNaN(comma) ? null : new NumberSpelling(point, comma);
    }

    private static double value(String sign, Matcher digits, String exponent) {
        if (sign.length() > 1 || !digits.matches()) {
            return Double.NaN;
        }
        String whole = digits.group(1)
                .replace(",", "")
                .replace(".", "")
                .replace("'", "")
                .replace(" ", "");
        double value =
                Double.parseDouble(sign + whole + "." + Objects.requireNonNullElse(digits.group(2), "") + exponent);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Returns the only decimal mark under which the text is a number, or {@link Dialect#UNKNOWN}. */
    public char onlyMark() {
        if (Double.isNaN(withComma)) {
            return '.';
        }
        return Double.isNaN(withPoint) ? ',' : Dialect.UNKNOWN;
    }
}
