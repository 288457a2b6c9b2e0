package org.menucost.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.PriceChanges;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.api.Targets;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.data.PriceChangeFiles;
import org.menucost.models.pricing.CrossSection;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingSteadyState;

/** Tables 1 and 2 and Figures 1 to 9 of Costain and Nakov. */
public final class CostainNakov implements Replication {
    private static final String NIELSEN = "nielsen-price-changes.csv";
    private static final double PERSISTENCE = 0.8;
    private static final int MONTHS = 20;
    private static final Cause KINK = Cause.likely(
            "at zero inflation the split of prices between grid points has a kink, so a linear response depends a little on the step"
                    + " and the side of the finite differences.");

    private final PricingModel pps = Models.precautionary().named("PPS");
    private final PricingModel ent = Models.entropyCost().named("ENT");
    private final PricingModel fmc = Models.costainNakovMenuCost().named("FMC");
    private final PricingModel calvo = Models.costainNakovCalvo().named("Calvo");
    private final PricingModel noisier =
            pps.with(Parameter.NOISE, 2 * pps.parameter(Parameter.NOISE)).named("PPS at twice the noise");
    private final PricingModel calmer =
            pps.with(Parameter.NOISE, pps.parameter(Parameter.NOISE) / 2).named("PPS at half the noise");
    private final List<PricingModel> four = List.of(pps, ent, fmc, calvo);

    /** Prints the exhibits. */
    public static void main(String[] args) {
        new CostainNakov().print();
    }

    @Override
    public String title() {
        return "Costain and Nakov, Precautionary Price Stickiness";
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
        return Figures.collect(
                progress,
                List.of(
                        this::mainResult,
                        this::tableOne,
                        this::tableTwo,
                        () -> figureOne("Figure 1a", pps),
                        () -> figureOne("Figure 1b", ent),
                        () -> figureTwo(data),
                        this::ages,
                        this::trendInflation,
                        () -> List.of(
                                responses(
                                        "Figure 7: responses to money growth",
                                        four,
                                        Aggregate.INFLATION,
                                        Aggregate.OUTPUT),
                                responses(
                                        "Figure 8: the effect of noise",
                                        List.of(pps, noisier, calmer),
                                        Aggregate.INFLATION,
                                        Aggregate.OUTPUT),
                                responses(
                                        "Figure 9: margins of inflation",
                                        four,
                                        Aggregate.INTENSIVE_MARGIN,
                                        Aggregate.EXTENSIVE_MARGIN,
                                        Aggregate.SELECTION_MARGIN))));
    }

    private List<Exhibit> tableOne() {
        Table.Builder table = Table.titled("Table 1: steady states at zero inflation")
                .columns("model", "frequency", "size", "sd", "kurtosis", "rises", "up to 5%", "up to 2.5%", "loss");
        Figures.byName(List.of(pps, noisier, calmer, ent, fmc, calvo), PricingModel::steadyState)
                .forEach((name, steady) -> {
                    PriceChanges resets = steady.crossSection().resetChanges();
                    table.row(
                            name,
                            steady.moment(Moment.FREQUENCY),
                            resets.moment(Moment.SIZE),
                            resets.moment(Moment.SD_OF_CHANGES),
                            resets.moment(Moment.KURTOSIS),
                            steady.moment(Moment.SHARE_OF_RISES),
                            steady.moment(Moment.shareNoLargerThan(0.05)),
                            steady.moment(Moment.shareNoLargerThan(0.025)),
                            steady.moment(Moment.PROFIT_LOSS));
                });
        Table all = table.note("As in the paper, size, sd and kurtosis count resets to the old price.")
                .build();
        List<String> items = List.of("frequency", "sd", "rises", "up to 5%", "loss");
        List<String> printed = List.of(
                "10 14.5 - - -",
                "7.4 - - - -",
                "12.3 - - 23.2 -",
                "10 - - 32.2 0.34",
                "10 - 50.7 42.4 0.31",
                "10 - - - 0.61");
        Checklist list = new Checklist();
        Checklist targets = new Checklist();
        for (int row = 0; row < printed.size(); row++) {
            String name = all.texts("model").get(row);
            boolean calibrated = four.stream().anyMatch(model -> model.name().equals(name));
            for (int k = 0; k < items.size(); k++) {
                String number = Checklist.row(printed.get(row)).get(k);
                if (!number.equals("-")) {
                    (k == 0 && calibrated ? targets : list)
                            .about(name, name.equals(noisier.name()) && k == 0 ? roundedNoise() : Cause.UNKNOWN)
                            .percent(items.get(k), number, all.numbers(items.get(k))[row]);
                }
            }
        }
        Targets tenPercent = Targets.of(Moment.FREQUENCY, 0.1);
        list.about("PPS", Cause.UNKNOWN)
                .add("kurtosis", "2.6", all.numbers("kurtosis")[0])
                .add("calibrated noise", "0.0428", pps.calibrate(tenPercent).parameter(Parameter.NOISE))
                .about("ENT", Cause.UNKNOWN)
                .add("calibrated noise", "0.0050", ent.calibrate(tenPercent).parameter(Parameter.NOISE));
        return List.of(
                new Exhibit.Computed(all),
                list.titled("Table 1: the printed numbers that we have"),
                targets.asInputs());
    }

    private Cause roundedNoise() {
        double frequency = pps.with(Parameter.NOISE, 2 * 0.0428).steadyState().moment(Moment.FREQUENCY);
        return Cause.likely("the authors doubled the noise as they print it, which gives "
                + Figures.words(100 * frequency, 4) + "%.");
    }

    private List<Exhibit> mainResult() {
        ToDoubleFunction<PricingModel> slope = model ->
                model.run(Experiments.monetaryCycles(PERSISTENCE)).population().phillipsSlope();
        double ofPps = slope.applyAsDouble(pps);
        double overMenuCost = ofPps / slope.applyAsDouble(fmc);
        double underCalvo = slope.applyAsDouble(calvo) / ofPps;
        Moment small = Moment.shareNoLargerThan(0.025);
        return List.of(new Exhibit.MainResult(
                "errors in pricing explain small price changes but leave money far closer to neutral than in Calvo's model",
                "the Phillips slope under errors is " + Figures.words(overMenuCost, 2)
                        + " times the menu cost model's, and Calvo's is " + Figures.words(underCalvo, 2)
                        + " times as large again",
                List.of(
                        new Claim(
                                "PPS has small changes, which FMC lacks",
                                "share up to 2.5%, less FMC's",
                                pps.steadyState().moment(small)
                                        - fmc.steadyState().moment(small),
                                0.05),
                        new Claim(
                                "real effects are roughly twice FMC's", "ratio of Phillips slopes", overMenuCost, 1.5),
                        new Claim("Calvo's are roughly four times PPS's", "likewise", underCalvo, 3.5))));
    }

    private List<Exhibit> tableTwo() {
        List<PricingModel> models = List.of(pps, noisier, calmer, ent, fmc, calvo);
        List<String> printed = List.of(
                "0.153 60.7 0.273 0.006 0.987",
                "0.192 90.3 0.429 0.009 0.987",
                "0.134 43.2 0.191 0.008 0.949",
                "0.120 34.1 0.136 0.011 0.834");
        Checklist list = new Checklist();
        for (int row = 0; row < printed.size(); row++) {
            List<String> numbers = Checklist.row(printed.get(row));
            AuthorsSample sample = AuthorsSample.of(models.get(row), PERSISTENCE);
            list.about(models.get(row).name(), KINK)
                    .percent("sd of the shock", numbers.get(0), sample.shockSd())
                    .percent("share of output's sd", numbers.get(1), sample.outputShare())
                    .add("Phillips slope", numbers.get(2), sample.slope())
                    .add("its standard error", numbers.get(3), sample.slopeMargin())
                    .add("R2", numbers.get(4), sample.r2());
        }
        Table.Builder bands = Table.titled("Table 2: in the population, and over 2,000 samples of 99 months")
                .columns("model", "statistic", "population", "5%", "95%");
        for (PricingModel model : models) {
            model.run(Experiments.monetaryCycles(PERSISTENCE))
                    .overSamples(2000, 33, 1)
                    .select("statistic", "population", "5%", "95%")
                    .rows()
                    .forEach(row -> bands.row(
                            Stream.concat(Stream.of(model.name()), row.stream()).toArray()));
        }
        return List.of(
                list.titled("Table 2, on the authors' own 99 draws"),
                new Exhibit.Computed(bands.note(
                                "The authors' program uses the same draws for every model, so the printed columns are one sample, not four."
                                        + " That sample is unusual: it puts every share of output near the upper end of its band.")
                        .build()));
    }

    /** The paper draws surfaces over price and cost. These are their slices at three levels of productivity. */
    private static List<Exhibit> figureOne(String label, PricingModel model) {
        CrossSection firms = model.steadyState().crossSection();
        Table nodes = firms.nodes();
        double[] prices = firms.prices().numbers("price");
        int levels = nodes.rows().size() / prices.length;
        Table.Builder table =
                Figures.over(label + ": the steady state of " + model.name(), "price", "log real price", prices);
        for (int level : new int[] {levels / 4, levels / 2, 3 * levels / 4}) {
            Function<String, double[]> slice = column -> IntStream.range(0, prices.length)
                    .mapToDouble(row -> nodes.numbers(column)[row * levels + level])
                    .toArray();
            String at = ", productivity " + Numbers.format(slice.apply("productivity")[0]);
            double[] reset = slice.apply("reset");
            double[] deciding = slice.apply("deciding");
            double[] hazard = slice.apply("hazard");
            double total = Arrays.stream(reset).sum();
            table.column(
                            "chance of choosing" + at,
                            "probability",
                            Arrays.stream(reset).map(mass -> mass / total).toArray())
                    .column("gain" + at, "units of labour", slice.apply("gain"))
                    .column("hazard" + at, "chance a month", hazard)
                    .column("firms" + at, "share", deciding)
                    .column(
                            "adjusting firms" + at,
                            "share",
                            IntStream.range(0, prices.length)
                                    .mapToDouble(row -> hazard[row] * deciding[row])
                                    .toArray());
        }
        double[] kept = nodes.numbers("kept");
        double[] landed = nodes.numbers("reset");
        Map<String, PriceChanges> gains = new LinkedHashMap<>();
        gains.put("before deciding", PriceChanges.weighted(nodes.numbers("gain"), nodes.numbers("deciding")));
        gains.put(
                "after",
                PriceChanges.weighted(
                        nodes.numbers("gain"),
                        IntStream.range(0, kept.length)
                                .mapToDouble(node -> kept[node] + landed[node])
                                .toArray()));
        Table.Builder density = Figures.over(
                label + ": the distribution of gains",
                "gain",
                "units of labour",
                PriceChanges.of(0).histogram(-0.05, 0.05, 25).numbers("change"));
        gains.forEach((name, distribution) -> density.column(
                name, "share", distribution.histogram(-0.05, 0.05, 25).numbers("share")));
        return List.of(new Exhibit.Figure(table.build()), new Exhibit.Figure(density.build()));
    }

    private List<Exhibit> figureTwo(Optional<Path> data) {
        Map<String, PriceChanges> changes =
                Figures.byName(four, model -> model.steadyState().changes());
        Optional<Path> file = data.map(place -> Files.isDirectory(place) ? place.resolve(NIELSEN) : place)
                .filter(Files::exists);
        file.ifPresent(nielsen -> changes.put("AC Nielsen (Midrigan, 2011)", PriceChangeFiles.sample(nielsen)));
        Exhibit figure = Figures.histograms("Figure 2: non-zero price changes", 0.51, 51, changes);
        return file.isPresent()
                ? List.of(figure)
                : List.of(
                        figure,
                        new Exhibit.Skipped(
                                "Figure 2: the data's histogram",
                                "It needs " + NIELSEN + " in the folder named by -Ddata."));
    }

    private List<Exhibit> ages() {
        Table.Builder hazards = Figures.over("Figure 3: hazard by age", "age", "months", Figures.count(1, 18));
        Table.Builder sizes = Figures.over("Figure 4: size by age", "age", "months", Figures.count(1, 18));
        Table.Builder young = Figures.over(
                "Figure 5: extreme prices tend to be young",
                "price",
                "log real price",
                pps.steadyState().crossSection().prices().numbers("price"));
        Figures.byName(four, PricingModel::steadyState).forEach((name, steady) -> {
            Table byAge = steady.byAge(18);
            hazards.column(name, "chance a month", byAge.numbers("hazard"));
            sizes.column(name, "log points", byAge.numbers("size"));
            young.column(
                    name,
                    "share reset this month",
                    steady.crossSection().prices().numbers("just reset"));
        });
        return Stream.of(hazards, sizes, young)
                .<Exhibit>map(table -> new Exhibit.Figure(table.build()))
                .toList();
    }

    private List<Exhibit> trendInflation() {
        double[] trends = DoubleStream.of(1.0037, 1.0214, 1.0416)
                .map(gross -> 12 * Math.log(gross))
                .toArray();
        Table.Builder table = Figures.over("Figure 6: trend inflation", "trend inflation", "log points a year", trends);
        for (PricingModel model : List.of(pps, ent, fmc)) {
            List<PricingSteadyState> states = IntStream.range(0, trends.length)
                    .mapToObj(k -> model.withTrendInflation(trends[k])
                            .withPriceGrid(25, k == 0 ? 0 : 5)
                            .steadyState())
                    .toList();
            for (Moment moment : List.of(Moment.FREQUENCY, Moment.SD_OF_CHANGES, Moment.SHARE_OF_RISES)) {
                table.column(
                        moment + ", " + model.name(),
                        moment.unit(),
                        states.stream()
                                .mapToDouble(steady -> steady.moment(moment))
                                .toArray());
            }
        }
        return List.of(new Exhibit.Figure(table.build()));
    }

    private static Exhibit responses(String title, List<PricingModel> models, Aggregate... shown) {
        Table.Builder table =
                Figures.over(title + ", after an innovation of 0.01", "month", "", Figures.count(0, MONTHS - 1));
        Figures.byName(
                        models,
                        model -> model.run(
                                Experiments.moneyGrowth(0.01, PERSISTENCE).linearized()))
                .forEach((name, path) -> Stream.of(shown)
                        .forEach(response -> table.column(
                                response + ", " + name, "log points", Arrays.copyOf(path.path(response), MONTHS))));
        return new Exhibit.Figure(table.build());
    }
}
