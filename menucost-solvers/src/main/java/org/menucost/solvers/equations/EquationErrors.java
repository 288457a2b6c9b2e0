package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * How far a solution is from satisfying each equation: absolute expected residuals over a set of states.
 *
 * @param states how many states were visited
 * @param equations the errors of each equation
 */
public record EquationErrors(int states, List<Row> equations) implements Tabular, Serializable {
    /**
     * One equation's errors.
     *
     * @param label the equation
     * @param mean its mean absolute error
     * @param max its largest absolute error
     */
    public record Row(String label, double mean, double max) implements Serializable {}

    /** Copies the list. */
    public EquationErrors {
        equations = List.copyOf(equations);
    }

    /** Summarises runs of expected residuals, each by equation and then by state. */
    public static EquationErrors of(Equations model, List<double[][]> runs) {
        int states = runs.stream().mapToInt(run -> run[0].length).sum();
        List<Row> rows = new ArrayList<>();
        for (String label : model.labels()) {
            double sum = 0;
            double max = 0;
            for (double[][] run : runs) {
                for (double residual : run[rows.size()]) {
                    sum += Math.abs(residual);
                    max = Math.max(max, Math.abs(residual));
                }
            }
            if (Double.isNaN(sum)) {
                throw new ExplosionException(
                        "Equation \"" + label
                                + "\" is undefined at a state that the solution can reach. Approximate positive variables in logs.");
            }
            rows.add(new Row(label, sum / states, max));
        }
        return new EquationErrors(states, rows);
    }

    /** Returns the errors of these equations only. */
    public EquationErrors only(String... labels) {
        List<String> known = equations.stream().map(Row::label).toList();
        return new EquationErrors(
                states,
                Stream.of(labels)
                        .map(label -> equations.get(Equations.find("equation", label, known)))
                        .toList());
    }

    /** Returns the mean absolute error over all equations and states. */
    public double mean() {
        return equations.stream().mapToDouble(Row::mean).average().orElse(0);
    }

    /** Returns the largest absolute error. */
    public double max() {
        return equations.stream().mapToDouble(Row::max).max().orElse(0);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Absolute equation errors at " + states + " states")
                .columns("equation", "mean", "largest");
        equations.forEach(row -> table.row(row.label, row.mean, row.max));
        return table.row("all", mean(), max()).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
