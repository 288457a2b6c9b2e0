package org.menucost.models.pricing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Experiment;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.solvers.vfi.Firms;

/**
 * The first-order response of a {@link PricingModel} to an experiment. Its margins split the mean price change. With a menu
 * cost and Poisson shocks it depends on the grid, so look at {@link #gridError}. Immutable.
 */
public final class LinearResponse implements Response {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_DATES = 18;

    private final String title;
    private final PricingModel model;
    private final Experiment<PricingModel, LinearResponse> method;
    private final AggregatePaths paths;

    LinearResponse(
            Experiment<PricingModel, LinearResponse> method,
            Scenario scenario,
            Equilibrium steady,
            double[] logWage,
            double[] fall,
            double[][] outputs) {
        title = "Linear response of " + steady.model.name() + " to " + scenario.experiment;
        this.method = method;
        model = steady.model;
        double[] wageGrowth = Paths.differenced(logWage);
        double[] priceChange = Paths.differenced(outputs[Firms.PRICE]);
        int horizon = logWage.length;
        paths = new AggregatePaths(
                Paths.of(horizon, t -> logWage[t] / model.consumers().riskAversion()),
                Paths.of(horizon, t -> fall[t] - steady.economy.realPriceOffset(wageGrowth[t])),
                Paths.of(horizon, t -> priceChange[t] + fall[t]),
                outputs[Firms.RESETS],
                Paths.of(horizon, t -> steady.outputs[Firms.RESETS] * outputs[Firms.DESIRED_CHANGE][t]),
                Paths.of(horizon, t -> steady.outputs[Firms.DESIRED_CHANGE] * outputs[Firms.RESETS][t]));
    }

    /** Returns the experiment that finds the response to AR(1) money growth by Reiter's method. */
    public static Experiment<PricingModel, LinearResponse> byReiter(double innovation, double persistence) {
        PricingExperiment experiment = PricingExperiment.moneyGrowth(innovation, persistence);
        return model -> Reiter.respond(new Scenario(model, experiment), innovation, persistence);
    }

    @Override
    public int horizon() {
        return path(Aggregate.OUTPUT).length;
    }

    @Override
    public List<Aggregate> aggregates() {
        return paths.aggregates();
    }

    @Override
    public double[] path(Aggregate aggregate) {
        return paths.path(aggregate);
    }

    /** Solves again as {@link PricingSteadyState#gridError} does, and returns the main results beside their estimated errors. */
    public Table gridError() {
        Map<String, ToDoubleFunction<LinearResponse>> quantities = new LinkedHashMap<>();
        quantities.put("inflation on impact", response -> response.path(Aggregate.INFLATION)[0]);
        quantities.put("output on impact", response -> response.path(Aggregate.OUTPUT)[0]);
        int dates = horizon();
        quantities.put("output summed over " + dates + " dates", response -> response.sumOfOutput(dates));
        return GridError.estimate(model, this, method::runOn, quantities);
    }

    /** Another grid has another horizon, by the end of which output has settled. */
    private double sumOfOutput(int dates) {
        double[] output = path(Aggregate.OUTPUT);
        return IntStream.range(0, dates)
                .mapToDouble(t -> output[Math.min(t, output.length - 1)])
                .sum();
    }

    @Override
    public Table toTable() {
        return table(horizon());
    }

    private Table table(int dates) {
        return paths.table(title, model, dates, aggregates()).build();
    }

    /** Shows the first dates. {@link #toTable} has them all. */
    @Override
    public String toString() {
        return table(Math.min(horizon(), PRINTED_DATES)).toString();
    }
}
