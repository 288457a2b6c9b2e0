package org.menucost.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.MenuCostException;
import org.menucost.api.Numbers;
import org.menucost.api.Table;
import org.menucost.solvers.dynare.DynareFile;
import org.menucost.solvers.equations.ImpulseResponse;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;

/** Reads a Dynare file, and prints its steady state and its responses. */
final class ModQuickstart {
    private static final int[] DATES = {0, 1, 2, 3, 4, 8, 12, 20, 40};

    /** A value this small beside its variable's scale is what rounding left of a zero. */
    private static final double ROUNDING = 1e-13;

    private ModQuickstart() {}

    static void run(Path path) {
        DynareFile file = DynareFile.read(path);
        System.out.println(file);
        StationaryPoint rest = file.equations().steadyState();
        System.out.println(rest);
        Optional<Trajectory> exact = experiment(file);
        if (exact.isPresent()) {
            System.out.println(
                    table("The file's perfect-foresight path, in levels", file.shown(), rest, exact.get()::path));
        } else {
            printResponses(file, Perturbation.ofOrder(1).solve(rest));
        }
    }

    private static Optional<Trajectory> experiment(DynareFile file) {
        try {
            return file.perfectForesight().map(PerfectForesight::solve);
        } catch (MenuCostException refusal) {
            System.out.println("The file's deterministic experiment is left out. " + refusal.getMessage() + "\n");
            return Optional.empty();
        }
    }

    private static void printResponses(DynareFile file, Solution solution) {
        file.shockSizes().forEach((shock, size) -> {
            if (size == 0) {
                System.out.println(shock + " has no variance where the file first solves, so no response.\n");
                return;
            }
            ImpulseResponse response = solution.impulseResponse(shock, 1, DATES[DATES.length - 1] + 1);
            String title = "First-order response to " + shock + " = " + Numbers.format(size)
                    + ", as the change in each variable";
            System.out.println(table(title, file.shown(), solution.steadyState(), response::path));
        });
    }

    private static Table table(
            String title, List<String> variables, StationaryPoint rest, Function<String, double[]> paths) {
        Table.Builder table = Table.titled(title).columns("date");
        IntStream.of(DATES).forEach(date -> table.columns(String.valueOf(date)));
        double[] scales = rest.variableScales();
        for (String variable : variables) {
            double[] path = paths.apply(variable);
            double noise = ROUNDING * scales[rest.equations().variable(variable)];
            Stream<Double> values = IntStream.of(DATES).mapToObj(date -> Math.abs(path[date]) < noise ? 0 : path[date]);
            table.row(Stream.concat(Stream.of(variable), values).toArray());
        }
        return table.build();
    }
}
