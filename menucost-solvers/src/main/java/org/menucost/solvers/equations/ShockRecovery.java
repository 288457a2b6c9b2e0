package org.menucost.solvers.equations;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.kernel.Kernel;

/** Inverts a solution: finds the shocks at each date that give observed values of as many variables. */
final class ShockRecovery {
    private static final double TOLERANCE = 1e-12;
    private static final double NUDGE = 1e-5;
    private static final int MOST_STEPS = 60;

    private final Equations equations;
    private final Solution.Rule rule;
    private final int[] variables;
    private final double[][] data;

    ShockRecovery(Solution solution, Map<String, double[]> observed) {
        equations = solution.equations();
        rule = solution.rule();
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
            CancelledException.throwIfInterrupted("the recovery of shocks");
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
        DMatrixRMaj shocks = new DMatrixRMaj(data.length, 1);
        DMatrixRMaj miss = miss(before, shocks, t, after);
        for (int step = 0; step < MOST_STEPS && size(miss) > TOLERANCE; step++) {
            DMatrixRMaj direction = new DMatrixRMaj(data.length, 1);
            CommonOps_DDRM.solve(jacobian(before, shocks, t, after), miss, direction);
            DMatrixRMaj trial = new DMatrixRMaj(data.length, 1);
            for (double length = 1; length > 1e-6; length /= 2) {
                CommonOps_DDRM.add(shocks, -length, direction, trial);
                DMatrixRMaj trialMiss = miss(before, trial, t, after);
                if (size(trialMiss) < size(miss)) {
                    shocks = trial;
                    miss = trialMiss;
                    break;
                }
            }
        }
        rule.step(before, shocks.data, after);
        String fault = equations.fault(after);
        if (fault != null || !(size(miss) <= 100 * TOLERANCE)) {
            throw new ConvergenceException(
                    "No shock matches the data in " + date + ": "
                            + (fault != null
                                    ? "at the closest one, " + fault
                                    : "the closest one misses by " + Numbers.format(size(miss)))
                            + ". Check the data's units, smooth the series, or end it before that date.",
                    size(miss));
        }
        return shocks.data;
    }

    private DMatrixRMaj jacobian(double[] before, DMatrixRMaj shocks, int t, double[] after) {
        DMatrixRMaj jacobian = new DMatrixRMaj(data.length, data.length);
        DMatrixRMaj here = miss(before, shocks, t, after);
        for (int j = 0; j < data.length; j++) {
            DMatrixRMaj nudged = shocks.copy();
            nudged.data[j] += NUDGE;
            DMatrixRMaj there = miss(before, nudged, t, after);
            for (int i = 0; i < data.length; i++) {
                jacobian.set(i, j, (there.data[i] - here.data[i]) / NUDGE);
            }
        }
        return jacobian;
    }

    private DMatrixRMaj miss(double[] before, DMatrixRMaj shocks, int t, double[] after) {
        rule.step(before, shocks.data, after);
        DMatrixRMaj miss = new DMatrixRMaj(data.length, 1);
        Arrays.setAll(miss.data, i -> after[variables[i]] - data[i][t]);
        return miss;
    }

    private static double size(DMatrixRMaj miss) {
        return Math.sqrt(Kernel.plain().dot(miss.numRows, miss.data, 0, miss.data, 0));
    }
}
