package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * The parameters to estimate, each with an independent prior. Arrays of parameter values follow this order.
 *
 * @param names the parameters' names in the model
 * @param priors their priors
 */
public record Priors(List<String> names, List<Prior> priors) implements Tabular, Serializable {
    /** Checks that there is one prior for each name, and no name twice. */
    public Priors {
        names = List.copyOf(names);
        priors = List.copyOf(priors);
        if (names.isEmpty()
                || names.size() != priors.size()
                || Set.copyOf(names).size() < names.size()) {
            throw new InvalidInputException("The parameters " + names + " have the priors " + priors
                    + ". Name at least one parameter, each of them once and with one prior.");
        }
    }

    /** Starts the list with this parameter. */
    public static Priors of(String parameter, Prior prior) {
        return new Priors(List.of(parameter), List.of(prior));
    }

    /** Returns a copy with one more parameter. */
    public Priors and(String parameter, Prior prior) {
        return new Priors(Names.append(names, parameter), Names.append(priors, prior));
    }

    /** Returns the log of the joint density. */
    public double logDensity(double... values) {
        check(values);
        return Arrays.stream(each(values, Prior::logDensity)).sum();
    }

    void check(double[] values) {
        if (values.length != size()) {
            throw new InvalidInputException("Got " + values.length + " values for the parameters " + names
                    + ". Give one for each, in that order.");
        }
    }

    int size() {
        return names.size();
    }

    double[] quantiles(double share) {
        return priors.stream().mapToDouble(prior -> prior.quantile(share)).toArray();
    }

    double[] toFree(double[] values) {
        return each(values, Prior::toFree);
    }

    double[] fromFree(double[] free) {
        return each(free, Prior::fromFree);
    }

    /** The log density of the free coordinates, at the point with these values. */
    double logFreeDensity(double[] values) {
        double density = logDensity(values);
        return Double.isFinite(density)
                ? density + Arrays.stream(each(values, Prior::logStretch)).sum()
                : density;
    }

    private interface Mapping {
        double apply(Prior prior, double value);
    }

    private double[] each(double[] values, Mapping mapping) {
        double[] result = new double[size()];
        Arrays.setAll(result, i -> mapping.apply(priors.get(i), values[i]));
        return result;
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Priors").columns("parameter", "prior (mean, sd)", "5%", "median", "95%");
        for (int i = 0; i < size(); i++) {
            Prior prior = priors.get(i);
            table.row(names.get(i), prior, prior.quantile(0.05), prior.quantile(0.5), prior.quantile(0.95));
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
