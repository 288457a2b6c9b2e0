package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.accelerator.AcceleratorEstimation;

class AcceleratorPosteriorTest {
    @Test
    void withoutDataItIsSkipped() {
        assertThat(new AcceleratorPosterior().exhibits(Optional.empty(), Progress.NONE))
                .singleElement()
                .isInstanceOf(Exhibit.Skipped.class);
    }

    @Test
    void anUnknownSettingIsRefused() {
        assertThatThrownBy(() -> new AcceleratorPosterior("ful").exhibits(Optional.empty(), Progress.NONE))
                .hasMessageContaining("quick, exact, short, long, full or simulated");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void withTheFrequencyAllEightParametersAreRecovered(int order) {
        AcceleratorRecovery recovery = AcceleratorRecovery.of(order, AcceleratorEstimation.SAMPLER);
        Table table = recovery.toTable();
        assertThat(recovery.posterior().converged()).as("%s", table).isTrue();
        assertThat(table.numbers("miss in sds")).containsExactly(new double[8], within(3.0));
        assertThat(table.numbers("sd over the truth")).containsExactly(new double[8], within(0.2));
    }
}
