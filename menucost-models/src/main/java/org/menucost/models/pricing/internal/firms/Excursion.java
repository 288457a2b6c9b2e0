package org.menucost.models.pricing.internal.firms;

import java.util.List;
import org.menucost.models.pricing.internal.description.FirmSpec;

/**
 * How far an experiment takes firms from their steady state, which their grid must allow for.
 *
 * @param visited the firms, and versions of them at other rates of VAT or inflation
 * @param jump how much further than usual a shock may throw prices from their best values
 * @param foreseen the largest rise, or if negative fall, in nominal costs above trend that firms can see coming
 */
public record Excursion(List<FirmSpec> visited, double jump, double foreseen) {
    /** Returns the excursion of firms that stay in their steady state. */
    public static Excursion none(FirmSpec firms) {
        return new Excursion(List.of(firms), 0, 0);
    }

    /** Returns the excursion after a shock that is too small to need any room, as for a derivative. */
    public static Excursion slight(FirmSpec firms) {
        return new Excursion(List.of(firms), Double.MIN_NORMAL, 0);
    }
}
