package org.menucost.examples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.Shocks;
import org.menucost.models.pricing.PricingExperiment;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingResponse;
import org.menucost.models.pricing.Sweep;

/** The tables and figures of Karadi and Reiff's 2015 slides. Each model is calibrated afresh to the slides' targets. */
public final class KaradiReiff2015 implements Replication {
    private static final Cause UNEXPLAINED = Cause.unknown(
            "The slides give neither their grid nor the length of the announcements. An independent program, whose values are among the"
                    + " library's tests, agrees with ours at the printed parameters.");
    private static final Cause CALVO = Cause.unknown(
            "It is not the length of the announcement alone: see the table of leads below, where the two printed numbers need different"
                    + " leads, both longer than the real ones. The slides print no parameters for this model.");
    private static final int[] LEADS = {0, 1, 2, 3, 4, 5, 6, 8, 10, 12};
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
        List<Trials<PricingModel>> fits = List.of(
                Hungary.SLIDES.trials(Models.karadiReiff().named("mixed"), 4),
                Hungary.SLIDES.trials(Models.midrigan().named("Poisson"), 3),
                Hungary.SLIDES.trials(
                        Models.karadiReiff().withShocks(Shocks.normal()).named("normal"), 2),
                Hungary.SLIDES.trials(
                        Models.calvo().withPersistence(1).withShockSd(0.04).named("Calvo"), 2));
        List<PricingModel> models = fits.stream().map(Trials::result).toList();
        List<PricingModel> stable =
                models.stream().map(model -> model.withTrendInflation(0)).toList();
        Checklist inputs = new Checklist();
        return Figures.collect(
                progress,
                List.of(
                        () -> List.of(mainResult(models, stable)),
                        () -> List.of(
                                calibration(fits, inputs),
                                taxChanges(fits, inputs),
                                leads(models.get(3)),
                                inputs.asInputs()),
                        () -> histograms(models.subList(0, 3)),
                        () -> List.of(
                                responses("Output after a 1% money shock", models),
                                responses("Output after a 1% money shock, at zero trend inflation", stable)),
                        () -> List.of(volatilityRatio()),
                        () -> robustness(models.get(0))));
    }

    /** The slides do not say at which trend they draw their responses. They call 2% a variant, so we take zero. */
    private static Exhibit mainResult(List<PricingModel> models, List<PricingModel> stable) {
        double[] misses = models.stream()
                .mapToDouble(model -> Math.abs(model.run(Hungary.ANNOUNCED_RISE).passThrough() - 0.99)
                        + Math.abs(model.run(Hungary.ANNOUNCED_CUT).passThrough() - 0.33))
                .toArray();
        double[] output = stable.stream()
                .mapToDouble(model -> model.run(MONEY).cumulativeOutput())
                .toArray();
        return new Exhibit.MainResult(
                "mixed normal shocks fit the VAT changes best and leave money nearly neutral, unlike Poisson shocks",
                "at zero trend inflation a 1% money shock moves output " + Figures.words(output[0] / output[2], 2)
                        + " times as much as under normal shocks, and " + Figures.words(output[0] / output[1], 2)
                        + " times as much as under Poisson shocks",
                List.of(
                        new Claim(
                                "the mixed model fits the data's pass-through best",
                                "the best rival's summed miss, against its own",
                                Arrays.stream(misses).skip(1).min().orElseThrow(),
                                misses[0]),
                        new Claim(
                                "money is nearly neutral in it",
                                "cumulative output: distance to Calvo's, against that to the normal model's",
                                Math.abs(output[0] - output[3]),
                                Math.abs(output[0] - output[2])),
                        new Claim(
                                "it is not under Poisson shocks",
                                "ratio of cumulative outputs, at zero trend",
                                output[1] / output[0],
                                2)));
    }

    private static Exhibit calibration(List<Trials<PricingModel>> fits, Checklist inputs) {
        Checklist list = new Checklist();
        String table = "Matched moments";
        Cause missed =
                Cause.unknown("The printed parameters miss the slides' own target here: they give a frequency of "
                        + Figures.percent(Models.karadiReiff().steadyState().moment(Moment.FREQUENCY))
                        + " with mixed shocks and "
                        + Figures.percent(Models.midrigan().steadyState().moment(Moment.FREQUENCY))
                        + " with Poisson shocks. The slides do not give their grid.");
        new VatChecks(fits.get(0), list, inputs)
                .in(table, missed)
                .parameters("2.4 4.3 91.2 8.8")
                .targets(Hungary.SLIDES, 4);
        new VatChecks(fits.get(1), list, inputs)
                .in(table, missed)
                .parameters("1.6 4.4 90.6")
                .targets(Hungary.SLIDES, 3)
                .steadyState("9.55", Moment.INTERQUARTILE_RANGE);
        new VatChecks(fits.get(2), list, inputs)
                .in(table, UNEXPLAINED)
                .parameters("5.0 3.8")
                .targets(Hungary.SLIDES, 2)
                .steadyState("1.97 6.3", Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE);
        return list.titled("Calibrated parameters, with the cost of both products together, and unmatched moments");
    }

    private static Exhibit responses(String title, List<PricingModel> models) {
        Table.Builder table = Figures.over(title, "month", "", Figures.count(0, MONTHS - 1));
        Figures.byName(models, model -> model.run(MONEY))
                .forEach((name, path) -> Stream.of(Aggregate.OUTPUT, Aggregate.INFLATION)
                        .forEach(response -> table.column(
                                response + ", " + name, "log points", Arrays.copyOf(path.path(response), MONTHS))));
        return new Exhibit.Figure(table.build());
    }

    /** Each row is the pass-through, the frequency, the kurtosis and the interquartile range. */
    private static Exhibit taxChanges(List<Trials<PricingModel>> fits, Checklist inputs) {
        List<String> rises = List.of("88 55 13.1 4.3", "143 90 21.3 2.7", "49 25 5.6 6.5");
        List<String> cuts = List.of("27 19 5.9 5.8", "12 11 3.4 11.5", "39 17 3.4 6.6");
        Moment[] moments = {Moment.FREQUENCY, Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE};
        Checklist list = new Checklist();
        for (int k = 0; k < rises.size(); k++) {
            new VatChecks(fits.get(k), list, inputs)
                    .in("VAT changes", UNEXPLAINED)
                    .change("rise", Hungary.ANNOUNCED_RISE, rises.get(k), moments)
                    .change("cut", Hungary.ANNOUNCED_CUT, cuts.get(k), moments);
        }
        new VatChecks(fits.get(3), list, inputs)
                .in("VAT changes", CALVO)
                .change("rise", Hungary.ANNOUNCED_RISE, "8.0 12.6", Moment.FREQUENCY)
                .change("cut", Hungary.ANNOUNCED_CUT, "6.6 12.6", Moment.FREQUENCY);
        return list.titled("The months of the VAT changes");
    }

    private static Exhibit leads(PricingModel calvo) {
        Table.Builder table = Table.titled("Calvo's pass-through by the length of the announcement")
                .column("lead", "months");
        for (String measure : List.of("", ", of the price index", ", over five points")) {
            table.column("rise" + measure, "%").column("cut" + measure, "%");
        }
        for (int lead : LEADS) {
            List<PricingResponse> both = Stream.of(Hungary.RISE_2015, Hungary.CUT)
                    .map(change -> calvo.run(change.announced(lead)))
                    .toList();
            Stream<Double> shares = Stream.<ToDoubleFunction<PricingResponse>>of(
                            PricingResponse::passThrough,
                            path -> path.path(Aggregate.INFLATION)[lead] / path.shockSize(),
                            path -> path.passThrough() * Math.abs(path.shockSize()) / 0.05)
                    .flatMap(measure ->
                            both.stream().map(path -> Figures.rounded(100 * measure.applyAsDouble(path), 3)));
            table.row(Stream.concat(Stream.of(lead), shares).toArray());
        }
        return new Exhibit.Computed(table.note(
                        "The slides print 8.0 and 6.6. The rise was known three months ahead, and the cut four or five.")
                .note(
                        "The first two columns are the measure used throughout: the mean log price change over the log change in 1 + VAT."
                                + " The next two put the price index in its place, and the last two divide by the five points of VAT.")
                .build());
    }

    private static List<Exhibit> histograms(List<PricingModel> models) {
        List<Exhibit> exhibits = new ArrayList<>();
        exhibits.add(Figures.histograms(
                "Steady-state distribution of price changes",
                0.41,
                41,
                Figures.byName(models, model -> model.steadyState().changes())));
        for (PricingExperiment change : List.of(Hungary.ANNOUNCED_RISE, Hungary.ANNOUNCED_CUT)) {
            exhibits.add(Figures.histograms(
                    "Price changes in the month of " + change, 0.41, 41, Figures.byName(models, model -> {
                        PricingResponse path = model.run(change);
                        return path.at(path.effectiveDate()).changes();
                    })));
        }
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
        Targets targets = Hungary.SLIDES.targets(3);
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
        PricingModel random = Hungary.SLIDES.fit(randomMenuCost(), 3);
        PricingModel single = Hungary.SLIDES.fit(mixed.withProducts(1).named("one product"), 3);
        List<PricingModel> variants = List.of(
                mixed,
                random,
                Hungary.SLIDES.fit(random.withTrendInflation(0).named("random menu cost at zero inflation"), 3),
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
