package org.menucost.examples;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Aggregate;
import org.menucost.api.Calibration;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.api.Progress;
import org.menucost.api.Table;
import org.menucost.models.accelerator.AcceleratorExperiment;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.AcceleratorMoments;
import org.menucost.models.accelerator.AcceleratorParameters;
import org.menucost.models.accelerator.AcceleratorResponse;
import org.menucost.models.accelerator.AcceleratorSteadyState;
import org.menucost.models.accelerator.SimulatedMoments;
import org.menucost.models.accelerator.TrendInflationSweep;
import org.menucost.models.data.MacroData;
import org.menucost.solvers.equations.EquationErrors;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.projection.ProjectionSolution;

/** The tables and figures of Blanco, Boar, Jones and Midrigan. Section 5 needs us-quarterly.csv in the data folder. */
public final class InflationAccelerator implements Replication {
    private static final String TASK = "The Inflation Accelerator";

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
        List<Supplier<List<Exhibit>>> parts = List.of(
                InflationAccelerator::calibrations,
                InflationAccelerator::recalibration,
                InflationAccelerator::accuracy,
                InflationAccelerator::responses,
                InflationAccelerator::steadyStates,
                () -> data.map(folder -> folder.resolve("us-quarterly.csv"))
                        .filter(Files::exists)
                        .map(file -> new AcceleratorHistory(MacroData.read(file)).exhibits())
                        .orElse(List.of(new Exhibit.Skipped(
                                "Figures 6 to 14, C.3 and C.4",
                                "They need us-quarterly.csv. Name its folder with -Ddata."))));
        List<Exhibit> exhibits = new ArrayList<>();
        for (int done = 0; done < parts.size(); done++) {
            progress.report(TASK, done, parts.size());
            exhibits.addAll(parts.get(done).get());
        }
        progress.report(TASK, parts.size(), parts.size());
        exhibits.add(
                new Exhibit.Skipped(
                        "Figures 1, B.1, C.5 to C.7, D.8 and D.9",
                        "They need the authors' series of the frequency of price changes or their random draws, or quote no number."));
        return exhibits;
    }

    private static List<Exhibit> calibrations() {
        SimulatedMoments baseline = AcceleratorModel.baseline().simulate();
        SimulatedMoments six = AcceleratorModel.constantReturns().simulate();
        SimulatedMoments three = AcceleratorModel.lowElasticity().simulate();
        SimulatedMoments quality = AcceleratorModel.idiosyncraticShocks().simulate();
        SimulatedMoments transitory = AcceleratorModel.transitoryTaylorRule().simulate();
        SimulatedMoments persistent = AcceleratorModel.taylorRule().simulate();
        return List.of(
                table(
                        "Table 1",
                        targets("baseline", baseline, 0.016),
                        List.of(labour("baseline", baseline, 0.65)),
                        targets("Calvo", AcceleratorModel.calvo().simulate(), 0).subList(0, 3)),
                table(
                        "Table 2",
                        targets("theta = 6", six, 0.016),
                        targets("theta = 3", three, 0.016),
                        List.of(labour("theta = 6", six, 0.12), labour("theta = 3", three, 0.04))),
                table(
                        "Table 3",
                        targets("idiosyncratic", quality, 0.015),
                        List.of(new Check(
                                "s.d. of price changes", 0.129, quality.moment(Moment.SD_OF_CHANGES), 0.0015))),
                table(
                        "Table 4",
                        targets("rho = 0", transitory, 0.016),
                        targets("rho > 0", persistent, 0.016),
                        List.of(
                                autocorrelation("rho = 0", transitory, 0.913),
                                autocorrelation("rho > 0", persistent, 0.942))));
    }

    @SafeVarargs
    private static Exhibit table(String title, List<Check>... parts) {
        return new Exhibit.Checks(
                title + ": moments at the printed parameters",
                Stream.of(parts).flatMap(List::stream).toList());
    }

    /** The tolerances are two standard errors of the paper's 10,000 quarters, plus the rounding of its parameters. */
    private static List<Check> targets(String model, SimulatedMoments moments, double slope) {
        return List.of(
                new Check(
                        model + ": mean inflation, %",
                        3.517,
                        100 * moments.moment(AcceleratorMoments.MEAN_INFLATION),
                        0.23),
                new Check(
                        model + ": s.d. of inflation, %",
                        2.739,
                        100 * moments.moment(AcceleratorMoments.INFLATION_SD),
                        0.18),
                new Check(model + ": frequency", 0.297, moments.moment(Moment.FREQUENCY), 0.004),
                new Check(
                        model + ": slope of frequency on inflation",
                        slope,
                        moments.moment(AcceleratorMoments.FREQUENCY_SLOPE),
                        0.0008));
    }

    private static Check labour(String model, SimulatedMoments moments, double printed) {
        return new Check(
                model + ": hours spent repricing, %",
                printed,
                100 * moments.moment(AcceleratorMoments.REPRICING_SHARE),
                0.005 + 0.08 * printed);
    }

    private static Check autocorrelation(String model, SimulatedMoments moments, double printed) {
        return new Check(
                model + ": autocorrelation of inflation",
                printed,
                moments.moment(AcceleratorMoments.INFLATION_AUTOCORRELATION),
                0.005);
    }

    private static List<Exhibit> recalibration() {
        Calibration<AcceleratorModel> fit = AcceleratorModel.baseline()
                .withTrendInflation(0.02)
                .with(AcceleratorParameters.SPENDING_SD, 0.015)
                .with(Parameter.FREE_CHANCE, 0.2)
                .with(AcceleratorParameters.ADJUSTMENT_COST, 3)
                .calibrate(AcceleratorMoments.US_TARGETS);
        // The slope's target is printed to two digits, which leaves this much room in the parameters that it pins down.
        BiFunction<Parameter, Double, Check> throughSlope = (parameter, printed) -> new Check(
                parameter.name(),
                printed,
                fit.parameter(parameter),
                0.0005 + 0.0005 * Math.abs(fit.sensitivity(parameter, AcceleratorMoments.FREQUENCY_SLOPE)));
        return List.of(new Exhibit.Checks(
                "Table 1: parameters fitted to the printed targets, from a distant start",
                List.of(
                        new Check("TREND_INFLATION", 0.035, fit.parameter(Parameter.TREND_INFLATION), 0.0023),
                        new Check("SPENDING_SD", 0.022, fit.parameter(AcceleratorParameters.SPENDING_SD), 0.0015),
                        throughSlope.apply(Parameter.FREE_CHANCE, 0.241),
                        throughSlope.apply(AcceleratorParameters.ADJUSTMENT_COST, 1.767))));
    }

    private static List<Exhibit> accuracy() {
        AcceleratorModel global = AcceleratorModel.baseline();
        AcceleratorModel cubic = global.withMethod(Perturbation.ofOrder(3));
        String[] six = global.equations().labels().subList(0, 6).toArray(String[]::new);
        EquationErrors projection =
                ((ProjectionSolution) global.solve()).fitErrors().only(six);
        EquationErrors perturbation = cubic.solve().errors().only(six);
        double gap = global.simulate().moment(AcceleratorMoments.INFLATION_SD)
                - cubic.simulate().moment(AcceleratorMoments.INFLATION_SD);
        String draws = "the largest error depends on the draws";
        return List.of(new Exhibit.Checks(
                "Table B.1: accuracy. The paper does not define its errors exactly, so they are compared within a factor of 3",
                List.of(
                        new Check(
                                "projection: log10 of the mean error",
                                Math.log10(3.7e-6),
                                Math.log10(projection.mean()),
                                0.48),
                        new Check(
                                "projection: log10 of the largest error",
                                Math.log10(2.7e-3),
                                Math.log10(projection.max()),
                                0.48,
                                draws),
                        new Check(
                                "order 3: log10 of the mean error",
                                Math.log10(1.1e-3),
                                Math.log10(perturbation.mean()),
                                0.48),
                        new Check(
                                "order 3: log10 of the largest error",
                                Math.log10(0.35),
                                Math.log10(perturbation.max()),
                                0.48,
                                draws),
                        new Check("s.d. of inflation, projection less order 3, %", 0.012, 100 * gap, 0.005))));
    }

    private static List<Exhibit> responses() {
        AcceleratorModel baseline = AcceleratorModel.baseline();
        AcceleratorModel high = baseline.withTrendInflation(4 * Math.log(1.025));
        AcceleratorExperiment small = AcceleratorExperiment.monetaryShock(0.01);
        AcceleratorResponse stable = baseline.withTrendInflation(0).run(small.linearized());
        AcceleratorResponse inflationary = high.run(small.linearized());
        AcceleratorResponse fixed = high.withFixedFrequency().run(small.linearized());
        AcceleratorResponse large = baseline.run(AcceleratorExperiment.monetaryShock(0.1));
        AcceleratorResponse largeFixed = baseline.withFixedFrequency().run(AcceleratorExperiment.monetaryShock(0.1));
        return List.of(
                new Exhibit.Checks(
                        "Figures 2 to 4: responses of output, in percent",
                        List.of(
                                new Check(
                                        "frequency at 0% inflation",
                                        0.24,
                                        baseline.withTrendInflation(0)
                                                .steadyState()
                                                .moment(Moment.FREQUENCY),
                                        0.005),
                                new Check(
                                        "frequency at 10%",
                                        0.41, high.steadyState().moment(Moment.FREQUENCY), 0.005),
                                new Check(
                                        "frequency at 10%, after a 1% shock",
                                        0.43, inflationary.path(Moment.FREQUENCY)[0], 0.005),
                                new Check("impact at 0%", 0.85, 100 * stable.path(Aggregate.OUTPUT)[0], 0.005),
                                new Check(
                                        "impact at 10%",
                                        0.66, 100 * inflationary.path(Aggregate.OUTPUT)[0], 0.005),
                                new Check(
                                        "impact at 10%, fixed frequency",
                                        0.73, 100 * fixed.path(Aggregate.OUTPUT)[0], 0.005),
                                // Rounding the free frequency to 0.241 moves this sum by up to 0.012.
                                new Check("sum at 0%", 5.50, 100 * stable.cumulativeOutput(), 0.017),
                                new Check("sum at 10%", 1.22, 100 * inflationary.cumulativeOutput(), 0.005),
                                new Check("sum at 10%, fixed frequency", 2.72, 100 * fixed.cumulativeOutput(), 0.005),
                                new Check("frequency after a 10% shock", 0.50, large.path(Moment.FREQUENCY)[0], 0.005),
                                new Check(
                                        "its sum over that at a fixed frequency",
                                        1.0 / 3,
                                        large.cumulativeOutput() / largeFixed.cumulativeOutput(),
                                        0.02))),
                outputFigure(
                        "Figure 3: output after a 1% shock",
                        List.of("0% inflation", "10% inflation", "10% inflation, fixed frequency"),
                        stable,
                        inflationary,
                        fixed),
                outputFigure(
                        "Figure 4: output after small and large shocks",
                        List.of("1%", "1%, fixed frequency", "10%", "10%, fixed frequency"),
                        baseline.run(small),
                        baseline.withFixedFrequency().run(small),
                        large,
                        largeFixed));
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
        AcceleratorSteadyState stable = model.withTrendInflation(0).steadyState();
        AcceleratorSteadyState high = model.withTrendInflation(Math.log(1.1)).steadyState();
        double peak = IntStream.range(0, 200)
                .mapToObj(point -> point * 1e-4)
                .max(Comparator.comparingDouble(
                        rate -> model.withTrendInflation(rate).steadyState().output()))
                .orElseThrow();
        double gain = model.withTrendInflation(peak).steadyState().output() / stable.output() - 1;
        Table sweep = model.run(TrendInflationSweep.of(IntStream.rangeClosed(0, 10)
                .mapToDouble(percent -> Math.log1p(percent / 100.0))
                .toArray()));
        return List.of(
                new Exhibit.Checks(
                        "Figures 5 and C.2: steady states",
                        List.of(
                                new Check("K at 0% inflation", 0.020, stable.slope(), 0.0005),
                                new Check("K at 10%", 0.076, high.slope(), 0.0005),
                                new Check("kappa at 10%", 0.034, high.slopeWithoutAccelerator(), 0.0005),
                                new Check("inflation at which output peaks, %", 0.5, 100 * peak, 0.05),
                                new Check("output there above that at 0%, %", 0.02, 100 * gain, 0.005))),
                figure("Figures 2 and 5: frequency and slopes", sweep, "frequency", "K", "kappa"),
                figure("Figure C.2: output and productivity", sweep, "output", "productivity"));
    }

    private static Exhibit figure(String title, Table sweep, String... columns) {
        Table.Builder table =
                Table.titled(title).column("trend inflation", "log points a year", sweep.numbers("trend inflation"));
        Stream.of(columns).forEach(column -> table.column(column, "", sweep.numbers(column)));
        return new Exhibit.Figure(table.build());
    }
}
