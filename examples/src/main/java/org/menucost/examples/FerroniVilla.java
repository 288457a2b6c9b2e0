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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.hank.FiscalRule;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.HankParameters;
import org.menucost.models.hank.HankResponse;
import org.menucost.models.hank.HankSteadyState;
import org.menucost.models.hank.IndexationTiming;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;
import org.menucost.solvers.iteration.Parallel;

/** Ferroni and Villa's figures under both timings of the shock, a verdict on each claim, and the choices they leave open. */
public final class FerroniVilla implements Replication {
    private static final int QUARTERS = 41;
    private static final int SWEEP_POINTS = 150;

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
        List<IndexationTiming> timings = List.of(IndexationTiming.values());
        List<HankRuns> runs = Parallel.map(
                "HANK and RANK",
                timings.size(),
                Parallel.allCores(),
                progress,
                k -> HankRuns.of(model -> model.withTiming(timings.get(k))));
        List<Exhibit> exhibits =
                new ArrayList<>(List.of(calibration(runs.get(0).hank().steadyState())));
        for (HankRuns run : runs) {
            String timing = " (" + lower(run.hank().steadyState().model().timing()) + " timing)";
            // The text names only some of the panels of Figures 4 and A1. The other series are our choice.
            exhibits.add(
                    responses("Figure 4" + timing, run, List.of(REAL_RATE, CAPITAL, LABOUR, WAGE, INFLATION, OUTPUT)));
            exhibits.add(policies("Figure 5: hours" + timing, run.hank(), Choice.HOURS));
            exhibits.add(policies("Figure 5: savings" + timing, run.hank(), Choice.SAVINGS));
            exhibits.add(responses("Figure 6" + timing, run, List.of(ASSETS)));
            exhibits.add(responses(
                    "Figure A1" + timing,
                    run,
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
                            PRICE_DISPERSION)));
            exhibits.add(verdicts("Claims of the text" + timing, run));
        }
        exhibits.add(openChoices(progress));
        return exhibits;
    }

    private static Exhibit calibration(HankSteadyState steady) {
        double wages = steady.level(WAGE) * steady.level(LABOUR);
        return new Exhibit.Checks(
                "Figure 3: calibration",
                List.of(
                        new Check("discount factor", 0.99, steady.discountFactor(), 0.005),
                        new Check(
                                "labour share of income",
                                0.6,
                                wages / steady.level(OUTPUT),
                                0.005,
                                "0.6 is the share of costs; profits take a sixth of income"),
                        new Check(
                                "borrowing limit over a quarter's mean labour income",
                                1,
                                -steady.model().parameter(HankParameters.BORROWING_LIMIT) / wages,
                                0.05,
                                "the paper does not give its scale of technology or of productivity")));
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

    private static Exhibit verdicts(String title, HankRuns run) {
        Table.Builder table = Table.titled(title).columns("no.", "claim", "measure", "value", "must exceed", "verdict");
        for (HankClaim claim : HankClaim.ALL) {
            table.row(
                    HankClaim.ALL.indexOf(claim) + 1,
                    claim.text(),
                    claim.measure(),
                    claim.value().applyAsDouble(run),
                    claim.bar().applyAsDouble(run),
                    claim.holds(run) ? "holds" : "fails");
        }
        return new Exhibit.Computed(table.note(
                        "The paper gives no numbers for these, so the measures and bars are ours. Responses are in percent.")
                .build());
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
        List<HankRuns> runs = Parallel.map(
                "open choices",
                timings.length * names.size(),
                Parallel.allCores(),
                progress,
                k -> HankRuns.of(model -> Objects.requireNonNull(choices.get(names.get(k % names.size())))
                        .apply(model.withTiming(timings[k / names.size()]).withAssetPoints(SWEEP_POINTS))));
        Table.Builder table = Table.titled("The choices that the paper leaves open")
                .columns("timing", "choice", "shares")
                .column("output on impact", "%")
                .column("inflation on impact", "%")
                .columns("amplification", "claims that hold");
        Set<Integer> never = new TreeSet<>(
                IntStream.rangeClosed(1, HankClaim.ALL.size()).boxed().toList());
        for (int k = 0; k < runs.size(); k++) {
            for (HankRuns run : List.of(runs.get(k), runs.get(k).withEvenShares())) {
                List<Integer> held = IntStream.rangeClosed(1, HankClaim.ALL.size())
                        .filter(number -> HankClaim.ALL.get(number - 1).holds(run))
                        .boxed()
                        .toList();
                never.removeAll(held);
                table.row(
                        lower(timings[k / names.size()]),
                        names.get(k % names.size()),
                        run.equals(runs.get(k)) ? "traded" : "even",
                        HankClaim.impact(run.hank(), OUTPUT),
                        HankClaim.impact(run.hank(), INFLATION),
                        HankClaim.amplification(run),
                        held);
            }
        }
        return new Exhibit.Computed(
                table.note("Amplification is the size of HANK's output response over RANK's. The asset grid has "
                                + SWEEP_POINTS + " points.")
                        .note("Claims that hold under no choice: " + never + ".")
                        .build());
    }

    private static String lower(IndexationTiming timing) {
        return timing.name().toLowerCase(Locale.ROOT);
    }
}
