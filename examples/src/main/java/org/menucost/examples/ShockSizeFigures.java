package org.menucost.examples;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Parameter;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.pricing.CrossSection;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.Sweep;

/** The figures of Karadi and Reiff (2012), for its leptokurtic, normal and Calvo models, in that order. */
record ShockSizeFigures(List<PricingModel> models) {
    private static final double[] SIZES = {0.005, 0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.11, 0.15};
    private static final List<String> MARGINS = List.of("intensive", "extensive", "selection");

    private static Table sweep(PricingModel model, double trend, int sign) {
        return Sweep.overShocks(model.withTrendInflation(trend), size -> Experiments.moneyShock(sign * size), SIZES)
                .run();
    }

    private static Table.Builder bySize(String title) {
        return Figures.over(title, "money shock", "log points", SIZES);
    }

    List<Exhibit> atZeroInflation() {
        Table.Builder passThrough = bySize("Figure 1: pass-through on impact, at zero inflation");
        Table.Builder changes = bySize("Figure 2: frequency and size on impact, less the steady state's");
        Table.Builder margins = bySize("Figure 3: margins of the pass-through");
        for (PricingModel model : models) {
            Table sweep = sweep(model, 0, 1);
            passThrough.column(model.name(), "share of the shock", sweep.numbers("pass-through"));
            changes.column(
                    "frequency, " + model.name(),
                    "share a month",
                    combine(sweep.numbers("frequency on impact"), sweep.numbers("FREQUENCY"), (a, b) -> a - b));
            changes.column(
                    "size, " + model.name(),
                    "log points",
                    combine(sweep.numbers("size on impact"), sweep.numbers("SIZE"), (a, b) -> a - b));
            MARGINS.forEach(margin ->
                    margins.column(margin + ", " + model.name(), "share of the shock", sweep.numbers(margin)));
        }
        Map<String, CrossSection> firms = Figures.byName(
                models.subList(0, 2), model -> model.steadyState().crossSection());
        Map<String, PriceChanges> desired = new LinkedHashMap<>();
        Table.Builder bands = Table.titled("Figure 4: inaction bands at mean productivity")
                .columns("model")
                .column("lowest desired change", "log points")
                .column("highest desired change", "log points");
        firms.forEach((name, section) -> {
            desired.put(name, section.desiredChanges());
            Table band = section.inactionBands();
            int mean = Arrays.binarySearch(band.numbers("productivity"), 0);
            bands.row(
                    name,
                    band.numbers("best")[mean] - band.numbers("upper")[mean],
                    band.numbers("best")[mean] - band.numbers("lower")[mean]);
        });
        return List.of(
                new Exhibit.Figure(passThrough.build()),
                new Exhibit.Figure(changes.build()),
                new Exhibit.Figure(margins.build()),
                Figures.histograms("Figure 4: desired price changes", 0.205, 41, desired),
                new Exhibit.Computed(bands.build()));
    }

    List<Exhibit> asymmetry() {
        Table.Builder both = bySize("Figure 6: pass-through of rises and cuts, at 2% inflation");
        Table.Builder asymmetry = bySize("Figure 7: asymmetry (equation 12) and its margins, at 2% inflation");
        for (PricingModel model : models.subList(0, 2)) {
            Table rises = sweep(model, 0.02, 1);
            Table cuts = sweep(model, 0.02, -1);
            double[] mean = combine(rises.numbers("pass-through"), cuts.numbers("pass-through"), (a, b) -> (a + b) / 2);
            both.column(model.name() + ", rise", "share of the shock", rises.numbers("pass-through"))
                    .column(model.name() + ", cut", "share of the shock", cuts.numbers("pass-through"));
            asymmetry.column("mean pass-through, " + model.name(), "share of the shock", mean);
            Stream.concat(Stream.of("pass-through"), MARGINS.stream())
                    .forEach(part -> asymmetry.column(
                            "asymmetry of " + part + ", " + model.name(),
                            "share of the mean",
                            combine(
                                    combine(rises.numbers(part), cuts.numbers(part), (a, b) -> a - b),
                                    mean,
                                    (a, b) -> a / b)));
        }
        return List.of(new Exhibit.Figure(both.build()), new Exhibit.Figure(asymmetry.build()));
    }

    List<Exhibit> trendInflation() {
        double[] trends = {0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8};
        Table.Builder table =
                Figures.over("Figure 9: frequency and trend inflation", "trend inflation", "log points a year", trends);
        for (PricingModel model : models.subList(0, 2)) {
            table.column(
                    model.name(),
                    "share a month",
                    Sweep.over(model, Parameter.TREND_INFLATION, trends).run().numbers("FREQUENCY"));
        }
        table.column(
                "Calvo",
                "share a month",
                Arrays.stream(trends)
                        .map(trend -> models.get(2).parameter(Parameter.ADJUSTMENT_RATE))
                        .toArray());
        return List.of(new Exhibit.Figure(table.note(
                        "Calvo's line is its fixed rate. That model has no steady state at the highest of these trends.")
                .build()));
    }

    private static double[] combine(double[] one, double[] other, DoubleBinaryOperator operator) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> operator.applyAsDouble(one[k], other[k]))
                .toArray();
    }
}
