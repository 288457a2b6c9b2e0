package org.menucost.models.accelerator;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.menucost.api.Numbers;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.ImpulseResponse;

/**
 * What a monetary shock does, by quarter from 0.
 *
 * @param size the shock, in log points
 * @param paths the economy with and without it
 */
public record MonetaryResponse(double size, ImpulseResponse paths) implements Tabular, Serializable {
    /** Returns the change in any variable or expression of the model. */
    public double[] path(String expression) {
        return paths.path(expression);
    }

    /** Returns the change in log output. */
    public double[] output() {
        return path("log_y");
    }

    /** Returns the sum of {@link #output} over all quarters. */
    public double cumulativeOutput() {
        return DoubleStream.of(output()).sum();
    }

    /** Returns the share of prices that change, as a level. */
    public double[] frequency() {
        return paths.shocked().path("n");
    }

    @Override
    public Table toTable() {
        return Table.titled("Response to a monetary shock of " + Numbers.format(size))
                .column(
                        "quarter",
                        "",
                        IntStream.range(0, paths.shocked().periods())
                                .asDoubleStream()
                                .toArray())
                .column("output", "change, log points", output())
                .column("inflation", "change, log points a quarter", path("log_pi"))
                .column("frequency", "share of prices", frequency())
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
