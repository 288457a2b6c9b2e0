package org.menucost.solvers.vfi;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.solvers.iteration.Anderson;

/**
 * A short cut to a steady state in which inflation moves unchanged prices one way. Given what a reset is worth, one pass
 * against the drift finds every value; given how many firms reset, one pass along it finds every mass. Plain iteration
 * would need a step for each period of a price's life.
 *
 * <p>The unknowns are one number for each home and then, if some shocks move prices both ways, what those shocks add to
 * each node. A pass that does not converge leaves the solution as it was.
 */
final class DriftSweep {
    private static final int MAX_PASSES = 30;
    private static final int MEMORY = 12;
    private static final int COLD_STEPS = 10;

    private final Firms firms;
    private final Window window;
    private final ShockProcess shocks;
    private final double fall;
    private final int way;
    private final Motion drifting;
    private final Motion scattering;
    private final boolean applies;
    private final int homes;
    private final double[] unknowns;
    private final double[] image;
    private final Anderson anderson;
    private final double[] trial;
    private final double[] scratch;
    private final double[] scattered;
    /** Steps are scaled as if prices survived with this constant chance, which is exact under Calvo's rule. */
    private double survival = 0.85;

    DriftSweep(Firms firms, double fall) {
        this.firms = firms;
        this.fall = fall;
        window = firms.window;
        shocks = firms.shocks;
        way = fall > 0 ? -1 : 1;
        drifting = firms.motion(fall).part(way, true);
        scattering = firms.motion(fall).part(way, false);
        applies = !firms.grid.bounded() && !drifting.isEmpty();
        homes = shocks.homes();
        scattered = new double[applies && !scattering.isEmpty() ? window.size() : 0];
        unknowns = new double[homes + scattered.length];
        image = new double[unknowns.length];
        anderson = new Anderson(unknowns.length, MEMORY);
        trial = new double[applies ? window.size() : 0];
        scratch = new double[trial.length];
    }

    void improveValue(double[] inputs, double[] value, double[] policy, double[] units, double tolerance) {
        if (!applies) {
            return;
        }
        // From nothing, a pass would take every price to be worth keeping for ever.
        for (int step = Arrays.stream(value).allMatch(v -> v == 0) ? COLD_STEPS : 0; step > 0; step--) {
            firms.backward(inputs, value, trial, policy);
            System.arraycopy(trial, 0, value, 0, value.length);
        }
        firms.backward(inputs, value, trial, policy);
        firms.timing.advantage(policy, scratch);
        double[] homeUnits = IntStream.range(0, homes)
                .mapToDouble(home -> firms.aim.meanOnLanding(policy, home, units))
                .toArray();
        double[] miss = new double[homes];
        start(home -> firms.aim.resetValue(shocks.columnOf(home)), () -> scattering.expect(window, scratch, scattered));
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            sweepValue(inputs, policy);
            scattering.expect(window, scratch, scattered);
            double size = 0;
            for (int home = 0; home < homes; home++) {
                miss[home] = firms.aim.resetValue(shocks.columnOf(home)) - unknowns[home];
                size += Math.abs(miss[home]) / homeUnits[home] / homes;
            }
            if (size + scatteredChange() / window.size() <= tolerance) {

                System.arraycopy(trial, 0, value, 0, value.length);
                return;
            }
            step(miss, shocks.expectHomes(miss), firms.discount * survival);
        }
    }

    /** Finds the value in the trial array, and the advantage in the scratch array. */
    private void sweepValue(double[] inputs, double[] policy) {
        double revenueScale = inputs[Firms.REVENUE_SCALE];
        double costScale = inputs[Firms.COST_SCALE];
        int perColumn = homes == 1 ? 0 : 1;
        startFromScattered(trial);
        for (int row = way < 0 ? window.firstRow() : window.endRow() - 1;
                row >= window.firstRow() && row < window.endRow();
                row -= way) {
            drifting.addExpected(window, scratch, trial, row, 1);
            int base = window.index(row, 0);
            int from = base + window.firstColumn(row);
            int to = base + window.endColumn(row);
            for (int node = from; node < to; node++) {
                policy[node] = revenueScale * firms.revenue[node]
                        - costScale * firms.cost[node]
                        + firms.discount * trial[node];
            }
            for (int node = from; node < to; node++) {
                scratch[node] = unknowns[perColumn * (node - base)] - policy[node];
            }
            firms.timing.advantage(scratch, scratch, from, to);
        }
        firms.aim.choose(policy);
    }

    void improveMass(double[] policy, double[] hazard, double[] mass, double tolerance) {
        if (!applies) {
            return;
        }
        double[] shares = shocks.homeShares();
        double[] staying = firms.survive(fall, hazard, mass, trial);
        boolean cold = Arrays.stream(staying).sum() < 0.01;
        double[] miss = new double[homes];
        start(
                home -> cold ? (1 - survival) * shares[home] : shares[home] - staying[home],
                () -> scattering.push(window, mass, window, scattered));
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            sweepMass(policy, hazard);
            scattering.push(window, trial, window, scattered);
            double[] found = firms.sumByHome(trial);
            if (pass == 0) {
                survival = Math.max(
                        0,
                        Math.min(
                                0.999,
                                1
                                        - Arrays.stream(unknowns, 0, homes).sum()
                                                / Arrays.stream(found).sum()));
            }
            Arrays.setAll(miss, home -> shares[home] - found[home]);
            if (Firms.totalChange(shares, found) + scatteredChange() <= tolerance) {

                System.arraycopy(trial, 0, mass, 0, mass.length);
                return;
            }
            step(miss, shocks.pushHomes(miss), survival);
        }
    }

    /** Finds the mass in the trial array. */
    private void sweepMass(double[] policy, double[] hazard) {
        Arrays.fill(trial, 0);
        startFromScattered(scratch);
        for (int home = 0; home < homes; home++) {
            firms.aim.land(policy, home, unknowns[home], trial);
        }
        for (int row = way > 0 ? window.firstRow() : window.endRow() - 1;
                row >= window.firstRow() && row < window.endRow();
                row += way) {
            drifting.addLanded(window, trial, window, scratch, row, 1);
            int to = window.index(row, window.endColumn(row));
            for (int node = window.index(row, window.firstColumn(row)); node < to; node++) {
                trial[node] += (1 - hazard[node]) * scratch[node];
            }
        }
    }

    private void start(IntToDoubleFunction byHome, Runnable scatter) {
        anderson.restart();
        scatter.run();
        IntStream.range(0, homes).forEach(home -> unknowns[home] = byHome.applyAsDouble(home));
        System.arraycopy(scattered, 0, unknowns, homes, scattered.length);
    }

    private void startFromScattered(double[] values) {
        System.arraycopy(unknowns, homes, values, 0, scattered.length);
        Arrays.fill(values, scattered.length, values.length, 0);
    }

    private double scatteredChange() {
        System.arraycopy(unknowns, 0, image, 0, homes);
        System.arraycopy(scattered, 0, image, homes, scattered.length);
        return Firms.totalChange(unknowns, image);
    }

    private void step(double[] miss, double[] missCarried, double share) {
        CancelledException.throwIfInterrupted("the steady state");
        for (int home = 0; home < homes; home++) {
            image[home] = unknowns[home] + miss[home] - share * missCarried[home];
        }
        anderson.advance(unknowns, image);
    }
}
