package org.menucost.models.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Parameter;
import org.menucost.models.SharedData;
import org.menucost.models.accelerator.AcceleratorExperiment;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.models.accelerator.AcceleratorMoments;
import org.menucost.models.accelerator.AcceleratorParameters;
import org.menucost.models.accelerator.AcceleratorResponse;
import org.menucost.models.accelerator.History;
import org.menucost.models.accelerator.SimulatedMoments;
import org.menucost.models.data.MacroData;
import org.menucost.models.data.Series;
import org.menucost.solvers.equations.EquationErrors;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.projection.ProjectionSolution;

/** The cases of Blanco, Boar, Jones and Midrigan. */
final class AcceleratorFamily implements ReferenceFamily {
    private static final Map<String, Moment> MOMENTS = Map.of(
            "mean_inflation", AcceleratorMoments.MEAN_INFLATION,
            "sd_inflation", AcceleratorMoments.INFLATION_SD,
            "autocorrelation", AcceleratorMoments.INFLATION_AUTOCORRELATION,
            "mean_n", Moment.FREQUENCY,
            "slope", AcceleratorMoments.FREQUENCY_SLOPE,
            "repricing_share", AcceleratorMoments.REPRICING_SHARE,
            "sd_price_changes", Moment.SD_OF_CHANGES);

    private static final Map<String, String> EXPRESSIONS = Map.ofEntries(
            Map.entry("n", "n"),
            Map.entry("K", "K"),
            Map.entry("kappa", "kappa"),
            Map.entry("dy", "growth"),
            Map.entry("lp", "log(p)"),
            Map.entry("lx", "log_x"),
            Map.entry("lr", "log_reset"),
            Map.entry("lb1", "log_b1"),
            Map.entry("lb2", "log_b2"),
            Map.entry("lpi", "log_pi"),
            Map.entry("inflation", "log_pi"),
            Map.entry("ly", "log_y"),
            Map.entry("li", "log_R"),
            Map.entry("lh", "log(h)"),
            Map.entry("lz", "log_z"),
            Map.entry("ltau", "log_tax"),
            Map.entry("lu", "log_u"));

    private static final double[][] SHOCKS = {
        {1, -2, 0.5, 2, 0, -1, 0, 0}, {-1, 0.5, 1, 1.5, 0, 0.5, 0, 0}, {0.5, 1, -1, -2, 1, 0, 0, 0}
    };

    @Override
    public Set<String> models() {
        return Set.of("accelerator", "accelerator-taylor", "accelerator-three-shock");
    }

    @Override
    public ToDoubleFunction<String> build(ReferenceCase reference) {
        AcceleratorModel model = model(reference);
        AcceleratorExperiment shock = AcceleratorExperiment.monetaryShock(reference.number("shock", 0.01));
        boolean smoothed = Boolean.parseBoolean(reference.text("smoothed", "true"));
        ToDoubleFunction<String> kalman = KalmanRows.of(model, reference);
        Supplier<Solution> solution = once(model::solve);
        Supplier<SimulatedMoments> moments = once(model::simulate);
        Supplier<History> wholeHistory = once(() -> history(model, smoothed, "2023Q4"));
        return quantity -> {
            String[] name = Arrays.copyOf(quantity.split("\\.", -1), 3);
            return switch (name[0]) {
                case "kalman" -> kalman.applyAsDouble(quantity);
                case "steady" -> model.steadyState().variables().value(find(EXPRESSIONS, name[1]));
                case "linear" -> response(model.run(shock.linearized()), name[1]);
                case "nonlinear" -> response(model.run(shock), name[1]);
                case "path" -> path(solution.get(), find(EXPRESSIONS, name[1]), Integer.parseInt(name[2].substring(1)));
                case "moment" -> moments.get().moment(find(MOMENTS, name[1]));
                case "accuracy" -> accuracy(solution.get(), name[1]);
                // Raw inflation in 2008Q4 has no shock, so such a history ends at the date that is asked for.
                case "history" ->
                    historical(
                            smoothed || name[2].equals("max") ? wholeHistory.get() : history(model, false, name[2]),
                            name[1],
                            name[2]);
                default -> throw ReferenceCase.unknown(quantity);
            };
        };
    }

    private static AcceleratorModel model(ReferenceCase reference) {
        AcceleratorModel model = switch (reference.model()) {
            case "accelerator" -> AcceleratorModel.baseline();
            case "accelerator-taylor" -> AcceleratorModel.taylorRule();
            default -> AcceleratorModel.threeShocks();
        };
        model = reference.apply(
                model,
                Map.ofEntries(
                        Map.entry("trend", Parameter.TREND_INFLATION),
                        Map.entry("theta", Parameter.ELASTICITY),
                        Map.entry("nbar", Parameter.FREE_CHANCE),
                        Map.entry("eta", AcceleratorParameters.RETURNS_TO_SCALE),
                        Map.entry("xi", AcceleratorParameters.ADJUSTMENT_COST),
                        Map.entry("sigma", AcceleratorParameters.SPENDING_SD),
                        Map.entry("gamma", AcceleratorParameters.INVERSE_FRISCH),
                        Map.entry("phi_i", AcceleratorParameters.RATE_INERTIA),
                        Map.entry("phi_pi", AcceleratorParameters.INFLATION_RESPONSE),
                        Map.entry("phi_y", AcceleratorParameters.GROWTH_RESPONSE),
                        Map.entry("sigma_u", AcceleratorParameters.MONETARY_SD),
                        Map.entry("rho_u", AcceleratorParameters.MONETARY_PERSISTENCE),
                        Map.entry("rho_z", AcceleratorParameters.PRODUCTIVITY_PERSISTENCE),
                        Map.entry("sigma_tau", AcceleratorParameters.COST_PUSH_SD),
                        Map.entry("rho_tau", AcceleratorParameters.COST_PUSH_PERSISTENCE),
                        Map.entry(
                                "sigma_z",
                                model.parameters().containsKey(AcceleratorParameters.PRODUCTIVITY_SD)
                                        ? AcceleratorParameters.PRODUCTIVITY_SD
                                        : AcceleratorParameters.IDIOSYNCRATIC_SD)));
        model = model.with(Parameter.DISCOUNT_FACTOR, Math.pow(reference.number("beta", 0.99), 4));
        if (reference.has("order")) {
            model = model.withMethod(new Perturbation(
                    (int) reference.number("order", 0), Boolean.parseBoolean(reference.text("pruned", "false"))));
        }
        return Boolean.parseBoolean(reference.text("fixed_n", "false")) ? model.withFixedFrequency() : model;
    }

    private static double response(AcceleratorResponse response, String name) {
        return switch (name) {
            case "impact_output" -> response.path(Aggregate.OUTPUT)[0];
            case "cumulative_output" -> response.cumulativeOutput();
            case "impact_n" -> response.path(Moment.FREQUENCY)[0];
            default -> throw ReferenceCase.unknown(name);
        };
    }

    private static double path(Solution solution, String expression, int quarter) {
        Map<String, double[]> shocks = new HashMap<>();
        solution.equations().shocks().forEach(shock -> shocks.put(shock, SHOCKS[shocks.size()]));
        return quarter == 0
                ? solution.steadyState().value(expression)
                : solution.atSteadyState()
                        .simulate(Math.max(8, quarter), shocks)
                        .path(expression)[quarter - 1];
    }

    private static double accuracy(Solution solution, String name) {
        EquationErrors errors = solution instanceof ProjectionSolution fit ? fit.fitErrors() : solution.errors();
        EquationErrors firms =
                errors.only(solution.equations().labels().subList(0, 6).toArray(String[]::new));
        return find(Map.of("mean_error", firms.mean(), "max_error", firms.max()), name);
    }

    private static History history(AcceleratorModel model, boolean smoothed, String last) {
        MacroData us = MacroData.read(SharedData.file("us-quarterly.csv"));
        UnaryOperator<Series> matched = series -> (smoothed ? History.smoothed(series) : series).window("1962Q1", last);
        Series inflation = matched.apply(us.series("CUSR0000SA0L2").log().difference());
        if (model.equations().shocks().size() == 1) {
            return model.run(History.matching(inflation));
        }
        Series growth = us.series("GDPC1").log().difference();
        double trend = growth.window("1962Q1", "2023Q4").mean();
        Series rate = us.series("FEDFUNDS").map(percent -> Math.log1p(percent / 400));
        return model.run(
                History.matching(inflation, matched.apply(growth.map(value -> value - trend)), matched.apply(rate)));
    }

    private static double historical(History history, String name, String date) {
        Series shocks = history.monetaryShocks();
        ToDoubleFunction<String> at = switch (name) {
            case "cumulative_output" ->
                quarter -> history.response(quarter, 0.01).cumulativeOutput();
            case "cumulative_output_m0" ->
                quarter -> history.responseWithoutAccelerator(quarter, 0.01).cumulativeOutput();
            case "sacrifice_ratio" -> history::sacrificeRatio;
            case "shock" -> shocks::value;
            default -> history.series(find(EXPRESSIONS, name))::value;
        };
        return date.equals("max")
                ? IntStream.range(0, shocks.size())
                        .mapToObj(shocks::label)
                        .mapToDouble(at)
                        .max()
                        .orElseThrow()
                : at.applyAsDouble(date);
    }

    private static <T> T find(Map<String, T> known, String name) {
        return Optional.ofNullable(name).map(known::get).orElseThrow(() -> ReferenceCase.unknown(name));
    }

    private static <T> Supplier<T> once(Supplier<T> work) {
        List<T> result = new ArrayList<>();
        return () -> {
            if (result.isEmpty()) {
                result.add(work.get());
            }
            return result.get(0);
        };
    }
}
