package org.menucost.solvers.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.solvers.perturbation.Perturbation;

class KinksTest {
    private static Equations model(String formula) {
        return Equations.named("kink")
                .variables("y", "x")
                .shocks("e")
                .equations("y = " + formula + "\n x = 0.5 * x(-1) + e")
                .build();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "max(x, 0);1;0",
                "max(0, x);1;0",
                "abs(x);1;1",
                "abs(-x);1;1",
                "min(x, 2 * x);1;-2",
                "max(x + 0.1 + 0.2, 0.3);1.3;0.3",
                "sign(x);1;-1"
            })
    void aKinkAtTheSteadyStateIsLeftToPerfectForesight(String formula, double up, double down) {
        assertThatThrownBy(() -> Perturbation.ofOrder(1).solve(model(formula)))
                .hasMessageContaining("has a kink")
                .hasMessageContaining("PerfectForesight");
        PerfectForesight exact = PerfectForesight.of(model(formula)).withHorizon(20);
        assertThat(exact.withShock("e", 1).solve().path("y")[0]).isCloseTo(up, within(1e-12));
        assertThat(exact.withShock("e", -1).solve().path("y")[0]).isCloseTo(down, within(1e-12));
    }

    @Test
    void aKinkElsewhereOrWithOneSlopeIsNoObstacle() {
        assertThat(Perturbation.ofOrder(2).solve(model("max(x, -1e-6)")).coefficients()[0][1])
                .isEqualTo(1);
        assertThat(Perturbation.ofOrder(1).solve(model("x + max(x, 0)^2")).coefficients()[0][1])
                .isEqualTo(1);
        assertThatThrownBy(() -> Perturbation.ofOrder(2).solve(model("x + max(x, 0)^2")))
                .hasMessageContaining("has a kink");
    }
}
