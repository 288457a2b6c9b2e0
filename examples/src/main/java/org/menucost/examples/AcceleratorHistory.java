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

    private static final Cause VINTAGE = Cause.likely(
            "the vintage of the price index, or how its months are averaged. Our copy does not give the paper's mean and s.d. of inflation to the last digit.");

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
        Trials<History> baseline = histories(AcceleratorModel.baseline());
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

    private Trials<History> histories(AcceleratorModel model) {
        return AcceleratorTrials.rounded(model).map(this::history);
    }

    private Exhibit data() {
        Series yearly = prices.difference(4).window(FIRST, LAST);
        double[] values = yearly.values();
        double persistence = new PearsonsCorrelation()
                .correlation(Arrays.copyOf(values, values.length - 1), Arrays.copyOfRange(values, 1, values.length));
        return new Checklist()
                .because(
                        Cause.likely(
                                "the vintage of the price index, how its months are averaged, or the quarter in which the sample starts."))
                .percent("mean", "3.517", yearly.mean())
                .percent("s.d.", "2.739", new StandardDeviation().evaluate(values))
                .add("autocorrelation", "0.942", persistence)
                .titled("Tables 1 and 4: year-on-year US inflation");
    }

    private List<Exhibit> slopes(Trials<History> trials) {
        History history = trials.result();
        Trials<Series> frequency = trials.map(History::frequency);
        Trials<Series> slope = trials.map(History::slope);
        Trials<Series> kappa = trials.map(History::slopeWithoutAccelerator);
        // The fall in prices of 2008Q4 lies far beyond the shocks on which the solution is fitted.
        Series raw = AcceleratorModel.baseline()
                .run(History.matching(rawInflation.window(FIRST, "2008Q3")))
                .slope();
        return List.of(
                new Checklist()
                        .because(VINTAGE)
                        .add("frequency, 1980Q1", "0.44", at(frequency, "1980Q1"))
                        .add("frequency, 1995Q1", "0.27", at(frequency, "1995Q1"))
                        .add("lowest K", "0.02", slope.estimate(AcceleratorHistory::min))
                        .add("highest K", "0.12", slope.estimate(AcceleratorHistory::max))
                        .add("highest kappa", "0.04", kappa.estimate(AcceleratorHistory::max))
                        .add("K, 2019Q1", "0.019", at(slope, "2019Q1"))
                        .add("K, 2022Q1", "0.095", at(slope, "2022Q1"))
                        .add("kappa, 2019Q1", "0.018", at(kappa, "2019Q1"))
                        .add("kappa, 2022Q1", "0.034", at(kappa, "2022Q1"))
                        .titled("Figures 6 and 7: the slope of the Phillips curve"),
                new Exhibit.Judged(
                        "Figure C.4",
                        List.of(new Claim("on raw data K passes 0.2", "highest K to 2008Q3", max(raw), 0.2))),
                figure(
                        "Figure 6: inflation, the frequency and the recovered shocks",
                        history.series("4 * log_pi").named("inflation a year"),
                        history.frequency(),
                        history.monetaryShocks()),
                figure(
                        "Figure 7: the slope of the Phillips curve",
                        slope.result(),
                        kappa.result(),
                        history(AcceleratorModel.calvo()).slope().named("Calvo")),
                figure(
                        "Figures C.3 and C.4: raw data",
                        rawInflation.map(value -> 4 * value).named("inflation a year"),
                        raw));
    }

    private static List<Exhibit> responses(Trials<History> trials) {
        Trials<AcceleratorResponse> calm = trials.map(history -> history.response("1995Q1", 0.01));
        Trials<AcceleratorResponse> high = trials.map(history -> history.response("1980Q1", 0.01));
        Trials<AcceleratorResponse> damped = trials.map(history -> history.responseWithoutAccelerator("1980Q1", 0.01));
        return List.of(
                new Checklist()
                        .because(VINTAGE)
                        .percent("1995Q1", "4.0", calm.estimate(AcceleratorResponse::cumulativeOutput))
                        .percent("1980Q1", "1.4", high.estimate(AcceleratorResponse::cumulativeOutput))
                        .percent(
                                "1980Q1 without the accelerator",
                                "3.7",
                                damped.estimate(AcceleratorResponse::cumulativeOutput))
                        .titled("Figure 8: the sum of output after a 1% shock"),
                InflationAccelerator.outputFigure(
                        "Figure 8: output after a 1% shock",
                        List.of("1995Q1", "1980Q1", "1980Q1 without the accelerator"),
                        calm.result(),
                        high.result(),
                        damped.result()));
    }

    private List<Exhibit> sacrifice(Trials<History> trials) {
        Trials<Series> ratio = trials.map(AcceleratorHistory::sacrificeInPercent);
        String title = "Figures 9 and 10: the sacrifice ratio, in percent";
        return List.of(
                new Checklist()
                        .because(
                                Cause.likely(
                                        "the text reads these off its figures, to the nearest 0.05, and does not name the quarters."))
                        .add("2019Q1", "1.4", at(ratio, "2019Q1"))
                        .add("lowest", "0.4", ratio.estimate(AcceleratorHistory::min))
                        .add("2022Q1", "0.45", at(ratio, "2022Q1"))
                        .add("2023Q4", "1.25", at(ratio, "2023Q4"))
                        .titled(title),
                figure(
                        title,
                        ratio.result().named("sacrifice ratio"),
                        sacrificeInPercent(history(AcceleratorModel.calvo())).named("Calvo")));
    }

    private static Series sacrificeInPercent(History history) {
        return history.sacrificeRatios().map(value -> 100 * value);
    }

    private List<Exhibit> variants() {
        Trials<History> six = histories(AcceleratorModel.constantReturns());
        Trials<History> quality = histories(AcceleratorModel.idiosyncraticShocks());
        Trials<Series> transitory =
                histories(AcceleratorModel.transitoryTaylorRule()).map(History::slope);
        Trials<Series> persistent = histories(AcceleratorModel.taylorRule()).map(History::slope);
        return List.of(
                new Checklist()
                        .about("constant returns", VINTAGE)
                        .add("lowest K", "0.07", six.estimate(history -> min(history.slope())))
                        .add("highest K", "0.55", six.estimate(history -> max(history.slope())))
                        .add("lowest kappa", "0.07", six.estimate(history -> min(history.slopeWithoutAccelerator())))
                        .add("highest kappa", "0.17", six.estimate(history -> max(history.slopeWithoutAccelerator())))
                        .about("idiosyncratic", VINTAGE)
                        .add("K in the 1990s", "0.01", quality.estimate(history -> nineties(history.slope())))
                        .add("highest K", "0.05", quality.estimate(history -> max(history.slope())))
                        .add(
                                "highest kappa",
                                "0.01",
                                quality.estimate(history -> max(history.slopeWithoutAccelerator())))
                        .about("Taylor rule", VINTAGE)
                        .between("highest K with rho = 0", "0.12", "0.14", transitory.estimate(AcceleratorHistory::max))
                        .between("highest K with rho > 0", "0.12", "0.14", persistent.estimate(AcceleratorHistory::max))
                        .titled("Figures 11 to 13: the slope in other models"),
                figure(
                        "Figures 11 to 13: K in other models",
                        six.result().slope().named("theta = 6"),
                        history(AcceleratorModel.lowElasticity()).slope().named("theta = 3"),
                        quality.result().slope().named("idiosyncratic"),
                        transitory.result().named("rho = 0"),
                        persistent.result().named("rho > 0")));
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
                new Checklist()
                        .because(Cause.likely("the paper prints no equations for this model."))
                        .add("K in the 1990s", "0.02", nineties(all.slope()))
                        .add("highest K", "0.2", max(all.slope()))
                        .titled("Figure 14: the slope with three shocks"),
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

    private static Estimate at(Trials<Series> series, String date) {
        return series.estimate(each -> each.value(date));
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
