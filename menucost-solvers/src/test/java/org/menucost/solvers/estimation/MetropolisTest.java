package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.junit.jupiter.api.Test;
import org.menucost.api.MenuCostException;
import org.menucost.api.Table;

class MetropolisTest {
    private static final Metropolis LONG =
            Metropolis.standard().withDraws(12_000).withThreads(1);

    private static void assertMatches(Posterior posterior, String name, RealDistribution exact) {
        double sd = Math.sqrt(exact.getNumericalVariance());
        double error = sd / Math.sqrt(posterior.effectiveSampleSize(name));
        assertThat(error).isLessThan(sd / 30);
        assertThat(posterior.mean(name)).isCloseTo(exact.getNumericalMean(), within(4 * error));
        assertThat(posterior.sd(name)).isCloseTo(sd, within(3 * error));
        for (double share : new double[] {0.05, 0.5, 0.95}) {
            assertThat(posterior.quantile(name, share))
                    .isCloseTo(exact.inverseCumulativeProbability(share), within(7 * error));
        }
    }

    private static void assertConjugate(Posterior posterior) {
        assertMatches(posterior, "chance", new BetaDistribution(19, 25));
        assertMatches(posterior, "rate", new GammaDistribution(34, 1.0 / 6));
    }

    @Test
    void bothKindsOfStepDrawTheExactPosterior() {
        for (Metropolis sampler : List.of(LONG, LONG.withStudentSteps(4))) {
            Posterior posterior = sampler.sample(Conjugate.PRIORS, Conjugate::logLikelihood);
            assertConjugate(posterior);
            assertThat(posterior.acceptanceRate()).isBetween(0.22, 0.35);
            assertThat(posterior.toString()).contains("Converged");
            assertThat(posterior.drawTable().numbers("rate")).hasSize(36_000).isEqualTo(posterior.draws("rate"));
        }
    }

    @Test
    void aNoisyLikelihoodGivesTheExactPosteriorUnlessItIsRecomputed() {
        Target noisy = new Target() {
            @Override
            public Priors priors() {
                return Conjugate.PRIORS;
            }

            @Override
            public double logLikelihood(double[] values, long seed) {
                return smoothLogLikelihood(values) + 1.2 * new SplittableRandom(seed).nextGaussian() - 0.72;
            }

            @Override
            public double smoothLogLikelihood(double[] values) {
                return Conjugate.logLikelihood(values);
            }

            @Override
            public boolean noisy() {
                return true;
            }
        };
        assertConjugate(LONG.sample(noisy));
        assertConjugate(LONG.withFittedProposals().sample(noisy));
        assertThat(LONG.recomputingLikelihood().sample(noisy).sd("rate")).isGreaterThan(1.1 * Math.sqrt(34) / 6);
    }

    @Test
    void fittedProposalsDrawTheExactPosteriorInFewerDraws() {
        Posterior walk = LONG.sample(Conjugate.PRIORS, Conjugate::logLikelihood);
        for (Metropolis sampler : List.of(LONG, LONG.withStudentSteps(3))) {
            Posterior fitted = sampler.withFittedProposals().sample(Conjugate.PRIORS, Conjugate::logLikelihood);
            assertConjugate(fitted);
            assertThat(fitted.effectiveSampleSize("rate")).isGreaterThan(4 * walk.effectiveSampleSize("rate"));
        }
    }

    /** Without a burn-in the proposals stay centred on the peak of the approximation, two standard deviations off. */
    @Test
    void proposalsThatFitBadlyStillDrawTheExactPosterior() {
        Target misleading = new Target() {
            @Override
            public Priors priors() {
                return Conjugate.PRIORS;
            }

            @Override
            public double logLikelihood(double[] values, long seed) {
                return Conjugate.logLikelihood(values);
            }

            @Override
            public double smoothLogLikelihood(double[] values) {
                return Conjugate.logLikelihood(values) - 2.5 * values[1];
            }
        };
        assertConjugate(LONG.withFittedProposals().withBurnIn(0).sample(misleading));
    }

    /** x is standard normal and y is normal around 2x², so no Student t fits, and the steps must shrink. */
    @Test
    void fittedProposalsDrawABentPosterior() {
        Priors priors = Priors.of("x", Prior.normal(0, 1)).and("y", Prior.uniformBetween(-1000, 1000));
        Posterior posterior = LONG.withDraws(100_000)
                .withFittedProposals()
                .sample(priors, v -> -Math.pow((v[1] - 2 * v[0] * v[0]) / 0.5, 2) / 2);
        assertMatches(posterior, "x", new NormalDistribution());
        assertThat(posterior.mean("y")).isCloseTo(2, within(0.25));
    }

    @Test
    void theBurnInLearnsARidgeThatThePeakHides() {
        Priors priors = Priors.of("a", Prior.uniformBetween(-50, 50)).and("b", Prior.uniformBetween(-50, 50));
        Posterior posterior = LONG.sample(priors, x -> -Math.pow((x[0] - x[1]) / 0.01, 2) / 2 - Math.abs(x[0] + x[1]));
        assertThat(posterior.converged()).isTrue();
        assertThat(posterior.sd("a")).isCloseTo(Math.sqrt(2) / 2, withinPercentage(8));
    }

    @Test
    void theModeIsExact() {
        PosteriorMode mode = PosteriorMode.find(Conjugate.PRIORS, Conjugate::logLikelihood);
        assertThat(mode.value("chance")).isCloseTo(18.0 / 42, within(1e-5));
        assertThat(mode.value("rate")).isCloseTo(33.0 / 6, within(1e-4));
        PosteriorMode corner = PosteriorMode.find(Priors.of("x", Prior.uniformBetween(0, 1)), x -> -5 * x[0]);
        assertThat(corner.toString()).contains("x lies at a bound");
    }

    @Test
    void theSearchLeavesALowerPeakAtItsStart() {
        Priors priors = Priors.of("x", Prior.normal(0, 1)).and("y", Prior.normal(0, 1));
        PosteriorMode mode = PosteriorMode.find(
                priors,
                x -> Math.max(-100 * (x[0] * x[0] + x[1] * x[1]), 9 - 100 * (Math.pow(x[0] - 2, 2) + x[1] * x[1])));
        assertThat(mode.value("x")).isCloseTo(400.0 / 201, within(1e-4));
    }

    @Test
    void theDrawsFollowFromTheSeedAlone() {
        Function<Metropolis, Table> draws = sampler -> sampler.withChains(3)
                .sample(Conjugate.PRIORS, Conjugate::logLikelihood)
                .drawTable();
        assertThat(draws.apply(Conjugate.SAMPLER.withThreads(1)))
                .isEqualTo(draws.apply(Conjugate.SAMPLER.withThreads(3)))
                .isNotEqualTo(draws.apply(Conjugate.SAMPLER.withSeed(8)));
    }

    @Test
    void drawsWithoutASolutionAreRejectedAndCounted() {
        Posterior posterior = LONG.sample(Priors.of("x", Prior.normal(0, 1)), x -> {
            if (x[0] < -0.5) {
                throw new MenuCostException("Indeterminate.");
            }
            return 0;
        });
        assertThat(Arrays.stream(posterior.draws("x")).min().orElseThrow()).isGreaterThan(-0.5);
        assertThat(posterior.mean("x")).isCloseTo(0.50916, within(0.04));
        assertThat(posterior.unsolvedProposals()).isGreaterThan(5000);
        assertThat(Arrays.stream(posterior.chainTable().numbers("no stable solution"))
                        .sum())
                .isEqualTo(posterior.unsolvedProposals());
    }

    @Test
    void shortChainsSayThatTheyHaveNotConverged() {
        List<String> reports = new ArrayList<>();
        Posterior posterior = LONG.withDraws(100)
                .withProgress((task, done, total) -> reports.add(task + " " + done + "/" + total))
                .sample(Conjugate.PRIORS, Conjugate::logLikelihood);
        assertThat(posterior.converged()).isFalse();
        assertThat(posterior.toString()).contains("NOT CONVERGED", "chance, rate");
        assertThat(reports)
                .anyMatch(report -> report.matches("sampling, about .* left 1/400"))
                .endsWith("sampling 400/400");
        assertThat(Sampling.inWords(7500)).isEqualTo("2 h 5 min");
    }

    private static double[][] autoregressions(double rho, double shift, double stretch) {
        RandomGenerator random = new SplittableRandom(3);
        double[][] chains = new double[4][20_000];
        for (double[] chain : chains) {
            Arrays.setAll(chain, t -> t == 0 ? 0 : rho * chain[t - 1] + random.nextGaussian());
        }
        Arrays.setAll(chains[0], t -> shift + stretch * chains[0][t]);
        return chains;
    }

    @Test
    void diagnosticsMatchTheoryAndSeeEachKindOfFault() {
        assertThat(Diagnostics.effectiveSize(autoregressions(0.8, 0, 1)))
                .isCloseTo(80_000.0 * 0.2 / 1.8, withinPercentage(8));
        assertThat(Diagnostics.rHat(autoregressions(0.8, 0, 1))).isCloseTo(1, within(0.002));
        // Two of eight half chains lie half a standard deviation off.
        assertThat(Diagnostics.rHat(autoregressions(0, 0.5, 1)))
                .isCloseTo(Math.sqrt(1 + 0.25 * 1.5 / 7), within(0.003));
        assertThat(Diagnostics.rHat(autoregressions(0, 0, 2))).isGreaterThan(1.03);
        assertThat(Diagnostics.rHat(
                        new double[][] {IntStream.range(0, 100).asDoubleStream().toArray()}))
                .isGreaterThan(1.5);
        assertThat(Diagnostics.rHat(new double[2][100])).isInfinite();
    }

    @Test
    void badSettingsAreRefused() {
        assertThatThrownBy(() -> LONG.withChains(1000).withDraws(10_000_000).sample(Conjugate.PRIORS, x -> 0))
                .hasMessageContainingAll("Draw fewer", "-Xmx");
        assertThatThrownBy(() -> LONG.withChains(0)).hasMessageContaining("number of chains");
        assertThatThrownBy(() -> LONG.withBurnIn(12_000).sample(Conjugate.PRIORS, x -> 0))
                .hasMessageContaining("leaves fewer");
        assertThatThrownBy(() -> LONG.sample(Conjugate.PRIORS, x -> Double.NaN))
                .hasMessageContaining("starting values");
    }

    @Test
    void theSearchForTheModeSharesTheThreads() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        List<Integer> seenAtEachReport = new ArrayList<>();
        LONG.withDraws(8)
                .withThreads(2)
                .withProgress((task, done, total) -> {
                    if (task.contains("mode")) {
                        seenAtEachReport.add(callers.size());
                    }
                })
                .sample(Conjugate.PRIORS, values -> {
                    callers.add(Thread.currentThread());
                    return Conjugate.logLikelihood(values);
                });
        assertThat(seenAtEachReport).startsWith(1).endsWith(3);
    }
}
