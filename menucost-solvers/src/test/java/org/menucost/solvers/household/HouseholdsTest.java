package org.menucost.solvers.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.AccuracyException;
import org.menucost.solvers.grid.MarkovChain;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Differences;
import org.menucost.solvers.sequence.FakeNews;
import org.menucost.solvers.sequence.Jacobians;

class HouseholdsTest {
    private static final MarkovChain JOBS = MarkovChain.of(
            new double[] {0.3, 1, 2}, new double[][] {{0.6, 0.4, 0}, {0.05, 0.85, 0.1}, {0.02, 0.18, 0.8}});
    private static final Budget BUDGET = new Budget(0.01, 1.1, 0.05);
    private static final Households HOUSEHOLDS = Households.of(JOBS, new AssetGrid(-0.5, 150, 300), 0.97);

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0.5", "1, 0", "1.7, 0.8", "0.5, 2"})
    void policiesMeetTheFirstOrderConditions(double sigma, double frisch) {
        HouseholdSection section = HOUSEHOLDS
                .withRiskAversion(sigma)
                .withFrisch(frisch)
                .solve(BUDGET)
                .crossSection();
        assertThat(section.shareAtLimit()).isPositive();
        for (int z = 0; z < 3; z++) {
            for (int i = 0; i < 260; i += 7) {
                double marginalUtility = Math.pow(section.policy(Choice.CONSUMPTION, z)[i], -sigma);
                double savings = section.policy(Choice.SAVINGS, z)[i];
                double expected = 0;
                for (int next = 0; next < 3; next++) {
                    expected += 0.97
                            * 1.01
                            * JOBS.probability(z, next)
                            * Math.pow(section.policy(Choice.CONSUMPTION, next, savings), -sigma);
                }
                assertThat(expected / marginalUtility).isBetween(savings > -0.5 ? 0.999 : 0, 1.001);
                assertThat(section.policy(Choice.HOURS, z)[i])
                        .isCloseTo(Math.pow(1.1 * JOBS.states()[z] * marginalUtility, frisch), withinPercentage(0.01));
            }
        }
    }

    @Test
    void withoutRiskImpatientHouseholdsEndAtTheLimit() {
        HouseholdSection section = Households.of(
                        MarkovChain.of(new double[] {1}, new double[][] {{1}}), HOUSEHOLDS.grid(), 0.97)
                .solve(BUDGET)
                .crossSection();
        assertThat(section.shareAtLimit()).isCloseTo(1, within(1e-10));
        assertThat(section.mean(Choice.CONSUMPTION)).isCloseTo(1.1 + 0.05 - 0.01 * 0.5, within(1e-10));
        assertThat(section.mean(Choice.MPC)).isCloseTo(1, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1.7, 0.8", "2, 0"})
    void fakeNewsMatchesBruteForce(double sigma, double frisch) {
        int horizon = 150;
        StationaryHouseholds solved =
                HOUSEHOLDS.withRiskAversion(sigma).withFrisch(frisch).solve(BUDGET);
        Jacobians jacobians = solved.jacobians(horizon);
        UnaryOperator<double[][]> transition = solved.transition(horizon);
        for (int input = 0; input < 3; input++) {
            for (int date : new int[] {0, 1, 40, horizon - 1}) {
                double[][] changes = new double[3][horizon];
                changes[input][date] = 1e-7;
                double[][] up = transition.apply(changes);
                changes[input][date] = -1e-7;
                double[][] down = transition.apply(changes);
                for (int output = 0; output < 3; output++) {
                    double[] matrix = jacobians.matrix(output, input);
                    for (int t = 0; t < horizon; t++) {
                        assertThat(matrix[t * horizon + date])
                                .isCloseTo((up[output][t] - down[output][t]) / 2e-7, within(3e-6));
                    }
                }
            }
        }
        assertThat(solved.crossSection().mean(Choice.MPC))
                .isCloseTo(jacobians.matrix(Households.CONSUMPTION, Budget.LUMP_SUM)[0], withinPercentage(2));
    }

    /** The short grid leaves households who would save beyond its top. */
    @ParameterizedTest
    @CsvSource({"1, 1, 150", "1.7, 0.8, 150", "2, 0, 2"})
    void exactDerivativesMatchFiniteDifferences(double sigma, double frisch, double top) {
        Households households = new Households(JOBS, new AssetGrid(-0.5, top, 60), 0.97, sigma, frisch);
        StationaryHouseholds solved = households.trial(BUDGET, null, Households.TOLERANCE);
        Jacobians exact = solved.jacobians(60);
        Jacobians differenced = FakeNews.jacobians(
                Differences.central()
                        .linearize(new HouseholdPeriod(households), BUDGET.toArray(), solved.value(), solved.mass()),
                60);
        for (int input = 0; input < 3; input++) {
            for (int output : new int[] {Households.ASSETS, Households.LABOUR}) {
                assertThat(exact.matrix(output, input))
                        .containsExactly(differenced.matrix(output, input), within(1e-6));
            }
        }
    }

    @Property(tries = 12, seed = "7")
    void massIsConservedAlongAnyPath(
            @ForAll @DoubleRange(min = 0.9, max = 0.98) double beta,
            @ForAll @DoubleRange(min = 0, max = 2) double frisch,
            @ForAll long seed) {
        StationaryHouseholds solved = new Households(JOBS, new AssetGrid(-0.5, 200, 60), beta, 2, frisch).solve(BUDGET);
        SplittableRandom random = new SplittableRandom(seed);
        double[][] changes = Stream.generate(
                        () -> random.doubles(30, -0.03, 0.03).toArray())
                .limit(3)
                .toArray(double[][]::new);
        List<HouseholdSection> dates = solved.follow(changes, date -> true, section -> section);
        for (int t = 1; t < dates.size(); t++) {
            double[] mass = dates.get(t).mass();
            assertThat(Arrays.stream(mass).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(mass).sum()).isCloseTo(1, within(1e-13));
            assertThat(Arrays.stream(dates.get(t).mass(0)).sum()).isCloseTo(JOBS.stationary()[0], within(1e-11));
            assertThat(Kernel.plain().dot(60, mass, 0, dates.get(t).wealthLevels(), 0))
                    .isCloseTo(dates.get(t - 1).mean(Choice.SAVINGS), within(1e-9));
        }
    }

    @Test
    void statisticsMatchTheirDefinitions() {
        HouseholdSection section = HOUSEHOLDS.solve(BUDGET).crossSection();
        double[] mass = section.mass();
        double[] levels = section.wealthLevels();
        double gaps = 0;
        for (int i = 0; i < mass.length; i++) {
            for (int j = 0; j < mass.length; j++) {
                gaps += mass[i] * mass[j] * Math.abs(levels[i] - levels[j]);
            }
        }
        assertThat(section.wealthGini()).isCloseTo(gaps / 2 / section.mean(Choice.SAVINGS), within(1e-9));
        double[] fifths = section.meansByWealth(Choice.CONSUMPTION, 5);
        assertThat(fifths).isSorted();
        assertThat(Arrays.stream(fifths).sum() / 5).isCloseTo(section.mean(Choice.CONSUMPTION), within(1e-12));
        int median = Arrays.binarySearch(levels, section.wealthQuantile(0.5));
        assertThat(Arrays.stream(mass, 0, median).sum()).isBetween(0.5 - mass[median], 0.5);
    }

    @Test
    void namesWhatWouldMakeTheAnswerWrong() {
        assertThatThrownBy(
                        () -> Households.of(JOBS, new AssetGrid(0, 3, 50), 0.98).solve(BUDGET))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("top of the asset grid");
        assertThatThrownBy(() ->
                        Households.of(JOBS, new AssetGrid(-39, 100, 50), 0.97).solve(BUDGET))
                .hasMessageContaining("natural borrowing limit, -38");
        assertThatThrownBy(() -> HOUSEHOLDS.withDiscountFactor(0.995).solve(BUDGET))
                .hasMessageContaining("without bound");
        assertThatThrownBy(() -> Households.of(JOBS.map(Math::log), HOUSEHOLDS.grid(), 0.9))
                .hasMessageContaining("Math::exp");
        assertThatThrownBy(() -> HOUSEHOLDS.solve(BUDGET).transition(1_000_000_000))
                .hasMessageContaining("-Xmx");
        UnaryOperator<double[][]> transition = HOUSEHOLDS.solve(BUDGET).transition(2);
        assertThatThrownBy(() -> transition.apply(new double[][] {{0, 0}, {0, 0}, {0, -5}}))
                .hasMessageContaining("cannot consume");
        assertThatThrownBy(() -> transition.apply(new double[][] {{0, 0}, {0, 0}, {500, 0}}))
                .hasMessageContaining("top of the asset grid at date 1");
        assertThatThrownBy(() -> transition.apply(new double[][] {{0}})).hasMessageContaining("needs 2 dates");
    }
}
