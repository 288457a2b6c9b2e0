package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.menucost.api.Progress;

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
                .hasMessageContaining("quick, short, long or full");
    }
}
