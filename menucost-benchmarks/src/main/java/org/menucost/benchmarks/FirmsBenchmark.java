package org.menucost.benchmarks;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.ShockShape;
import org.menucost.solvers.vfi.FirmGrid;
import org.menucost.solvers.vfi.Firms;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.ShockProcess;
import org.menucost.solvers.vfi.Window;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The backward step of 200 levels of productivity with 70 prices each, which is most of every pricing solve. */
@State(Scope.Benchmark)
public class FirmsBenchmark {
    private static final int COLUMNS = 200;
    private static final double STEP = 0.0035;

    private final double[] inputs = {1 / 1.2, 1 / 1.5, STEP};
    private final Firms firms;
    private final double[] later;
    private final double[] value;
    private final double[] policy;

    public FirmsBenchmark() {
        double[] levels = IntStream.range(0, COLUMNS)
                .mapToDouble(column -> 2 * STEP * (column - COLUMNS / 2.0))
                .toArray();
        Innovation shocks =
                new Innovation(List.of(new Innovation.Part(1, 0.04, ShockShape.of(x -> 1 / (1 + Math.exp(-x))))));
        IntFunction<int[]> rows = offset -> IntStream.range(0, COLUMNS)
                .map(column -> COLUMNS - 2 * column + offset)
                .toArray();
        FirmGrid grid = new FirmGrid(
                0,
                STEP,
                false,
                ShockProcess.autoregression(levels, 0.95, shocks),
                new Window(rows.apply(-35), rows.apply(35)));
        firms = new Firms(
                grid,
                ResetRule.threshold(0.02, 0),
                0.997,
                grid.tabulate((price, column) -> Math.exp(-4 * price)),
                grid.tabulate((price, column) -> Math.exp(-5 * price - levels[column])));
        later = new double[grid.window().size()];
        value = new double[later.length];
        policy = new double[firms.policySize()];
    }

    @Benchmark
    public double backward() {
        firms.backward(inputs, later, value, policy);
        return value[value.length / 2];
    }
}
