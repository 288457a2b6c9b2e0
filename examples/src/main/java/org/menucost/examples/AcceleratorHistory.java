package org.menucost.examples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.menucost.api.Table;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.AcceleratorResponse;
import org.menucost.models.accelerator.History;
import org.menucost.models.data.MacroData;
import org.menucost.models.data.Series;

/** The exhibits of The Inflation Accelerator that pass US data, 1962 to 2023, through its models. */
final class AcceleratorHistory {
    private static final String FIRST = "1962Q1";
    private static final String LAST = "2023Q4";

    private final Series prices;
    private final Series rawInflation;
    private final Series inflation;
    private final Series growth;
    private final Series rate;

    AcceleratorHistory(MacroData us) {
        prices = us.series("CUSR0000SA0L2").log();
        rawInflation = prices.difference();
        inflation = History.smoothed(rawInflation).window(FIRST, LAST);
        Series rawGrowth = us.series("GDPC1").log().difference();
        double trend = rawGrowth.window(FIRST, LAST).mean();
        growth = History.smoothed(rawGrowth.map(value -> value - trend));
        rate = History.smoothed(us.series("FEDFUNDS").map(percent -> Math.log1p(percent / 400)));
    }

    List<Exhibit> exhibits() {
        History baseline = history(AcceleratorModel.baseline());
        return Stream.of(
                        List.of(data()),
                        slopes(baseline),
                        responses(baseline),
                        sacrifice(baseline),
                        variants(),
                        threeShocks())
                .flatMap(List::stream)
                .toList();
    }

    private History history(AcceleratorModel model) {
        return model.run(History.matching(inflation));
    }

    private Exhibit data() {
        Series yearly = prices.difference(4).window(FIRST, LAST);
        double[] values = yearly.values();
        double persistence = new PearsonsCorrelation()
                .correlation(Arrays.copyOf(values, values.length - 1), Arrays.copyOfRange(values, 1, values.length));
        String cause = "probably the data's vintage, or the quarter in which the sample starts";
        return new Exhibit.Checks(
                "Tables 1 and 4: year-on-year US inflation",
                List.of(
                        new Check("mean, %", 3.517, 100 * yearly.mean(), 0.0005, cause),
                        new Check("s.d., %", 2.739, 100 * new StandardDeviation().evaluate(values), 0.0005, cause),
                        new Check("autocorrelation", 0.942, persistence, 0.0005, cause)));
    }

    private List<Exhibit> slopes(History history) {
        Series slope = history.slope();
        Series kappa = history.slopeWithoutAccelerator();
        // The fall in prices of 2008Q4 lies far beyond the shocks on which the solution is fitted.
        Series raw = AcceleratorModel.baseline()
                .run(History.matching(rawInflation.window(FIRST, "2008Q3")))
                .slope();
        return List.of(
                new Exhibit.Checks(
                        "Figures 6, 7 and C.4: the slope of the Phillips curve",
                        List.of(
                                new Check(
                                        "frequency, 1980Q1",
                                        0.44,
                                        history.frequency().value("1980Q1"),
                                        0.005),
                                new Check(
                                        "frequency, 1995Q1",
                                        0.27,
                                        history.frequency().value("1995Q1"),
                                        0.005),
                                new Check("lowest K", 0.02, min(slope), 0.005),
                                new Check("highest K", 0.12, max(slope), 0.005),
                                new Check("highest kappa", 0.04, max(kappa), 0.005),
                                new Check("K, 2019Q1", 0.019, slope.value("2019Q1"), 0.0005),
                                new Check(
                                        "K, 2022Q1",
                                        0.095,
                                        slope.value("2022Q1"),
                                        0.0005,
                                        "probably the data's vintage"),
                                new Check("kappa, 2019Q1", 0.018, kappa.value("2019Q1"), 0.0005),
                                new Check("kappa, 2022Q1", 0.034, kappa.value("2022Q1"), 0.0005),
                                new Check("highest K on raw data to 2008Q3 (\"above 0.2\")", 0.2, max(raw), 0.05))),
                figure(
                        "Figure 6: inflation, the frequency and the recovered shocks",
                        history.series("4 * log_pi").named("inflation a year"),
                        history.frequency(),
                        history.monetaryShocks()),
                figure(
                        "Figure 7: the slope of the Phillips curve",
                        slope,
                        kappa,
                        history(AcceleratorModel.calvo()).slope().named("Calvo")),
                figure(
                        "Figures C.3 and C.4: raw data",
                        rawInflation.map(value -> 4 * value).named("inflation a year"),
                        raw));
    }

    private static List<Exhibit> responses(History history) {
        AcceleratorResponse calm = history.response("1995Q1", 0.01);
        AcceleratorResponse high = history.response("1980Q1", 0.01);
        AcceleratorResponse damped = history.responseWithoutAccelerator("1980Q1", 0.01);
        return List.of(
                new Exhibit.Checks(
                        "Figure 8: the sum of output after a 1% shock, in percent",
                        List.of(
                                new Check("1995Q1", 4.0, 100 * calm.cumulativeOutput(), 0.05),
                                new Check("1980Q1", 1.4, 100 * high.cumulativeOutput(), 0.05),
                                new Check(
                                        "1980Q1 without the accelerator", 3.7, 100 * damped.cumulativeOutput(), 0.05))),
                InflationAccelerator.outputFigure(
                        "Figure 8: output after a 1% shock",
                        List.of("1995Q1", "1980Q1", "1980Q1 without the accelerator"), calm, high, damped));
    }

    private List<Exhibit> sacrifice(History history) {
        Series ratio = history.sacrificeRatios().map(value -> 100 * value).named("sacrifice ratio");
        Series calvo = history(AcceleratorModel.calvo())
                .sacrificeRatios()
                .map(value -> 100 * value)
                .named("Calvo");
        return List.of(
                new Exhibit.Checks(
                        "Figures 9 and 10: the sacrifice ratio, in percent",
                        List.of(
                                new Check("2019Q1", 1.4, ratio.value("2019Q1"), 0.05),
                                new Check("lowest", 0.4, min(ratio), 0.05),
                                new Check("2022Q1", 0.45, ratio.value("2022Q1"), 0.025),
                                new Check("2023Q4", 1.25, ratio.value("2023Q4"), 0.025))),
                figure("Figures 9 and 10: the sacrifice ratio, in percent", ratio, calvo));
    }

    private List<Exhibit> variants() {
        History six = history(AcceleratorModel.constantReturns());
        History quality = history(AcceleratorModel.idiosyncraticShocks());
        Series transitory =
                history(AcceleratorModel.transitoryTaylorRule()).slope().named("rho = 0");
        Series persistent = history(AcceleratorModel.taylorRule()).slope().named("rho > 0");
        return List.of(
                new Exhibit.Checks(
                        "Figures 11 to 13: the slope in other models",
                        List.of(
                                new Check(
                                        "constant returns: lowest K",
                                        0.07,
                                        min(six.slope()),
                                        0.005,
                                        "just past the rounding, probably from the data's vintage"),
                                new Check("constant returns: highest K", 0.55, max(six.slope()), 0.005),
                                new Check(
                                        "constant returns: lowest kappa",
                                        0.07,
                                        min(six.slopeWithoutAccelerator()),
                                        0.005),
                                new Check(
                                        "constant returns: highest kappa",
                                        0.17,
                                        max(six.slopeWithoutAccelerator()),
                                        0.005),
                                new Check("idiosyncratic: K in the 1990s", 0.01, nineties(quality.slope()), 0.005),
                                new Check("idiosyncratic: highest K", 0.05, max(quality.slope()), 0.005),
                                new Check(
                                        "idiosyncratic: highest kappa",
                                        0.01,
                                        max(quality.slopeWithoutAccelerator()),
                                        0.005),
                                new Check(
                                        "Taylor rule, rho = 0: highest K (0.12 to 0.14)", 0.13, max(transitory), 0.015),
                                new Check(
                                        "Taylor rule, rho > 0: highest K (0.12 to 0.14)",
                                        0.13,
                                        max(persistent),
                                        0.015))),
                figure(
                        "Figures 11 to 13: K in other models",
                        six.slope().named("theta = 6"),
                        history(AcceleratorModel.lowElasticity()).slope().named("theta = 3"),
                        quality.slope().named("idiosyncratic"),
                        transitory,
                        persistent));
    }

    private List<Exhibit> threeShocks() {
        History all = AcceleratorModel.threeShocks().run(History.matching(inflation, growth, rate));
        History early =
                AcceleratorModel.threeShocks().run(History.matching(inflation.window(FIRST, "1974Q2"), growth, rate));
        Table.Builder alone = Table.titled("Figure 14, right: K in 1974Q2 with one shock at a time")
                .columns("shocks", "K");
        for (String shock : List.of("e_z", "e_tau", "e_u")) {
            alone.row(shock, early.withOnly(shock).slope().value("1974Q2"));
        }
        alone.row("all", all.slope().value("1974Q2"))
                .note(
                        "The paper finds that monetary shocks lead and that each alone is far below the total. That holds at this peak of inflation, but at other dates a lone shock drives K past its pole.");
        return List.of(
                new Exhibit.Checks(
                        "Figure 14: the slope with three shocks",
                        List.of(
                                new Check("K in the 1990s", 0.02, nineties(all.slope()), 0.005),
                                new Check("highest K", 0.2, max(all.slope()), 0.05))),
                figure("Figure 14, left: the slope with three shocks", all.slope(), all.slopeWithoutAccelerator()),
                new Exhibit.Computed(alone.build()));
    }

    private static Exhibit figure(String title, Series first, Series... others) {
        List<Series> lines = Series.align(first, others);
        double[] years = lines.get(0).dates().stream()
                .mapToDouble(date -> date.getYear() + (date.getMonthValue() - 1) / 12.0)
                .toArray();
        Table.Builder table = Table.titled(title).column("year", "", years);
        lines.forEach(line -> table.column(line.name(), "", line.values()));
        return new Exhibit.Figure(table.build());
    }

    private static double nineties(Series series) {
        return series.window("1990Q1", "1999Q4").mean();
    }

    private static double max(Series series) {
        return DoubleStream.of(series.values()).max().orElseThrow();
    }

    private static double min(Series series) {
        return DoubleStream.of(series.values()).min().orElseThrow();
    }
}
