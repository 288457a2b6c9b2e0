package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.kernel.Kernel;

/**
 * Independent simulations of one solution.
 *
 * @param paths those that stayed in bounds
 * @param dropped how many others exploded
 */
public record Simulations(List<Trajectory> paths, int dropped) implements Tabular, Serializable {
    private static final String UNIT_ROOT = "unit root";

    /** A standard deviation this small beside an expression's scale is what rounding adds to a constant. */
    private static final double ROUNDING = 1e-12;

    /** Copies the list. */
    public Simulations {
        paths = List.copyOf(paths);
    }

    /**
     * Returns the mean, standard deviation and first autocorrelation of these expressions, or of every variable. One that a
     * unit root moves has none, and is marked so. A constant has no autocorrelation.
     */
    public Table moments(String... expressions) {
        Trajectory first = paths.get(0);
        Table.Builder table = Table.titled(
                        "Moments of " + first.steadyState().equations().name() + " over "
                                + paths.size() * (long) first.periods() + " periods")
                .columns("variable", "mean", "standard deviation", "autocorrelation");
        for (String name : expressions.length == 0 ? first.declared() : List.of(expressions)) {
            if (first.steadyState().wanders(name, List.of(first.column(first.periods() - 1)))) {
                table.row(name, UNIT_ROOT, UNIT_ROOT, UNIT_ROOT);
                continue;
            }
            List<double[]> all =
                    paths.stream().map(path -> path.knownPath(name)).toList();
            double count = (double) all.size() * all.get(0).length;
            double mean = all.stream().flatMapToDouble(DoubleStream::of).sum() / count;
            double variance = 0;
            double covariance = 0;
            for (double[] path : all) {
                Arrays.setAll(path, t -> path[t] - mean);
                variance += Kernel.plain().dot(path.length, path, 0, path, 0) / count;
                covariance += Kernel.plain().dot(path.length - 1, path, 0, path, 1) / Math.max(1, count - all.size());
            }
            boolean constant =
                    Math.sqrt(variance) <= ROUNDING * first.steadyState().scale(name);
            table.row(name, mean, constant ? 0 : Math.sqrt(variance), constant ? "constant" : covariance / variance);
        }
        return (dropped == 0 ? table : table.note(dropped + " simulations exploded and are left out.")).build();
    }

    @Override
    public Table toTable() {
        return moments();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
