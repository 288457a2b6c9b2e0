package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.menucost.api.Aggregate;
import org.menucost.api.Table;
import org.menucost.models.pricing.internal.description.Paths;

/** The series of a pricing model's response, exact or linear: each a deviation from the first steady state. */
final class AggregatePaths implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<Aggregate, double[]> paths = new EnumMap<>(Aggregate.class);

    /** Takes inflation and the output as they are, and splits the mean price change into its margins. */
    AggregatePaths(
            double[] output,
            double[] inflation,
            double[] meanChange,
            double[] resets,
            double[] intensive,
            double[] extensive) {
        paths.put(Aggregate.OUTPUT, output);
        paths.put(Aggregate.INFLATION, inflation);
        paths.put(Aggregate.PRICE_LEVEL, Paths.cumulated(inflation));
        paths.put(Aggregate.RESETS, resets);
        paths.put(Aggregate.MEAN_PRICE_CHANGE, meanChange);
        paths.put(Aggregate.INTENSIVE_MARGIN, intensive);
        paths.put(Aggregate.EXTENSIVE_MARGIN, extensive);
        paths.put(
                Aggregate.SELECTION_MARGIN, Paths.of(output.length, t -> meanChange[t] - intensive[t] - extensive[t]));
    }

    List<Aggregate> aggregates() {
        return List.copyOf(paths.keySet());
    }

    double[] path(Aggregate aggregate) {
        double[] path = paths.get(aggregate);
        if (path == null) {
            throw aggregate.missingFrom("A pricing model's response", paths.keySet());
        }
        return path.clone();
    }

    /** Starts a table with the first dates of these series. */
    Table.Builder table(String title, PricingModel model, int dates, List<Aggregate> shown) {
        Table.Builder table = Table.titled(title).column(model.period().toString(), "", Paths.of(dates, t -> t));
        for (Aggregate aggregate : shown) {
            table.column(
                    aggregate.toString(),
                    aggregate == Aggregate.RESETS ? "share of firms" : "log points",
                    Arrays.copyOf(path(aggregate), dates));
        }

        return table;
    }
}
