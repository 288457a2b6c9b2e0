package org.menucost.models.data;

import java.util.Arrays;
import org.menucost.api.Moment;
import org.menucost.api.PriceChanges;

/** Gives each group's price changes the mean and standard deviation of all. */
final class Standardizer {
    private static final int FEWEST_CHANGES = 5;
    /** A spread below this is rounding in changes that are equal. */
    private static final double LEAST_SPREAD = 1e-9;

    private Standardizer() {}

    static PanelChanges apply(PanelChanges changes, Groups groups) {
        int[] starts = changes.panel.quotes.starts();
        int[] groupOfQuote = new int[changes.values.length];
        for (int item = 0; item < groups.ofItem().length; item++) {
            Arrays.fill(groupOfQuote, starts[item], starts[item + 1], groups.ofItem()[item]);
        }
        CellMeans means =
                new CellMeans(changes, groupOfQuote, groups.count(), change -> change == 0 ? Double.NaN : change);
        double[] spreads = means.standardDeviations();
        PriceChanges pooled = changes.distribution();
        double mean = pooled.moment(Moment.MEAN_CHANGE);
        double spread = pooled.moment(Moment.SD_OF_CHANGES);
        double[] values = changes.values.clone();
        long done = 0;
        for (int i = 0; i < values.length; i++) {
            int group = groupOfQuote[i];
            if (Math.abs(values[i]) > 0 && means.count(group) >= FEWEST_CHANGES && spreads[group] > LEAST_SPREAD) {
                double standardized = mean + spread * (values[i] - means.mean(group)) / spreads[group];
                // A change that lands on zero is still a change.
                values[i] = standardized == 0 ? Double.MIN_NORMAL : standardized;
                done++;
            }
        }
        return changes.withValues(
                values,
                changes.log
                        .with(Tally.STANDARDIZED, done)
                        .withIfAny(Tally.NOT_STANDARDIZED, changes.changedPairs() - done));
    }
}
