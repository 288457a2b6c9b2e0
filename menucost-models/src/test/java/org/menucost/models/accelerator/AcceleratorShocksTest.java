package org.menucost.models.accelerator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.menucost.api.Aggregate;
import org.menucost.api.Parameter;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.Experiments;
import org.menucost.models.Models;

class AcceleratorShocksTest {
    private static final AcceleratorModel MODEL = Models.acceleratorThreeShocks();

    private static double[] fading(double size, double persistence, int quarters) {
        return IntStream.range(0, quarters)
                .mapToDouble(t -> size * Math.pow(persistence, t))
                .toArray();
    }

    @Test
    void aShockHasTheModelsPersistenceUnlessItHasItsOwn() {
        AcceleratorResponse own = MODEL.run(Experiments.technologyShock(0.01));
        assertThat(own.paths().path("log_z")).containsExactly(fading(0.01, 0.99, 917), within(1e-10));
        assertThat(own.toString()).contains("a technology shock of 0.01");
        assertThat(MODEL.run(Experiments.technologyShock(0.01)
                                .withPersistence(0.9)
                                .withHorizon(150))
                        .paths()
                        .path("log_z"))
                .containsExactly(fading(0.01, 0.9, 150), within(1e-10));
        assertThat(MODEL.run(Experiments.costPushShock(0.1)).paths().path("log_tax"))
                .containsExactly(fading(0.1, 0.7, 200), within(1e-10));
        assertThat(MODEL.run(Experiments.costPushShock(0.1).withPersistence(0).linearized())
                        .paths()
                        .path("log_tax"))
                .containsExactly(fading(0.1, 0, 200), within(1e-10));
        assertThat(MODEL.run(Experiments.interestRateShock(0.002)).path(Aggregate.OUTPUT))
                .isEqualTo(MODEL.run(Experiments.monetaryShock(0.002)).path(Aggregate.OUTPUT));
    }

    /** With flexible prices tax h^γ (y/z)^(1/η) is constant and h = (y/z)^(1/η), so y = z tax^(-η/(1+γ)). */
    @Test
    void withNearlyFlexiblePricesOutputHasItsClosedForm() {
        AcceleratorModel flexible = MODEL.with(Parameter.FREE_CHANCE, 0.99999)
                .with(AcceleratorParameters.ADJUSTMENT_COST, Double.POSITIVE_INFINITY);
        assertThat(flexible.run(Experiments.technologyShock(0.02).withPersistence(0.8))
                        .path(Aggregate.OUTPUT))
                .containsExactly(fading(0.02, 0.8, 200), within(1e-6));
        assertThat(flexible.run(Experiments.costPushShock(0.09)).path(Aggregate.OUTPUT))
                .containsExactly(fading(-0.09 * 2 / 9, 0.7, 200), within(1e-6));
    }

    @Test
    void aTinyShockHasTheSameLinearAndExactPath() {
        assertThat(MODEL.run(Experiments.costPushShock(1e-5)).path(Aggregate.INFLATION))
                .containsExactly(
                        MODEL.run(Experiments.costPushShock(1e-5).linearized()).path(Aggregate.INFLATION),
                        within(1e-10));
        assertThat(MODEL.run(Experiments.technologyShock(1e-5)).path(Aggregate.OUTPUT))
                .containsExactly(
                        MODEL.run(Experiments.technologyShock(1e-5).linearized())
                                .path(Aggregate.OUTPUT),
                        within(1e-9));
    }

    @Test
    void aShockThatTheModelLacksIsRefusedByName() {
        assertThatThrownBy(() -> Models.acceleratorTaylor().run(Experiments.technologyShock(0.01)))
                .isInstanceOf(UnsupportedCombinationException.class)
                .hasMessageContainingAll("a technology shock", "threeShocks()");
        assertThatThrownBy(() -> Models.accelerator().run(Experiments.costPushShock(0.01)))
                .hasMessageContaining("a cost-push shock");
        assertThatThrownBy(() -> Models.accelerator().run(Experiments.interestRateShock(0.01)))
                .hasMessageContaining("monetaryShock");
        assertThatThrownBy(() ->
                        Models.accelerator().run(Experiments.monetaryShock(0.01).withPersistence(0.5)))
                .hasMessageContaining("random walk");
        assertThatThrownBy(() -> MODEL.run(Experiments.indexationShock())).hasMessageContaining("do not index");
        assertThatThrownBy(() -> MODEL.run(Experiments.costPushShock(0.01).withPersistence(0.9999)))
                .hasMessageContaining("outlasts");
        assertThatThrownBy(() -> Experiments.costPushShock(10)).hasMessageContaining("cost-push shock");
    }

    @Test
    void experimentsThatTheFirstReleaseStoredKeepTheirMeaning() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(getClass().getResourceAsStream("experiments-0.1.0.ser"))) {
            List<?> stored = (List<?>) in.readObject();
            assertThat(stored.subList(0, 4))
                    .isEqualTo(List.of(
                            Experiments.monetaryShock(0.01).linearized().withHorizon(50),
                            Experiments.technologyShock(0.01),
                            Experiments.technologyShock(0.01).withPersistence(0.5),
                            Models.hankEven()));
            assertThat(stored.get(4).toString()).contains("Student t steps with 5");
        }
    }
}
