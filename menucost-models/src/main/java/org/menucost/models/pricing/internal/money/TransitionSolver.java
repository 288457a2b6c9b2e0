package org.menucost.models.pricing.internal.money;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.description.Plan;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Economy;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.models.pricing.internal.sector.Misses;
import org.menucost.solvers.iteration.Anderson;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Totals;

/** Finds the path of the real wage at which the price index is one at every date, by Anderson steps. */
public final class TransitionSolver {
    /** Tolerances, as shares of the shock: of the price index, and of what is left of the response at the horizon. */
    private static final double TOLERANCE = 1e-4;

    private static final double SETTLED = 5e-4;
    private static final double OFF_GRID = 0.03;
    private static final int MAX_ROUNDS = 120;
    private static final int PATIENCE = 30;

    /** The horizon is not cut below this many dates after the experiment ends. */
    private static final int KEPT_DATES = 24;

    private final Scenario scenario;
    private final Economy economy;
    private final PriceSetters firms;
    private final double steadyTolerance;
    private final Equilibrium start;
    private final Equilibrium end;
    private final FirmPath path;

    private TransitionSolver(Scenario scenario, double slack) {
        this.scenario = scenario;
        economy = Economy.of(scenario.start, scenario.excursion(), slack);
        firms = economy.kind.firms();
        steadyTolerance = Math.max(1e-12, Math.min(10 * Equilibrium.TOLERANCE, 1e-6 * scenario.scale));
        start = new Equilibrium(economy, firms, scenario.start, null, steadyTolerance, slack);
        end = scenario.end.equals(scenario.start)
                ? start
                : new Equilibrium(economy, firms, scenario.end, start, steadyTolerance, slack);
        path = new FirmPath(firms, start, end);
    }

    /** Solves on ever wider windows until their edges do not matter. */
    public static EquilibriumPath solve(Scenario scenario) {
        for (double slack = 1; ; slack = Economy.wider(slack)) {
            TransitionSolver solver = new TransitionSolver(scenario, slack);
            if (solver.start.fitsItsGrid() && solver.end.fitsItsGrid()) {
                EquilibriumPath path = solver.untilSettled();
                if (solver.economy.holds(path.residuals().edgeMass(), true, slack)) {
                    return path;
                }
            }
        }
    }

    private EquilibriumPath untilSettled() {
        int chosen = scenario.experiment.horizon();
        int lastMove = Math.max(scenario.lastMove(SETTLED * scenario.scale / 100), scenario.effectiveDate);
        if (chosen > 0 && chosen <= lastMove) {
            throw tooShort(chosen, "the experiment goes on until date " + lastMove);
        }
        double undisturbed = scenario.start.isRandomWalk() ? scenario.start.chanceOfNoShock() : 0;
        double survival = Math.min(0.98, Math.max(Math.max(0.3, undisturbed), 1 - end.totals.resets()));
        int horizon = chosen > 0 ? chosen : lastMove + (int) (Math.log(SETTLED) / Math.log(survival));
        double[] logWages = new double[0];
        while (true) {
            EquilibriumPath solved = solveOver(
                    extended(logWages, horizon), chosen == 0 && logWages.length == 0 ? lastMove + KEPT_DATES : horizon);
            double left = unsettled(solved);
            if (left <= SETTLED * scenario.scale + 1e3 * steadyTolerance) {
                return solved;
            }
            if (chosen > 0 || horizon == Plan.MAX_HORIZON) {
                throw tooShort(
                        horizon,
                        "prices are still " + Numbers.format(left) + " log points from their new steady state");
            }
            logWages = solved.logWages();
            horizon = Math.min(Plan.MAX_HORIZON, logWages.length * 8 / 5);
        }
    }

    private AccuracyException tooShort(int horizon, String because) {
        return new AccuracyException(
                "A horizon of " + horizon + " " + scenario.start.period() + "s is too short: " + because
                        + (scenario.experiment.horizon() > 0
                                ? ". Lengthen it, or leave it unset."
                                : ". Firms that reset together stay together; use larger idiosyncratic shocks."));
    }

    /** Guesses that prices absorb each date's VAT at once. */
    private double[] extended(double[] known, int horizon) {
        Heap.require(
                3.0 * horizon * firms.nodes().size(),
                "A path of " + horizon + " periods on this grid is too large: it",
                "Lower the refinement or the horizon");
        double endVat = scenario.end.number(Parameter.VAT);
        return Paths.of(
                horizon,
                t -> t < known.length ? known[t] : end.logWage + Math.log((1 + endVat) / (1 + scenario.vat(t))));
    }

    /** Returns the largest distance from the final steady state over the last dates, since an echo may cross it at any one. */
    private double unsettled(EquilibriumPath solved) {
        int horizon = solved.logWages().length;
        return IntStream.range(horizon - 1 - horizon / 10, horizon)
                .mapToDouble(t -> distance(solved.logWages()[t], solved.totals().get(t)))
                .max()
                .orElseThrow();
    }

    private double distance(double logWage, Totals totals) {
        return Math.max(Math.abs(logWage - end.logWage), Math.abs(totals.price() - end.totals.price()));
    }

    /** Returns a horizon that ends well after these prices have settled, if they have. */
    private int neededHorizon(double[] logWages, List<Totals> totals) {
        int settled = logWages.length;
        while (settled > 0 && distance(logWages[settled - 1], totals.get(settled - 1)) < SETTLED * scenario.scale / 2) {
            settled--;
        }
        return Math.min(logWages.length, 2 + settled * 10 / 9);
    }

    private List<Conditions> conditions(double[] logWages) {
        double[] wageGrowth = scenario.wageGrowth(logWages.length);
        double[] taxGrowth = Paths.differenced(scenario.tax(logWages.length));
        List<Conditions> conditions = new ArrayList<>();
        for (int t = 0; t < logWages.length; t++) {
            double realGrowth = logWages[t] - (t == 0 ? start.logWage : logWages[t - 1]);
            double erosion = economy.erosion(wageGrowth[t] + taxGrowth[t], realGrowth + taxGrowth[t]);
            conditions.add(economy.conditions(logWages[t], scenario.vat(t), erosion, scenario.drift(t)));
        }
        return conditions;
    }

    /** Solves from this guess. Dates that the first round finds settled are dropped, down to the shortest horizon. */
    private EquilibriumPath solveOver(double[] guess, int shortest) {
        double[] logWages = guess;
        Anderson anderson = new Anderson(guess.length, 20);
        double tolerance = TOLERANCE * scenario.scale + 30 * steadyTolerance;
        for (int round = 0; ; round++) {
            List<Conditions> conditions = conditions(logWages);
            List<Totals> totals = path.run(conditions);
            double[] implied = new double[logWages.length];
            int worst = 0;
            for (int t = 0; t < implied.length; t++) {
                implied[t] = logWages[t] - economy.logPriceIndex(totals.get(t).revenue(), logWages[t], scenario.vat(t));
                worst = Math.abs(implied[t] - logWages[t]) <= Math.abs(implied[worst] - logWages[worst]) ? worst : t;
            }
            double residual = Math.abs(implied[worst] - logWages[worst]);

            if (residual <= tolerance) {
                List<Decisions> periods = periods(logWages, conditions);
                requireRoomOnGrid(periods);
                return new EquilibriumPath(
                        scenario, start, end, periods, totals, implied, residuals(periods, residual));
            }
            if (round == MAX_ROUNDS || !Double.isFinite(residual)) {
                throw new ConvergenceException(
                        "The response of " + scenario.start.name() + " to " + scenario.experiment
                                + " did not converge: the log price index is off by " + Numbers.format(residual)
                                + " in " + scenario.start.period() + " " + worst
                                + ". Try a smaller shock or another grid.",
                        residual);
            }
            if (round == 0 && shortest < logWages.length) {
                logWages = Arrays.copyOf(logWages, Math.max(shortest, neededHorizon(implied, totals)));
                anderson = new Anderson(logWages.length, 20);
            }
            if (round >= PATIENCE) {
                // Where many firms are near the band's edge, old steps mislead and full steps overshoot.
                for (int t = 0; t < logWages.length; t++) {
                    implied[t] = logWages[t] + PATIENCE / (2.0 * round) * (implied[t] - logWages[t]);
                }
                anderson.restart();
            }
            anderson.advance(logWages, implied);
        }
    }

    private List<Decisions> periods(double[] logWages, List<Conditions> conditions) {
        return IntStream.range(0, logWages.length)
                .mapToObj(t -> new Decisions(
                        Economy.logCost(logWages[t], scenario.vat(t)),
                        conditions.get(t),
                        path.policy(t),
                        path.earlierMass(t)))
                .toList();
    }

    /** A firm that is pushed off a price grid is put back on it, which takes that much off its next price change. */
    private void requireRoomOnGrid(List<Decisions> periods) {
        double usual = Math.max(
                Math.abs(firms.erosionSpared(start.conditions, start.mass)),
                Math.abs(firms.erosionSpared(end.conditions, end.mass)));
        double lost = periods.stream()
                .mapToDouble(period -> Math.abs(firms.erosionSpared(period.conditions(), period.earlierMass())) - usual)
                .max()
                .orElseThrow();
        if (lost > OFF_GRID * scenario.scale + steadyTolerance) {
            throw new AccuracyException("There is mass at the grid's edge in " + scenario.start.name() + ": "
                    + scenario.experiment + " pushes firms off the price grid, by " + Numbers.format(lost)
                    + " log points on average. Add extra prices with withPriceGrid, and calibrate again.");
        }
    }

    /** Looks at the edges where they matter most: at the first dates, around the change, and ever more rarely after it. */
    private Misses residuals(List<Decisions> periods, double priceIndex) {
        int date = scenario.effectiveDate;
        double edge = IntStream.concat(
                        IntStream.of(0, date - 1),
                        IntStream.iterate(1, lag -> lag < periods.size(), lag -> 3 * lag)
                                .map(lag -> date + lag - 1))
                .filter(t -> t >= 0 && t < periods.size())
                .distinct()
                .mapToObj(periods::get)
                .mapToDouble(period -> firms.edgeMass(period.conditions(), period.policy(), period.earlierMass()))
                .reduce(Math.max(start.residuals.edgeMass(), end.residuals.edgeMass()), Math::max);
        return new Misses(
                Math.max(start.residuals.value(), end.residuals.value()),
                Math.max(start.residuals.distribution(), end.residuals.distribution()),
                priceIndex,
                edge);
    }
}
