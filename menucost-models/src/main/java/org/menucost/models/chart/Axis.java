package org.menucost.models.chart;

import org.jspecify.annotations.Nullable;

/**
 * What is shown along one side of a panel.
 *
 * @param label its title
 * @param range its ends, or null to fit the curves
 */
record Axis(String label, @Nullable Scale range) {
    Axis labelled(String newLabel) {
        return new Axis(newLabel, range);
    }

    Axis over(Scale newRange) {
        return new Axis(label, newRange);
    }
}
