package org.menucost.models.closure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Period;
import org.menucost.api.Table;

/** The series of a response, for the economy or a sector. */
final class Series implements Serializable {
    private static final long serialVersionUID = 1L;
    static final int PRINTED_DATES = 12;

    /** A solver's error may take the frequency this far above one. */
    private static final double ROUNDING = 1e-6;

    private final Map<Aggregate, double[]> paths = new EnumMap<>(Aggregate.class);
    private final int horizon;
    private final double steadyFrequency;

    Series(int horizon, double steadyFrequency) {
        this.horizon = horizon;
        this.steadyFrequency = steadyFrequency;
    }

    Series put(Aggregate aggregate, IntToDoubleFunction byDate) {
        paths.put(aggregate, IntStream.range(0, horizon).mapToDouble(byDate).toArray());
        if (aggregate == Aggregate.INFLATION) {
            double[] level = path(aggregate);
            IntStream.range(1, horizon).forEach(t -> level[t] += level[t - 1]);
            paths.put(Aggregate.PRICE_LEVEL, level);
        }
        return this;
    }

    Series put(Aggregate aggregate, double[] path) {
        return put(aggregate, t -> path[t]);
    }

    List<Aggregate> aggregates() {
        return List.copyOf(paths.keySet());
    }

    double[] path(Aggregate aggregate) {
        double[] path = paths.get(aggregate);
        if (path == null) {
            throw aggregate.missingFrom("This response", paths.keySet());
        }
        return path.clone();
    }

    double[] frequency() {
        return Arrays.stream(path(Aggregate.RESETS))
                .map(change -> steadyFrequency + change)
                .map(share -> share > 1 && share < 1 + ROUNDING ? 1 : share)
                .toArray();
    }

    Table table(String title, Period period, List<Aggregate> shown) {
        Table.Builder table = Table.titled(title)
                .column(
                        period.toString(),
                        "",
                        IntStream.range(0, horizon).asDoubleStream().toArray());
        shown.forEach(aggregate -> table.column(aggregate.toString(), "log points", path(aggregate)));
        return table.column("frequency", "share", frequency())
                .note("The frequency is a level. The others are deviations from the steady state, and rates are per "
                        + period + ".")
                .build();
    }
}
