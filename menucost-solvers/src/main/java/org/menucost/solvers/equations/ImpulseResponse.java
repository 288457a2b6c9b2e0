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

    /**
     * Returns the largest change in an equation's residual between the two paths, with each lead as it turns out, before
     * the last date. It is rounding for exact paths without risk, and otherwise what an approximation leaves out.
     */
    public double residual() {
        Evaluator with = shocked.evaluate();
        Evaluator without = baseline.evaluate();
        double largest = 0;
        for (int i = 0; i < shocked.steadyState().equations().labels().size(); i++) {
            for (int t = 0; t < shocked.periods() - 1; t++) {
                largest = Math.max(largest, Math.abs(with.residual(i)[t] - without.residual(i)[t]));
            }
        }
        return largest;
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
