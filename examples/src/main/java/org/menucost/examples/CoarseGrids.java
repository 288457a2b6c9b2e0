package org.menucost.examples;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.models.pricing.PricingSteadyState;

/** The evidence that the library can give for a coarse grid of productivity in Karadi and Reiff (2012), who do not print theirs. */
final class CoarseGrids {
    private static final int[] POINTS = {35, 43, 51, 67, 101};
    private static final List<String> COLUMNS = List.of(
            "frequency",
            "size",
            "rise, frequency",
            "rise, pass-through",
            "cut, frequency",
            "cut, pass-through",
            "early pass-through of a rise, lead 3");

    private CoarseGrids() {}

    /** Returns the cause of the leptokurtic model's gaps. */
    static Cause cause() {
        return Cause.likely(
                "a coarse grid of productivity in the paper. In a month without a shock productivity decays, and carries"
                        + " a price toward the edge of its band; a coarse grid turns that drift into rare jumps. On a converged grid the"
                        + " printed parameters of Table 1 give a frequency of "
                        + Figures.percent(Models.leptokurtic().steadyState().moment(Moment.FREQUENCY))
                        + ", so our fit has a lower cost and a narrower band. The paper does not print its grid: the two tables on coarse"
                        + " grids and on the drift are evidence, not a replication.");
    }

    static List<Exhibit> exhibits() {
        return List.of(grids(), drift());
    }

    private static Exhibit grids() {
        Table.Builder table = Table.titled("Evidence: the printed parameters of Table 1 on coarse grids")
                .columns("model", "grid");
        COLUMNS.forEach(column -> table.column(column, "%"));
        table.row("leptokurtic", "the paper's", 13.46, 9.91, 56.88, 87.38, 25.87, 43.5, 8.95);
        addRows(table, Models.leptokurtic());
        table.row("normal", "the paper's", 13.46, 9.91, 29.21, 65.62, 19.79, 54.54, 26.7);
        addRows(table, Models.golosovLucas().named("normal"));
        return new Exhibit.Computed(table.note(
                        "A coarse grid is Tauchen's, over four standard deviations of productivity on each side."
                                + " The library gives prices the same step, where the paper's seem finer, so no row can be the paper's own.")
                .note(
                        "The rows show how far a grid moves each number; one that does not converge has none. Every other table is on the converged grid.")
                .build());
    }

    private static void addRows(Table.Builder table, PricingModel model) {
        Stream<PricingModel> coarse = IntStream.of(POINTS)
                .mapToObj(points -> model.withPriceGrid(points, 0).named(points + " points"));
        Figures.byName(
                        Stream.concat(coarse, Stream.of(model.named("converged")))
                                .toList(),
                        CoarseGrids::resultsOrBlanks)
                .forEach((grid, results) -> table.row(Stream.concat(Stream.of(model.name(), grid), results.stream())
                        .toArray()));
    }

    /** Some coarse grids do not converge, and that should not cost the whole text. */
    private static List<Double> resultsOrBlanks(PricingModel model) {
        try {
            return results(model);
        } catch (ConvergenceException unsolved) {
            return Collections.nCopies(COLUMNS.size(), Double.NaN);
        }
    }

    private static List<Double> results(PricingModel model) {
        PricingResponse rise = model.run(Hungary.RISE_2012);
        PricingResponse cut = model.run(Hungary.CUT);
        PricingSteadyState steady = rise.before();
        return Stream.of(
                        steady.moment(Moment.FREQUENCY),
                        steady.moment(Moment.SIZE),
                        rise.moment(Moment.FREQUENCY),
                        rise.passThrough(),
                        cut.moment(Moment.FREQUENCY),
                        cut.passThrough(),
                        model.run(Hungary.RISE_2012.announced(3)).earlyPassThrough())
                .map(fraction -> Figures.rounded(100 * fraction, 4))
                .toList();
    }

    private static Exhibit drift() {
        PricingModel paper = Models.leptokurtic().withTrendInflation(0);
        PricingModel quick = Models.leptokurtic()
                .withPersistence(0.7)
                .withMenuCost(0.01116)
                .withShockSd(0.0406)
                .with(Parameter.QUIET_CHANCE, 0.912);
        Table.Builder table = Table.titled(
                        "Evidence: the leptokurtic model is nearer the paper where a grid cannot hide the drift")
                .columns("at the printed parameters", "drift")
                .column("paper", "%")
                .column("ours", "%");
        table.row("frequency, Table 1", "slow: persistence 0.95", 13.46, frequency(Models.leptokurtic()))
                .row("frequency, Table 5", "fast: persistence 0.7", 13.52, frequency(quick));
        double calvo = 100 * Models.calvo().parameter(Parameter.ADJUSTMENT_RATE);
        table.row("pass-through of 1% money, Figure 1", "slow: persistence 0.95", calvo, passThrough(paper))
                .row("the same", "none: persistence 1", calvo, passThrough(paper.withPersistence(1)));
        return new Exhibit.Computed(
                table.note("The paper puts that pass-through near Calvo's, whose rate stands in for it here.")
                        .build());
    }

    private static double frequency(PricingModel model) {
        return 100 * model.steadyState().moment(Moment.FREQUENCY);
    }

    private static double passThrough(PricingModel model) {
        return 100 * model.run(Experiments.moneyShock(0.01)).passThrough();
    }
}
