package org.menucost.models.data;

import java.util.Locale;

/** A way to group a panel's quotes. */
public enum Grouping {
    /** One product in one outlet, which is one series of prices. */
    ITEM,
    /** One product in all outlets. */
    PRODUCT,
    /** All products in one outlet. */
    OUTLET,
    /** All products of one category. */
    CATEGORY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
