package org.menucost.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.menucost.api.Table;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Fails when a hot loop allocates or falls behind a reference loop timed in the same run: {@code mvn -q -Pguards}. To
 * guard another loop, give it a JMH method and add a line to the list.
 */
public final class Guards {
    private static final List<Guard> GUARDS = List.of(
            new Guard("KernelBenchmark.multiplyAdd", "KernelBenchmark.naiveMultiplyAdd", 3, 6, 0),
            new Guard("KernelBenchmark.dot", "KernelBenchmark.naiveDot", 1.3, 3, 0),
            new Guard("KernelBenchmark.addScaled", "KernelBenchmark.naiveDot", 3, 3, 0),
            new Guard("FirmsBenchmark.backward", "KernelBenchmark.naiveMultiplyAdd", 0.7, 1.2, 0),
            new Guard("FirmsBenchmark.forward", "KernelBenchmark.naiveMultiplyAdd", 0.7, 1.2, 0),
            new Guard("QzBenchmark.size100", "KernelBenchmark.naiveMultiplyAdd", 0.015, 0.015, 3_000_000));

    /** JMH's own allocation, spread over the calls, stays below the size of one object. */
    private static final double NOISE_BYTES = 12;

    /**
     * What one loop must keep to.
     *
     * @param benchmark its JMH method, as {@code Class.method}
     * @param reference the JMH method that sets the pace
     * @param plain how many times as fast as the reference it must be without the Vector API
     * @param vector the same with it
     * @param bytes what one call may allocate: 0 for a loop, or the result and work space of a whole solve
     */
    record Guard(String benchmark, String reference, double plain, double vector, long bytes) {}

    record Cost(double nanos, double bytes) {}

    private Guards() {}

    public static void main(String[] args) throws RunnerException {
        Table.Builder table = Table.titled("Guards")
                .columns("loop", "kernel", "times as fast", "at least")
                .column("allocated", "bytes a call")
                .columns("verdict");
        boolean passed = true;
        for (Guard guard : GUARDS) {
            System.err.println("Timing " + guard.benchmark + "...");
            Cost reference = measure(guard.reference);
            for (boolean vector : new boolean[] {false, true}) {
                Cost cost = vector
                        ? measure(guard.benchmark, "--add-modules=jdk.incubator.vector")
                        : measure(guard.benchmark);
                double floor = vector ? guard.vector : guard.plain;
                String verdict = verdict(cost, reference, floor, guard.bytes);
                passed &= verdict.equals("ok");
                table.row(
                        guard.benchmark,
                        vector ? "Vector API" : "plain",
                        reference.nanos / cost.nanos,
                        floor,
                        Math.floor(cost.bytes),
                        verdict);
            }
        }
        System.out.println(table.build());
        System.exit(passed ? 0 : 1);
    }

    static String verdict(Cost cost, Cost reference, double floor, long bytes) {
        if (!(cost.bytes <= bytes + NOISE_BYTES)) {
            return "ALLOCATES";
        }
        return reference.nanos / cost.nanos >= floor ? "ok" : "TOO SLOW";
    }

    /** Takes the best iteration, since other work on the machine can only slow one down. */
    private static Cost measure(String benchmark, String... flags) throws RunnerException {
        RunResult result = new Runner(new OptionsBuilder()
                        .include("\\." + Pattern.quote(benchmark) + "$")
                        .param("shape", "70x101x50")
                        .param("length", "2000")
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .addProfiler(GCProfiler.class)
                        .forks(1)
                        .jvmArgs(flags)
                        .warmupIterations(2)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.milliseconds(300))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        return new Cost(
                result.getPrimaryResult().getStatistics().getMin(),
                Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getStatistics()
                        .getMin());
    }
}
