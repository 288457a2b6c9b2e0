package org.menucost.examples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.PriceChanges;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.models.pricing.PricingSteadyState;
import org.menucost.models.pricing.Sweep;

/** The tables and figures of Karadi and Reiff's 2015 slides. Each model is calibrated afresh to the slides' targets. */
public final class KaradiReiff2015 implements Replication {
    private static final String UNEXPLAINED =
            "cause unknown; pass-through and frequency differ as much in an independent solution";
    private static final List<Parameter> PARAMETERS =
            List.of(Parameter.MENU_COST, Parameter.SHOCK_SD, Parameter.QUIET_CHANCE, Parameter.VOLATILITY_RATIO);
    private static final PricingExperiment MONEY = Experiments.moneyShock(0.01);
    private static final int MONTHS = 25;

    /** Prints the exhibits. */
    public static void main(String[] args) {
        new KaradiReiff2015().print();
    }

    @Override
    public String title() {
        return "Karadi and Reiff (2015), Menu Costs, Aggregate Fluctuations and Large Shocks";
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
        PricingModel mixed = Hungary.fit(Models.karadiReiff().named("mixed"), Hungary.TARGETS_2015, 4);
        List<PricingModel> models = List.of(
                mixed,
                Hungary.fit(Models.midrigan().named("Poisson"), Hungary.TARGETS_2015, 3),
                Hungary.fit(Models.karadiReiff().withShocks(Shocks.normal()).named("normal"), Hungary.TARGETS_2015, 2),
                Hungary.fit(
                        Models.calvo().withPersistence(1).withShockSd(0.04).named("Calvo"), Hungary.TARGETS_2015, 2));
        return Figures.collect(
                progress,
                List.of(
                        () -> calibration(models),
                        () -> List.of(responses("Output after a 1% money shock", models)),
                        () -> taxChanges(models),
                        () -> List.of(volatilityRatio()),
                        () -> robustness(mixed)));
    }

    private static List<Exhibit> calibration(List<PricingModel> models) {
        // The slides print the cost of both products together.
        double[][] parameters = {{2.4 / 2, 4.3, 91.2, 8.8}, {1.6 / 2, 4.4, 90.6}, {5.0 / 2, 3.8}};
        double[][] moments = {{3.98, 8.13}, {3.98, 9.55}, {1.97, 6.3}};
        Checklist fitted = new Checklist();
        Checklist matched = new Checklist();
        for (int k = 0; k < parameters.length; k++) {
            PricingModel model = models.get(k);
            PricingSteadyState steady = model.steadyState();
            fitted.about(model.name(), "the printed parameters give a frequency of 12.1% here, not 12.6%")
                    .parameters(model, PARAMETERS, parameters[k]);
            matched.about(model.name(), "probably the slides' grid")
                    .percent("frequency", 12.6, steady.moment(Moment.FREQUENCY), 0.05)
                    .percent("size", 9.9, steady.moment(Moment.SIZE), 0.05)
                    .add("kurtosis", moments[k][0], steady.moment(Moment.KURTOSIS), 0.06)
                    .percent("interquartile range", moments[k][1], steady.moment(Moment.INTERQUARTILE_RANGE), 0.2);
        }
        return List.of(
                fitted.titled("Calibrated parameters"),
                matched.titled("Matched moments"),
                Figures.histograms(
                        "Steady-state distribution of price changes",
                        0.41,
                        41,
                        Figures.byName(
                                models.subList(0, 3),
                                model -> model.steadyState().changes())));
    }

    private static Exhibit responses(String title, List<PricingModel> models) {
        Table.Builder table = Figures.over(title, "month", "", Figures.count(0, MONTHS - 1));
        Figures.byName(models, model -> model.run(MONEY))
                .forEach((name, path) -> Stream.of(Aggregate.OUTPUT, Aggregate.INFLATION)
                        .forEach(response -> table.column(
                                response + ", " + name, "log points", Arrays.copyOf(path.path(response), MONTHS))));
        return new Exhibit.Figure(table.build());
    }

    private static List<Exhibit> taxChanges(List<PricingModel> models) {
        // For each model, the rise and then the cut: pass-through, frequency, kurtosis and interquartile range.
        double[][][] printed = {
            {{88, 55, 13.1, 4.3}, {27, 19, 5.9, 5.8}},
            {{143, 90, 21.3, 2.7}, {12, 11, 3.4, 11.5}},
            {{49, 25, 5.6, 6.5}, {39, 17, 3.4, 6.6}},
            {{8.0, 12.6}, {6.6, 12.6}}
        };
        Checklist list = new Checklist();
        List<Exhibit> exhibits = new ArrayList<>();
        for (int change = 0; change < 2; change++) {
            PricingExperiment experiment = change == 0 ? Hungary.ANNOUNCED_RISE : Hungary.ANNOUNCED_CUT;
            Map<String, PriceChanges> histograms = new LinkedHashMap<>();
            for (int k = 0; k < models.size(); k++) {
                PricingResponse transition = models.get(k).run(experiment);
                double[] row = printed[k][change];
                list.about(
                                models.get(k).name() + (change == 0 ? ", rise" : ", cut"),
                                k < 2 ? UNEXPLAINED : "probably the slides' grid")
                        .percent("pass-through", row[0], transition.passThrough(), 3)
                        .percent("frequency", row[1], transition.moment(Moment.FREQUENCY), 2);
                if (row.length > 2) {
                    list.add("kurtosis", row[2], transition.moment(Moment.KURTOSIS), 0.05 * row[2])
                            .percent("interquartile range", row[3], transition.moment(Moment.INTERQUARTILE_RANGE), 0.3);
                    histograms.put(
                            models.get(k).name(),
                            transition.at(transition.effectiveDate()).changes());
                }
            }
            exhibits.add(Figures.histograms("Price changes in the month of " + experiment, 0.41, 41, histograms));
        }
        exhibits.add(0, list.titled("The months of the VAT changes"));
        return exhibits;
    }

    /** The slides do not define their random menu cost. We read it as a chance of a free change beside the fixed cost. */
    private static PricingModel randomMenuCost() {
        return Models.karadiReiff()
                .with(Parameter.CORRELATION, 0)
                .with(Parameter.FREE_CHANCE, 0.01)
                .with(Parameter.VOLATILITY_RATIO, 0.16)
                .named("random menu cost");
    }

    private static Exhibit volatilityRatio() {
        Targets targets = Hungary.TARGETS_2015.only(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS);
        Table sweep = Sweep.over(randomMenuCost(), Parameter.VOLATILITY_RATIO, 0, 0.02, 0.04, 0.08, 0.12, 0.16)
                .recalibrating(targets, Parameter.MENU_COST, Parameter.SHOCK_SD, Parameter.QUIET_CHANCE)
                .running(MONEY)
                .run();
        return new Exhibit.Figure(Figures.over(
                        "Varying λ at a constant frequency, size and kurtosis: a 1% money shock",
                        "λ", "quiet sd over loud sd", sweep.numbers("VOLATILITY_RATIO"))
                .column("pass-through", "share of the shock", sweep.numbers("pass-through"))
                .column("selection", "share of the shock", sweep.numbers("selection"))
                .column("menu cost", "share of spending", sweep.numbers("MENU_COST"))
                .note(
                        "Two products with uncorrelated shocks, and a free change in 1% of months. A λ that cannot reach the targets is left empty.")
                .build());
    }

    private static List<Exhibit> robustness(PricingModel mixed) {
        PricingModel random = Hungary.fit(randomMenuCost(), Hungary.TARGETS_2015, 3);
        PricingModel single = Hungary.fit(mixed.withProducts(1).named("one product"), Hungary.TARGETS_2015, 3);
        List<PricingModel> variants = List.of(
                mixed,
                random,
                Hungary.fit(
                        random.withTrendInflation(0).named("random menu cost at zero inflation"),
                        Hungary.TARGETS_2015,
                        3),
                single,
                mixed.withTrendInflation(0.02).named("2% inflation"));
        Table.Builder table = Table.titled("Robustness")
                .columns("variant", "menu cost", "pass-through of 1% money")
                .column("cumulative output", "log points × months")
                .columns("pass-through of the rise", "of the cut");
        for (PricingModel model : variants) {
            PricingResponse money = model.run(MONEY);
            table.row(
                    model.name(),
                    model.parameter(Parameter.MENU_COST),
                    money.passThrough(),
                    money.cumulativeOutput(),
                    model.run(Hungary.ANNOUNCED_RISE).passThrough(),
                    model.run(Hungary.ANNOUNCED_CUT).passThrough());
        }
        return List.of(
                responses("Robustness: output after a 1% money shock", variants),
                new Exhibit.Computed(
                        table.note("The slides print no numbers for these, and do not define the random menu cost.")
                                .build()));
    }
}
