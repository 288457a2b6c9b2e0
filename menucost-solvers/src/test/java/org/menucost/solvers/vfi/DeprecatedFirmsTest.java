package org.menucost.solvers.vfi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.menucost.solvers.grid.Innovation;
import org.menucost.solvers.grid.ShockShape;

/** Programs that were written against the deprecated classes still solve their models. */
@SuppressWarnings("deprecation")
class DeprecatedFirmsTest {
    /**
     * With a loss of p², a small menu cost c and a random walk of sd σ, the band reaches (6 c σ²)^¼ to each side in continuous time,
     * and a share σ² / that² resets (Dixit, 1991). Firms that decide once a period overshoot their band by 0.5826 σ on average.
     */
    @Test
    void aMenuCostGivesDixitsBand() {
        double step = 0.002;
        double sd = 0.01;
        double reach = 0.1;
        ShockShape bell = ShockShape.of(x -> (1 + Erf.erf(x)) / 2);
        ShockProcess walk = ShockProcess.randomWalk(new Innovation(List.of(new Innovation.Part(1, sd / step, bell))));
        FirmGrid grid = new FirmGrid(0, step, false, walk, new Window(new int[] {-80}, new int[] {80}));
        double[] ones = grid.tabulate((price, column) -> 1);
        Firms firms = new Firms(
                grid,
                ResetRule.threshold(Math.pow(reach, 4) / (6 * sd * sd), 0),
                1,
                ones,
                grid.tabulate((price, column) -> price * price));
        double[] mass = new double[ones.length];
        StationaryFirms steady = new StationaryFirms(firms, 0, new double[ones.length], mass, ones);
        steady.solve(new double[] {0, 1, 0}, 1e-11, 1e-11);

        Census census = new Census(firms, 0, steady.policy(), mass);
        assertThat(census.best(0)).isCloseTo(0, within(1e-8));
        assertThat(census.inaction(0)[1]).isCloseTo(reach - 0.5826 * sd, within(1e-3));
        DoubleAdder resets = new DoubleAdder();
        census.visit((price, column, here, hazard) -> resets.add(here * hazard));
        assertThat(resets.sum()).isCloseTo(sd * sd / (reach * reach), within(2e-4));

        FirmSample sample = new FirmSample(firms, mass, 10_000, new SplittableRandom(1));
        AtomicInteger simulated = new AtomicInteger();
        for (int period = 0; period < 100; period++) {
            sample.advance(0, steady.policy(), (firm, change, column) -> simulated.incrementAndGet());
        }
        assertThat(simulated.get() / 1e6).isCloseTo(resets.sum(), within(4e-4));
    }
}
