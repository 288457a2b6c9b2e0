package org.menucost.models.hank;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.household.Choice;
import org.menucost.solvers.household.HouseholdSection;
import org.menucost.solvers.household.StationaryHouseholds;

/** A {@link HankModel} at rest. Levels are quarterly, in goods. Immutable. */
public final class HankSteadyState implements Tabular, Serializable {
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
                SavingsMarket.clear(model, perWorker, perWorker.value(Economy.REPRESENTATIVE_LABOR));
        Equations cleared = equations
                .with("beta", households.households().discountFactor())
                .with("labor", households.crossSection().labor());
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
        return aggregates.value(aggregate.symbol);
    }

    /** Returns one of {@link HankMoments}. */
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

    /** Solves again with twice the asset points, and returns how far a moment moves. */
    public double gridError(Moment moment) {
        return Math.abs(moment(moment)
                - model.withAssetPoints(2 * model.assetPoints()).steadyState().moment(moment));
    }

    /** Computes the Jacobians around this steady state, with which any number of shocks can then be run. */
    public HankDynamics dynamics() {
        return new HankDynamics(this);
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Steady state of " + model.name() + " (a period is a quarter)")
                .columns("quantity", "value", "unit");
        table.row("discount factor", discountFactor(), "a quarter");
        for (Aggregate aggregate : Aggregate.values()) {
            table.row(aggregate, level(aggregate), aggregate.kind == Aggregate.Kind.RATE ? "rate" : "level");
        }
        model.knownMoments().forEach(moment -> table.row(moment, moment(moment), moment.unit()));
        return table.note("Largest residual: " + Numbers.format(residual())).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
