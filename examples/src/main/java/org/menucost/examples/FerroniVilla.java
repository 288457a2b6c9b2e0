package org.menucost.examples;

import static org.menucost.api.Aggregate.ASSETS;
import static org.menucost.api.Aggregate.CAPITAL;
import static org.menucost.api.Aggregate.CONSUMPTION;
import static org.menucost.api.Aggregate.DIVIDENDS;
import static org.menucost.api.Aggregate.EQUITY_PRICE;
import static org.menucost.api.Aggregate.INFLATION;
import static org.menucost.api.Aggregate.INVESTMENT;
import static org.menucost.api.Aggregate.LABOUR;
import static org.menucost.api.Aggregate.MARGINAL_COST;
import static org.menucost.api.Aggregate.OUTPUT;
import static org.menucost.api.Aggregate.PRICE_DISPERSION;
import static org.menucost.api.Aggregate.REAL_RATE;
import static org.menucost.api.Aggregate.WAGE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.hank.Channel;
import org.menucost.models.hank.Channels;
import org.menucost.models.hank.FiscalRule;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.HankParameters;
import org.menucost.models.hank.HankResponse;
import org.menucost.models.hank.HankSteadyState;
import org.menucost.models.hank.IndexationTiming;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;
import org.menucost.solvers.iteration.Parallel;

/** Ferroni and Villa's figures and a verdict on each claim, under the reading that bears out most of them; then the other readings. */
public final class FerroniVilla implements Replication {
    private static final int QUARTERS = 41;
    private static final int SWEEP_POINTS = 150;
    private static final Cause INFLATION_FALLS = Cause.unknown(
            "Our inflation falls because in the paper's equations the shock is a cost push. After its first quarter it lowers marginal cost, and with it the rent of"
                    + " capital, which sets the real rate when capital has no adjustment cost. Under the Taylor rule a lower real rate"
                    + " goes with lower inflation. We do not know why the paper's rises.");
    private static final Cause NO_AMPLIFICATION = Cause.unknown(
            "No reading that we tried has a unique equilibrium and amplifies a rise in output. Amplification appeared only in a variant,"
                    + " not offered here, whose Fisher equation pairs rates of one date. That variant has many equilibria, and the"
                    + " horizon picks one. We do not know what the authors computed.");
    /** The claims that inflation or the real rate rises. */
    private static final Set<Integer> ABOUT_INFLATION = Set.of(12, 13, HankClaim.SUPPLY, HankClaim.DEMAND);

    private static final Set<Integer> ABOUT_AMPLIFICATION = Set.of(4, HankClaim.AMPLIFICATION);

    /** Prints the exhibits. */
    public static void main(String[] args) {
        new FerroniVilla().print();
    }

    @Override
    public String title() {
        return "Ferroni and Villa (2024), Inequality and shocks to firms' pricing decisions";
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
        List<IndexationTiming> timings = List.of(IndexationTiming.LAGGED, IndexationTiming.CURRENT);
        List<HankRuns> readings = Parallel.map(
                        "HANK and RANK",
                        timings.size(),
                        Parallel.allCores(),
                        progress,
                        k -> HankRuns.of(
                                model -> model.withTiming(timings.get(k)), HankModel.hankProRata(), HankModel.hank()))
                .stream()
                .flatMap(List::stream)
                .toList();
        HankRuns best = readings.get(0);
        HankRuns appendix = readings.get(readings.size() - 1);
        // The text names only some of the panels of Figures 4 and A1. The other series are our choice.
        List<Aggregate> figureFour = List.of(REAL_RATE, CAPITAL, LABOUR, WAGE, INFLATION, OUTPUT);
        return List.of(
                mainResult(best),
                new Exhibit.Judged(
                        "Claims of the text, with dividends in proportion to assets and the lagged timing (responses in percent)",
                        IntStream.rangeClosed(1, HankClaim.ALL.size())
                                .mapToObj(number -> claim(number, best))
                                .toList()),
                readings(readings),
                calibration(best.hank().steadyState(), appendix.hank().steadyState()),
                responses("Figure 4", best, figureFour),
                policies("Figure 5: hours", best.hank(), Choice.HOURS),
                policies("Figure 5: savings", best.hank(), Choice.SAVINGS),
                responses("Figure 6", best, List.of(ASSETS)),
                responses(
                        "Figure A1",
                        best,
                        List.of(
                                OUTPUT,
                                CONSUMPTION,
                                INVESTMENT,
                                CAPITAL,
                                LABOUR,
                                WAGE,
                                MARGINAL_COST,
                                DIVIDENDS,
                                INFLATION,
                                REAL_RATE,
                                EQUITY_PRICE,
                                PRICE_DISPERSION)),
                channels(best.hank()),
                responses("Figure 4 as the appendix has it: traded shares, and no lag", appendix, figureFour),
                openChoices(progress));
    }

    private static Claim claim(int number, HankRuns runs) {
        Cause other = ABOUT_AMPLIFICATION.contains(number) ? NO_AMPLIFICATION : Cause.UNKNOWN;
        return HankClaim.numbered(number, runs, ABOUT_INFLATION.contains(number) ? INFLATION_FALLS : other);
    }

    private static Exhibit mainResult(HankRuns best) {
        return new Exhibit.MainResult(
                "inequality amplifies the shock and makes it act like demand",
                "in the closest reading, which bears out "
                        + HankClaim.holding(best).size() + " of the text's " + HankClaim.ALL.size()
                        + " claims, HANK's output response is " + Figures.words(HankClaim.amplification(best), 2)
                        + " times RANK's, and inflation moves by "
                        + Figures.words(HankClaim.impact(best.hank(), INFLATION), 2)
                        + " points on impact",
                Stream.of(HankClaim.AMPLIFICATION, HankClaim.DEMAND)
                        .map(number -> claim(number, best))
                        .toList());
    }

    private static Table.Builder readingTable(String title, String... firstColumns) {
        return Table.titled(title)
                .columns(firstColumns)
                .column("output on impact", "%")
                .column("inflation on impact", "%")
                .columns("amplification", "claims that hold", "with 17 and 18 on impact", "which hold");
    }

    private static void addReading(Table.Builder table, HankRuns runs, Object... firstCells) {
        List<Integer> held = HankClaim.holding(runs);
        table.row(Stream.concat(
                        Stream.of(firstCells),
                        Stream.of(
                                HankClaim.impact(runs.hank(), OUTPUT),
                                HankClaim.impact(runs.hank(), INFLATION),
                                HankClaim.amplification(runs),
                                held.size(),
                                HankClaim.countOnImpact(runs),
                                held))
                .toArray());
    }

    private static Exhibit readings(List<HankRuns> readings) {
        Table.Builder table = readingTable("Readings of the paper", "reading");
        readings.forEach(runs -> addReading(table, runs, runs.reading()));
        return new Exhibit.Computed(table.note(
                        "hank-prorata pays dividends in proportion to assets, as the main text says. hank has traded shares, as the appendix does."
                                + " The shock reaches indexed prices a quarter late, or at once as in the appendix.")
                .note("Amplification is the size of HANK's output response over RANK's.")
                .note(
                        "The text speaks of a price increase, and has labour rise on impact in both models (claim 3). So supply and demand (claims 17"
                                + " and 18) are judged over five years, and need prices to rise. The second count judges them on impact, by the sign of output"
                                + " times inflation alone; claims 3 and 17 can then both hold only if prices fall.")
                .build());
    }

    private static Exhibit calibration(HankSteadyState steady, HankSteadyState traded) {
        double wages = steady.level(WAGE) * steady.level(LABOUR);
        return new Checklist()
                .because(Cause.found(
                        "dividends raise the return on assets above the real rate, so less patience clears the market. With traded"
                                + " shares the discount factor is " + Figures.words(traded.discountFactor(), 4)
                                + ", which speaks against this reading."))
                .add("discount factor", "0.99", steady.discountFactor())
                .because(Cause.found(
                        "the printed figure is labour's share of costs, and profits take a share of income too."))
                .percent("labour share of income", "60", wages / steady.level(OUTPUT))
                .because(
                        Cause.likely(
                                "the paper does not give its scale of technology or of productivity. Its \"one quarter of\" may also mean a fourth."))
                .add(
                        "borrowing limit over a quarter's mean labour income",
                        "1.0",
                        -steady.model().parameter(HankParameters.BORROWING_LIMIT) / wages)
                .titled("Figure 3: calibration");
    }

    private static Exhibit channels(HankResponse response) {
        Channels channels = response.consumptionChannels();
        Table.Builder table =
                Figures.over("The channels of consumption in HANK", "quarter", "", Figures.count(0, QUARTERS - 1));
        Stream.of(Channel.values())
                .filter(channel -> channel != Channel.LUMP_SUM)
                .forEach(channel -> table.column(channel.toString(), "%", percent(channels.path(channel))));
        return new Exhibit.Figure(
                table.column("total", "%", percent(channels.total())).build());
    }

    private static Exhibit responses(String title, HankRuns run, List<Aggregate> series) {
        Table.Builder table = Table.titled(title)
                .column(
                        "quarter",
                        "",
                        IntStream.range(0, QUARTERS).asDoubleStream().toArray());
        for (Aggregate aggregate : series) {
            table.column(aggregate + ", HANK", "%", percent(run.hank().path(aggregate)));
            table.column(aggregate + ", RANK", "%", percent(run.rank().path(aggregate)));
        }
        return new Exhibit.Figure(
                table.note("Rates are changes in percentage points a quarter.").build());
    }

    private static double[] percent(double[] path) {
        return Arrays.stream(path).limit(QUARTERS).map(share -> 100 * share).toArray();
    }

    private static Exhibit policies(String title, HankResponse response, Choice choice) {
        HouseholdSection steady = response.steadyState().crossSection();
        HouseholdSection impact = response.crossSection(0);
        double[] productivity = steady.productivityLevels();
        Table.Builder table = Table.titled(title).column("productivity", "", productivity);
        for (int percentile : HankClaim.PERCENTILES) {
            double wealth = steady.wealthQuantile(percentile / 100.0);
            for (HouseholdSection section : List.of(steady, impact)) {
                table.column(
                        "wealth percentile " + percentile + (section.equals(steady) ? ", steady" : ", on impact"),
                        "",
                        IntStream.range(0, productivity.length)
                                .mapToDouble(z -> section.policy(choice, z, wealth))
                                .toArray());
            }
        }
        return new Exhibit.Figure(table.build());
    }

    private static Exhibit openChoices(Progress progress) {
        Map<String, UnaryOperator<HankModel>> choices = new LinkedHashMap<>();
        choices.put("defaults", model -> model);
        choices.put("no debt", model -> model.with(HankParameters.DEBT, 0));
        choices.put("twice the debt", model -> model.with(HankParameters.DEBT, 11.2));
        choices.put("transfers adjust", model -> model.withFiscalRule(FiscalRule.TRANSFERS));
        choices.put("purchases adjust", model -> model.withFiscalRule(FiscalRule.SPENDING));
        choices.put("debt adjusts", model -> model.withFiscalRule(FiscalRule.DEBT));
        choices.put(
                "purchases 15%, transfers 5% of output",
                model -> model.with(HankParameters.SPENDING, 0.15).with(HankParameters.TRANSFERS, 0.05));
        List<String> names = List.copyOf(choices.keySet());
        IndexationTiming[] timings = IndexationTiming.values();
        List<List<HankRuns>> runs = Parallel.map(
                "open choices",
                timings.length * names.size(),
                Parallel.allCores(),
                progress,
                k -> HankRuns.of(
                        model -> Objects.requireNonNull(choices.get(names.get(k % names.size())))
                                .apply(model.withTiming(timings[k / names.size()])
                                        .withAssetPoints(SWEEP_POINTS)),
                        HankModel.hankProRata(),
                        HankModel.hank()));
        Table.Builder table = readingTable("The choices that the paper leaves open", "reading", "choice");
        Set<Integer> never = new TreeSet<>(
                IntStream.rangeClosed(1, HankClaim.ALL.size()).boxed().toList());
        for (int k = 0; k < runs.size(); k++) {
            for (HankRuns run : List.of(
                    runs.get(k).get(0), runs.get(k).get(1), runs.get(k).get(0).withEvenShares())) {
                never.removeAll(HankClaim.holding(run));
                addReading(table, run, run.reading(), names.get(k % names.size()));
            }
        }
        return new Exhibit.Computed(table.note("The asset grid has " + SWEEP_POINTS
                        + " points. Claims that hold under no choice: " + never + ".")
                .build());
    }
}
