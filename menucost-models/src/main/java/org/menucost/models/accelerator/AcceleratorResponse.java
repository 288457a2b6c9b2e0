package org.menucost.models.accelerator;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.ImpulseResponse;

/** What a shock does to an accelerator model, by quarter from 0. Immutable. */
public final class AcceleratorResponse implements Response {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_DATES = 12;

    /** Each is linear in the unknowns, so that a first-order response stays proportional to its shock. */
    private static final Map<Aggregate, String> EXPRESSIONS = new EnumMap<>(Map.of(
            Aggregate.OUTPUT, "log_y",
            Aggregate.INFLATION, "log_pi",
            Aggregate.PRICE_LEVEL, "log_pi",
            Aggregate.RESETS, "n",
            Aggregate.WAGE, "log(y * h^gamma)",
            Aggregate.MARGINAL_COST, "log(cost)",
            Aggregate.RESET_PRICE, "log_reset",
            Aggregate.PRICE_DISPERSION, "-theta * log_x",
            Aggregate.NOMINAL_RATE, "log_R"));

    /** In words, or null for a monetary shock. */
    private final @Nullable String shock;

    private final double size;
    private final ImpulseResponse paths;

    AcceleratorResponse(@Nullable String shock, double size, ImpulseResponse paths) {
        this.shock = shock;
        this.size = size;
        this.paths = paths;
    }

    /** Returns the shock, in log points. */
    public double shockSize() {
        return size;
    }

    /** Returns the economy with and without the shock, from which any variable or expression of the model can be read. */
    public ImpulseResponse paths() {
        return paths;
    }

    @Override
    public int horizon() {
        return paths.shocked().periods();
    }

    /** Returns the series that it has. Only a model with a Taylor rule has the nominal rate. */
    @Override
    public List<Aggregate> aggregates() {
        return EXPRESSIONS.keySet().stream()
                .filter(series -> series != Aggregate.NOMINAL_RATE
                        || equations().variables().contains("log_R"))
                .toList();
    }

    @Override
    public double[] path(Aggregate aggregate) {
        String expression = EXPRESSIONS.get(aggregate);
        if (expression == null || !aggregates().contains(aggregate)) {
            throw aggregate.missingFrom("The response of " + equations().name(), aggregates());
        }
        double[] path = paths.path(expression);
        if (aggregate == Aggregate.PRICE_LEVEL) {
            for (int t = 1; t < path.length; t++) {
                path[t] += path[t - 1];
            }
        }
        return path;
    }

    /** Returns {@link Moment#FREQUENCY} at every date, as a level. */
    public double[] path(Moment moment) {
        if (!moment.equals(Moment.FREQUENCY)) {
            throw moment.missingFrom("the response of " + equations().name(), List.of(Moment.FREQUENCY));
        }
        return paths.shocked().path("n");
    }

    /** Returns the change in log output, summed over all dates: log points times quarters. */
    public double cumulativeOutput() {
        return cumulative(Aggregate.OUTPUT);
    }

    /** Returns the largest error that the response leaves in an equation. For a first-order one it grows as the shock's square. */
    public double residual() {
        return paths.residual();
    }

    private Equations equations() {
        return paths.shocked().steadyState().equations();
    }

    /** Returns the main series at every date. */
    @Override
    public Table toTable() {
        return table(horizon());
    }

    private Table table(int dates) {
        return Table.titled("Response of " + equations().name() + " to " + (shock == null ? "a monetary shock" : shock)
                        + " of " + Numbers.format(size))
                .column(
                        "quarter",
                        "",
                        IntStream.range(0, dates).asDoubleStream().toArray())
                .column("output", "change, log points", Arrays.copyOf(path(Aggregate.OUTPUT), dates))
                .column("inflation", "change, log points a quarter", Arrays.copyOf(path(Aggregate.INFLATION), dates))
                .column("frequency", "share of prices", Arrays.copyOf(path(Moment.FREQUENCY), dates))
                .build();
    }

    /** Shows the first three years. {@link #toTable} has every date. */
    @Override
    public String toString() {
        return table(Math.min(horizon(), PRINTED_DATES)).toString();
    }
}
