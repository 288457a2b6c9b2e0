package org.menucost.models.data.internal.panel;

import java.util.List;
import java.util.Map;

/**
 * A panel as it was read.
 *
 * @param quotes its quotes, item after item
 * @param groups each item's product, outlet and category, where the source has them
 * @param periods what the quotes' period numbers mean
 * @param report how it was read
 */
public record ParsedPanel(SortedQuotes quotes, Map<Role, Grouped> groups, Periods periods, Report report) {
    /**
     * The group that each item belongs to.
     *
     * @param ofItem for each item, a position in {@code names}
     * @param names what the source calls each group
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Grouped(int[] ofItem, List<String> names) {}
}
