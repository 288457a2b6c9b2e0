package org.menucost.solvers.vfi;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.solvers.iteration.Anderson;

/**
 * A short cut to a steady state in which inflation moves unchanged prices one way. Given what a reset is worth, one pass
 * against the drift finds every value; given how many firms reset, one pass along it finds every mass. Plain iteration
 * would need a step for each period of a price's life.
 *
 * <p>A solve that does not converge leaves the solution as it was.
 */
final class DriftSweep {
    private static final int MAX_PASSES = 30;
    private static final int COLD_STEPS = 10;

    private final Firms firms;
    private final Window window;
    private final ShockProcess shocks;
    private final double fall;
    private final int way;
    private final Motion drifting;
    private final Motion scattering;
    private final int homes;
    private final double[] trial;
    private final double[] scratch;
    private final double[] scattered;
    private final @Nullable QuietSpells spells;
    private final Unknowns resetValues;
    private final Unknowns resetMasses;

    /** Without quiet spells, steps are scaled as if prices survived with a chance that depends only on the home, as under Calvo's rule. */
    private final double[] survival;

    private double[] lastInputs = {};

    /** One number for each home and then, if some shocks move prices both ways, what those shocks add to each node. */
    private final class Unknowns {
        final double[] now = new double[homes + scattered.length];
        final double[] image = new double[now.length];
        final Anderson anderson = new Anderson(now.length, homes > 1 ? 20 : 6);
        boolean solved;

        void start(IntToDoubleFunction byHome) {
            anderson.restart();
            Arrays.setAll(now, k -> k < homes ? byHome.applyAsDouble(k) : scattered[k - homes]);
        }

        void copyScatteredTo(double[] values) {
            System.arraycopy(now, homes, values, 0, scattered.length);
            Arrays.fill(values, scattered.length, values.length, 0);
        }

        double scatteredChange() {
            System.arraycopy(now, 0, image, 0, homes);
            System.arraycopy(scattered, 0, image, homes, scattered.length);
            return Firms.totalChange(now, image);
        }

        void step(double[] step) {
            CancelledException.throwIfInterrupted("the steady state");
            for (int home = 0; home < homes; home++) {
                image[home] = now[home] + step[home];
            }
            anderson.advance(now, image);
        }
    }

    private DriftSweep(Firms firms, double fall, int way, Motion drifting) {
        this.firms = firms;
        this.fall = fall;
        this.way = way;
        this.drifting = drifting;
        window = firms.window;
        shocks = firms.shocks;
        scattering = firms.motion(fall).part(way, false);
        homes = shocks.homes();
        survival = new double[homes];
        Arrays.fill(survival, 0.85);
        trial = new double[window.size()];
        scratch = new double[window.size()];
        scattered = new double[scattering.isEmpty() ? 0 : window.size()];
        spells =
                homes > 1 && !firms.rule.isSmooth() && shocks.quietChance() > 0.5 ? new QuietSpells(firms, fall) : null;
        resetValues = new Unknowns();
        resetMasses = new Unknowns();
    }

    /** Returns a sweep, or null if no shock leaves prices to inflation alone. */
    static @Nullable DriftSweep of(Firms firms, double fall) {
        int way = fall > 0 ? -1 : 1;
        Motion drifting = firms.motion(fall).part(way, true);
        return firms.grid.bounded() || drifting.isEmpty() ? null : new DriftSweep(firms, fall, way, drifting);
    }

    /** Finds the value and its policy, and returns a bound on what a backward step would change, or NaN on failure. */
    double solveValue(double[] inputs, double[] value, double[] policy, double[] units, double tolerance) {
        if (resetValues.solved) {
            // A reset is worth this period's profit, which the inputs move, plus a future advantage that barely moves.
            for (int home = 0; home < homes; home++) {
                resetValues.now[home] += (inputs[Firms.REVENUE_SCALE] - lastInputs[Firms.REVENUE_SCALE])
                                * firms.aim.meanOnLanding(policy, home, firms.revenue)
                        - (inputs[Firms.COST_SCALE] - lastInputs[Firms.COST_SCALE])
                                * firms.aim.meanOnLanding(policy, home, firms.cost);
            }
            resetValues.anderson.noteNewMap();
        } else {
            startValue(inputs, value, policy);
        }

        lastInputs = inputs.clone();
        double[] miss = new double[homes];
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            sweepValue(inputs, policy);
            scattering.expect(window, scratch, scattered);
            double size = resetValues.scatteredChange() / window.size();
            for (int home = 0; home < homes; home++) {
                miss[home] = firms.aim.resetValue(home) - resetValues.now[home];
                size += Math.abs(miss[home]) / firms.aim.meanOnLanding(policy, home, units) / homes;
            }
            resetValues.solved = size <= tolerance;
            if (resetValues.solved) {
                System.arraycopy(trial, 0, value, 0, value.length);
                firms.aim.turnIntoGains(policy);
                return size;
            }
            resetValues.step(spells != null ? spells.valueStep(miss) : less(miss, shocks.expectHomes(surviving(miss))));
        }
        return Double.NaN;
    }

    private void startValue(double[] inputs, double[] value, double[] policy) {
        // From nothing, a pass would take every price to be worth keeping for ever.
        int steps = Arrays.stream(value).allMatch(v -> v == 0) ? COLD_STEPS : 1;
        System.arraycopy(value, 0, trial, 0, value.length);
        for (int step = 0; step < steps; step++) {
            firms.backward(inputs, trial, trial, policy);
        }
        if (spells != null) {
            spells.follow(policy, node -> firms.rule.chance(policy[node]));
        }
        firms.timing.advantage(policy, scratch);
        scattering.expect(window, scratch, scattered);
        resetValues.start(home -> firms.aim.resetValue(home));
    }

    /** Finds the value in the trial array, and the advantage in the scratch array. */
    private void sweepValue(double[] inputs, double[] policy) {
        double revenueScale = inputs[Firms.REVENUE_SCALE];
        double costScale = inputs[Firms.COST_SCALE];
        int perColumn = homes == 1 ? 0 : 1;
        resetValues.copyScatteredTo(trial);
        for (int row = way < 0 ? window.firstRow() : window.endRow() - 1;
                row >= window.firstRow() && row < window.endRow();
                row -= way) {
            drifting.addExpected(window, scratch, trial, row, 1);
            valueRow(row, revenueScale, costScale, perColumn, policy);
        }
        firms.aim.choose(policy);
    }

    private void valueRow(int row, double revenueScale, double costScale, int perColumn, double[] policy) {
        int base = window.index(row, 0);
        int end = base + window.endColumn(row);
        for (int node = base + window.firstColumn(row); node < end; node++) {
            double keep =
                    revenueScale * firms.revenue[node] - costScale * firms.cost[node] + firms.discount * trial[node];
            policy[node] = keep;
            scratch[node] = firms.timing.advantage(resetValues.now[perColumn * (node - base)] - keep);
        }
    }

    /** Finds the mass, and returns a bound on what a forward step would move, or NaN on failure. */
    double solveMass(double[] policy, double[] hazard, double[] mass, double tolerance) {
        double[] shares = shocks.homeShares();
        boolean fresh = !resetMasses.solved;
        if (fresh) {
            double[] arriving = shocks.pushHomes(firms.sumByHome(mass));
            double[] staying = firms.survive(fall, hazard, mass, trial);
            scattering.push(window, mass, window, scattered);
            if (spells != null) {
                spells.follow(policy, node -> hazard[node]);
            }
            // From here on the values take other steps too.
            resetValues.anderson.restart();
            resetMasses.start(home ->
                    shares[home] * (1 - (arriving[home] > 0 ? staying[home] / arriving[home] : survival[home])));
        } else {
            resetMasses.anderson.noteNewMap();
        }

        double[] miss = new double[homes];
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            sweepMass(policy, hazard);
            scattering.push(window, trial, window, scattered);
            double[] found = firms.sumByHome(trial);
            if (fresh && pass == 0) {
                Arrays.setAll(
                        survival,
                        home -> found[home] > 0
                                ? Math.max(0, Math.min(0.999, 1 - resetMasses.now[home] / found[home]))
                                : 0);
            }
            Arrays.setAll(miss, home -> shares[home] - found[home]);
            double size = Firms.totalChange(shares, found) + resetMasses.scatteredChange();
            resetMasses.solved = size <= tolerance;
            if (resetMasses.solved) {
                System.arraycopy(trial, 0, mass, 0, mass.length);
                return size;
            }
            resetMasses.step(spells != null ? spells.massStep(miss) : less(miss, surviving(shocks.pushHomes(miss))));
        }
        return Double.NaN;
    }

    private double[] less(double[] byHome, double[] other) {
        double[] rest = new double[homes];
        Arrays.setAll(rest, home -> byHome[home] - other[home]);
        return rest;
    }

    private double[] surviving(double[] byHome) {
        double[] surviving = new double[homes];
        Arrays.setAll(surviving, home -> survival[home] * byHome[home]);
        return surviving;
    }

    /** Finds the mass in the trial array. */
    private void sweepMass(double[] policy, double[] hazard) {
        Arrays.fill(trial, 0);
        resetMasses.copyScatteredTo(scratch);
        for (int home = 0; home < homes; home++) {
            firms.aim.land(policy, home, resetMasses.now[home], trial);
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
}
