package org.menucost.models.data;

/** What reading and cleaning a panel count. */
public enum Tally {
    /** Rows of data in the source. Each cell of a wide panel is one. */
    ROWS("rows read"),
    /** Rows dropped because the price is empty, zero or negative. */
    NO_PRICE("rows dropped: no price above zero"),
    /** Rows dropped because an earlier one has the same product, outlet, period and price. */
    DUPLICATES("rows dropped: duplicates at the same price"),
    /** Rows dropped because another has the same product, outlet and date, at another price. */
    CONFLICTING_DUPLICATES("rows dropped: duplicates at another price"),
    /** Rows whose weight is empty, and so counts as zero. */
    NO_WEIGHT("rows without a weight, taken as zero"),
    /** Further categories that an item is listed under. It keeps its first. */
    OTHER_CATEGORIES("later categories of an item, ignored"),
    /** Flagged sales that took the last regular price. */
    FLAGGED_SALES_REPLACED("flagged sales given the last regular price"),
    /** Flagged sales dropped because no regular price comes before them. */
    FLAGGED_SALES_DROPPED("flagged sales dropped: no regular price before"),
    /** Quotes within V-shaped sales that took the price around them. */
    V_SHAPED_SALES_REPLACED("V-shaped sales given the price around them"),
    /** Quotes left out by sampling at a longer period. */
    NOT_SAMPLED("quotes dropped: between sampling dates"),
    /** Quotes before or after the chosen dates. */
    OUTSIDE_WINDOW("quotes dropped: outside the window"),
    /** Changes below the minimum size, which count as no change. */
    SMALL_CHANGES("changes below the minimum size, counted as none"),
    /** Outlying changes, dropped with their pairs. */
    OUTLIERS("changes dropped: outliers"),
    /** Changes that were standardized within their group. */
    STANDARDIZED("changes standardized"),
    /** Changes left as they were, in groups with too few or only equal changes. */
    NOT_STANDARDIZED("changes in groups too small to standardize"),
    /** Rows dropped because they fail a condition, such as that the quote is valid. */
    NOT_KEPT("rows dropped: fail a condition"),
    /** Replacements at which a new item starts. */
    NEW_ITEMS("new items started at a replacement"),
    /** Quotes added between the rows of a log of changes. */
    CARRIED_FORWARD("quotes added: price carried forward");

    private final String description;

    Tally(String description) {
        this.description = description;
    }

    @Override
    public String toString() {
        return description;
    }
}
