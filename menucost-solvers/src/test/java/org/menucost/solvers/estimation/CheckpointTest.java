package org.menucost.solvers.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;

class CheckpointTest {
    @TempDir
    Path folder;

    private static Posterior sample(Metropolis sampler) {
        return sampler.sample(Conjugate.PRIORS, Conjugate::logLikelihood);
    }

    private Metropolis saving() {
        return Conjugate.SAMPLER.withCheckpoints(folder);
    }

    private void assertResumesToTheUnbrokenRun(long leastSaved) {
        List<Long> done = new ArrayList<>();
        Posterior resumed = sample(saving().withThreads(1).withProgress((task, count, total) -> {
            if (task.startsWith("sampling")) {
                done.add(count);
            }
        }));
        Posterior unbroken = sample(Conjugate.SAMPLER);
        assertThat(done.get(0)).isBetween(leastSaved, 2999L);
        assertThat(resumed.drawTable()).isEqualTo(unbroken.drawTable());
        assertThat(resumed.chainTable()).isEqualTo(unbroken.chainTable());
        assertThat(Posterior.read(folder).drawTable()).isEqualTo(unbroken.drawTable());
    }

    @Test
    @Timeout(180)
    void aKilledProcessResumesToTheDrawsOfAnUnbrokenRun() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Conjugate.class.getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader reports = child.inputReader()) {
            assertThat(reports.lines().anyMatch(line -> line.matches("\\d{3,}")))
                    .isTrue();
            child.destroyForcibly().waitFor();
        } finally {
            child.destroyForcibly();
        }
        // 128 plus the signal, which is 9. Windows has no signals.
        assertThat(child.exitValue()).isEqualTo(File.separatorChar == '/' ? 137 : 1);
        assertResumesToTheUnbrokenRun(100);
    }

    @Test
    void anInterruptedRunKeepsEveryDraw() {
        AtomicBoolean sampling = new AtomicBoolean();
        AtomicInteger calls = new AtomicInteger();
        Metropolis watched =
                saving().withThreads(1).withProgress((task, done, total) -> sampling.set(task.startsWith("sampling")));
        assertThatThrownBy(() -> watched.sample(Conjugate.PRIORS, values -> {
                    if (sampling.get() && calls.incrementAndGet() == 900) {
                        Thread.currentThread().interrupt();
                    }
                    return Conjugate.logLikelihood(values);
                }))
                .isInstanceOf(CancelledException.class);
        assertResumesToTheUnbrokenRun(890);
    }

    @Test
    void aFinishedRunCanBeLengthenedAndGivenMoreChains() {
        sample(saving().withChains(1).withDraws(700));
        assertResumesToTheUnbrokenRun(700);
    }

    @Test
    void aFileOfVersionOneOpensAndResumes() throws IOException {
        try (InputStream kept = CheckpointTest.class.getResourceAsStream("version-1.checkpoint")) {
            Files.copy(kept, Checkpoint.file(folder, 0));
        }
        double[] stored = Posterior.read(folder).draws("rate");
        assertThat(stored).hasSize(20);
        assertThat(stored[19]).isEqualTo(5.670651148846744);
        Metropolis resuming = saving().withBurnIn(10).withDraws(50);
        assertRefused(() -> sample(resuming.withFittedProposals()), "normal steps", "fitted Student t proposals");
        double[] resumed = sample(resuming).draws("rate");
        assertThat(resumed).hasSize(80).startsWith(stored);
        // Release 0.1.0 resumes the file to this draw.
        assertThat(resumed[39]).isCloseTo(6.087734169535563, within(1e-12));
        assertThat(ByteBuffer.wrap(Files.readAllBytes(Checkpoint.file(folder, 0)))
                        .getInt(15))
                .isEqualTo(1);
    }

    @Test
    void fittedProposalsResumeWithinTheBurnInAndAfterIt() {
        Metropolis fitted = saving().withFittedProposals().withThreads(1);
        AtomicBoolean sampling = new AtomicBoolean();
        AtomicInteger calls = new AtomicInteger();
        assertThatThrownBy(() -> fitted.withProgress((task, done, total) -> sampling.set(task.startsWith("sampling")))
                        .sample(Conjugate.PRIORS, values -> {
                            if (sampling.get() && calls.incrementAndGet() == 300) {
                                Thread.currentThread().interrupt();
                            }
                            return Conjugate.logLikelihood(values);
                        }))
                .isInstanceOf(CancelledException.class);
        sample(fitted.withDraws(700));
        assertThat(sample(fitted).drawTable())
                .isEqualTo(sample(Conjugate.SAMPLER.withFittedProposals()).drawTable());
    }

    @Test
    void aFileOfVersionTwoOpensAndResumes() throws IOException {
        try (InputStream kept = CheckpointTest.class.getResourceAsStream("version-2.checkpoint")) {
            Files.copy(kept, Checkpoint.file(folder, 0));
        }
        assertThat(Posterior.read(folder).draws("rate")).hasSize(20);
        Metropolis fitted =
                Conjugate.SAMPLER.withFittedProposals().withBurnIn(10).withDraws(50);
        assertThat(sample(fitted.withCheckpoints(folder)).draws("rate"))
                .containsExactly(sample(fitted).draws("rate"), within(1e-3));
    }

    private void assertRefused(Runnable run, String... words) throws IOException {
        Path file = Checkpoint.file(folder, 0);
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(run::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(file.toString())
                .hasMessageContainingAll(words);
        assertThat(file).hasBinaryContent(before);
        assertThat(Checkpoint.file(folder, 1)).doesNotExist();
    }

    @Test
    void aFileCutOrChangedAnywhereIsRefused() throws IOException {
        Metropolis sampler = saving().withBurnIn(2).withDraws(8);
        sample(sampler.withChains(1));
        Path file = Checkpoint.file(folder, 0);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertRefused(() -> sample(sampler), "truncated");
            byte[] changed = whole.clone();
            changed[length] ^= 4;
            Files.write(file, changed);
            assertRefused(
                    () -> sample(sampler),
                    length < 15 ? "not a menucost checkpoint" : length < 19 ? "newer version" : "damaged");
        }
        Files.write(file, ByteBuffer.wrap(whole).putInt(15, 3).array());
        assertRefused(() -> sample(sampler), "newer version", "format 3");
    }

    @Test
    void aFileOfAnotherEstimationIsRefused() throws IOException {
        sample(saving().withChains(1));
        Priors other = Priors.of("chance", Prior.beta(0.5, 0.2)).and("rate", Prior.gamma(2, 1));
        assertRefused(
                () -> saving().sample(other, Conjugate::logLikelihood),
                "another prior",
                "beta(0.5, 0.1)",
                "beta(0.5, 0.2)");
        assertRefused(() -> saving().sample(Conjugate.PRIORS, values -> -values[1]), "another model");
        assertRefused(() -> sample(saving().withSeed(8)), "other sampler settings", "seed 7");
    }

    @Test
    void anUnusableFolderIsReported() throws IOException {
        Path file = Files.createFile(folder.resolve("taken"));
        assertThatThrownBy(() -> sample(Conjugate.SAMPLER.withCheckpoints(file)))
                .hasMessageContaining("Could not create the folder");
        assertThatThrownBy(() -> Posterior.read(folder)).hasMessageContaining("Could not read the checkpoint");
    }

    /** A stored file is matched by these words, so a change to any would refuse users' chains. */
    @Test
    void theWordsOfFormatOneStayAsTheyAre() {
        assertThat(Stream.of(
                                Prior.normal(0.75, 0.5).truncated(0, Double.POSITIVE_INFINITY),
                                Prior.beta(0.5, 0.1),
                                Prior.gamma(2, 1),
                                Prior.inverseGamma(0.01, 0.02),
                                Prior.inverseGammaOfVariance(1, 2),
                                Prior.uniformBetween(0, 1),
                                Filter.kalman(),
                                ParticleFilter.conditionallyOptimal(200),
                                ParticleFilter.bootstrap(10)
                                        .withResampling(Resampling.MULTINOMIAL)
                                        .droppingCollapsedDates())
                        .map(Object::toString))
                .containsExactly(
                        "normal(0.75, 0.5) on 0 to Infinity",
                        "beta(0.5, 0.1)",
                        "gamma(2, 1)",
                        "inverse gamma(0.01, 0.02)",
                        "inverse gamma of a variance(1, 2)",
                        "uniform on 0 to 1",
                        "Kalman filter",
                        "conditionally optimal filter (200 particles, systematic resampling)",
                        "bootstrap filter (10 particles, multinomial resampling, dropping collapsed dates)");
        assertThat(Conjugate.SAMPLER.withStudentSteps(5).recomputingLikelihood().identity())
                .containsExactly(
                        "seed 7", "burn-in 600", "Student t steps with 5 degrees of freedom", "recomputed likelihood");
    }
}
