package org.menucost.models.hank;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.Numbers;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.FirstOrder;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.household.Budget;
import org.menucost.solvers.linear.SaddlePathException;
import org.menucost.solvers.perturbation.Perturbation;
import org.menucost.solvers.sequence.Determinacy;
import org.menucost.solvers.sequence.Feedback;
import org.menucost.solvers.sequence.SequenceSystem;

/** A {@link HankModel} ready for shocks: its steady state and its derivatives there. Immutable. */
public final class HankDynamics implements Serializable {
    private static final long serialVersionUID = 1L;
    /** A linear path is solved at this size and scaled up, so that whatever is computed from it is linear too. */
    private static final double TINY = 1e-6;

    private static final double CAPITAL_LEFT_AT_END = 0.1;

    private final HankSteadyState steadyState;
    private final HankModel model;
    private final int horizon;
    private final @Nullable SequenceSystem system;

    HankDynamics(HankSteadyState steadyState, int horizon) {
        HankExperiment.HORIZONS.check("The horizon", horizon);
        this.horizon = horizon;
        this.steadyState = steadyState;
        model = steadyState.model();
        system = model.isUnequal()
                ? new SequenceSystem(
                        steadyState.aggregates(),
                        new Feedback(
                                movingInputs(),
                                Economy.CHOICES,
                                steadyState.households().jacobians(horizon)))
                : null;
    }

    private List<String> movingInputs() {
        boolean lumpSum = steadyState.aggregates().value("lump_sum") != 0 || model.fiscalRule() == FiscalRule.TRANSFERS;
        return lumpSum ? Economy.BUDGET : Economy.BUDGET.subList(0, Budget.LUMP_SUM);
    }

    /** Returns the steady state. */
    public HankSteadyState steadyState() {
        return steadyState;
    }

    /** Returns whether a small shock has one bounded path: by the winding number for HANK, and by Klein's roots for RANK. */
    public Determinacy determinacy() {
        if (system != null) {
            return system.determinacy();
        }
        try {
            FirstOrder.of(steadyState.aggregates());
            return Determinacy.UNIQUE;
        } catch (SaddlePathException.ManyStableSolutions e) {
            return Determinacy.MANY;
        } catch (SaddlePathException.UnitRoot e) {
            return Determinacy.UNIT_ROOT;
        } catch (SaddlePathException e) {
            return Determinacy.NONE;
        }
    }

    /**
     * Returns the response to an experiment. One that was given another horizon needs new Jacobians, and so takes longer.
     *
     * @throws org.menucost.solvers.sequence.DeterminacyException if the Taylor rule leaves many stable paths, or none
     * @throws AccuracyException if the horizon is too short, or households reach the top of the asset grid
     * @throws org.menucost.api.ConvergenceException if the shock is too large for an exact path to exist
     */
    public HankResponse run(HankExperiment experiment) {
        int quarters = experiment.horizonOr(horizon);
        if (quarters != horizon) {
            return steadyState.dynamics(quarters).run(experiment);
        }
        determinacy()
                .requireUnique(
                        "With TAYLOR = " + Numbers.format(model.parameter(HankParameters.TAYLOR)) + ", the model "
                                + model.name(),
                        "TAYLOR must exceed about 1 + REAL_RATE, and where prices are very sticky a band of higher values fails too. Raise TAYLOR or ADJUSTMENT_RATE.");
        double size = experiment.isLinear() ? TINY : experiment.size();
        Trajectory path = system == null ? representative(experiment, size) : unequal(system, experiment, size);
        HankResponse response =
                new HankResponse(steadyState, experiment, path, experiment.isLinear() ? experiment.size() / TINY : 1);
        if (response.shareLeftAtEnd() > CAPITAL_LEFT_AT_END) {
            throw tooShort(
                    "a share of " + Numbers.format(response.shareLeftAtEnd()) + " of capital's response is left");
        }
        return response;
    }

    private Trajectory representative(HankExperiment experiment, double size) {
        Equations equations = steadyState.equations().with("rho", experiment.persistence());
        if (experiment.isLinear()) {
            return Perturbation.ofOrder(1)
                    .solve(equations)
                    .impulseResponse(experiment.shock(), size, horizon)
                    .shocked();
        }
        try {
            return PerfectForesight.of(equations)
                    .withHorizon(horizon)
                    .withShock(experiment.shock(), size)
                    .solve();
        } catch (AccuracyException e) {
            throw tooShort("the economy is not yet back at rest");
        }
    }

    private Trajectory unequal(SequenceSystem closed, HankExperiment experiment, double size) {
        // The Jacobians serve every persistence, so the equations have none, and the shock's whole path is given.
        double[] path = IntStream.range(0, horizon)
                .mapToDouble(t -> size * Math.pow(experiment.persistence(), t))
                .toArray();
        Map<String, double[]> shocks = Map.of(experiment.shock(), path);
        return experiment.isLinear()
                ? closed.linear(shocks)
                : closed.exact(shocks, steadyState.households().transition(horizon));
    }

    private AccuracyException tooShort(String cause) {
        return HankExperiment.tooShort(horizon, cause, horizon + 1);
    }
}
