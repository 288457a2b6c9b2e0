package org.menucost.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** What an experiment does to an economy, period by period from date 0, in any family of models. */
public interface Response extends Tabular, Serializable {
    /** Returns the number of dates. */
    int horizon();

    /** Returns the series that it has. */
    List<Aggregate> aggregates();

    /**
     * Returns how far a series lies at each date from where it would have been. A quantity or a price gives its relative
     * change, and a rate or a share its change, per period: 0.01 is one percent, or one point.
     */
    double[] path(Aggregate aggregate);

    /** Returns the sum of a series' {@link #path} over all dates. */
    default double cumulative(Aggregate aggregate) {
        return Arrays.stream(path(aggregate)).sum();
    }
}
