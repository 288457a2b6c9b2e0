package org.menucost.models.accelerator;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.ImpulseResponse;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;

/** A surprise at date 0 to an accelerator model in its deterministic steady state (section 4.2). Immutable. */
public final class AcceleratorExperiment implements Experiment<AcceleratorModel, AcceleratorResponse> {
    private static final long serialVersionUID = 1L;
    static final int USUAL_HORIZON = 200;

    private final double size;
    private final boolean linear;
    private final int horizon;

    private AcceleratorExperiment(double size, boolean linear, int horizon) {
        this.size = size;
        this.linear = linear;
        this.horizon = horizon;
    }

    /**
     * Log nominal spending jumps by this much for good or, under a Taylor rule, the rule gets this innovation, which
     * raises the rate. 0.01 is 1%. The path is the exact one under perfect foresight.
     */
    public static AcceleratorExperiment monetaryShock(double size) {
        return new AcceleratorExperiment(checked(size), false, USUAL_HORIZON);
    }

    static double checked(double size) {
        return Range.open(-1, 1).check("The size of a monetary shock", size);
    }

    /** Returns the experiment solved to first order around the steady state. */
    public AcceleratorExperiment linearized() {
        return new AcceleratorExperiment(size, true, horizon);
    }

    /** Returns a copy that is solved over this many quarters, rather than 200. */
    public AcceleratorExperiment withHorizon(int quarters) {
        Range.closed(1, 10_000).check("The horizon", quarters);
        return new AcceleratorExperiment(size, linear, quarters);
    }

    @Override
    public AcceleratorResponse runOn(AcceleratorModel model) {
        Equations equations = model.equations();
        String shock = model.economy().monetaryShock;
        double sds = size / equations.parameter(model.economy().monetarySd);
        if (linear) {
            return new AcceleratorResponse(
                    size,
                    Perturbation.ofOrder(1).solve(equations).atSteadyState().impulseResponse(shock, sds, horizon));
        }
        Trajectory path = PerfectForesight.of(equations)
                .withHorizon(horizon)
                .withShock(shock, sds)
                .solve();
        return new AcceleratorResponse(
                size, new ImpulseResponse(path, path.steadyState().along(horizon, Map.of())));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AcceleratorExperiment that
                && Double.compare(size, that.size) == 0
                && linear == that.linear
                && horizon == that.horizon;
    }

    @Override
    public int hashCode() {
        return Objects.hash(size, linear, horizon);
    }

    @Override
    public String toString() {
        return "a monetary shock of " + Numbers.format(size) + (linear ? ", to first order" : "");
    }
}
