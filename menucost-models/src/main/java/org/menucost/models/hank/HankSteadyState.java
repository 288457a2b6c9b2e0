package org.menucost.models.hank;

import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.SteadyState;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;
import org.menucost.solvers.household.StationaryHouseholds;

/** A {@link HankModel} at rest. Levels are quarterly, in goods. Immutable. */
public final class HankSteadyState implements SteadyState {
    private static final long serialVersionUID = 1L;

    private final HankModel model;
    private final StationaryPoint aggregates;
    private final @Nullable StationaryHouseholds households;

    private HankSteadyState(HankModel model, StationaryPoint aggregates, @Nullable StationaryHouseholds households) {
        this.model = model;
        this.aggregates = aggregates;
        this.households = households;
    }

    static HankSteadyState of(HankModel model) {
        Equations equations = Economy.of(model);
        if (!model.isUnequal()) {
            return new HankSteadyState(model, equations.steadyState(), null);
        }
        StationaryPoint perWorker = equations.steadyState();
        StationaryHouseholds households =
                SavingsMarket.clear(model, perWorker, perWorker.value(Economy.REPRESENTATIVE_LABOUR));
        Equations cleared = equations
                .with("beta", households.households().discountFactor())
                .with("labour", households.crossSection().labour());
        return new HankSteadyState(model, cleared.steadyState(), households);
    }

    /** Returns the model that was solved. */
    public HankModel model() {
        return model;
    }

    /** Returns the equations of the firms, the government and the markets, with every parameter's value. */
    public Equations equations() {
        return aggregates.equations();
    }

    StationaryPoint aggregates() {
        return aggregates;
    }

    /** Returns the quarterly discount factor β that gives the real rate. */
    public double discountFactor() {
        return equations().parameter("beta");
    }

    /** Returns an aggregate's level. */
    public double level(Aggregate aggregate) {
        return aggregates.value(HankSeries.of(aggregate).symbol());
    }

    /** Returns one of {@link HankMoments}. */
    @Override
    public double moment(Moment moment) {
        model.requireMoment(moment);
        if (moment.equals(HankMoments.WEALTH_TO_OUTPUT)) {
            return level(Aggregate.ASSETS) / level(Aggregate.OUTPUT);
        }
        if (moment.equals(HankMoments.WEALTH_GINI)) {
            return crossSection().wealthGini();
        }
        return moment.equals(HankMoments.MPC)
                ? crossSection().mean(Choice.MPC)
                : crossSection().shareAtLimit();
    }

    /** Returns the households' own problem and its solution. RANK has none. */
    public StationaryHouseholds households() {
        model.requireUnequal("a distribution of households");
        return Objects.requireNonNull(households);
    }

    /** Returns the households' policies and distribution. RANK has none. */
    public HouseholdSection crossSection() {
        return households().crossSection();
    }

    /** Returns the largest relative gap in the markets for assets and goods, or in any other equation. */
    @Override
    public double residual() {
        if (households == null) {
            return aggregates.residual();
        }
        return DoubleStream.of(
                        aggregates.residual(),
                        households.residual(),
                        crossSection().mean(Choice.SAVINGS) / level(Aggregate.ASSETS) - 1,
                        crossSection().mean(Choice.CONSUMPTION) / level(Aggregate.CONSUMPTION) - 1)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** Solves again with twice the asset points, and returns the discount factor and the moments beside their estimated errors. */
    public Table gridError() {
        HankSteadyState finer = finer();
        Table.Builder table =
                Table.titled("Grid error of " + model.name()).columns("quantity", "value", "finer", "error");
        table.row(
                "discount factor",
                discountFactor(),
                finer.discountFactor(),
                error(discountFactor(), finer.discountFactor()));
        for (Moment moment : model.knownMoments()) {
            table.row(
                    moment.toString(),
                    moment(moment),
                    finer.moment(moment),
                    error(moment(moment), finer.moment(moment)));
        }
        return table.build();
    }

    HankSteadyState finer() {
        return model.withAssetPoints(2 * model.assetPoints()).steadyState();
    }

    /** Twice the difference is the whole error where that only halves with the step. */
    static double error(double value, double finer) {
        return 2 * Math.abs(value - finer);
    }

    /** Computes the Jacobians over 500 quarters, with which any number of experiments can then be run. */
    public HankDynamics dynamics() {
        return dynamics(HankExperiment.USUAL_HORIZON);
    }

    /** Computes the Jacobians over this many quarters, from 20 to 2,000. Experiments without a horizon take this one. */
    public HankDynamics dynamics(int horizon) {
        return new HankDynamics(this, horizon);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Steady state of " + model.name() + " (a period is a quarter)")
                .columns("quantity", "value", "unit");
        table.row("discount factor", discountFactor(), "a quarter");
        for (Aggregate aggregate : HankSeries.ALL) {
            table.row(aggregate, level(aggregate), HankSeries.of(aggregate).unit());
        }
        model.knownMoments().forEach(moment -> table.row(moment, moment(moment), moment.unit()));
        return table.note("Largest residual: " + Numbers.format(residual())).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
