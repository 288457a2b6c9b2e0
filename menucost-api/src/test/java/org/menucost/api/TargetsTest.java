package org.menucost.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.ObjectInputStream;
import org.junit.jupiter.api.Test;

class TargetsTest {
    private static Targets refined(Targets frequency) {
        return frequency
                .and(Moment.SIZE, 0.099)
                .withStandardError(Moment.FREQUENCY, 0.01)
                .withStandardError(Moment.SIZE, 0.002)
                .withCorrelation(Moment.FREQUENCY, Moment.SIZE, 0.5)
                .per(Period.WEEK);
    }

    @Test
    void onlyForgetsTheCorrelationsOfWhatItDrops() {
        Targets size = Targets.of(Moment.SIZE, 0.1).withWeight(Moment.SIZE, 3);
        Targets both = size.and(Moment.KURTOSIS, 4).withCorrelation(Moment.SIZE, Moment.KURTOSIS, 0.5);
        assertThat(both.only(Moment.SIZE)).isEqualTo(size);
        assertThat(both.weight(Moment.SIZE)).hasValue(3);
        assertThat(both.weight(Moment.KURTOSIS)).isEmpty();
    }

    @Test
    void aWarningOutlivesEveryCopyAndShowsOnce() {
        Targets targets = refined(Targets.of(Moment.FREQUENCY, 0.126).withWarning("Doubt."))
                .withWeight(Moment.SIZE, 2)
                .only(Moment.SIZE)
                .withWarning("Doubt.");
        assertThat(targets.warnings()).containsExactly("Doubt.");
        assertThat(targets.toString()).containsOnlyOnce("Warning: Doubt.");
        assertThat(PriceChanges.of(0.1, -0.3).withWarning("Doubt.").toString()).containsOnlyOnce("Warning: Doubt.");
    }

    @Test
    void opensWhatTheFirstReleaseSerialized() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(getClass().getResourceAsStream("targets-0.1.0.ser"))) {
            Targets stored = (Targets) in.readObject();
            Targets same = refined(Targets.of(Moment.FREQUENCY, 0.126));
            assertThat(stored).isEqualTo(same).hasSameHashCodeAs(same).hasToString(same.toString());
            assertThat(stored.withWarning("Doubt.").warnings()).containsExactly("Doubt.");
            assertThat(in.readObject()).hasToString(PriceChanges.of(0.1, -0.3).toString());
        }
    }
}
