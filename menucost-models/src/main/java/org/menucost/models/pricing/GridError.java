package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.menucost.api.Table;
import org.menucost.api.UnsupportedCombinationException;

/** Estimates a result's grid error by solving again. */
final class GridError {
    /** An error rises and falls as a band's edge moves between nodes, so one finer grid may agree by chance. */
    private static final double[] REFINEMENTS = {1.4, 2};

    /** With four states a grid twice as fine has 16 times the nodes, so one of the two grids is a coarser one. */
    private static final double[] OF_FOUR_STATES = {0.7, 1.25};

    /** Twice the difference is the whole error where that only halves with the step. The rest is a margin. */
    private static final double SAFETY = 3;

    /** Shares of a value that are added for what finer grids may all miss. Derivatives feel more of where the edge falls. */
    private static final double RELATIVE_FLOOR = 2e-3;

    static final double FLOOR_OF_SLOPES = 5e-3;
    static final double FLOOR_OF_LINEAR_RESPONSES = 1e-2;

    private GridError() {}

    private static double[] refinements(PricingModel model) {
        boolean large = model.products() == 2 && !model.isRandomWalk() && model.refinement() >= 0.75;
        return large ? OF_FOUR_STATES : REFINEMENTS;
    }

    static <R> Table estimate(
            PricingModel model,
            R result,
            Function<PricingModel, R> solve,
            Map<String, ToDoubleFunction<R>> quantities) {
        return estimate(model, result, solve, quantities, RELATIVE_FLOOR);
    }

    static <R> Table estimate(
            PricingModel model,
            R result,
            Function<PricingModel, R> solve,
            Map<String, ToDoubleFunction<R>> quantities,
            double floor) {
        if (model.rule().resetRule().isLogit()) {
            throw new UnsupportedCombinationException(
                    "Under the rule \"" + model.rule()
                            + "\" the price grid is part of the model, so it has no grid error. To see how much it matters, calibrate again with another withPriceGrid.");
        }
        List<R> finer = Arrays.stream(refinements(model))
                .mapToObj(
                        factor -> solve.apply(model.withContinuousPrices().withRefinement(factor * model.refinement())))
                .toList();
        Table.Builder table =
                Table.titled("Grid error of " + model.name()).columns("quantity", "value", "finer", "error");
        quantities.forEach((name, quantity) -> {
            double value = quantity.applyAsDouble(result);
            double[] others = finer.stream().mapToDouble(quantity).toArray();
            double difference = Arrays.stream(others)
                    .map(other -> Math.abs(other - value))
                    .max()
                    .orElseThrow();
            table.row(name, value, others[others.length - 1], SAFETY * difference + floor * Math.abs(value));
        });
        return table.build();
    }
}
