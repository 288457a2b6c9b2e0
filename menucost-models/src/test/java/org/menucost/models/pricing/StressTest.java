package org.menucost.models.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.menucost.api.AccuracyException;
import org.menucost.api.Aggregate;
import org.menucost.api.Calibration;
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
import org.menucost.models.pricing.internal.firms.Excursion;
import org.menucost.models.pricing.internal.sector.Economy;
import org.menucost.solvers.iteration.Parallel;

/**
 * Random models from the whole documented range, after shocks from 0.01% to 15%. The steady state, the exact and the linear response and
 * the Phillips curve of each must be right, or be refused by name. Right means within the reported error of a much finer grid, or on a price
 * grid, which is the model, in agreement with a second method. A model's parameters must also be found again from its own moments.
 */
class StressTest {
    private static final List<Moment> MOMENTS = List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);
    /** A grid with more nodes than this is too large to refine hundreds of times, so its model is judged from half of it. */
    private static final int LARGE = 2500;

    private static final double MUCH_FINER = 3;
    private static final int PHILLIPS_PERIODS = 40;

    /** The errors that models report, by quantity. */
    private final Map<String, List<Double>> errors = Collections.synchronizedMap(new TreeMap<>());

    @Test
    void linearResponsesOfVeryStickyPricesEndAtZero() {
        assertThat(SecondMethods.tinyShock(draw(new SplittableRandom(172)), 0.01))
                .isEmpty();
    }

    @Test
    void aFewRandomModels() {
        run(3, seed -> solve(seed + 1));
    }

    @Test
    void aFewRandomCalibrations() {
        run(4, StressTest::calibrate);
    }

    @Test
    @Tag("slow")
    void fiveHundredRandomModels() {
        run(500, this::solve);
    }

    @Test
    @Tag("slow")
    void aHundredRandomCalibrations() {
        run(100, StressTest::calibrate);
    }

    private void run(int count, IntFunction<String> check) {
        List<String> outcomes = Parallel.map("stress", count, Parallel.allCores(), Progress.NONE, k -> {
            try {
                return check.apply(k);
            } catch (InvalidInputException | AccuracyException refusal) {
                return "refused: " + refusal.getClass().getSimpleName();
            } catch (ConvergenceException stall) {
                return "not converged, and says so";
            } catch (RuntimeException failure) {
                return "WRONG " + k + ": " + failure;
            }
        });
        Map<String, Long> counts = outcomes.stream()
                .collect(Collectors.groupingBy(outcome -> outcome, TreeMap::new, Collectors.counting()));
        System.out.println(counts);
        errors.forEach((quantity, sizes) -> {
            double[] sorted = sizes.stream().mapToDouble(size -> size).sorted().toArray();
            System.out.printf(
                    "%s: %d errors, median %.2g, worst %.2g%n",
                    quantity, sorted.length, sorted[sorted.length / 2], sorted[sorted.length - 1]);
        });
        assertThat(outcomes).noneMatch(outcome -> outcome.startsWith("WRONG"));
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.startsWith("right"))
                .hasSizeGreaterThanOrEqualTo(count * 9 / 10);
    }

    String solve(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PricingModel drawn = draw(random);
        PricingModel model = isLarge(drawn) ? drawn.withRefinement(0.5) : drawn;
        double size = 1e-4 * Math.pow(1500, random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
        PricingExperiment shock = random.nextBoolean()
                ? Experiments.moneyShock(size)
                : Experiments.vatChange(0.2, 0.2 + size).announced(random.nextInt(3));
        boolean onPriceGrid = model.priceGrid() != null;
        List<String> misses =
                onPriceGrid ? SecondMethods.simulatedFirms(model.run(shock), seed) : onAFinerGrid(model, shock);
        if (onPriceGrid) {
            misses.addAll(SecondMethods.tinyShock(model, 0.01));
        }
        String outcome =
                "right" + (onPriceGrid ? " on a price grid" : model.equals(drawn) ? "" : " from half the grid");
        try {
            if (onPriceGrid) {
                misses.addAll(
                        SecondMethods.phillipsCurve(model, model.run(Experiments.phillipsCurve(PHILLIPS_PERIODS))));
            } else {
                outcome += phillipsSlope(model, misses);
            }
        } catch (InvalidInputException | AccuracyException refusal) {
            outcome += ", with its Phillips curve refused";
        }
        return misses.isEmpty() ? outcome : "WRONG " + seed + ": " + misses.subList(0, Math.min(3, misses.size()));
    }

    private List<String> onAFinerGrid(PricingModel model, PricingExperiment shock) {
        PricingModel finer = model.withRefinement(MUCH_FINER * model.refinement());
        List<String> misses = new ArrayList<>();
        PricingResponse exact = model.run(shock);
        PricingResponse fine = finer.run(shock);
        double size = Math.abs(exact.shockSize());
        Table steadyErrors = exact.before().gridError();
        for (Moment moment : MOMENTS) {
            double value = fine.before().moment(moment);
            check(misses, steadyErrors, moment.name(), value, value);
        }
        Table exactErrors = exact.gridError();
        check(misses, exactErrors, "pass-through", fine.passThrough(), 1);
        check(misses, exactErrors, "cumulative output", fine.cumulativeOutput(), size);
        LinearResponse linear = model.run(shock.linearized());
        LinearResponse fineLinear =
                finer.run(shock.withHorizon(linear.horizon()).linearized());
        Table linearErrors = linear.gridError();
        check(
                misses,
                linearErrors,
                "inflation at the effective date",
                fineLinear.path(Aggregate.INFLATION)[linear.effectiveDate()],
                size);
        check(
                misses,
                linearErrors,
                "output summed over",
                Arrays.stream(fineLinear.path(Aggregate.OUTPUT)).sum(),
                size);
        return misses;
    }

    /** The curve is solved on a far finer grid than its model's already, so it is judged on one that is half as fine again. From half the grid, 1% becomes 4%. */
    private String phillipsSlope(PricingModel model, List<String> misses) {
        PhillipsCurve curve = model.run(Experiments.phillipsCurve(PHILLIPS_PERIODS));
        if (curve.distance() > PhillipsCurve.UNLIKE) {
            return ", with a Phillips curve that has no slope and says so";
        }
        double fine = model.withRefinement(1.5 * model.refinement())
                .run(Experiments.phillipsCurve(PHILLIPS_PERIODS))
                .slope();
        double difference = Math.abs(curve.slope() / fine - 1);
        note("Phillips slope, against the finer grid", difference);
        double allowed = 0.01 / Math.pow(model.refinement(), 2);
        if (difference > allowed) {
            SecondMethods.compare(
                    misses,
                    "the Phillips slope",
                    curve.slope(),
                    fine,
                    curve.gridError().numbers("error")[0]);
        }
        return difference <= allowed ? "" : ", with a Phillips slope that is over 1% off and says so";
    }

    private void check(List<String> misses, Table table, String quantity, double fine, double unit) {
        List<String> names = table.texts("quantity");
        int row = IntStream.range(0, names.size())
                .filter(k -> names.get(k).startsWith(quantity))
                .findFirst()
                .orElseThrow();
        SecondMethods.compare(misses, quantity, table.numbers("value")[row], fine, table.numbers("error")[row]);
        note(quantity, table.numbers("error")[row] / unit);
    }

    private void note(String quantity, double error) {
        errors.computeIfAbsent(quantity, name -> Collections.synchronizedList(new ArrayList<>()))
                .add(error);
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
        return Economy.of(model.described(), Excursion.none(model.firms()), 1)
                        .kind
                        .nodes()
                        .size()
                > LARGE;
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
        Calibration<PricingModel> fit = start.calibrate(targets);
        double[] fitted = fit.model().moments(MOMENTS);
        List<String> misses = new ArrayList<>();
        for (int k = 0; k < targets.moments().size(); k++) {
            SecondMethods.compare(misses, MOMENTS.get(k).name(), fitted[k], moments[k], 1e-3 * moments[k]);
        }
        boolean doubted = fit.warnings().stream().anyMatch(warning -> warning.contains("identify"));
        for (FreeParameter free : doubted ? List.<FreeParameter>of() : truth.freeParameters(targets)) {
            double value = truth.parameter(free.parameter());
            SecondMethods.compare(
                    misses, free.parameter().name(), fit.parameter(free.parameter()), value, 0.01 * value);
        }
        if (!misses.isEmpty()) {
            return "WRONG " + seed + ": " + misses;
        }
        return !doubted
                ? "right"
                : fit.rivals().isEmpty() ? "right, and said to be unidentified" : "right, with rivals";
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
