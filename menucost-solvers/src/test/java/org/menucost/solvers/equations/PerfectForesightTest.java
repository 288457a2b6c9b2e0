package org.menucost.solvers.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;

class PerfectForesightTest {
    @Test
    void followsBrockMirmansRuleAfterLargeNews() {
        Trajectory path = PerfectForesight.of(Textbook.brockMirman(false))
                .withShock("e", 40, 0, -20)
                .startingAt("k", 0.02)
                .solve();
        assertThat(path.path("k / y")).containsOnly(new double[] {0.36 * 0.99}, within(1e-8));
        assertThat(path.path("k(-1)")[0]).isEqualTo(0.02);
        assertThat(path.path("z")[2]).isCloseTo(0.8 * 0.81 - 0.4, within(1e-12));
    }

    @Test
    void movesBetweenSteadyStates() {
        Equations model = Textbook.brockMirman(true);
        StationaryPoint old = model.with("beta", 0.8).steadyState();
        double[] capital = PerfectForesight.of(model).startingAt(old).solve().path("k");
        assertThat(capital[0]).isCloseTo(0.36 * 0.99 * Math.pow(old.value("k"), 0.36), within(1e-10));
    }

    @Test
    void aTinyShockGivesTheLinearNewKeynesianResponse() {
        Trajectory path = PerfectForesight.of(Textbook.newKeynesian())
                .withShock("e", 1e-3)
                .solve();
        assertThat(path.deviation("log_pi")[1] / 2.5e-6)
                .isCloseTo(0.5 * Textbook.inflationPerUnitOfShock(), within(1e-4));
    }

    @Test
    void respectsALowerBound() {
        Equations model = Equations.named("bound")
                .variables("y", "pi", "i", "r")
                .shocks("e")
                .equations("""
                        y = y(+1) - (i - pi(+1) - r)
                        pi = 0.99 * pi(+1) + 0.05 * y
                        i = max(-0.01, 1.5 * pi + 0.5 * y)
                        r = 0.7 * r(-1) + e
                        """)
                .build();
        Trajectory path = PerfectForesight.of(model).withShock("e", -0.04).solve();
        assertThat(Arrays.copyOf(path.path("i"), 3)).containsOnly(new double[] {-0.01}, within(1e-12));
        assertThat(path.path("i - 1.5 * pi - 0.5 * y")[8]).isCloseTo(0, within(1e-12));
    }

    @Test
    void reportsTheEndOfABranch() {
        // The branch through zero folds at e = 2; another lies beyond.
        Equations cubic = Equations.named("cubic")
                .variables("x")
                .shocks("e")
                .equations("3 * x - x^3 = e")
                .build();
        assertThat(PerfectForesight.of(cubic).withShock("e", 1.971).solve().path("x")[0])
                .isCloseTo(0.9, within(1e-9));
        assertThatThrownBy(() -> PerfectForesight.of(cubic)
                        .withHorizon(3)
                        .withShock("e", 4)
                        .solve())
                .isInstanceOf(ConvergenceException.class)
                .hasMessageMatching(".*beyond the branch.*up to (49.9|50.0)% of it.*");
    }

    @Test
    void reportsAShortHorizonAndIndeterminacy() {
        assertThatThrownBy(() -> PerfectForesight.of(Textbook.brockMirman(true))
                        .withHorizon(20)
                        .withShock("e", 1)
                        .solve())
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> PerfectForesight.of(Textbook.newKeynesian().with("phi", 0.9))
                        .withShock("e", 1)
                        .solve())
                .hasMessageContaining("indeterminate");
    }
}
