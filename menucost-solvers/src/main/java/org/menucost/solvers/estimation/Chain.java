package org.menucost.solvers.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.solvers.estimation.Draw.Outcome;

/**
 * One Metropolis-Hastings chain. Each step seeds its own random numbers from the seed, the chain and the step's index, so
 * the draws so far and the proposal are all that a checkpoint needs.
 */
final class Chain {
    private static final int STARTING_TRIES = 200;

    private final Target target;
    private final Priors priors;
    private final Metropolis settings;
    private final long stream;
    private final List<Draw> draws = new ArrayList<>();
    private Proposal proposal;
    private Draw current;

    /** Starts a chain at a random point around the peak, spread wider than the posterior so that R-hat means something. */
    Chain(Target target, Metropolis settings, int index, double[] peak, double[][] spread) {
        this(target, settings, index, new Proposal(spread, 0, null), new Draw(peak, Double.NaN, Outcome.ACCEPTED));
        if (settings.fitsProposals()) {
            proposal = proposal.centredOn(priors.toFree(peak));
        }
        RandomGenerator random = random(-1);
        double twoSds = Math.log(2 * Math.sqrt(peak.length) / 2.38);
        for (int attempt = 0; !Double.isFinite(current.logLikelihood()); attempt++) {
            if (attempt == STARTING_TRIES) {
                throw new ConvergenceException(
                        "No chain could start: the likelihood was zero or undefined at "
                                + STARTING_TRIES + " points around " + Arrays.toString(peak) + " of " + priors.names()
                                + ". Prune the solution, lower its order or use more particles.",
                        Double.POSITIVE_INFINITY);
            }
            Proposal scatter = new Proposal(spread, twoSds - 0.03 * attempt, null);
            double[] values = priors.fromFree(scatter.from(priors.toFree(peak), 0, random));
            current = new Draw(values, logLikelihood(values, random.nextLong()), Outcome.ACCEPTED);
        }
    }

    /** Takes up a chain where its checkpoint left it. */
    Chain(Target target, Metropolis settings, int index, Checkpoint saved) {
        this(target, settings, index, saved.proposal(), saved.last());
        draws.addAll(saved.draws());
    }

    private Chain(Target target, Metropolis settings, int index, Proposal proposal, Draw current) {
        this.target = target;
        this.priors = target.priors();
        this.settings = settings;
        this.stream = mix(mix(settings.seed()) + index);
        this.proposal = proposal;
        this.current = current;
    }

    private static long mix(long seed) {
        return new SplittableRandom(seed).nextLong();
    }

    private RandomGenerator random(int step) {
        return new SplittableRandom(mix(stream + step));
    }

    private double logLikelihood(double[] values, long seed) {
        CancelledException.throwIfInterrupted("sampling");
        return Double.isFinite(priors.logDensity(values))
                ? Target.orNaN(() -> target.logLikelihood(values, seed))
                : Double.NEGATIVE_INFINITY;
    }

    /** Adds one draw. If it throws, the chain is as it was. */
    void step() {
        RandomGenerator random = random(draws.size());
        double[] here = current.values();
        double[] free = priors.toFree(here);
        double[] step = proposal.from(free, settings.degreesOfFreedom(), random);
        double[] there = priors.fromFree(step);
        double proposed = logLikelihood(there, random.nextLong());
        double threshold = random.nextDouble();
        double held = current.logLikelihood();
        if (settings.recomputesLikelihood() && Double.isFinite(proposed)) {
            double again = logLikelihood(here, random.nextLong());
            held = Double.isFinite(again) ? again : held;
        }
        double chance = Double.isFinite(proposed)
                ? Math.min(
                        1,
                        Math.exp(proposed
                                - held
                                + priors.logFreeDensity(there)
                                - priors.logFreeDensity(here)
                                + proposal.logOddsOfReturn(free, step, settings.degreesOfFreedom())))
                : 0;
        current = threshold < chance
                ? new Draw(there, proposed, Outcome.ACCEPTED)
                : new Draw(here, held, refusal(proposed));
        draws.add(current);
        if (draws.size() <= settings.burnIn()) {
            adapt(chance);
        }
    }

    private static Outcome refusal(double logLikelihood) {
        if (logLikelihood == Double.NEGATIVE_INFINITY) {
            return Outcome.ZERO_LIKELIHOOD;
        }
        return Double.isFinite(logLikelihood) ? Outcome.REJECTED : Outcome.NO_SOLUTION;
    }

    /** The shape follows the later half of the draws; the last tenth of the burn-in tunes the scale alone. */
    private void adapt(double chance) {
        int count = draws.size();
        proposal = proposal.rescaled(count, settings.burnIn(), chance, target.noisy());
        if (count % Math.max(64, Integer.highestOneBit(count) / 4) == 0 && count <= 0.9 * settings.burnIn()) {
            List<Draw> recent = draws.subList(count / 2, count);
            proposal = proposal.reshaped(
                    recent.stream().map(draw -> priors.toFree(draw.values())).toList(),
                    recent.stream()
                            .filter(draw -> draw.outcome() == Outcome.ACCEPTED)
                            .count());
        }
    }

    List<Draw> draws() {
        return draws;
    }

    Checkpoint checkpoint(Identity identity) {
        return new Checkpoint(
                identity, priors.names(), settings.burnIn(), target.signature(current.values()), proposal, draws);
    }
}
