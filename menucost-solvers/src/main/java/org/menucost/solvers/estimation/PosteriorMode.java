package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.menucost.api.Numbers;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.iteration.Parallel;

/**
 * The parameter values at which the posterior density is highest.
 *
 * @param priors the parameters and their priors
 * @param values their values at the mode
 * @param logLikelihood the log likelihood there
 */
public record PosteriorMode(Priors priors, List<Double> values, double logLikelihood) implements Tabular, Serializable {
    /** Copies the values. */
    public PosteriorMode {
        values = List.copyOf(values);
    }

    /** Searches for the mode under a log likelihood of your own, which several threads may call at once. */
    public static PosteriorMode find(Priors priors, ToDoubleFunction<double[]> logLikelihood) {
        return find(Target.of(priors, logLikelihood));
    }

    static PosteriorMode find(Target target) {
        double[] values = new ModeSearch(target, false, Parallel.allCores(), Progress.NONE).values();
        return new PosteriorMode(
                target.priors(), Arrays.stream(values).boxed().toList(), target.smoothLogLikelihood(values));
    }

    /** Returns one parameter's value. */
    public double value(String parameter) {
        return values.get(Names.indexOf("estimated parameter", priors.names(), parameter));
    }

    /** Returns the log likelihood plus the log prior density. */
    public double logPosterior() {
        return logLikelihood
                + priors.logDensity(values.stream().mapToDouble(value -> value).toArray());
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Posterior mode").columns("parameter", "prior (mean, sd)", "mode");
        for (int i = 0; i < values.size(); i++) {
            Prior prior = priors.priors().get(i);
            double value = values.get(i);
            table.row(priors.names().get(i), prior, value);
            double distance =
                    Math.min(value - prior.support().lower(), prior.support().upper() - value);
            if (distance < 1e-4 * (prior.quantile(0.75) - prior.quantile(0.25))) {
                table.note(priors.names().get(i) + " lies at a bound of its prior.");
            }
        }
        return table.note("Log likelihood " + Numbers.format(logLikelihood) + "; with the log prior "
                        + Numbers.format(logPosterior()) + ".")
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
