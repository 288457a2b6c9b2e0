package org.menucost.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.accelerator.AcceleratorExperiment;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.AcceleratorResponse;
import org.menucost.models.accelerator.AcceleratorSteadyState;
import org.menucost.models.accelerator.TrendInflationSweep;
import org.menucost.models.data.MacroData;

/** The tables and figures of Blanco, Boar, Jones and Midrigan. Section 5 needs us-quarterly.csv in the data folder. */
public final class InflationAccelerator implements Replication {
    /** The paper compounds "10% inflation" this way in Figure 5, and the next way in Figure 3. */
    private static final double TEN_PERCENT_A_YEAR = Math.log(1.1);

    private static final double TEN_PERCENT_BY_QUARTERS = 4 * Math.log(1.025);

    /** Prints the exhibits. */
    public static void main(String[] args) {
        new InflationAccelerator().print();
    }

    @Override
    public String title() {
        return "Blanco, Boar, Jones and Midrigan (2025), The Inflation Accelerator";
    }

    @Override
    public List<Exhibit> exhibits(Optional<Path> data, Progress progress) {
        AcceleratorTables tables = new AcceleratorTables();
        return Figures.collect(
                progress,
                List.of(
                        InflationAccelerator::mainResult,
                        tables::moments,
                        tables::recalibration,
                        AcceleratorTables::accuracy,
                        InflationAccelerator::responses,
                        InflationAccelerator::steadyStates,
                        () -> data.map(folder -> folder.resolve("us-quarterly.csv"))
                                .filter(Files::exists)
                                .map(file -> new AcceleratorHistory(MacroData.read(file)).exhibits())
                                .orElse(List.of(new Exhibit.Skipped(
                                        "Figures 6 to 14, C.3 and C.4",
                                        "They need us-quarterly.csv. Name its folder with -Ddata."))),
                        () -> List.of(
                                new Exhibit.Skipped(
                                        "Figures 1, B.1, C.5 to C.7, D.8 and D.9",
                                        "They need the authors' series of the frequency of price changes or their random draws, or quote no number."))));
    }

    private static List<Exhibit> mainResult() {
        AcceleratorSteadyState stable =
                AcceleratorModel.baseline().withTrendInflation(0).steadyState();
        AcceleratorSteadyState high = AcceleratorModel.baseline()
                .withTrendInflation(TEN_PERCENT_A_YEAR)
                .steadyState();
        double steeper = high.slope() / stable.slope();
        double share = 1
                - (high.slopeWithoutAccelerator() - stable.slopeWithoutAccelerator()) / (high.slope() - stable.slope());
        return List.of(new Exhibit.MainResult(
                "a feedback between inflation and the share of prices that change steepens the Phillips curve",
                "the slope is " + Figures.words(steeper, 2)
                        + " times as large at 10% inflation as at none, and the feedback causes "
                        + Figures.percent(share) + " of the rise",
                List.of(
                        new Claim("the curve is far steeper at high inflation", "K at 10% over K at 0%", steeper, 2),
                        new Claim(
                                "the accelerator causes most of that",
                                "the part of the rise in K that kappa lacks",
                                share,
                                0.5))));
    }

    private static List<Exhibit> responses() {
        AcceleratorModel baseline = AcceleratorModel.baseline();
        AcceleratorExperiment small = AcceleratorExperiment.monetaryShock(0.01);
        AcceleratorExperiment tenth = AcceleratorExperiment.monetaryShock(0.1);
        Trials<AcceleratorModel> printed = AcceleratorTrials.rounded(baseline);
        Trials<AcceleratorModel> atZero = printed.map(model -> model.withTrendInflation(0));
        Trials<AcceleratorModel> atTen = printed.map(model -> model.withTrendInflation(TEN_PERCENT_BY_QUARTERS));
        Trials<AcceleratorResponse> stable = atZero.map(model -> model.run(small.linearized()));
        Trials<AcceleratorResponse> high = atTen.map(model -> model.run(small.linearized()));
        Trials<AcceleratorResponse> fixed =
                atTen.map(model -> model.withFixedFrequency().run(small.linearized()));
        Trials<AcceleratorResponse> large = printed.map(model -> model.run(tenth));
        ToDoubleFunction<AcceleratorModel> frequency =
                model -> model.steadyState().moment(Moment.FREQUENCY);
        ToDoubleFunction<AcceleratorResponse> impact = path -> path.path(Aggregate.OUTPUT)[0];
        ToDoubleFunction<AcceleratorResponse> repricing = path -> path.path(Moment.FREQUENCY)[0];
        return List.of(
                new Checklist()
                        .add("frequency at 0% inflation", "0.24", atZero.estimate(frequency))
                        .add("frequency at 10%", "0.41", atTen.estimate(frequency))
                        .add("frequency at 10%, after a 1% shock", "0.43", high.estimate(repricing))
                        .percent("impact at 0%", "0.85", stable.estimate(impact))
                        .percent("impact at 10%", "0.66", high.estimate(impact))
                        .percent("impact at 10%, fixed frequency", "0.73", fixed.estimate(impact))
                        .percent("sum at 0%", "5.50", stable.estimate(AcceleratorResponse::cumulativeOutput))
                        .percent("sum at 10%", "1.22", high.estimate(AcceleratorResponse::cumulativeOutput))
                        .percent(
                                "sum at 10%, fixed frequency",
                                "2.72", fixed.estimate(AcceleratorResponse::cumulativeOutput))
                        .add("frequency after a 10% shock", "0.50", large.estimate(repricing))
                        .add(
                                "its sum over that at a fixed frequency, \"one third\"",
                                "0.33",
                                printed.estimate(model -> model.run(tenth).cumulativeOutput()
                                        / model.withFixedFrequency().run(tenth).cumulativeOutput()))
                        .titled("Figures 2 to 4: responses of output"),
                outputFigure(
                        "Figure 3: output after a 1% shock",
                        List.of("0% inflation", "10% inflation", "10% inflation, fixed frequency"),
                        stable.result(),
                        high.result(),
                        fixed.result()),
                outputFigure(
                        "Figure 4: output after small and large shocks",
                        List.of("1%", "1%, fixed frequency", "10%", "10%, fixed frequency"),
                        baseline.run(small),
                        baseline.withFixedFrequency().run(small),
                        large.result(),
                        baseline.withFixedFrequency().run(tenth)));
    }

    /** Returns 20 quarters of output under each response. */
    static Exhibit outputFigure(String title, List<String> names, AcceleratorResponse... responses) {
        Table.Builder table = Table.titled(title)
                .column("quarter", "", IntStream.range(0, 20).asDoubleStream().toArray());
        for (int i = 0; i < responses.length; i++) {
            table.column(names.get(i), "log points", Arrays.copyOf(responses[i].path(Aggregate.OUTPUT), 20));
        }
        return new Exhibit.Figure(table.build());
    }

    private static List<Exhibit> steadyStates() {
        AcceleratorModel model = AcceleratorModel.baseline();
        Trials<AcceleratorModel> printed = AcceleratorTrials.rounded(model);
        Trials<AcceleratorSteadyState> stable =
                printed.map(each -> each.withTrendInflation(0).steadyState());
        Trials<AcceleratorSteadyState> high =
                printed.map(each -> each.withTrendInflation(TEN_PERCENT_A_YEAR).steadyState());
        Trials<AcceleratorModel> best = printed.map(InflationAccelerator::atHighestOutput);
        Table sweep = model.run(TrendInflationSweep.of(IntStream.rangeClosed(0, 10)
                .mapToDouble(percent -> Math.log1p(percent / 100.0))
                .toArray()));
        return List.of(
                new Checklist()
                        .add("K at 0% inflation", "0.020", stable.estimate(AcceleratorSteadyState::slope))
                        .add("K at 10%", "0.076", high.estimate(AcceleratorSteadyState::slope))
                        .add("kappa at 10%", "0.034", high.estimate(AcceleratorSteadyState::slopeWithoutAccelerator))
                        .percent(
                                "inflation at which output peaks",
                                "0.5",
                                best.estimate(each -> each.parameter(Parameter.TREND_INFLATION)))
                        .percent(
                                "output there above that at 0%",
                                "0.02", best.estimate(each -> output(each) / output(each.withTrendInflation(0)) - 1))
                        .titled("Figures 5 and C.2: steady states"),
                figure("Figures 2 and 5: frequency and slopes", sweep, "frequency", "K", "kappa"),
                figure("Figure C.2: output and productivity", sweep, "output", "productivity"));
    }

    private static AcceleratorModel atHighestOutput(AcceleratorModel model) {
        return model.withTrendInflation(new BrentOptimizer(1e-6, 1e-7)
                .optimize(
                        new UnivariateObjectiveFunction(rate -> output(model.withTrendInflation(rate))),
                        GoalType.MAXIMIZE,
                        new SearchInterval(0, 0.02),
                        new MaxEval(100))
                .getPoint());
    }

    private static double output(AcceleratorModel model) {
        return model.steadyState().output();
    }

    private static Exhibit figure(String title, Table sweep, String... columns) {
        Table.Builder table =
                Table.titled(title).column("trend inflation", "log points a year", sweep.numbers("trend inflation"));
        Stream.of(columns).forEach(column -> table.column(column, "", sweep.numbers(column)));
        return new Exhibit.Figure(table.build());
    }
}
