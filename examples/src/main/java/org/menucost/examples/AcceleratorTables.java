package org.menucost.examples;

import static org.menucost.models.accelerator.AcceleratorMoments.FREQUENCY_SLOPE;
import static org.menucost.models.accelerator.AcceleratorMoments.INFLATION_AUTOCORRELATION;
import static org.menucost.models.accelerator.AcceleratorMoments.INFLATION_SD;
import static org.menucost.models.accelerator.AcceleratorMoments.MEAN_INFLATION;
import static org.menucost.models.accelerator.AcceleratorMoments.REPRICING_SHARE;
import static org.menucost.models.accelerator.AcceleratorParameters.ADJUSTMENT_COST;
import static org.menucost.models.accelerator.AcceleratorParameters.SPENDING_SD;

import java.util.List;
import java.util.function.BiFunction;
import org.menucost.api.Calibration;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.AcceleratorMoments;
import org.menucost.models.accelerator.SimulatedMoments;
import org.menucost.solvers.equations.EquationErrors;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.projection.Projection;

/** Tables 1 to 4 and B.1 of The Inflation Accelerator. */
final class AcceleratorTables {
    private static final Cause THEIR_DRAWS = Cause.likely(
            "the noise of the paper's own simulation, which our tolerance leaves out. Its appendix B draws 10,000 quarters, and we draw twenty times as many.");
    private static final int PAPERS_QUARTERS = 10_000;
    private static final int NODES = 5;
    private static final List<Moment> MOMENTS = List.of(
            MEAN_INFLATION,
            INFLATION_SD,
            INFLATION_AUTOCORRELATION,
            Moment.FREQUENCY,
            FREQUENCY_SLOPE,
            REPRICING_SHARE,
            Moment.SD_OF_CHANGES);

    private final Checklist inputs = new Checklist();

    List<Exhibit> moments() {
        Checklist one = new Checklist();
        Checklist two = new Checklist();
        Checklist three = new Checklist();
        Checklist four = new Checklist();
        one.percent(
                "hours spent repricing",
                "0.65",
                of(targets(one, "baseline", AcceleratorModel.baseline(), "0.016"), REPRICING_SHARE));
        targets(one, "Calvo", AcceleratorModel.calvo(), "");
        two.percent(
                "hours spent repricing",
                "0.12",
                of(targets(two, "theta = 6", AcceleratorModel.constantReturns(), "0.016"), REPRICING_SHARE));
        two.percent(
                "hours spent repricing",
                "0.04",
                of(targets(two, "theta = 3", AcceleratorModel.lowElasticity(), "0.016"), REPRICING_SHARE));
        three.add(
                "s.d. of price changes",
                "0.129",
                of(
                        targets(three, "idiosyncratic", AcceleratorModel.idiosyncraticShocks(), "0.015"),
                        Moment.SD_OF_CHANGES));
        four.add(
                "autocorrelation of inflation",
                "0.913",
                of(
                        targets(four, "rho = 0", AcceleratorModel.transitoryTaylorRule(), "0.016"),
                        INFLATION_AUTOCORRELATION));
        four.add(
                "autocorrelation of inflation",
                "0.942",
                of(targets(four, "rho > 0", AcceleratorModel.taylorRule(), "0.016"), INFLATION_AUTOCORRELATION));
        String title = ": moments at the printed parameters";
        return List.of(
                one.titled("Table 1" + title),
                two.titled("Table 2" + title),
                three.titled("Table 3" + title),
                four.titled("Table 4" + title));
    }

    /** The paper fitted these moments, but we are given only its parameters. Those that merely repeat a parameter are inputs. */
    private Trials<double[]> targets(Checklist list, String name, AcceleratorModel model, String slope) {
        Trials<double[]> moments = AcceleratorTrials.roundedAndRedrawn(model).map(AcceleratorTables::simulate);
        list.about(name, THEIR_DRAWS);
        inputs.about(name, THEIR_DRAWS);
        boolean spendingSetsInflation = model.parameters().containsKey(SPENDING_SD);
        (spendingSetsInflation ? inputs : list).percent("mean inflation", "3.517", of(moments, MEAN_INFLATION));
        list.percent("s.d. of inflation", "2.739", of(moments, INFLATION_SD));
        if (slope.isEmpty()) {
            inputs.add("frequency", "0.297", of(moments, Moment.FREQUENCY));
        } else {
            list.add("frequency", "0.297", of(moments, Moment.FREQUENCY))
                    .add("slope of frequency on inflation", slope, of(moments, FREQUENCY_SLOPE));
        }
        return moments;
    }

    /** Keeps the moments alone, since the simulations behind them are large. */
    private static double[] simulate(AcceleratorModel model) {
        SimulatedMoments simulated = model.simulate();
        return MOMENTS.stream().mapToDouble(simulated::moment).toArray();
    }

    private static Estimate of(Trials<double[]> moments, Moment moment) {
        return moments.estimate(values -> values[MOMENTS.indexOf(moment)]);
    }

    List<Exhibit> recalibration() {
        Calibration<AcceleratorModel> fit = AcceleratorModel.baseline()
                .withTrendInflation(0.02)
                .with(SPENDING_SD, 0.015)
                .with(Parameter.FREE_CHANCE, 0.2)
                .with(ADJUSTMENT_COST, 3)
                .calibrate(AcceleratorMoments.US_TARGETS);
        Trials<double[]> redrawn = Trials.of(fit.model())
                .andRedrawn(AcceleratorTrials.redrawn(fit.model()))
                .map(AcceleratorTables::simulate);
        List<Moment> targets = List.of(MEAN_INFLATION, INFLATION_SD, Moment.FREQUENCY, FREQUENCY_SLOPE);
        List<String> printed = Checklist.row("0.03517 0.02739 0.297 0.016");
        BiFunction<Parameter, Moment, Double> error =
                (parameter, target) -> Math.abs(fit.sensitivity(parameter, target))
                        * (Checklist.rounding(printed.get(targets.indexOf(target)))
                                + of(redrawn, target).error());
        Checklist list = new Checklist().because(THEIR_DRAWS);
        List<Parameter> parameters = List.of(SPENDING_SD, Parameter.FREE_CHANCE, ADJUSTMENT_COST);
        for (int k = 0; k < parameters.size(); k++) {
            Parameter parameter = parameters.get(k);
            list.add(
                    Figures.label(parameter),
                    Checklist.row("0.022 0.241 1.767").get(k),
                    new Estimate(
                            fit.parameter(parameter),
                            targets.stream()
                                    .mapToDouble(target -> error.apply(parameter, target))
                                    .sum()));
        }
        inputs.about("fitted", THEIR_DRAWS).add("trend inflation", "0.035", fit.parameter(Parameter.TREND_INFLATION));
        return List.of(
                list.titled("Table 1: parameters fitted to the printed targets, from a distant start"),
                inputs.asInputs());
    }

    static List<Exhibit> accuracy() {
        AcceleratorModel global = AcceleratorModel.baseline();
        AcceleratorModel cubic = global.withMethod(Perturbation.ofOrder(3));
        Checklist list = new Checklist();
        Cause undefined = Cause.likely(
                "the paper does not say how it scales each equation's error, and its errors are those of one simulation of its own.");
        String[] firms = global.equations().labels().subList(0, 6).toArray(String[]::new);
        Trials<Long> seeds = Trials.of(0L).andRedrawn(List.of(1L, 2L, 3L));
        Trials<EquationErrors> fitted = seeds.map(seed -> Projection.ofDegrees(6, 5)
                .onSimulatedStates(PAPERS_QUARTERS, seed)
                .solve(global.equations())
                .fitErrors()
                .only(firms));
        Solution third = cubic.solve();
        Trials<EquationErrors> perturbed = seeds.map(seed -> third.errors(
                        third.simulations(50, PAPERS_QUARTERS / 50, 100, seed).paths(), NODES)
                .only(firms));
        list.about("projection", undefined)
                .add("mean error", "3.7e-6", fitted.estimate(EquationErrors::mean))
                .add("largest error", "2.7e-3", fitted.estimate(EquationErrors::max))
                .about("order 3", undefined)
                .add("mean error", "1.1e-3", perturbed.estimate(EquationErrors::mean))
                .add("largest error", "3.5e-1", perturbed.estimate(EquationErrors::max));
        Estimate gap = AcceleratorTrials.roundedAndRedrawn(global)
                .map(model -> model.simulate().moment(INFLATION_SD)
                        - model.withMethod(Perturbation.ofOrder(3)).simulate().moment(INFLATION_SD))
                .estimate(Double::doubleValue);
        list.about("projection less order 3", THEIR_DRAWS).percent("s.d. of inflation", "0.012", gap);
        return List.of(list.titled("Table B.1: accuracy"));
    }
}
