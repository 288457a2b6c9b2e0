package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * The shocks, in standard deviations, and the variables, given all the data. At order 1 these are the Kalman smoother's exact
 * means. At higher orders they are the most likely path, with the standard deviations of the model linearised along it.
 */
public final class Smoothed implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> dates;
    private final List<String> shocks;
    private final List<String> variables;
    private final double[][] means;
    private final double[][] sds;

    /** The rows hold the shocks and then the variables. */
    Smoothed(List<String> dates, List<String> shocks, List<String> variables, double[][] means, double[][] sds) {
        this.dates = dates;
        this.shocks = shocks;
        this.variables = variables;
        this.means = means;
        this.sds = sds;
    }

    /** Returns the equal mixture, whose variance includes the differences between the parts. */
    static Smoothed mixture(List<Smoothed> parts) {
        Smoothed first = parts.get(0);
        double[][] means = new double[first.means.length][first.dates.size()];
        double[][] sds = Matrices.copy(means);
        for (int i = 0; i < means.length; i++) {
            for (Smoothed part : parts) {
                Matrices.add(1.0 / parts.size(), part.means[i], means[i]);
            }
            for (int t = 0; t < means[i].length; t++) {
                for (Smoothed part : parts) {
                    sds[i][t] = Math.hypot(sds[i][t], Math.hypot(part.sds[i][t], part.means[i][t] - means[i][t]));
                }
                sds[i][t] /= Math.sqrt(parts.size());
            }
        }
        return new Smoothed(first.dates, first.shocks, first.variables, means, sds);
    }

    /** Returns a shock's or a variable's value at each date. */
    public double[] path(String name) {
        return means[indexOf(name)].clone();
    }

    /** Returns the standard deviation around {@link #path} at each date. */
    public double[] sd(String name) {
        return sds[indexOf(name)].clone();
    }

    private int indexOf(String name) {
        return Names.indexOf(
                "shock or variable",
                Stream.concat(shocks.stream(), variables.stream()).toList(),
                name);
    }

    /** Returns the shocks, each with its standard deviation. */
    @Override
    public Table toTable() {
        return table("Smoothed shocks, in standard deviations", shocks, 0);
    }

    /** Returns the variables, each with its standard deviation. */
    public Table variableTable() {
        return table("Smoothed variables", variables, shocks.size());
    }

    private Table table(String title, List<String> names, int offset) {
        Table.Builder table = Observations.dated(title, dates);
        for (int i = 0; i < names.size(); i++) {
            table.column(names.get(i), "", means[offset + i]).column("sd of " + names.get(i), "", sds[offset + i]);
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
