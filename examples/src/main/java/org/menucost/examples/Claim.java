package org.menucost.examples;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A statement made in words, as a number that must exceed another. The measure and the bar are ours.
 *
 * @param text what the authors say
 * @param measure how we measure it
 */
record Claim(String text, String measure, double value, double bar, Cause cause) implements Verdict {
    Claim(String text, String measure, double value, double bar) {
        this(text, measure, value, bar, Cause.UNKNOWN);
    }

    @Override
    public boolean agrees() {
        return value > bar;
    }

    @Override
    public Map<String, Object> cells() {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("claim", text);
        cells.put("measure", measure);
        cells.put("value", value);
        cells.put("must exceed", bar);
        return cells;
    }
}
