package org.menucost.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecklistTest {
    @ParameterizedTest
    @CsvSource({
        "8.0, 8.04, 0, true",
        "8.0, 8.06, 0, false",
        "8, 8.4, 0, true",
        "8.0, 8.2, 0.16, true",
        "8.0, 9.85, 0.1, false",
        "8.0, 9.85, 3, false",
        "8.0, NaN, 0.1, false",
        "8.0, 8.0, NaN, false",
        "2e1, 24, 0, true",
        "3.7e-6, 3.8e-6, 0, false"
    })
    void theToleranceIsTheRoundingAndOurErrorUpToATenth(String printed, double ours, double error, boolean agrees) {
        Exhibit.Judged judged = (Exhibit.Judged)
                new Checklist().add("x", printed, new Estimate(ours, error)).titled("");
        assertThat(judged.verdicts().get(0).agrees()).isEqualTo(agrees);
        assertThat(judged.text()).contains(agrees ? "reproduces" : "differs, cause unknown");
    }

    @Test
    void aFinerGridGivesTheWholeErrorOfAFirstOrderMethod() {
        Estimate estimate = Trials.of(0.1)
                .and(0.05, Trials.FINER_GRID)
                .map(step -> 3 + step)
                .estimate(value -> value);
        assertThat(estimate.value()).isEqualTo(3.1);
        assertThat(estimate.error()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void redrawsGiveTwoStandardErrorsOnAverage() {
        SplittableRandom random = new SplittableRandom(1);
        double sum = 0;
        for (int k = 0; k < 10_000; k++) {
            sum += Trials.of(random.nextGaussian())
                    .andRedrawn(List.of(random.nextGaussian(), random.nextGaussian()))
                    .estimate(value -> value)
                    .error();
        }
        assertThat(sum / 10_000).isCloseTo(2, within(0.05));
    }
}
