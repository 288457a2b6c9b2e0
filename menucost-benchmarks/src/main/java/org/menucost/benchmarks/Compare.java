package org.menucost.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.menucost.api.Numbers;
import org.menucost.api.Table;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times each task beside its peer, on one thread, and checks that both give the same answer. */
public final class Compare {
    private static final List<String> SUITES = List.of(
            "KaradiReiff",
            "PointMasses",
            "CostainNakov",
            "Qz",
            "Accelerator",
            "Estimation",
            "FerroniVilla",
            "OpenClosure",
            "PricePanel",
            "DynareFiles",
            "Cores");

    record PeerResult(double seconds, double answer) {}

    private Compare() {}

    public static void main(String[] args)
            throws IOException, InterruptedException, ReflectiveOperationException, RunnerException {
        String chosen = System.getProperty("suites", "");
        boolean agree = true;
        for (String name : chosen.isEmpty() ? SUITES : List.of(chosen.split(","))) {
            if (name.equals("Cores")) {
                compareCores();
                continue;
            }
            if (name.equals("DynareFiles")) {
                agree &= DynareFiles.compare();
                continue;
            }
            Suite suite = Class.forName(Compare.class.getPackageName() + "." + name + "Suite")
                    .asSubclass(Suite.class)
                    .getDeclaredConstructor()
                    .newInstance();
            agree &= compare(name, suite);
        }
        System.exit(agree ? 0 : 1);
    }

    private static boolean compare(String name, Suite suite) throws IOException, InterruptedException, RunnerException {
        System.err.println("Timing " + name + "...");
        Map<String, PeerResult> peer = runPeer(suite.script(), List.of(System.getProperty("baselines")));
        Table.Builder table = Table.titled(name)
                .columns("task")
                .column("peer", "s")
                .column("Vector API", "s")
                .column("plain", "s")
                .columns("times as fast", "goal", "answers");
        boolean agree = true;
        for (Suite.Task task : suite.tasks()) {
            double vector = seconds(task.benchmark(), "--add-modules=jdk.incubator.vector");
            double plain = seconds(task.benchmark());
            PeerResult theirs = peer.get(task.key());
            if (theirs == null) {
                table.row(task.key(), Double.NaN, vector, plain, Double.NaN, task.goal(), "peer not installed");
                continue;
            }
            double ours = task.answer().getAsDouble();
            boolean same = Math.abs(ours - theirs.answer) <= task.tolerance();
            agree &= same;
            table.row(
                    task.key(),
                    theirs.seconds,
                    vector,
                    plain,
                    theirs.seconds / vector,
                    task.goal(),
                    (same ? "agree: " : "DIFFER: ") + Numbers.format(ours) + ", " + Numbers.format(theirs.answer));
        }
        System.out.println(table.build());
        return agree;
    }

    private static void compareCores() throws RunnerException {
        System.err.println("Timing Cores...");
        Table.Builder table = Table.titled("Cores")
                .columns("task")
                .column("one core", "s")
                .column("two cores", "s")
                .columns("times as fast");
        for (String benchmark :
                List.of("CoresBenchmark.sweep", "EstimationBenchmark.chains", "CoresBenchmark.control")) {
            // The JVM would choose another collector for one core.
            double one = seconds(benchmark, "-XX:+UseG1GC", "-XX:ActiveProcessorCount=1");
            double two = seconds(benchmark, "-XX:+UseG1GC", "-XX:ActiveProcessorCount=2");
            table.row(benchmark, one, two, one / two);
        }
        System.out.println(table.build());
    }

    static Map<String, PeerResult> runPeer(String script, List<String> arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        System.getProperty("python"),
                        "-B",
                        Path.of(System.getProperty("scripts"), script).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.command().addAll(arguments);
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return output.lines()
                .map(line -> line.split(",", -1))
                .filter(fields -> fields.length == 3)
                .collect(Collectors.toMap(
                        fields -> fields[0],
                        fields -> new PeerResult(Double.parseDouble(fields[1]), Double.parseDouble(fields[2]))));
    }

    private static double seconds(String benchmark, String... flags) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("\\." + Pattern.quote(benchmark) + "$")
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.SECONDS)
                        .forks(1)
                        .jvmArgs(flags)
                        .warmupIterations(7)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.seconds(1))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }
}
