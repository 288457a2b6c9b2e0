package org.menucost.examples;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One number of a paper beside ours.
 *
 * @param item what the number is, with its unit
 * @param printed the paper's value
 * @param ours the computed value
 * @param tolerance the largest gap that counts as reproducing it: the printed rounding, plus our own error
 */
record Check(String item, double printed, double ours, double tolerance, Cause cause) implements Verdict {
    @Override
    public boolean agrees() {
        return Math.abs(ours - printed) <= tolerance;
    }

    @Override
    public Map<String, Object> cells() {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("item", item);
        cells.put("printed", printed);
        cells.put("ours", ours);
        cells.put("tolerance", Double.isFinite(tolerance) ? Figures.rounded(tolerance, 2) : tolerance);
        return cells;
    }
}
