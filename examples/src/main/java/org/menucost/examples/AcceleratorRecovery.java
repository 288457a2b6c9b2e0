package org.menucost.examples;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.accelerator.AcceleratorEstimation;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.data.Series;
import org.menucost.solvers.estimation.Estimation;
import org.menucost.solvers.estimation.Metropolis;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.Posterior;
import org.menucost.solvers.estimation.Prior;
import org.menucost.solvers.estimation.Priors;
import org.menucost.solvers.perturbation.Perturbation;

/** The accelerator's estimation on data drawn from the model at the paper's medians, with the frequency from 1978 on as in the paper. */
record AcceleratorRecovery(int order, Posterior posterior) implements Tabular {
    private static final int QUARTERS = 248;
    private static final long DATA_SEED = 1;

    static AcceleratorRecovery of(int order, Metropolis sampler) {
        Series blank = Series.of("blank", "1962Q1", new double[QUARTERS]);
        Observations like = AcceleratorEstimation.withFrequency(
                AcceleratorEstimation.observations(blank, blank, blank), blank.window("1978Q1", "2023Q4"));
        Estimation atTruth = AcceleratorEstimation.of(like).withSolution(Perturbation.ofOrder(order));
        Priors priors = priors();
        Estimation fromAfar =
                atTruth.withData(atTruth.stateSpace().simulate(like, DATA_SEED)).withPriors(priors);
        for (int i = 0; i < priors.names().size(); i++) {
            fromAfar =
                    fromAfar.with(priors.names().get(i), priors.priors().get(i).quantile(0.5));
        }
        return new AcceleratorRecovery(order, fromAfar.sample(sampler));
    }

    /** The paper's prior puts rho_z = 0.99 five standard deviations out, and would pull the estimate off the truth. */
    private static Priors priors() {
        Priors paper = AcceleratorEstimation.PRIORS;
        List<String> names = paper.names();
        return new Priors(
                names,
                IntStream.range(0, names.size())
                        .mapToObj(i -> names.get(i).startsWith("rho")
                                ? Prior.uniformBetween(0, 1)
                                : paper.priors().get(i))
                        .toList());
    }

    @Override
    public Table toTable() {
        Map<String, Double> truth = AcceleratorModel.threeShocks().equations().parameters();
        Table.Builder table = Table.titled("Simulated data with a series of the frequency, at order " + order)
                .columns(
                        "parameter",
                        "truth",
                        "5%",
                        "median",
                        "95%",
                        "miss in sds",
                        "sd over the truth",
                        "R-hat",
                        "effective draws");
        for (String name : posterior.parameters()) {
            double value = Objects.requireNonNull(truth.get(name));
            table.row(
                    name,
                    value,
                    posterior.quantile(name, 0.05),
                    posterior.quantile(name, 0.5),
                    posterior.quantile(name, 0.95),
                    Figures.rounded((posterior.mean(name) - value) / posterior.sd(name), 2),
                    Figures.rounded(posterior.sd(name) / value, 2),
                    posterior.rHat(name),
                    Math.round(posterior.effectiveSampleSize(name)));
        }
        return table.note(
                        "One sample of " + QUARTERS
                                + " quarters. The search starts at the priors' medians, and the persistences have uniform priors.")
                .note(posterior.converged() ? "The chains have converged." : "The chains have not converged.")
                .build();
    }
}
