package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.AccuracyException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.FreeParameter;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.ShockDistribution;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.Experiments;
import org.menucost.models.Shocks;
import org.menucost.solvers.iteration.Parallel;

/**
 * Random models from the whole documented range. Each must be right within the error that it reports, judged on a much
 * finer grid, or be refused by name. Each must also be found again from its own moments.
 */
class StressTest {
    private static final List<Moment> MOMENTS = List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);
    /** A grid with more nodes than this is too large to refine hundreds of times, so its model is judged from half of it. */
    private static final int LARGE = 8000;

    private static final double MUCH_FINER = 3;

    @Test
    void aFewRandomModels() {
        run(6, StressTest::solve);
    }

    @Test
    void aFewRandomCalibrations() {
        run(4, StressTest::calibrate);
    }

    @Test
    @Tag("slow")
    void fiveHundredRandomModels() {
        run(500, StressTest::solve);
    }

    @Test
    @Tag("slow")
    void aHundredRandomCalibrations() {
        run(100, StressTest::calibrate);
    }

    private static void run(int count, IntFunction<String> check) {
        List<String> outcomes = Parallel.map("stress", count, Parallel.allCores(), Progress.NONE, k -> {
            try {
                return check.apply(k);
            } catch (InvalidInputException | AccuracyException | ConvergenceException refusal) {
                return "refused: " + refusal.getClass().getSimpleName();
            } catch (RuntimeException failure) {
                return "WRONG " + k + ": " + failure;
            }
        });
        Map<String, Long> counts = outcomes.stream()
                .collect(Collectors.groupingBy(outcome -> outcome, TreeMap::new, Collectors.counting()));
        System.out.println(counts);
        assertThat(outcomes).noneMatch(outcome -> outcome.startsWith("WRONG"));
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.startsWith("right"))
                .hasSizeGreaterThanOrEqualTo(count * 9 / 10);
    }

    static String solve(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PricingModel drawn = draw(random);
        boolean large = isLarge(drawn);
        PricingModel model = large ? drawn.withRefinement(0.5) : drawn;
        double size = random.nextDouble(0.01, 0.15) * (random.nextBoolean() ? 1 : -1);
        PricingExperiment shock = random.nextBoolean()
                ? Experiments.moneyShock(size)
                : Experiments.vatChange(0.2, 0.2 + size).announced(random.nextInt(3));
        PricingResponse transition = model.run(shock);
        if (model.priceGrid() != null) {
            // The grid is the model, so a simulation of it is the second method.
            double simulated = transition.before().simulate(4000, 25, seed).moment(Moment.FREQUENCY);
            return Math.abs(simulated - transition.before().moment(Moment.FREQUENCY)) < 0.01
                    ? "right"
                    : "WRONG " + seed + ": simulated frequency " + simulated;
        }
        PricingResponse fine =
                model.withRefinement(MUCH_FINER * model.refinement()).run(shock);
        Table steadyErrors = transition.before().gridError();
        String miss = MOMENTS.stream()
                        .map(moment ->
                                miss(steadyErrors, moment.name(), fine.before().moment(moment)))
                        .collect(Collectors.joining())
                + miss(transition.gridError(), "pass-through", fine.passThrough());
        return miss.isEmpty() ? (large ? "right from half the grid" : "right") : "WRONG " + seed + ":" + miss;
    }

    private static boolean hasSteadyState(PricingModel model) {
        try {
            Combinations.check(model);
            return true;
        } catch (UnsupportedCombinationException none) {
            return false;
        }
    }

    private static boolean isLarge(PricingModel model) {
        return GridDesign.economy(model, Excursion.none(model), 1).revenue.length > LARGE;
    }

    private static String miss(Table errors, String quantity, double fine) {
        int row = errors.texts("quantity").indexOf(quantity);
        return Math.abs(errors.numbers("value")[row] - fine) <= errors.numbers("error")[row]
                ? ""
                : " " + errors.rows().get(row) + " against " + fine;
    }

    static String calibrate(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PricingModel drawn = Stream.generate(() -> draw(random))
                .filter(StressTest::hasSteadyState)
                .findFirst()
                .orElseThrow();
        PricingModel truth = isLarge(drawn) ? drawn.withRefinement(0.5) : drawn;
        double[] moments = truth.moments(MOMENTS);
        Targets targets = Targets.of(Moment.FREQUENCY, moments[0]).and(Moment.SIZE, moments[1]);
        targets = truth.shocks().parameters().isEmpty() ? targets : targets.and(Moment.KURTOSIS, moments[2]);
        Map<Parameter, Double> defaults = Map.of(
                Parameter.MENU_COST,
                0.012,
                Parameter.SHOCK_SD,
                0.04,
                Parameter.QUIET_CHANCE,
                0.9,
                Parameter.ADJUSTMENT_RATE,
                0.3,
                Parameter.NOISE,
                0.02,
                Parameter.DEGREES_OF_FREEDOM,
                8.0);
        PricingModel start = truth;
        for (FreeParameter free : truth.freeParameters(targets)) {
            start = start.with(free.parameter(), defaults.get(free.parameter()));
        }
        double[] fitted = start.calibrate(targets).model().moments(MOMENTS);
        return Math.abs(fitted[0] / moments[0] - 1) + Math.abs(fitted[1] / moments[1] - 1) < 1e-3
                ? "right"
                : "WRONG " + seed + ": " + Arrays.toString(fitted) + " for " + Arrays.toString(moments);
    }

    static PricingModel draw(SplittableRandom random) {
        double cost = 0.002 * Math.pow(25, random.nextDouble());
        double rate = random.nextDouble(0.1, 0.5);
        List<AdjustmentRule> rules = List.of(
                AdjustmentRule.logit(random.nextDouble(0.01, 0.08)),
                AdjustmentRule.entropyCost(random.nextDouble(0.002, 0.02)),
                AdjustmentRule.menuCost(cost),
                AdjustmentRule.menuCost(cost),
                AdjustmentRule.menuCost(cost),
                AdjustmentRule.menuCost(cost).with(Parameter.FREE_CHANCE, rate / 4),
                AdjustmentRule.calvo(rate),
                AdjustmentRule.powerHazard(rate, cost, random.nextDouble(0.2, 2)),
                AdjustmentRule.logisticHazard(rate, cost, cost / 2));
        List<ShockDistribution> shocks = List.of(
                Shocks.normal(),
                Shocks.poisson(random.nextDouble(0.3, 0.93)),
                Shocks.mixedNormal(random.nextDouble(0.5, 0.93), random.nextDouble(0.05, 0.5)),
                Shocks.laplace(),
                Shocks.studentT(random.nextDouble(4.5, 15)),
                Shocks.empirical(random.doubles(500).toArray()),
                x -> Math.exp(-Math.exp(-x)));
        int rule = random.nextInt(rules.size());
        int states = rule < 2 ? 0 : random.nextInt(1, 4);
        PricingModel model = PricingModel.of(rules.get(rule), shocks.get(random.nextInt(shocks.size())))
                .withShockSd(random.nextDouble(0.015, 0.07))
                .with(Parameter.ELASTICITY, random.nextDouble(2.5, 9))
                .withTrendInflation(-0.05 + 1.05 * Math.pow(random.nextDouble(), 2.5))
                .withPersistence(states < 2 ? random.nextDouble(0.5, 0.96) : 1);
        return switch (states) {
            case 0 -> model.withPriceGrid(25, 15);
            case 1, 2 -> model;
            default -> model.withProducts(2);
        };
    }
}
