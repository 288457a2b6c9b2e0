package org.menucost.solvers.estimation;

import java.nio.file.Path;
import java.time.Duration;

/** A posterior known in closed form: 7 successes in 20 trials, and 30 events in 4 periods. */
final class Conjugate {
    /** Beta(12, 12) becomes Beta(19, 25); a gamma with shape 4 and rate 2 becomes one with shape 34 and rate 6. */
    static final Priors PRIORS = Priors.of("chance", Prior.beta(0.5, 0.1)).and("rate", Prior.gamma(2, 1));

    static final Metropolis SAMPLER =
            Metropolis.standard().withChains(2).withDraws(1500).withBurnIn(600).withSeed(7);

    private Conjugate() {}

    static double logLikelihood(double[] values) {
        return 7 * Math.log(values[0]) + 13 * Math.log(1 - values[0]) + 30 * Math.log(values[1]) - 4 * values[1];
    }

    /** Samples with a checkpoint after every draw, and announces a few draws in, so that a test can kill this process. */
    public static void main(String[] args) {
        SAMPLER.withThreads(2)
                .withCheckpoints(Path.of(args[0]), Duration.ZERO)
                .withProgress((task, done, total) -> System.out.println(done))
                .sample(PRIORS, values -> {
                    java.util.concurrent.locks.LockSupport.parkNanos(500_000);
                    return logLikelihood(values);
                });
    }
}
