package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.Experiment;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.vfi.Firms;

/**
 * The first-order response of a {@link PricingModel} to an experiment. Its margins split the mean price change. With a menu
 * cost and Poisson shocks it depends on the grid, so compare it at two refinements. Immutable.
 */
public final class LinearResponse implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PRINTED_DATES = 18;

    private final String title;
    private final PricingModel model;
    /** One series for each {@link Response}. */
    private final Map<Response, double[]> paths = new EnumMap<>(Response.class);

    LinearResponse(Scenario scenario, Equilibrium steady, double[] logWage, double[] fall, double[][] outputs) {
        title = "Linear response of " + steady.model.name() + " to " + scenario.experiment;
        model = steady.model;
        double[] wageGrowth = Paths.differenced(logWage);
        double[] priceChange = Paths.differenced(outputs[Firms.PRICE]);
        double[] inflation = IntStream.range(0, logWage.length)
                .mapToDouble(t -> fall[t] - steady.economy.realPriceOffset(wageGrowth[t]))
                .toArray();
        double[] priceLevel = Paths.cumulated(inflation);
        IntToDoubleFunction intensive = t -> steady.outputs[Firms.RESETS] * outputs[Firms.DESIRED_CHANGE][t];
        IntToDoubleFunction extensive = t -> steady.outputs[Firms.DESIRED_CHANGE] * outputs[Firms.RESETS][t];
        for (Response response : Response.values()) {
            paths.put(
                    response,
                    IntStream.range(0, logWage.length)
                            .mapToDouble(t -> switch (response) {
                                case INFLATION -> inflation[t];
                                case PRICE_LEVEL -> priceLevel[t];
                                case OUTPUT ->
                                    logWage[t] / steady.model.consumers().riskAversion();
                                case MEAN_PRICE_CHANGE -> priceChange[t] + fall[t];
                                case RESETS -> outputs[Firms.RESETS][t];
                                case INTENSIVE -> intensive.applyAsDouble(t);
                                case EXTENSIVE -> extensive.applyAsDouble(t);
                                case SELECTION ->
                                    priceChange[t] + fall[t] - intensive.applyAsDouble(t) - extensive.applyAsDouble(t);
                            })
                            .toArray());
        }
    }

    /** Returns the experiment that finds the response to AR(1) money growth by Reiter's method. */
    public static Experiment<PricingModel, LinearResponse> byReiter(double innovation, double persistence) {
        PricingExperiment experiment = PricingExperiment.moneyGrowth(innovation, persistence);
        return model -> Reiter.respond(new Scenario(model, experiment), innovation, persistence);
    }

    /** Returns the number of dates. */
    public int horizon() {
        return path(Response.OUTPUT).length;
    }

    /** Returns an aggregate's deviation at every date, from 0. */
    public double[] path(Response response) {
        return Objects.requireNonNull(paths.get(response)).clone();
    }

    @Override
    public Table toTable() {
        return table(horizon());
    }

    private Table table(int dates) {
        Table.Builder table = Table.titled(title)
                .column(
                        model.period().toString(),
                        "",
                        IntStream.range(0, dates).asDoubleStream().toArray());
        paths.forEach((response, path) -> table.column(response.label(), response.unit(), Arrays.copyOf(path, dates)));
        model.waveWarning().ifPresent(table::note);
        return table.build();
    }

    /** Shows the first dates. {@link #toTable} has them all. */
    @Override
    public String toString() {
        return table(Math.min(horizon(), PRINTED_DATES)).toString();
    }
}
