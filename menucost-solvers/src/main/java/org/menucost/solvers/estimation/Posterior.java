package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.estimation.Draw.Outcome;

/** The draws of Metropolis-Hastings chains. Every statistic leaves out the burn-in, unless it says otherwise. */
public final class Posterior implements Tabular, Serializable {
    static final int LEAST_DRAWS = 4;

    private static final long serialVersionUID = 1L;
    private static final double LARGEST_R_HAT = 1.01;
    private static final int LEAST_EFFECTIVE_DRAWS = 400;

    private final List<String> names;
    private final int burnIn;
    private final List<List<Draw>> chains;

    Posterior(List<String> names, int burnIn, List<List<Draw>> chains) {
        this.names = List.copyOf(names);
        this.burnIn = burnIn;
        this.chains = chains.stream().map(List::copyOf).toList();
    }

    /**
     * Reads the checkpoints of a finished, stopped or running estimation, with no need for its model. It takes the chains that
     * are past their burn-in, cut to the length of the shortest.
     */
    public static Posterior read(Path folder) {
        Checkpoint first = Checkpoint.read(Checkpoint.file(folder, 0));
        List<List<Draw>> chains = new ArrayList<>(List.of(first.draws()));
        for (int i = 1; Files.exists(Checkpoint.file(folder, i)); i++) {
            Path file = Checkpoint.file(folder, i);
            Checkpoint saved = Checkpoint.read(file);
            Optional<String> difference =
                    saved.identity().differenceFrom(first.identity().ofChain(i));
            if (difference.isPresent()) {
                throw Checkpoint.refusal(
                        file, "comes from " + difference.get() + ". Keep each estimation in its own folder");
            }
            chains.add(saved.draws());
        }
        chains.removeIf(draws -> draws.size() < first.burnIn() + LEAST_DRAWS);
        int length = chains.stream()
                .mapToInt(List::size)
                .min()
                .orElseThrow(() -> new InvalidInputException("No chain in " + folder + " is past its burn-in of "
                        + first.burnIn() + " draws. Let the estimation run on."));
        return new Posterior(
                first.names(),
                first.burnIn(),
                chains.stream().map(draws -> draws.subList(0, length)).toList());
    }

    /** Returns the estimated parameters' names. */
    public List<String> parameters() {
        return names;
    }

    /** Returns a parameter's draws, one chain after another. */
    public double[] draws(String parameter) {
        return Diagnostics.pooled(byChain(parameter));
    }

    /** Returns a parameter's posterior mean. */
    public double mean(String parameter) {
        return StatUtils.mean(draws(parameter));
    }

    /** Returns a parameter's posterior standard deviation. */
    public double sd(String parameter) {
        return Math.sqrt(StatUtils.variance(draws(parameter)));
    }

    /** Returns the value below which this share of a parameter's draws lie: 0.5 gives the median. */
    public double quantile(String parameter, double share) {
        Range.openClosed(0, 1).check("The share of a quantile", share);
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(draws(parameter), 100 * share);
    }

    /** Returns the rank-normalised split R-hat, which falls to 1 as the chains come to agree. */
    public double rHat(String parameter) {
        return Diagnostics.rHat(byChain(parameter));
    }

    /** Returns the number of independent draws that would tell as much about the parameter's centre as all chains do. */
    public double effectiveSampleSize(String parameter) {
        return Diagnostics.effectiveSize(byChain(parameter));
    }

    /** Returns whether every parameter has an R-hat of at most 1.01 and at least 400 effective draws. */
    public boolean converged() {
        return names.stream().allMatch(name -> settled(rHat(name), effectiveSampleSize(name)));
    }

    private static boolean settled(double rHat, double effectiveDraws) {
        return rHat <= LARGEST_R_HAT && effectiveDraws >= LEAST_EFFECTIVE_DRAWS;
    }

    /** Returns the share of proposals that were accepted. */
    public double acceptanceRate() {
        return chains.stream().mapToDouble(this::acceptanceRate).sum() / chains.size();
    }

    private double acceptanceRate(List<Draw> chain) {
        return (double) count(kept(chain), Outcome.ACCEPTED) / kept(chain).size();
    }

    /** Returns how many proposals, the burn-in's included, were rejected for having no unique stable solution. */
    public long unsolvedProposals() {
        return chains.stream()
                .mapToLong(chain -> count(chain, Outcome.NO_SOLUTION))
                .sum();
    }

    /** Returns each chain's acceptance rate, mean log likelihood and counts of impossible proposals. */
    public Table chainTable() {
        Table.Builder table = Table.titled("Chains")
                .columns(
                        "chain",
                        "draws kept",
                        "acceptance rate",
                        "mean log likelihood",
                        "no stable solution",
                        "zero likelihood");
        for (int i = 0; i < chains.size(); i++) {
            List<Draw> chain = chains.get(i);
            table.row(
                    i,
                    kept(chain).size(),
                    acceptanceRate(chain),
                    kept(chain).stream()
                            .mapToDouble(Draw::logLikelihood)
                            .average()
                            .orElseThrow(),
                    count(chain, Outcome.NO_SOLUTION),
                    count(chain, Outcome.ZERO_LIKELIHOOD));
        }
        return table.note("The last two columns count rejected proposals, the burn-in's included.")
                .build();
    }

    /** Returns every kept draw, with its chain and its log likelihood. */
    public Table drawTable() {
        Table.Builder table = Table.titled("Posterior draws")
                .column(
                        "chain",
                        "",
                        IntStream.range(0, chains.size() * length())
                                .mapToDouble(i -> Math.floorDiv(i, length()))
                                .toArray());
        names.forEach(name -> table.column(name, "", draws(name)));
        return table.column(
                        "log likelihood",
                        "",
                        kept().stream().mapToDouble(Draw::logLikelihood).toArray())
                .build();
    }

    /** Returns each parameter's mean, median and 90% interval, with its diagnostics and a verdict on convergence. */
    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(
                        "Posterior from " + chains.size() + " × " + length() + " draws, after a burn-in of " + burnIn)
                .columns("parameter", "mean", "sd", "5%", "median", "95%", "R-hat", "effective draws");
        List<String> unsettled = new ArrayList<>();
        for (String name : names) {
            double rHat = rHat(name);
            double effective = effectiveSampleSize(name);
            table.row(
                    name,
                    mean(name),
                    sd(name),
                    quantile(name, 0.05),
                    quantile(name, 0.5),
                    quantile(name, 0.95),
                    rHat,
                    Math.floor(effective));
            if (!settled(rHat, effective)) {
                unsettled.add(name);
            }
        }
        return table.note(
                        unsettled.isEmpty()
                                ? "Converged: every R-hat is at most " + LARGEST_R_HAT + ", with at least "
                                        + LEAST_EFFECTIVE_DRAWS + " effective draws."
                                : "NOT CONVERGED: R-hat is above " + LARGEST_R_HAT + ", or there are fewer than "
                                        + LEAST_EFFECTIVE_DRAWS + " effective draws, for "
                                        + String.join(", ", unsettled)
                                        + ". Draw longer chains; withFittedProposals() shortens them.")
                .note("Acceptance rate " + Numbers.format(acceptanceRate()) + "; " + unsolvedProposals()
                        + " proposals had no stable solution.")
                .build();
    }

    List<Draw> kept() {
        return chains.stream().flatMap(chain -> kept(chain).stream()).toList();
    }

    private List<Draw> kept(List<Draw> chain) {
        return chain.subList(burnIn, chain.size());
    }

    private int length() {
        return chains.get(0).size() - burnIn;
    }

    private double[][] byChain(String parameter) {
        int index = Names.indexOf("estimated parameter", names, parameter);
        return chains.stream()
                .map(chain -> kept(chain).stream()
                        .mapToDouble(draw -> draw.values()[index])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static long count(List<Draw> draws, Outcome outcome) {
        return draws.stream().filter(draw -> draw.outcome() == outcome).count();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
