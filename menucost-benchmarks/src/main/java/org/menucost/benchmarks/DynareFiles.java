package org.menucost.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.menucost.api.MenuCostException;
import org.menucost.api.Numbers;
import org.menucost.api.Table;
import org.menucost.solvers.dynare.DynareFile;
import org.menucost.solvers.equations.ImpulseResponse;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.perturbation.Perturbation;

/**
 * From each .mod file under -Dmods to all its first-order responses, beside Dynare. The files are too many for a JMH run each,
 * so each one's time is the median of several passes over all of them, after as many that warm the JIT.
 */
final class DynareFiles {
    private static final int PASSES = 15;
    private static final int PERIODS = 40;
    private static final double GOAL = 10;

    /** Dynare adds 1e-14 to each variance, and finds a steady state to about 1e-5. */
    private static final double TOLERANCE = 1e-5;

    private DynareFiles() {}

    /** Prints the table, and returns whether the answers agree. */
    static boolean compare() throws IOException, InterruptedException {
        String folder = System.getProperty("mods", "");
        if (folder.isEmpty()) {
            System.err.println("Skipping DynareFiles: give a folder of .mod files with -Dmods=DIR.");
            return true;
        }
        System.err.println("Timing DynareFiles...");
        List<Path> files;
        try (Stream<Path> all = Files.walk(Path.of(folder))) {
            files = all.filter(file -> file.toString().endsWith(".mod"))
                    .sorted()
                    .toList();
        }
        Map<Path, double[]> times = time(files);
        Map<String, Compare.PeerResult> peer = Compare.runPeer(
                "dynare_files_peer.py",
                times.keySet().stream().map(Path::toString).toList());
        Table.Builder table = Table.titled("DynareFiles")
                .columns("file")
                .column("Dynare", "s")
                .column("ours", "s")
                .columns("times as fast", "relative gap");
        DoubleStream.Builder ratios = DoubleStream.builder();
        boolean agree = true;
        for (Map.Entry<Path, double[]> file : times.entrySet()) {
            double ours = new Median().evaluate(file.getValue());
            Compare.PeerResult theirs = peer.get(file.getKey().toString());
            if (theirs == null) {
                table.row(file.getKey().getFileName(), Double.NaN, ours, Double.NaN, "no responses from Dynare");
            } else {
                double gap = Math.abs(respond(file.getKey()) / theirs.answer() - 1);
                agree &= gap <= TOLERANCE;
                ratios.add(theirs.seconds() / ours);
                table.row(file.getKey().getFileName(), theirs.seconds(), ours, theirs.seconds() / ours, gap);
            }
        }
        System.out.println(table.note(times.size() + " of " + files.size()
                        + " files load and solve. At the median we are "
                        + Numbers.format(new Median().evaluate(ratios.build().toArray()))
                        + " times as fast, and the goal is "
                        + Numbers.format(GOAL) + ". The answers " + (agree ? "agree." : "DIFFER."))
                .build());
        return agree;
    }

    private static Map<Path, double[]> time(List<Path> files) {
        Map<Path, double[]> times = new LinkedHashMap<>();
        for (Path file : files) {
            try {
                respond(file);
                times.put(file, new double[PASSES]);
            } catch (MenuCostException refusal) {
                System.err.println("Refused " + file.getFileName() + ": " + refusal.getMessage());
            }
        }
        for (int pass = 0; pass < 2 * PASSES; pass++) {
            for (Map.Entry<Path, double[]> file : times.entrySet()) {
                long start = System.nanoTime();
                respond(file.getKey());
                file.getValue()[pass % PASSES] = (System.nanoTime() - start) / 1e9;
            }
        }
        return times;
    }

    /** Returns the root of the sum of all squared responses. */
    private static double respond(Path path) {
        DynareFile file = DynareFile.read(path);
        Solution solution = Perturbation.ofOrder(1).solve(file.equations());
        double sum = 0;
        for (String shock : file.equations().shocks()) {
            ImpulseResponse response = solution.impulseResponse(shock, 1, PERIODS);
            for (String variable :
                    file.equations().variables().subList(0, file.tags().size())) {
                for (double change : response.path(variable)) {
                    sum += change * change;
                }
            }
        }
        return Math.sqrt(sum);
    }
}
