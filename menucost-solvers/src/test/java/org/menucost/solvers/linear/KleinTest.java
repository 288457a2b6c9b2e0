package org.menucost.solvers.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KleinTest {
    private static final double BETA = 0.99;
    private static final double KAPPA = 0.1;

    /** The textbook New Keynesian model in a policy shock, output, inflation and the interest rate. */
    private static Klein newKeynesian(double persistence, double response, double boundary) {
        double[][] a = {{1, 0, 0, 0}, {0, 1, 1, 0}, {0, 0, BETA, 0}, {0, 0, 0, 0}};
        double[][] b = {{persistence, 0, 0, 0}, {0, 1, 0, 1}, {0, -KAPPA, 1, 0}, {1, 0, response, -1}};
        return Klein.solve(a, b, 1, boundary);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 1", "0.9999, 1", "1, 1.0001"})
    void matchesTheClosedForm(double rho, double boundary) {
        Klein solution = newKeynesian(rho, 1.5, boundary);
        double scale = 1 / ((1 - BETA * rho) * (1 - rho) + KAPPA * (1.5 - rho));
        double[][] expected = {{-(1 - BETA * rho) * scale}, {-KAPPA * scale}, {1 - 1.5 * KAPPA * scale}};
        assertThat(Pairs.distance(solution.policy(), expected)).isLessThan(1e-12);
        assertThat(solution.transition()[0][0]).isCloseTo(rho, within(1e-14));
        assertThat(solution.counts()).isEqualTo(new RootCounts(1, 0, 3, 1, 1));
        assertThat(solution.toString()).contains("E[x0']", "1 stable");
    }

    @Test
    void theFourFailuresAreDistinctAndCarryTheCounts() {
        assertFails(
                () -> newKeynesian(1.2, 1.5, 1),
                SaddlePathException.NoStableSolution.class,
                new RootCounts(0, 0, 4, 1, 1));
        assertFails(
                () -> newKeynesian(0.5, 0.8, 1),
                SaddlePathException.ManyStableSolutions.class,
                new RootCounts(2, 0, 2, 1, 1));
        assertFails(() -> newKeynesian(1, 1.5, 1), SaddlePathException.UnitRoot.class, new RootCounts(0, 1, 3, 1, 1));
        double[][] mix = {{1, 2}, {-3, 0.7}};
        double[][] explosiveState = Pairs.times(mix, new double[][] {{2, 0}, {1, 0.5}});
        assertFails(
                () -> Klein.solve(mix, explosiveState, 1),
                SaddlePathException.RankFailure.class,
                new RootCounts(1, 0, 1, 0, 1));
    }

    private static void assertFails(Runnable solve, Class<? extends SaddlePathException> kind, RootCounts counts) {
        assertThatThrownBy(solve::run)
                .hasMessageContaining(counts.toString())
                .isInstanceOfSatisfying(
                        kind, failure -> assertThat(failure.counts()).isEqualTo(counts));
    }

    @Test
    void aRepeatedEquationIsReported() {
        double[][] a = {{1, 2}, {3, 6}};
        double[][] b = {{0.5, 0.1}, {1.5, 0.3}};
        assertThatThrownBy(() -> Klein.solve(a, b, 1)).isInstanceOf(SingularPencilException.class);
        assertThatThrownBy(() -> Klein.solve(a, b, 3)).hasMessageContaining("between 0 and 2, but was 3");
    }

    @Test
    void allOrNoneOfTheVariablesMayBePredetermined() {
        assertThat(Klein.solve(new double[][] {{2}}, new double[][] {{1}}, 1).transition()[0])
                .containsExactly(0.5);
        assertThat(Klein.solve(new double[][] {{1}}, new double[][] {{2}}, 0).policy()[0])
                .isEmpty();
    }

    @Property(tries = 100, seed = "3")
    void recoversAPlantedSolutionInAnyUnits(
            @ForAll @IntRange(min = 1, max = 25) int states,
            @ForAll @IntRange(min = 1, max = 25) int jumps,
            @ForAll long seed) {
        assertRecovers(states, jumps, new Random(seed));
    }

    @Test
    @Tag("slow")
    void recoversALargeOne() {
        assertRecovers(650, 650, new Random(4));
    }

    /** Mixes the equations k' = P k and N (u' − F k') = u − F k. Half of the rows of P and of N are zero. */
    private static void assertRecovers(int states, int jumps, Random random) {
        int n = states + jumps;
        double[][] transition = contraction(states, random);
        double[][] forward = contraction(jumps, random);
        double[][] policy = new double[jumps][];
        Arrays.setAll(policy, i -> random.doubles(states, -1, 1).toArray());
        double[][] forwardPolicy = Pairs.times(forward, policy);
        double[][] a = Rows.identity(n);
        double[][] b = Rows.identity(n);
        for (int i = 0; i < states; i++) {
            System.arraycopy(transition[i], 0, b[i], 0, states);
        }
        for (int i = 0; i < jumps; i++) {
            System.arraycopy(forward[i], 0, a[states + i], states, jumps);
            Rows.addScaled(-1, forwardPolicy[i], a[states + i], 0, states);
            Rows.addScaled(-1, policy[i], b[states + i], 0, states);
        }
        double[][] mix = Pairs.orthogonal(n, random);
        a = Pairs.times(mix, a);
        b = Pairs.times(mix, b);
        double[] units =
                random.doubles(2L * n, -6, 6).map(power -> Math.pow(10, power)).toArray();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i][j] *= units[n + i] * units[j];
                b[i][j] *= units[n + i] * units[j];
            }
        }
        Klein solution = Klein.solve(a, b, states);
        assertThat(Pairs.distance(unscaled(solution.transition(), units, 0), transition))
                .isLessThan(1e-10);
        assertThat(Pairs.distance(unscaled(solution.policy(), units, states), policy))
                .isLessThan(1e-10);
    }

    private static double[][] unscaled(double[][] rules, double[] units, int firstRow) {
        for (int i = 0; i < rules.length; i++) {
            for (int j = 0; j < rules[i].length; j++) {
                rules[i][j] *= units[firstRow + i] / units[j];
            }
        }
        return rules;
    }

    private static double[][] contraction(int size, Random random) {
        double[][] matrix = Rows.scaled(Pairs.orthogonal(size, random), 0.95);
        for (int i = 1; i < size; i += 2) {
            Arrays.fill(matrix[i], 0);
        }
        return matrix;
    }
}
