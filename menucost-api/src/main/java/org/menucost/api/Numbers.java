package org.menucost.api;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers for people, the same way in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns the value to five significant digits, without trailing zeros. Whole numbers keep all their digits. */
    public static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(5)).stripTrailingZeros();
        double size = Math.abs(value);
        return size >= 1e-5 && size < 1e15
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
