package org.menucost.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.ShockShape;
import org.menucost.solvers.vfi.ResetRule;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Tent;
import org.menucost.solvers.vfi.internal.continuous.GapKind;
import org.menucost.solvers.vfi.internal.continuous.GapProcess;
import org.menucost.solvers.vfi.internal.continuous.MeanReversion;
import org.menucost.solvers.vfi.internal.continuous.Window;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One period of firms with Poisson shocks, on 61 levels of productivity with 101 prices each. That is most of every pricing solve. */
@State(Scope.Benchmark)
public class FirmsBenchmark {
    private static final int COLUMNS = 61;
    private static final int REACH = 50;
    private static final double STEP = 0.0025;

    private final Conditions conditions = new Conditions(2, 2, 0.0035, 0.0035);
    private final PriceSetters firms;
    private final Policy policy;
    private final double[] value;
    private final double[] mass;
    private final double[] result;

    public FirmsBenchmark() {
        double[] levels = IntStream.range(0, COLUMNS)
                .mapToDouble(column -> 0.02 * (column - (COLUMNS - 1) / 2.0))
                .toArray();
        ShockShape logistic = ShockShape.of(x -> 1 / (1 + Math.exp(-x)));
        Innovation shocks = new Innovation(
                List.of(new Innovation.Part(0.9, 0, logistic), new Innovation.Part(0.1, 0.13, logistic)));
        int[] low = new int[COLUMNS];
        int[] end = new int[COLUMNS];
        Arrays.fill(low, -REACH);
        Arrays.fill(end, REACH + 1);
        firms = new GapKind(
                        new MeanReversion(new GapProcess.Basics(shocks, 5, STEP, 1, true), levels, 0.95),
                        new Window(low, end),
                        ResetRule.threshold(0.012, 0),
                        0.997,
                        new Tent(1, 0.04))
                .firms();
        policy = firms.newPolicy();
        value = new double[firms.nodes().size()];
        mass = new double[value.length];
        result = new double[value.length];
        Arrays.fill(mass, 1.0 / mass.length);
        // A policy that looks ahead has the band of a real solve.
        for (int period = 0; period < 30; period++) {
            firms.backward(conditions, value.clone(), value, policy);
        }
    }

    @Benchmark
    public double backward() {
        firms.backward(conditions, value, result, policy);
        return result[result.length / 2];
    }

    @Benchmark
    public double forward() {
        return firms.advance(conditions, policy, mass, result);
    }
}
