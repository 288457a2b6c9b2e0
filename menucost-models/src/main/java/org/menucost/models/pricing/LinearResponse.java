package org.menucost.models.pricing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Experiment;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.money.LinearPath;
import org.menucost.models.pricing.internal.money.Reiter;
import org.menucost.models.pricing.internal.money.Scenario;
import org.menucost.models.pricing.internal.money.SequenceSpace;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.vfi.internal.FirmPopulation;
import org.menucost.solvers.vfi.internal.Totals;

/**
 * The first-order response of a {@link PricingModel} to an experiment. Its margins split the mean price change. Immutable.
 */
public final class LinearResponse implements Response {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_DATES = 18;

    private final Scenario scenario;
    private final PricingModel model;
    private final Experiment<PricingModel, LinearResponse> method;
    private final AggregatePaths paths;

    private LinearResponse(Experiment<PricingModel, LinearResponse> method, LinearPath path) {
        Equilibrium steady = path.steady();
        double[] logWage = path.logWage();
        double[] erosion = path.erosion();
        double[][] outputs = path.outputs();
        scenario = path.scenario();
        this.method = method;
        model = Described.behind(steady.model);
        double[] tax = scenario.tax(logWage.length);
        double[] costGrowth = Paths.differenced(Paths.of(tax.length, t -> logWage[t] + tax[t]));
        IntFunction<Totals> change = t -> FirmPopulation.totals(total -> outputs[total][t]);
        double[] priceChange =
                Paths.differenced(Paths.of(tax.length, t -> change.apply(t).price()));
        int horizon = logWage.length;
        paths = new AggregatePaths(
                Paths.of(horizon, t -> logWage[t] / model.consumers().riskAversion()),
                Paths.of(horizon, t -> erosion[t] - steady.economy.realPriceOffset(costGrowth[t])),
                Paths.of(horizon, t -> priceChange[t] + erosion[t]),
                Paths.of(horizon, t -> change.apply(t).resets()),
                Paths.of(horizon, t -> steady.totals.resets() * change.apply(t).desiredChange()),
                Paths.of(
                        horizon,
                        t -> steady.totals.desiredChange() * change.apply(t).resets()));
    }

    static LinearResponse of(PricingExperiment experiment, Scenario scenario, Equilibrium steady) {
        return new LinearResponse(experiment.linearized(), SequenceSpace.respond(scenario, steady))
                .checked(finer -> new LinearResponse(
                        experiment.linearized(),
                        SequenceSpace.respond(experiment.on(finer), Equilibrium.forDerivatives(finer.described()))));
    }

    /** Returns this response, after the check that {@link Atoms} makes with this solver. */
    private LinearResponse checked(Function<PricingModel, LinearResponse> solve) {
        int dates = horizon();
        return Atoms.checked(
                model,
                this,
                solve,
                Atoms.ofResponse(
                        response -> response.path(Aggregate.MEAN_PRICE_CHANGE)[Math.min(effectiveDate(), dates - 1)],
                        response -> response.sumOfOutput(dates),
                        scenario.scale));
    }

    /** Returns the experiment that finds the response to AR(1) money growth by Reiter's method. */
    public static Experiment<PricingModel, LinearResponse> byReiter(double innovation, double persistence) {
        PricingExperiment experiment = PricingExperiment.moneyGrowth(innovation, persistence);
        return model -> {
            Function<PricingModel, LinearResponse> solve = version -> new LinearResponse(
                    byReiter(innovation, persistence), Reiter.solve(experiment.on(version), innovation, persistence));
            return solve.apply(model).checked(solve);
        };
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

    /** Returns the date at which the experiment takes effect: its lead, if it was announced. */
    public int effectiveDate() {
        return scenario.effectiveDate;
    }

    /** Returns the pass-through at the effective date, as {@link PricingResponse#passThrough} defines it. */
    public double passThrough() {
        return scenario.perShock(onImpact(Aggregate.MEAN_PRICE_CHANGE));
    }

    private double onImpact(Aggregate aggregate) {
        if (effectiveDate() >= horizon()) {
            throw new InvalidInputException("The experiment takes effect at date " + effectiveDate()
                    + ", beyond the horizon of " + horizon() + ". Lengthen it with withHorizon, or leave it unset.");
        }
        return path(aggregate)[effectiveDate()];
    }

    /** Solves again as {@link PricingSteadyState#gridError} does, and returns the main results beside their estimated errors. */
    public Table gridError() {
        Map<String, ToDoubleFunction<LinearResponse>> quantities = new LinkedHashMap<>();
        quantities.put("inflation at the effective date", response -> response.onImpact(Aggregate.INFLATION));
        quantities.put("output at the effective date", response -> response.onImpact(Aggregate.OUTPUT));
        int dates = horizon();
        quantities.put("output summed over " + dates + " dates", response -> response.sumOfOutput(dates));
        return GridError.estimate(model, this, method::runOn, quantities, GridError.FLOOR_OF_LINEAR_RESPONSES);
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
        return paths.table(
                        "Linear response of " + model.name() + " to " + scenario.experiment, model, dates, aggregates())
                .build();
    }

    /** Shows the first dates. {@link #toTable} has them all. */
    @Override
    public String toString() {
        return table(Math.min(horizon(), PRINTED_DATES)).toString();
    }
}
