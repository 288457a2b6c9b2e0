package org.menucost.models.pricing;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.menucost.api.AccuracyException;
import org.menucost.api.Numbers;
import org.menucost.solvers.vfi.internal.continuous.Draw;

/** Shocks that take a few values put firms on a few gaps, which no grid is sure to follow. So each such result is checked on a finer one. */
final class Atoms {
    /** Results on the two grids may differ by this share, or by each quantity's own allowance. */
    private static final double RELATIVE = 0.02;

    /** A result's quantity, and the difference in it that never matters. */
    record Quantity<R>(String name, ToDoubleFunction<R> value, double allowance) {}

    private Atoms() {}

    /** Returns the pass-through and the cumulative output, both as shares of the shock. */
    static <R> List<Quantity<R>> ofResponse(
            ToDoubleFunction<R> firstChange, ToDoubleFunction<R> cumulativeOutput, double shock) {
        double scale = Math.max(shock, Double.MIN_NORMAL);
        return List.of(
                new Quantity<>("pass-through", response -> firstChange.applyAsDouble(response) / scale, 0.01),
                new Quantity<>(
                        "cumulative output over the shock",
                        response -> cumulativeOutput.applyAsDouble(response) / scale,
                        0.05));
    }

    /** Returns the result, unless the model's shocks have atoms away from zero and the result depends on the grid. */
    static <R> R checked(PricingModel model, R result, Function<PricingModel, R> solve, List<Quantity<R>> quantities) {
        if (model.priceGrid() != null
                || Draw.of(model.innovation()).stream().noneMatch(draw -> draw.isAtom() && draw.mean() != 0)) {
            return result;
        }
        return onFinerGrid(model, result, solve, quantities);
    }

    /** Returns the result, unless it depends on the grid, which it puts down to the shocks' atoms. */
    static <R> R onFinerGrid(
            PricingModel model, R result, Function<PricingModel, R> solve, List<Quantity<R>> quantities) {
        R finer = solve.apply(model.withRefinement(2 * model.refinement()));
        for (Quantity<R> quantity : quantities) {
            double usual = quantity.value.applyAsDouble(result);
            double other = quantity.value.applyAsDouble(finer);
            if (!(Math.abs(usual - other) <= Math.max(quantity.allowance, RELATIVE * Math.abs(other)))) {
                throw new AccuracyException("The shocks of " + model.name()
                        + " have atoms: they take finitely many values, or some with a chance above 2%. Firms then gather on certain price gaps, and the "
                        + quantity.name + " depends on the grid: it is " + Numbers.format(usual) + ", and "
                        + Numbers.format(other)
                        + " on one twice as fine. Raise the refinement, or give the shocks a density.");
            }
        }
        return result;
    }
}
