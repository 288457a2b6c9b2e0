package org.menucost.models.accelerator;

import java.util.Map;
import org.menucost.api.Experiment;
import org.menucost.api.Range;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.ImpulseResponse;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;

/**
 * A surprise at date 0, from the deterministic steady state (section 4.2): a permanent jump in log nominal spending or,
 * under a Taylor rule, an innovation to the rule, which raises the rate.
 *
 * @param size in log points: 0.01 is 1%
 * @param exact whether the path is the perfect-foresight one, or else that of first order
 * @param quarters its length
 */
public record MonetaryShock(double size, boolean exact, int quarters)
        implements Experiment<AcceleratorModel, MonetaryResponse> {
    /** Checks the size and the length. */
    public MonetaryShock {
        Range.open(-1, 1).check("The size of a monetary shock", size);
        Range.closed(1, 10_000).check("The number of quarters", quarters);
    }

    /** Returns the shock with its exact path over 200 quarters. */
    public static MonetaryShock of(double size) {
        return new MonetaryShock(size, true, 200);
    }

    /** Returns the same shock with its first-order path. */
    public MonetaryShock linear() {
        return new MonetaryShock(size, false, quarters);
    }

    /** Returns the same shock over this many quarters. */
    public MonetaryShock withQuarters(int count) {
        return new MonetaryShock(size, exact, count);
    }

    @Override
    public MonetaryResponse runOn(AcceleratorModel model) {
        Equations equations = model.equations();
        String shock = model.economy().monetaryShock;
        double sds = size / equations.parameter(model.economy().monetarySd);
        if (!exact) {
            return new MonetaryResponse(
                    size,
                    Perturbation.ofOrder(1).solve(equations).atSteadyState().impulseResponse(shock, sds, quarters));
        }
        Trajectory path = PerfectForesight.of(equations)
                .withPeriods(quarters)
                .withShock(shock, sds)
                .solve();
        return new MonetaryResponse(
                size, new ImpulseResponse(path, path.steadyState().along(quarters, Map.of())));
    }
}
