package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.perturbation.PerturbationSolution;

class EstimationTest {
    /** Indeterminate where phi is below 1. */
    private static final String TEXT = """
            x  = x(+1) - (i - pi(+1)) + d
            pi = 0.99 * pi(+1) + kappa * (exp(x) - 1)
            i  = phi * pi + 0.3 * i(-1) * x + 0.002 * e_i
            d  = rho * d(-1) + sigma * e_d
            """;

    private static final Priors PRIORS =
            Priors.of("rho", Prior.beta(0.5, 0.2)).and("sigma", Prior.inverseGamma(0.01, 0.02));
    private static final Estimation BLANK = Estimation.of(
            model(TEXT), Observations.of("x", new double[80], 0.002).and("pi", new double[80], 0.002), PRIORS);
    private static final Observations DATA = BLANK.stateSpace().simulate(BLANK.data(), 1);
    private static final Estimation ESTIMATION = BLANK.withData(DATA);
    private static final Metropolis BRIEF = Metropolis.standard().withChains(2).withDraws(40);

    private static Equations model(String text) {
        return Equations.named("New Keynesian")
                .parameters("kappa = 0.1, phi = 1.5, rho = 0.8, sigma = 0.02")
                .variables("x", "pi", "i", "d")
                .shocks("e_d", "e_i")
                .equations(text)
                .guess("x = 0\npi = 0\ni = 0\nd = 0")
                .build();
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "2, true", "3, false", "3, true"})
    void theStateSpaceFollowsTheSolutionsOwnSimulation(int order, boolean pruned) {
        PerturbationSolution solution =
                new Perturbation(order, pruned).solve(model(TEXT).with("sigma", 0.05));
        double[][] shocks = {
            new SplittableRandom(1).doubles(12, -2, 2).toArray(),
            new SplittableRandom(2).doubles(12, -2, 2).toArray()
        };
        double[] expected = solution.atSteadyState()
                .simulate(12, Map.of("e_d", shocks[0], "e_i", shocks[1]))
                .path("pi");
        Polynomial map = StateSpace.of(solution).observing(DATA);
        double[] output = {};
        for (int t = 0; t < 12; t++) {
            double[] input = Arrays.copyOf(output, map.inputs());
            input[input.length - 2] = shocks[0][t];
            input[input.length - 1] = shocks[1][t];
            output = map.at(input);
            assertThat(output[output.length - 1]).isCloseTo(expected[t], within(1e-12));
        }
    }

    @Test
    void theChainsMatchAPosteriorFoundByQuadrature() {
        Estimation one = ESTIMATION.withPriors(Priors.of("rho", Prior.beta(0.5, 0.2)));
        double[] grid = IntStream.range(120, 190).mapToDouble(i -> i / 200.0).toArray();
        double[] density = Arrays.stream(grid)
                .map(rho -> Math.exp(one.with("rho", rho).filter(0).logLikelihood()
                        - 400
                        + one.priors().logDensity(rho)))
                .toArray();
        Posterior posterior = one.sample(BRIEF.withDraws(1200));
        assertThat(posterior.mean("rho"))
                .isCloseTo(
                        Matrices.dot(grid, density) / Arrays.stream(density).sum(),
                        within(4 * posterior.sd("rho") / Math.sqrt(posterior.effectiveSampleSize("rho"))));
        assertThat(posterior.mean("rho")).isCloseTo(0.8, within(3 * posterior.sd("rho")));
        Smoothed averaged = one.smooth(posterior);
        assertThat(averaged.path("x")).containsExactly(DATA.path("x"), within(0.008));
        assertThat(averaged.sd("d")[40]).isGreaterThan(one.smooth().sd("d")[40]);
    }

    /** The model is curved, so the first-order likelihood from which the proposals start is not the one to draw from. */
    @Test
    void fittedProposalsOnAParticleFilterMatchQuadrature() {
        Estimation third = ESTIMATION
                .withData(DATA.window("0", "19"))
                .withPriors(Priors.of("rho", Prior.beta(0.5, 0.2)))
                .withSolution(Perturbation.ofOrder(3));
        double[] grid = IntStream.range(10, 98).mapToDouble(i -> i / 100.0).toArray();
        double[] density = Arrays.stream(grid)
                .map(rho -> Math.exp(third.with("rho", rho)
                                .withFilter(ParticleFilter.conditionallyOptimal(2000))
                                .filter(0)
                                .logLikelihood()
                        + third.priors().logDensity(rho)))
                .toArray();
        double total = Arrays.stream(density).sum();
        double mean = Matrices.dot(grid, density) / total;
        double sd = Math.sqrt(Matrices.dot(
                        Arrays.stream(grid).map(rho -> Math.pow(rho - mean, 2)).toArray(), density)
                / total);
        Posterior posterior = third.withFilter(ParticleFilter.conditionallyOptimal(4))
                .sample(BRIEF.withDraws(1200).withFittedProposals());
        double error = sd / Math.sqrt(posterior.effectiveSampleSize("rho"));
        assertThat(error).isLessThan(sd / 20);
        assertThat(posterior.mean("rho")).isCloseTo(mean, within(3.5 * error));
        assertThat(posterior.sd("rho")).isCloseTo(sd, within(3.5 * error));
    }

    @Test
    void indeterminateDrawsAreRejectedAndCounted() {
        Posterior posterior = ESTIMATION
                .withData(DATA.window("0", "0"))
                .withPriors(Priors.of("phi", Prior.normal(1.1, 0.3)))
                .sample(BRIEF.withDraws(200));
        assertThat(posterior.unsolvedProposals()).isPositive();
        assertThat(Arrays.stream(posterior.draws("phi"))).allMatch(phi -> phi > 1);
    }

    @Test
    void smoothingAtOrderThreeFindsTheShocksBehindPreciseData() {
        Perturbation third = Perturbation.ofOrder(3);
        Map<String, double[]> shocks =
                Map.of("e_d", new double[] {0, 2, -1, 3, 0.5, -2}, "e_i", new double[] {0, -1, 1, 0.5, 2, 1});
        Trajectory truth = third.solve(model(TEXT)).atSteadyState().simulate(6, shocks);
        Estimation precise =
                ESTIMATION.withData(Observations.of("x", truth.path("x"), 1e-7).and("i", truth.path("i"), 1e-7));
        Smoothed smoothed = precise.withSolution(third).smooth();
        for (String shock : shocks.keySet()) {
            assertThat(Arrays.copyOfRange(smoothed.path(shock), 2, 6))
                    .containsExactly(Arrays.copyOfRange(shocks.get(shock), 2, 6), within(1e-3));
        }
        assertThat(smoothed.path("pi")[3]).isCloseTo(truth.path("pi")[3], within(1e-6));
        assertThat(Math.abs(precise.smooth().path("e_i")[3] - 0.5)).isGreaterThan(0.1);
    }

    @Test
    void particleChainsResumeAndRefuseOtherModelsAndData(@TempDir Path folder) {
        Estimation third = ESTIMATION.withData(DATA.window("0", "19")).withSolution(Perturbation.ofOrder(3));
        Metropolis saving = BRIEF.withBurnIn(8).withCheckpoints(folder, Duration.ofMinutes(1));
        third.sample(saving.withDraws(15).withThreads(1));
        assertThat(third.sample(saving).drawTable())
                .isEqualTo(third.sample(BRIEF.withBurnIn(8)).drawTable());
        assertThatThrownBy(() -> third.with("kappa", 0.2).sample(saving))
                .hasMessageContainingAll("another model", "kappa = 0.1", "kappa = 0.2");
        assertThatThrownBy(() -> third.withFilter(ParticleFilter.bootstrap(200)).sample(saving))
                .hasMessageContainingAll("another model", "bootstrap");
        assertThatThrownBy(() -> third.withData(DATA.window("0", "20")).sample(saving))
                .hasMessageContainingAll("another data set", "0 to 19");
        assertThatThrownBy(() -> third.withData(third.stateSpace().simulate(third.data(), 2))
                        .sample(saving))
                .hasMessageContainingAll("another data set", "x, error 0.002");
        Estimation edited = Estimation.of(model(TEXT.replace("0.3 *", "0.31 *")), third.data(), PRIORS)
                .withSolution(Perturbation.ofOrder(3));
        assertThatThrownBy(() -> edited.sample(saving))
                .hasMessageContaining("another model: this one gives other results");
    }

    @Test
    void aFileOfVersionOneResumes(@TempDir Path folder) throws IOException {
        try (InputStream kept = EstimationTest.class.getResourceAsStream("version-1-equations.checkpoint")) {
            Files.copy(kept, Checkpoint.file(folder, 0));
        }
        double[] stored = Posterior.read(folder).draws("rho");
        Posterior resumed = ESTIMATION
                .withData(Observations.of("x", new double[] {0.01, Double.NaN, -0.02}, 0.002))
                .withSolution(Perturbation.ofOrder(3))
                .sample(BRIEF.withChains(1).withBurnIn(4).withCheckpoints(folder));
        assertThat(stored).hasSize(8);
        assertThat(resumed.draws("rho")).hasSize(36).startsWith(stored);
    }

    @Test
    void aModelWithoutStatesIsFiltered() {
        Equations noise = Equations.named("noise")
                .parameters("sigma = 2")
                .variables("x")
                .shocks("e")
                .equations("x = 1 + sigma * e")
                .guess("x = 1")
                .build();
        Estimation estimation = Estimation.of(
                noise, Observations.of("x", new double[] {1, 4}, 1), Priors.of("sigma", Prior.gamma(2, 1)));
        double exact = -Math.log(2 * Math.PI * 5) - 0.9;
        assertThat(estimation.filter(0).logLikelihood()).isCloseTo(exact, within(1e-12));
        assertThat(estimation.withSolution(Perturbation.ofOrder(2)).filter(0).logLikelihood())
                .isCloseTo(exact, within(1e-12));
        assertThat(estimation.smooth().path("e")[1]).isCloseTo(1.2, within(1e-12));
    }

    @Test
    void badChoicesAreRefusedBeforeAnyDraw() {
        assertThatThrownBy(() -> ESTIMATION.withPriors(Priors.of("rh0", Prior.beta(0.5, 0.1))))
                .hasMessageContaining("no parameter \"rh0\"");
        assertThatThrownBy(() -> ESTIMATION.withData(Observations.of("y", new double[3], 1)))
                .hasMessageContaining("no variable \"y\"");
        Estimation third = ESTIMATION.withSolution(Perturbation.ofOrder(3));
        assertThatThrownBy(() -> third.withFilter(Filter.kalman()).sample(BRIEF))
                .hasMessageContaining("needs a solution of order 1");
        assertThatThrownBy(() ->
                        third.withData(Observations.of("x", new double[3], 0)).sample(BRIEF))
                .hasMessageContaining("measurement error");
        assertThatThrownBy(() -> ESTIMATION.with("phi", 0.9).sample(BRIEF)).hasMessageContaining("ndetermina");
    }

    @Test
    void derivedParametersFollowTheEstimatedOnes() {
        Estimation tied = ESTIMATION.withDerivedParameters(trial -> trial.with("kappa", trial.parameter("rho") / 2));
        assertThat(tied.with("rho", 0.6).filter(0).logLikelihood())
                .isEqualTo(
                        ESTIMATION.with("rho", 0.6).with("kappa", 0.3).filter(0).logLikelihood());
        PosteriorMode mode = tied.mode();
        double there = tied.with("rho", mode.value("rho"))
                .with("sigma", mode.value("sigma"))
                .filter(0)
                .logLikelihood();
        assertThat(mode.logPosterior())
                .isCloseTo(there + PRIORS.logDensity(mode.value("rho"), mode.value("sigma")), within(1e-9));
    }

    @Test
    void theTableOfSmoothedVariablesHoldsPreciseDataAndTheirError() {
        Table table = ESTIMATION
                .withData(Observations.of("x", DATA.path("x"), 1e-5))
                .smooth()
                .variableTable();
        assertThat(table.numbers("x")).containsExactly(DATA.path("x"), within(1e-7));
        assertThat(table.numbers("sd of x")[40]).isCloseTo(1e-5, within(1e-8));
    }

    @Test
    void serializedCopiesGiveTheSameDraws(@TempDir Path folder) throws Exception {
        Estimation estimation = ESTIMATION
                .withPriors(PRIORS.and("phi", Prior.normal(1.5, 0.1)))
                .withData(DATA.window("0", "9"))
                .withDerivedParameters(trial -> trial.with("kappa", trial.parameter("rho") / 2));
        Metropolis sampler = BRIEF.withSeed(5).withProgress((task, done, total) -> {});
        Table draws = shipped(estimation, Estimation.class)
                .sample(shipped(sampler.withCheckpoints(folder), Metropolis.class))
                .drawTable();
        assertThat(draws)
                .isEqualTo(estimation.sample(sampler).drawTable())
                .isEqualTo(Posterior.read(folder).drawTable());
    }

    private static <T> T shipped(T value, Class<T> type) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            return type.cast(in.readObject());
        }
    }
}
