package org.menucost.models.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.models.Experiments;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.money.FirmPath;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Totals;

/** Checks a result by another route than a finer grid. Each returns the differences that are too large. */
final class SecondMethods {
    private static final int FIRMS = 20_000;
    private static final int DATES = 5;

    private SecondMethods() {}

    /** Compares the frequency and the mean price change, date by date, with simulated firms, to five standard errors. */
    static List<String> simulatedFirms(PricingResponse response, long seed) {
        SimulatedPanel panel = response.simulate(FIRMS, 1, seed);
        List<String> misses = new ArrayList<>();
        for (int date = 0; date < Math.min(response.horizon(), response.effectiveDate() + DATES); date++) {
            CrossSection firms = response.at(date);
            double frequency = firms.moment(Moment.FREQUENCY);
            double[] before = panel.logPrices(date - 1);
            double[] after = panel.logPrices(date);
            double[] changes = Paths.of(after.length, k -> after[k] - before[k]);
            double sd = Math.sqrt(Arrays.stream(changes)
                    .map(change -> change * change)
                    .average()
                    .orElseThrow());
            compare(
                    misses,
                    "simulated frequency at " + date,
                    panel.moment(Moment.FREQUENCY, date),
                    frequency,
                    5 * Math.sqrt((frequency * (1 - frequency) + 1e-3) / FIRMS));
            compare(
                    misses,
                    "simulated mean change at " + date,
                    Arrays.stream(changes).average().orElseThrow(),
                    frequency * firms.moment(Moment.MEAN_CHANGE),
                    5 * sd / Math.sqrt(FIRMS));
        }
        return misses;
    }

    /** Compares every series of the linear response with the exact one to a tiny shock, to this share of its peak or of the shock. */
    static List<String> tinyShock(PricingModel model, double share) {
        double size = 1e-6;
        PricingResponse exact = model.run(Experiments.moneyShock(size));
        LinearResponse linear = model.run(Experiments.moneyShock(size).linearized());
        List<String> misses = new ArrayList<>();
        for (Aggregate series : linear.aggregates()) {
            double[] wanted = exact.path(series);
            double[] found = linear.path(series);
            double peak = Arrays.stream(wanted).map(Math::abs).reduce(size, Math::max);
            for (int date = 0; date < Math.min(wanted.length, found.length); date++) {
                compare(
                        misses,
                        "linear " + series + " at " + date,
                        found[date] / size,
                        wanted[date] / size,
                        share * peak / size);
            }
        }
        compare(
                misses,
                "linear cumulative output",
                Arrays.stream(linear.path(Aggregate.OUTPUT)).sum() / size,
                exact.cumulativeOutput() / size,
                0.03 + 0.01 * Math.abs(exact.cumulativeOutput() / size));
        return misses;
    }

    /** Gives exact firms a rise in marginal cost and the inflation that the curve predicts, which must leave the price index at one. */
    static List<String> phillipsCurve(PricingModel model, PhillipsCurve curve) {
        double size = 1e-6;
        int date = 2;
        Equilibrium steady = Equilibrium.of(model.described(), null, 1e-12);
        double theta = steady.economy.elasticity;
        double offset = steady.economy.realPriceOffset(1);
        double[][] matrix = curve.matrix();
        double[] cost = Paths.of(matrix.length, t -> t == date ? size : 0);
        double[] growth = Paths.differenced(cost);
        List<Totals> totals = new FirmPath(steady.economy.kind.firms(), steady, steady)
                .run(IntStream.range(0, matrix.length)
                        .mapToObj(t -> new Conditions(
                                steady.conditions.revenueScale() * Math.exp((1 - theta) * offset * cost[t]),
                                steady.conditions.costScale() * Math.exp((1 - theta * offset) * cost[t]),
                                model.drift() + size * matrix[t][date] + offset * growth[t],
                                model.drift()))
                        .toList());
        List<String> misses = new ArrayList<>();
        for (int t = 0; t < DATES; t++) {
            double index = Math.log(totals.get(t).revenue() / steady.totals.revenue()) / (1 - theta) + offset * cost[t];
            compare(
                    misses,
                    "the price index under the Phillips curve at " + t,
                    index / size,
                    0,
                    0.02 * (1 + Math.abs(matrix[date][date])));
        }
        return misses;
    }

    static void compare(List<String> misses, String quantity, double value, double other, double error) {
        if (!(Math.abs(value - other) <= error)) {
            misses.add(quantity + " is " + value + ", not " + other + " within " + error);
        }
    }
}
