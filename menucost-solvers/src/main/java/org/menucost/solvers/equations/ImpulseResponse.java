package org.menucost.solvers.equations;

import java.io.Serializable;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.kernel.Kernel;

/**
 * What a shock changes.
 *
 * @param shocked the path with the shock
 * @param baseline the path without it
 */
public record ImpulseResponse(Trajectory shocked, Trajectory baseline) implements Tabular, Serializable {
    /** Returns the change in a variable, a definition or any expression in them, at each date. */
    public double[] path(String expression) {
        double[] change = shocked.path(expression);
        Kernel.plain().addScaled(change.length, -1, baseline.path(expression), 0, change, 0);
        return change;
    }

    @Override
    public Table toTable() {
        return shocked.toTable("Impulse response", this::path);
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
