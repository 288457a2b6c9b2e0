package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.kernel.Kernel;

/** Inverts a solution: finds the shocks at each date that give observed values of as many variables. */
final class ShockRecovery {
    private static final String TASK = "the recovery of shocks";
    private static final double TOLERANCE = 1e-10;
    private static final double NUDGE = 1e-5;
    private static final int MOST_STEPS = 60;

    private final Equations equations;
    private final Solution.Rule rule;
    private final int[] variables;
    private final double[][] data;
    private final StationaryPoint steadyState;

    ShockRecovery(Solution solution, Map<String, double[]> observed) {
        equations = solution.equations();
        rule = solution.rule();
        steadyState = solution.steadyState();
        Map<String, double[]> sorted = new TreeMap<>(observed);
        if (sorted.isEmpty() || sorted.size() != equations.shocks().size()) {
            throw new InvalidInputException(equations.name() + " has the shocks " + equations.shocks()
                    + ", but the series are " + sorted.keySet() + ". Give one series for each shock.");
        }
        variables = sorted.keySet().stream().mapToInt(equations::variable).toArray();
        data = sorted.values().toArray(double[][]::new);
        if (data[0].length == 0 || Stream.of(data).anyMatch(series -> series.length != data[0].length)) {
            throw new InvalidInputException("The series " + sorted.keySet() + " have the lengths "
                    + Stream.of(data).map(series -> series.length).toList() + ". Give the same dates, at least one.");
        }
    }

    double[][] shocks(double[] start, IntFunction<String> dateNames) {
        double[][] shocks = new double[data.length][data[0].length];
        double[] before = start;
        for (int t = 0; t < data[0].length; t++) {
            CancelledException.throwIfInterrupted(TASK);
            double[] after = new double[before.length];
            double[] found = match(before, t, after, dateNames.apply(t));
            for (int j = 0; j < found.length; j++) {
                shocks[j][t] = found[j];
            }
            before = after;
        }
        return shocks;
    }

    private double[] match(double[] before, int t, double[] after, String date) {
        for (int i = 0; i < data.length; i++) {
            Range.ANY.check(equations.variables().get(variables[i]) + " in " + date, data[i][t]);
        }
        Search search = new Search(before, t, after);
        double[] shocks = search.solve(new double[data.length]);
        double[] miss = search.residuals(shocks);
        String fault = steadyState.fault(after);
        if (fault != null || !search.isClose(miss)) {
            double size = Math.sqrt(Kernel.plain().dot(miss.length, miss, 0, miss, 0));
            throw new ConvergenceException(
                    "No shock matches the data in " + date + ": "
                            + (fault != null
                                    ? "at the closest one, " + fault
                                    : "the closest one misses by " + Numbers.format(size))
                            + ". Check the data's units, smooth the series, or end it before that date.",
                    size);
        }
        return shocks;
    }

    /** The shocks of one date. Each evaluation leaves the period's outcome in {@code after}. */
    private final class Search extends DenseNewton {
        private final double[] before;
        private final int date;
        private final double[] after;

        Search(double[] before, int date, double[] after) {
            super(TASK, MOST_STEPS);
            this.before = before;
            this.date = date;
            this.after = after;
        }

        @Override
        double[] residuals(double[] shocks) {
            rule.step(before, shocks, after);
            double[] miss = new double[data.length];
            Arrays.setAll(miss, i -> after[variables[i]] - data[i][date]);
            return miss;
        }

        @Override
        boolean linearize(double[] shocks) {
            DMatrixRMaj jacobian = new DMatrixRMaj(data.length, data.length);
            double[] here = residuals(shocks);
            for (int j = 0; j < data.length; j++) {
                double[] nudged = shocks.clone();
                nudged[j] += NUDGE;
                double[] there = residuals(nudged);
                for (int i = 0; i < data.length; i++) {
                    jacobian.set(i, j, (there[i] - here[i]) / NUDGE);
                }
            }
            double[] scales =
                    IntStream.range(0, data.length).mapToDouble(this::scale).toArray();
            double[] deviations = new double[data.length];
            Arrays.fill(deviations, 1);
            return factor(jacobian, scales, deviations);
        }

        boolean isClose(double[] miss) {
            return IntStream.range(0, miss.length).allMatch(i -> Math.abs(miss[i]) <= TOLERANCE * scale(i));
        }

        private double scale(int series) {
            return Math.max(steadyState.scales().variables[variables[series]], Math.abs(data[series][date]));
        }

        /** A polynomial has far roots too, so every step must bring the data closer. */
        @Override
        Verdict judge(double length, double contraction, double improvement) {
            return improvement < 1 ? Verdict.TAKE : Verdict.HALVE;
        }
    }
}
