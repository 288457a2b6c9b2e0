package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.solvers.iteration.Anderson;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.sequence.PopulationPath;
import org.menucost.solvers.vfi.Firms;

/** Finds the path of the real wage at which the price index is one at every date, by Anderson steps. */
final class TransitionSolver {
    /** Tolerances, as shares of the shock: of the price index, and of what is left of the response at the horizon. */
    private static final double TOLERANCE = 1e-4;

    private static final double SETTLED = 5e-4;
    /** A reset price can still jump, on a price grid or among three peaks, and then the equations may have no exact solution. */
    private static final double ACCEPTED_AT_A_JUMP = 1e-3;

    /** Where firms reset in waves, a whole wave jumps. The error of the grid is then several times this. */
    private static final double ACCEPTED_IN_WAVES = 5e-3;

    private static final double OFF_GRID = 0.03;
    private static final int MAX_ROUNDS = 120;
    private static final int PATIENCE = 30;

    /** The horizon is not cut below this many dates after the experiment ends. */
    private static final int KEPT_DATES = 24;

    private final Scenario scenario;
    private final Economy economy;
    private final Firms firms;
    private final double steadyTolerance;
    private final Equilibrium start;
    private final Equilibrium end;

    private TransitionSolver(Scenario scenario, double slack) {
        this.scenario = scenario;
        economy = GridDesign.economy(scenario.start, scenario.excursion(), slack);
        firms = economy.firms();
        steadyTolerance = Math.max(1e-12, Math.min(10 * Equilibrium.TOLERANCE, 1e-6 * scenario.scale));
        start = new Equilibrium(economy, scenario.start, null, steadyTolerance, slack);
        end = scenario.end.equals(scenario.start)
                ? start
                : new Equilibrium(economy, scenario.end, start, steadyTolerance, slack);
    }

    static EquilibriumPath solve(Scenario scenario) {
        return Equilibrium.widening(
                1,
                slack -> new TransitionSolver(scenario, slack).untilSettled(),
                TransitionSolver::weighedEdgeMass,
                scenario.start);
    }

    /** Mass at an edge for a few dates matters far less than the same mass at every date. */
    private static double weighedEdgeMass(EquilibriumPath path) {

        double passing =
                path.residuals().edgeMass() / (path.start().economy.grid.bounded() ? 1 : 30);
        return Math.max(
                passing,
                Math.max(path.start().residuals.edgeMass(), path.end().residuals.edgeMass()));
    }

    private EquilibriumPath untilSettled() {
        int chosen = scenario.experiment.horizon();
        int lastMove = scenario.lastMove(SETTLED * scenario.scale / 100);
        if (chosen > 0 && chosen <= Math.max(lastMove, scenario.effectiveDate)) {
            throw tooShort(chosen, "the experiment goes on until date " + Math.max(lastMove, scenario.effectiveDate));
        }
        double undisturbed = scenario.start.isRandomWalk() ? scenario.start.chanceOfNoShock() : 0;
        double survival = Math.min(0.98, Math.max(Math.max(0.3, undisturbed), 1 - end.outputs[Firms.RESETS]));
        int horizon = chosen > 0
                ? chosen
                : Math.max(lastMove, scenario.effectiveDate) + (int) (Math.log(SETTLED) / Math.log(survival));
        double[] logWages = new double[0];
        while (true) {
            EquilibriumPath path = solveOver(
                    extended(logWages, horizon),
                    chosen == 0 && logWages.length == 0
                            ? Math.max(lastMove, scenario.effectiveDate) + KEPT_DATES
                            : horizon);
            double left = unsettled(path);
            if (left <= SETTLED * scenario.scale + 1e3 * steadyTolerance) {
                return path;
            }
            if (chosen > 0 || horizon == PricingExperiment.MAX_HORIZON) {
                throw tooShort(
                        horizon,
                        "prices are still " + Numbers.format(left) + " log points from their new steady state");
            }
            logWages = path.logWages();
            horizon = Math.min(PricingExperiment.MAX_HORIZON, logWages.length * 8 / 5);
        }
    }

    private AccuracyException tooShort(int horizon, String because) {
        return new AccuracyException(
                "A horizon of " + horizon + " " + scenario.start.period() + "s is too short: " + because
                        + (scenario.experiment.horizon() > 0
                                ? ". Lengthen it, or leave it unset."
                                : ". Firms reset in waves that do not die out; use larger idiosyncratic shocks."));
    }

    /** Guesses that prices absorb each date's VAT at once. */
    private double[] extended(double[] known, int horizon) {
        Heap.require(
                3.0 * horizon * firms.policySize(),
                "A path of " + horizon + " periods on this grid is too large: it",
                "Lower the refinement or the horizon");
        double endVat = scenario.end.number(Parameter.VAT);
        return IntStream.range(0, horizon)
                .mapToDouble(
                        t -> t < known.length ? known[t] : end.logWage + Math.log((1 + endVat) / (1 + scenario.vat(t))))
                .toArray();
    }

    /** Returns the largest distance from the final steady state over the last dates, since a wave may cross it at any one. */
    private double unsettled(EquilibriumPath path) {
        int horizon = path.logWages().length;
        return IntStream.range(horizon - 1 - horizon / 10, horizon)
                .mapToDouble(t -> distance(path.logWages(), path.outputs(), t))
                .max()
                .orElseThrow();
    }

    private double distance(double[] logWages, double[][] outputs, int date) {
        return Math.max(
                Math.abs(logWages[date] - end.logWage),
                Math.abs(outputs[Firms.PRICE][date] - end.outputs[Firms.PRICE]));
    }

    /** Returns a horizon that ends well after these prices have settled, if they have. */
    private int neededHorizon(double[] logWages, double[][] outputs) {
        int settled = logWages.length;
        while (settled > 0 && distance(logWages, outputs, settled - 1) < SETTLED * scenario.scale / 2) {
            settled--;
        }
        return Math.min(logWages.length, 2 + settled * 10 / 9);
    }

    /** Returns the inputs of the firms, {@code [input][date]}. */
    private double[][] inputs(double[] logWages, int horizon) {
        double[] wageGrowth = scenario.wageGrowth(horizon);
        double[] taxGrowth = Paths.differenced(scenario.tax(horizon));
        double[][] inputs = new double[Firms.FALL + 1][horizon];
        for (int t = 0; t < horizon; t++) {
            double realGrowth = logWages[t] - (t == 0 ? start.logWage : logWages[t - 1]);
            double[] now = economy.inputs(
                    logWages[t],
                    scenario.vat(t),
                    economy.fall(wageGrowth[t] + taxGrowth[t], realGrowth + taxGrowth[t]));
            for (int input = 0; input < now.length; input++) {
                inputs[input][t] = now[input];
            }
        }
        return inputs;
    }

    /** Returns the date from which these inputs are those of the final steady state. */
    private int steadyFrom(double[][] inputs) {
        return IntStream.range(0, inputs[0].length)
                        .filter(t -> IntStream.range(0, inputs.length)
                                .anyMatch(input -> Math.abs(inputs[input][t] - end.inputs[input]) > 1e-14))
                        .max()
                        .orElse(-1)
                + 1;
    }

    /** Solves from this guess. Dates that the first round finds settled are dropped, down to the shortest horizon. */
    private EquilibriumPath solveOver(double[] logWages, int shortest) {
        int horizon = logWages.length;
        PopulationPath population = new PopulationPath(firms, start.mass, end.value, horizon);
        double[][] policies = new double[horizon][];
        double[][] masses = new double[horizon][start.mass.length];
        double[] implied = new double[horizon];
        double smallest = Double.POSITIVE_INFINITY;
        Anderson anderson = new Anderson(horizon, 20);
        for (int round = 0; ; round++) {
            double[][] inputs = inputs(logWages, horizon);
            double[][] outputs = population.outputs(inputs, steadyFrom(inputs), (t, policy, mass) -> {
                policies[t] = policy;
                System.arraycopy(mass, 0, masses[t], 0, mass.length);
            });
            Arrays.setAll(
                    implied,
                    t -> logWages[t]
                            - (t < inputs[0].length
                                    ? economy.logPriceIndex(outputs[Firms.REVENUE][t], logWages[t], scenario.vat(t))
                                    : 0));
            int worst = IntStream.range(0, horizon)
                    .boxed()
                    .max(Comparator.comparingDouble(t -> Math.abs(implied[t] - logWages[t])))
                    .orElseThrow();
            double residual = Math.abs(implied[worst] - logWages[worst]);

            double floor =
                    30 * steadyTolerance + 2 * Math.max(start.residuals.priceIndex(), end.residuals.priceIndex());

            boolean stalled = residual > 0.8 * smallest;
            smallest = Math.min(smallest, residual);
            if (residual <= accepted(stalled, round) * scenario.scale + floor) {
                List<Decisions> periods = IntStream.range(0, horizon)
                        .mapToObj(t -> new Decisions(
                                Economy.logCost(logWages[t], scenario.vat(t)),
                                inputs[Firms.FALL][t],
                                policies[t],
                                masses[t]))
                        .toList();
                requireRoomOnGrid(periods);
                return new EquilibriumPath(
                        scenario,
                        start,
                        end,
                        periods,
                        outputs,
                        Arrays.copyOf(implied, horizon),
                        residuals(periods, residual));
            }
            if (round == MAX_ROUNDS || !Double.isFinite(residual)) {
                throw new ConvergenceException(
                        "The response of " + scenario.start.name() + " to " + scenario.experiment
                                + " did not converge: the log price index is off by " + Numbers.format(residual)
                                + " in " + scenario.start.period() + " " + worst
                                + ". Try a smaller shock or another grid.",
                        residual);
            }
            if (round == 0 && shortest < horizon) {
                horizon = Math.max(shortest, neededHorizon(implied, outputs));
                System.arraycopy(logWages, horizon, implied, horizon, implied.length - horizon);
                population = population.firstDates(horizon);
            }
            if (round >= PATIENCE) {
                // A reset price that moves steeply between peaks makes old steps misleading, and full steps overshoot.
                double share = (double) PATIENCE / (2 * round);
                Arrays.setAll(implied, t -> logWages[t] + share * (implied[t] - logWages[t]));
                anderson.restart();
            }
            anderson.advance(logWages, implied);
        }
    }

    private double accepted(boolean stalled, int round) {
        if (round > 2 * PATIENCE && scenario.start.waveWarning().isPresent()) {
            return ACCEPTED_IN_WAVES;
        }
        return stalled ? ACCEPTED_AT_A_JUMP : TOLERANCE;
    }

    /** A firm that is pushed off a price grid is put back on it, which takes that much off its next price change. */
    private void requireRoomOnGrid(List<Decisions> periods) {
        if (!economy.grid.bounded()) {
            return;
        }
        double usual = Math.max(
                Math.abs(firms.priceHeldBack(start.model.drift(), start.mass)),
                Math.abs(firms.priceHeldBack(end.model.drift(), end.mass)));
        double lost = periods.stream()
                .mapToDouble(period -> Math.abs(firms.priceHeldBack(period.fall(), period.earlierMass())) - usual)
                .max()
                .orElseThrow();
        if (lost > OFF_GRID * scenario.scale + steadyTolerance) {
            throw new AccuracyException("There is mass at the grid's edge in " + scenario.start.name() + ": "
                    + scenario.experiment + " pushes firms off the price grid, by " + Numbers.format(lost)
                    + " log points on average. Add extra prices with withPriceGrid, and calibrate again.");
        }
    }

    /** Looks at the edges where they matter most: at the first dates, around the change, and ever more rarely after it. */
    private Residuals residuals(List<Decisions> periods, double priceIndex) {
        int date = scenario.effectiveDate;
        double edge = IntStream.concat(
                        IntStream.of(0, date - 1),
                        IntStream.iterate(1, lag -> lag < periods.size(), lag -> 3 * lag)
                                .map(lag -> date + lag - 1))
                .filter(t -> t >= 0 && t < periods.size())
                .distinct()
                .mapToDouble(t -> firms.edgeMass(
                        periods.get(t).fall(),
                        periods.get(t).policy(),
                        periods.get(t).earlierMass()))
                .reduce(Math.max(start.residuals.edgeMass(), end.residuals.edgeMass()), Math::max);
        return new Residuals(
                Math.max(start.residuals.value(), end.residuals.value()),
                Math.max(start.residuals.distribution(), end.residuals.distribution()),
                priceIndex,
                edge);
    }
}
