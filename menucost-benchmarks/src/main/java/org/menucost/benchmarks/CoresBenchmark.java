package org.menucost.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.Sweep;
import org.menucost.solvers.iteration.Parallel;
import org.menucost.solvers.kernel.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Work that spreads over all cores. {@link Compare} times it in JVMs that see one core and two. */
@State(Scope.Benchmark)
public class CoresBenchmark {
    private static final int TASKS = 12;

    private final Sweep sweep = Sweep.overShocks(
            Models.karadiReiff(),
            Experiments::moneyShock,
            IntStream.rangeClosed(1, TASKS).mapToDouble(k -> 0.01 * k).toArray());

    @Benchmark
    public Table sweep() {
        return sweep.run();
    }

    /** Products of matrices that share nothing, to show what the machine's second core can add at best. */
    @Benchmark
    public List<double[]> control() {
        return Parallel.map("control", TASKS, Parallel.allCores(), Progress.NONE, task -> {
            int size = 48;
            double[] factor =
                    new SplittableRandom(task).doubles((long) size * size).toArray();
            double[] product = new double[factor.length];
            for (int repeat = 0; repeat < 1000; repeat++) {
                Kernel.best().multiplyAdd(size, size, size, factor, 0, size, factor, 0, size, product, 0, size);
            }
            return product;
        });
    }
}
