package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Progress;
import org.menucost.api.Range;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.iteration.Parallel;

/**
 * Metropolis-Hastings, by a random walk or with {@link #withFittedProposals}. Chains start scattered around the posterior mode with steps shaped by its Hessian, adapt
 * them during the burn-in, and then keep them fixed. Bounded parameters move in logs or logits. The draws follow from the
 * seed alone: not from the number of threads, nor from whether the run was stopped and resumed. Immutable. A
 * serialized copy has every setting but the progress listener.
 */
public final class Metropolis implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Range DRAWS = Range.closed(8, 1e7);
    /** What a draw takes beside its values. */
    private static final int DOUBLES_A_DRAW = 5;

    private static final int FITTED_DEGREES_OF_FREEDOM = 10;

    private int chains = 4;
    private int draws = 15_000;
    private int burnIn = -1;
    private int degreesOfFreedom;
    private long seed = 1;
    /** Zero for all cores of the machine that samples. */
    private int threads;

    private boolean recomputesLikelihood;
    private boolean fitsProposals;
    /** A path would not be serializable. */
    private @Nullable URI folder;

    private Duration interval = Duration.ZERO;
    private transient @Nullable Progress progress;

    private Metropolis() {}

    /** Returns four chains of 15,000 draws with normal steps, on all cores, with the first quarter as burn-in. */
    public static Metropolis standard() {
        return new Metropolis();
    }

    private Metropolis changed(Consumer<Metropolis> change) {
        Metropolis copy = new Metropolis();
        copy.chains = chains;
        copy.draws = draws;
        copy.burnIn = burnIn;
        copy.degreesOfFreedom = degreesOfFreedom;
        copy.seed = seed;
        copy.threads = threads;
        copy.recomputesLikelihood = recomputesLikelihood;
        copy.fitsProposals = fitsProposals;
        copy.folder = folder;
        copy.interval = interval;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Returns a copy with this many chains. */
    public Metropolis withChains(int count) {
        Range.closed(1, 1000).check("The number of chains", count);
        return changed(copy -> copy.chains = count);
    }

    /** Returns a copy with this many draws in each chain, the burn-in included. */
    public Metropolis withDraws(int count) {
        DRAWS.check("The number of draws", count);
        return changed(copy -> copy.draws = count);
    }

    /** Returns a copy that adapts during this many draws and discards them. Set it if you may lengthen the chains later. */
    public Metropolis withBurnIn(int count) {
        Range.NON_NEGATIVE.check("The burn-in", count);
        return changed(copy -> copy.burnIn = count);
    }

    /** Returns a copy whose steps are multivariate Student t with these degrees of freedom. */
    public Metropolis withStudentSteps(int degrees) {
        Range.closed(1, 1000).check("The degrees of freedom", degrees);
        return changed(copy -> copy.degreesOfFreedom = degrees);
    }

    /**
     * Returns a copy that fits a Student t distribution to each chain's burn-in, and proposes from it. Where the posterior has one
     * peak and is near normal in logs and logits, this needs several times fewer draws than a random walk; elsewhere the steps
     * shrink until they are a random walk's. The target is the exact posterior either way. The distribution has 10 degrees of
     * freedom, unless {@link #withStudentSteps} sets them.
     */
    public Metropolis withFittedProposals() {
        return changed(copy -> copy.fitsProposals = true);
    }

    /** Returns a copy with this seed. */
    public Metropolis withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    /** Returns a copy that runs this many chains, or searches for their starting point, at once. */
    public Metropolis withThreads(int count) {
        Range.POSITIVE.check("The number of threads", count);
        return changed(copy -> copy.threads = count);
    }

    /**
     * Returns a copy that estimates the current draw's likelihood afresh at every step, as Blanco, Boar, Jones and Midrigan
     * do. Chains on a noisy filter then no longer stick, but they draw from a wider distribution than the posterior.
     */
    public Metropolis recomputingLikelihood() {
        return changed(copy -> copy.recomputesLikelihood = true);
    }

    /** Returns a copy that resumes from the checkpoints in this folder, and writes them every 30 seconds. */
    public Metropolis withCheckpoints(Path checkpoints) {
        return withCheckpoints(checkpoints, Duration.ofSeconds(30));
    }

    /** Returns a copy that writes checkpoints at this interval, and when a chain ends or is interrupted. */
    public Metropolis withCheckpoints(Path checkpoints, Duration every) {
        Range.closed(0, 1e9).check("The seconds between checkpoints", (double) every.toSeconds());
        return changed(copy -> {
            copy.folder = checkpoints.toUri();
            copy.interval = every;
        });
    }

    /** Returns a copy that reports the draws done, with the time remaining in the task's name. */
    public Metropolis withProgress(Progress listener) {
        return changed(copy -> copy.progress = listener);
    }

    /**
     * Draws from the posterior under a log likelihood of your own, which several threads may call at once. Where it throws a
     * {@link MenuCostException} or returns NaN, the draw is rejected and counted as having no solution.
     */
    public Posterior sample(Priors priors, ToDoubleFunction<double[]> logLikelihood) {
        return sample(Target.of(priors, logLikelihood));
    }

    Posterior sample(Target target) {
        if (draws - burnIn() < Posterior.LEAST_DRAWS) {
            throw new InvalidInputException("A burn-in of " + burnIn() + " leaves fewer than " + Posterior.LEAST_DRAWS
                    + " of the " + draws + " draws. Shorten it or draw more.");
        }
        Heap.require(
                (double) chains * draws * (DOUBLES_A_DRAW + target.priors().size()),
                "A sample of " + chains + " chains of " + draws + " draws",
                "Draw fewer");
        return new Sampling(
                        target,
                        this,
                        folder == null ? null : Path.of(folder),
                        interval,
                        Objects.requireNonNullElse(progress, Progress.NONE))
                .run(chains, draws, threads == 0 ? Parallel.allCores() : threads);
    }

    int burnIn() {
        return burnIn < 0 ? draws / 4 : burnIn;
    }

    int degreesOfFreedom() {
        return fitsProposals && degreesOfFreedom == 0 ? FITTED_DEGREES_OF_FREEDOM : degreesOfFreedom;
    }

    boolean fitsProposals() {
        return fitsProposals;
    }

    long seed() {
        return seed;
    }

    boolean recomputesLikelihood() {
        return recomputesLikelihood;
    }

    /** The settings that decide a chain's draws. */
    List<String> identity() {
        return List.of(
                "seed " + seed,
                "burn-in " + burnIn(),
                degreesOfFreedom() == 0
                        ? "normal steps"
                        : (fitsProposals ? "fitted Student t proposals" : "Student t steps") + " with "
                                + degreesOfFreedom() + " degrees of freedom",
                recomputesLikelihood ? "recomputed likelihood" : "stored likelihood");
    }

    @Override
    public String toString() {
        return chains + " chains of " + draws + " draws, " + String.join(", ", identity());
    }
}
