package org.menucost.solvers.iteration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.menucost.api.CancelledException;
import org.menucost.api.Progress;

class IterationTest {
    @Test
    void andersonSolvesASlowLinearMapInAboutAsManyStepsAsUnknowns() {
        double[] rates = {0.999, 0.99, 0.5, -0.9};
        double[] x = new double[4];
        Anderson anderson = new Anderson(4, 6);
        for (int step = 0; step < 12; step++) {
            anderson.advance(
                    x,
                    IntStream.range(0, 4).mapToDouble(i -> 1 + rates[i] * x[i]).toArray());
        }
        assertThat(x).containsExactly(new double[] {1000, 100, 2, 1 / 1.9}, within(1e-6));
    }

    @Test
    void onANewMapAndersonStillKnowsTheSlopes() {
        double[] x = new double[2];
        Anderson anderson = new Anderson(2, 4);
        for (int step = 0; step < 3; step++) {
            anderson.advance(x, new double[] {1 + 0.99 * x[0], 1 - 0.5 * x[1]});
        }
        anderson.noteNewMap();
        anderson.advance(x, new double[] {2 + 0.99 * x[0], 3 - 0.5 * x[1]});
        assertThat(x).containsExactly(new double[] {200, 2}, within(1e-3));
    }

    @Test
    void parallelResultsKeepTheirOrderAndAreReported() {
        List<Long> reports = new ArrayList<>();
        assertThat(Parallel.map("squares", 4, 3, (task, done, total) -> reports.add(done), i -> i * i))
                .containsExactly(0, 1, 4, 9);
        assertThat(reports).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void anInterruptStopsParallelWork() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Parallel.map("waiting", 2, 2, Progress.NONE, i -> {
                    while (true) {
                        CancelledException.throwIfInterrupted("a task");
                    }
                }))
                .isInstanceOf(CancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
