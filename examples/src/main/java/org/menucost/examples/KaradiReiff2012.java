package org.menucost.examples;

import static org.menucost.api.Moment.FREQUENCY;
import static org.menucost.api.Moment.KURTOSIS;
import static org.menucost.api.Moment.SIZE;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;

/**
 * Tables 1, 2 and 4 to 7 and the figures of Karadi and Reiff (2012). The models of one product are calibrated afresh to the paper's
 * targets.
 */
public final class KaradiReiff2012 implements Replication {
    private static final Cause NORMAL = Cause.likely(
            "the paper's grid, which it does not print. In the table on coarse grids, the step alone moves the normal model's numbers by as much.");

    /** Prints the exhibits. */
    public static void main(String[] args) {
        new KaradiReiff2012().print();
    }

    @Override
    public String title() {
        return "Karadi and Reiff (2012), Large Shocks in Menu Cost Models";
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
        Economies baseline = Economies.fitted(0.95);
        ShockSizeFigures figures = new ShockSizeFigures(baseline.results());
        Cause fatTails = CoarseGrids.cause();
        Checklist inputs = new Checklist();
        return Figures.collect(
                progress,
                List.of(
                        () -> List.of(mainResult(baseline.results())),
                        () -> List.of(tableOne(baseline, fatTails, inputs), tableTwo(baseline, fatTails, inputs)),
                        CoarseGrids::exhibits,
                        () -> List.of(smallerRise(baseline, fatTails, inputs)),
                        () -> List.of(lowPersistence(fatTails, inputs)),
                        () -> List.of(twoProducts(fatTails)),
                        () -> List.of(announcements(baseline, fatTails), inputs.asInputs()),
                        () -> List.of(quoted(baseline, fatTails)),
                        figures::atZeroInflation,
                        figures::asymmetry,
                        figures::trendInflation));
    }

    /** The paper's three models. */
    private record Economies(
            Trials<PricingModel> leptokurtic, Trials<PricingModel> normal, Trials<PricingModel> calvo) {
        static Economies fitted(double persistence) {
            return new Economies(
                    Hungary.PAPER.trials(Models.leptokurtic().withPersistence(persistence), 3),
                    Hungary.PAPER.trials(Models.golosovLucas().named("normal").withPersistence(persistence), 2),
                    Hungary.PAPER.trials(Models.calvo().named("Calvo").withPersistence(persistence), 2));
        }

        List<PricingModel> results() {
            return Stream.of(leptokurtic, normal, calvo).map(Trials::result).toList();
        }
    }

    private static Exhibit mainResult(List<PricingModel> models) {
        PricingResponse rise = models.get(0).run(Hungary.RISE_2012);
        PricingResponse cut = models.get(0).run(Hungary.CUT);
        double normalFrequency = models.get(1).run(Hungary.RISE_2012).moment(FREQUENCY);
        double[] small = models.stream().mapToDouble(passThrough(0.01)).toArray();
        return new Exhibit.MainResult(
                "fat-tailed shocks make prices respond strongly and asymmetrically to large shocks, but as in Calvo's model to small ones",
                "the model passes on " + Figures.percent(rise.passThrough()) + " of the VAT rise and "
                        + Figures.percent(cut.passThrough()) + " of the cut, and " + Figures.percent(small[0])
                        + " of a 1% money shock, against Calvo's " + Figures.percent(small[2]),
                List.of(
                        new Claim(
                                "far more prices change than under normal shocks",
                                "ratio of frequencies at the rise",
                                rise.moment(FREQUENCY) / normalFrequency,
                                1.5),
                        new Claim(
                                "price changes get smaller",
                                "steady size over the size at the rise",
                                rise.before().moment(SIZE) / rise.moment(SIZE),
                                1),
                        new Claim(
                                "the rise is passed on twice as much as the cut",
                                "ratio of pass-throughs",
                                rise.passThrough() / cut.passThrough(),
                                1.5),
                        new Claim(
                                "a small shock is passed on as in Calvo's model",
                                "distance to the normal model, against that to Calvo's",
                                Math.abs(small[0] - small[1]),
                                Math.abs(small[0] - small[2]),
                                Cause.likely("a coarse grid in the paper, as under Table 1."))));
    }

    private static ToDoubleFunction<PricingModel> passThrough(double moneyShock) {
        return model -> model.withTrendInflation(0)
                .run(Experiments.moneyShock(moneyShock))
                .passThrough();
    }

    private static Exhibit tableOne(Economies models, Cause fatTails, Checklist inputs) {
        Checklist list = new Checklist();
        String table = "Table 2";
        new VatChecks(models.leptokurtic, list, inputs)
                .in(table, fatTails)
                .parameters("1.23 4.04 91.5")
                .targets(Hungary.PAPER, 3);
        new VatChecks(models.normal, list, inputs)
                .in(table, NORMAL)
                .parameters("2.015 3.88")
                .targets(Hungary.PAPER, 2);
        new VatChecks(models.calvo, list, inputs)
                .in(table, calvo(models))
                .parameters("7.27")
                .targets(Hungary.PAPER, 2);
        return list.titled("Table 1: calibration");
    }

    private static Exhibit tableTwo(Economies models, Cause fatTails, Checklist inputs) {
        Checklist list = new Checklist();
        String table = "Table 2";
        vatChanges(
                        new VatChecks(models.leptokurtic, list, inputs).in(table, fatTails),
                        "87.38 56.88 7.85",
                        "43.50 25.87 7.92")
                .percentiles("5.09 5.61 7.11 11.60 19.05");
        vatChanges(
                        new VatChecks(models.normal, list, inputs).in(table, NORMAL),
                        "65.62 29.21 10.87",
                        "54.54 19.79 10.69")
                .steadyState("1.50", KURTOSIS)
                .percentiles("7.56 8.36 9.44 10.95 12.63");
        vatChanges(
                        new VatChecks(models.calvo, list, inputs).in(table, calvo(models)),
                        "13.91 13.46 10.58",
                        "13.91 13.46 10.58")
                .steadyState("4.55", KURTOSIS)
                .percentiles("1.20 3.40 7.40 13.80 22.00");
        return list.titled("Table 2: unmatched moments");
    }

    /** Each row is the pass-through, the frequency and the size. */
    private static VatChecks vatChanges(VatChecks checks, String rise, String cut) {
        return checks.change("rise", Hungary.RISE_2012, rise, FREQUENCY, SIZE)
                .change("cut", Hungary.CUT, cut, FREQUENCY, SIZE);
    }

    private static Cause calvo(Economies models) {
        PricingModel calvo = models.calvo.result();
        double meanSize = (calvo.run(Hungary.RISE_2012).moment(SIZE)
                        + calvo.run(Hungary.CUT).moment(SIZE))
                / 2;
        return Cause.likely(
                "the paper's method for Calvo's model, which it does not describe. Its percentiles are all multiples of 0.2,"
                        + " like nodes of a grid. It prints one size for the VAT rise and the cut, which trend inflation sets apart; the mean of our two is "
                        + Figures.words(100 * meanSize, 4) + "%.");
    }

    private static Exhibit smallerRise(Economies models, Cause fatTails, Checklist inputs) {
        Checklist list = new Checklist();
        PricingExperiment rise = Experiments.vatChange(0.12, 0.15);
        String table = "Table 4";
        new VatChecks(models.leptokurtic, list, inputs)
                .in(table, fatTails)
                .change("rise", rise, "62.64 31.09 8.29", FREQUENCY, SIZE);
        new VatChecks(models.normal, list, inputs)
                .in(table, NORMAL)
                .change("rise", rise, "59.5 20.55 10.4", FREQUENCY, SIZE);
        new VatChecks(models.calvo, list, inputs)
                .in(table, calvo(models))
                .change("rise", rise, "13.9 13.46 10.19", FREQUENCY, SIZE);
        return list.titled("Table 4: the rise of 2004, from 12% to 15%");
    }

    private static Exhibit lowPersistence(Cause fatTails, Checklist inputs) {
        Economies models = Economies.fitted(0.7);
        Checklist list = new Checklist();
        String table = "Table 5";
        vatChanges(
                        new VatChecks(models.leptokurtic, list, inputs)
                                .in(table, fatTails)
                                .parameters("1.116 4.06 91.2")
                                .targets(Hungary.PAPER, 3),
                        "101.54 67.66 7.86",
                        "42.37 33.02 6.53")
                .percentiles("4.94 5.40 7.11 11.55 17.05");
        vatChanges(
                        new VatChecks(models.normal, list, inputs)
                                .in(table, NORMAL)
                                .parameters("2.025 4.98")
                                .targets(Hungary.PAPER, 2),
                        "61.20 28.42 10.69",
                        "54.11 20.30 10.76")
                .steadyState("1.5865", KURTOSIS)
                .percentiles("7.58 8.28 9.32 10.89 12.75");
        vatChanges(
                        new VatChecks(models.calvo, list, inputs)
                                .in(table, calvo(models))
                                .parameters("22.4")
                                .targets(Hungary.PAPER, 2),
                        "13.88 13.46 10.54",
                        "13.98 13.46 10.54")
                .steadyState("3.4217", KURTOSIS)
                .percentiles("1.40 3.80 8.00 14.20 21.00");
        return list.titled("Table 5: persistence 0.7");
    }

    /** This model has four states, so it keeps the printed parameters, and its error is taken from a coarser grid. */
    private static Exhibit twoProducts(Cause fatTails) {
        String title = "Table 6: two products a firm, at the printed parameters";
        PricingModel model = Models.leptokurtic()
                .withProducts(2)
                .withMenuCost(0.0275 / 2)
                .withShockSd(0.04415)
                .with(Parameter.QUIET_CHANCE, 0.9196)
                .named("two products");
        Checklist list = new Checklist();
        Trials<PricingModel> trials = Trials.of(model).and(model.withRefinement(0.5), Trials.COARSER_GRID);
        vatChanges(
                        new VatChecks(trials, list, new Checklist())
                                .in(title, fatTails)
                                .steadyState("13.46 9.91 3.9780", FREQUENCY, SIZE, KURTOSIS),
                        "82.54 51.96 8.36",
                        "41.22 24.44 8.42")
                .percentiles("1.39 4.21 8.27 13.22 20.09");
        return list.titled(title);
    }

    /** Each row is the pass-through, the frequency, the size where it is printed, and the early pass-through. */
    private static Exhibit announcements(Economies models, Cause fatTails) {
        Checklist list = new Checklist();
        VatChecks leptokurtic = new VatChecks(models.leptokurtic, list, new Checklist()).in("Table 7", fatTails);
        int[] leads = {1, 3, 6};
        List<String> rises = List.of("92.00 57.87 8.10 4.07", "92.28 56.32 8.40 8.95", "94.93 57.58 8.42 9.25");
        List<String> cuts = List.of("35.38 21.09 8.71 14.60", "29.24 17.38 9.48 27.19", "27.56 16.83 9.55 32.74");
        for (int k = 0; k < leads.length; k++) {
            leptokurtic
                    .change(
                            "lead " + leads[k] + ", rise",
                            Hungary.RISE_2012.announced(leads[k]),
                            rises.get(k),
                            FREQUENCY,
                            SIZE)
                    .change(
                            "lead " + leads[k] + ", cut",
                            Hungary.CUT.announced(leads[k]),
                            cuts.get(k),
                            FREQUENCY,
                            SIZE);
        }
        new VatChecks(models.normal, list, new Checklist())
                .in("Table 7", NORMAL)
                .change("lead 3, rise", Hungary.RISE_2012.announced(3), "49 24.7 26.7", FREQUENCY)
                .change("lead 3, cut", Hungary.CUT.announced(3), "39.2 16.5 28.7", FREQUENCY);
        return list.titled("Table 7 and section 5.3: announcements");
    }

    private static Exhibit quoted(Economies models, Cause fatTails) {
        Checklist list = new Checklist()
                .about(
                        "normal",
                        Cause.likely(
                                "the paper's grid. Where its step exceeds a small shock, that shock moves few firms across the band."));
        quote(list, models.normal, "a 0.1% shock, \"around\"", 0.001, "2e1");
        quote(list.because(NORMAL), models.normal, "a 0.9% shock, \"close to\"", 0.009, "5e1");
        quote(list, models.normal, "a 15% shock", 0.15, "95");
        quote(list.about("leptokurtic", fatTails), models.leptokurtic, "an 8% shock", 0.08, "95");
        return list.titled("Figure 1: the pass-through that the text quotes");
    }

    private static void quote(Checklist list, Trials<PricingModel> model, String item, double shock, String printed) {
        list.percent(item, printed, model.map(passThrough(shock)::applyAsDouble).estimate(Double::doubleValue));
    }
}
