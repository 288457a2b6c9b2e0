package org.menucost.models.pricing.internal.money;

import java.util.ArrayList;
import java.util.List;
import org.menucost.api.CancelledException;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.Policy;
import org.menucost.solvers.vfi.internal.PriceSetters;
import org.menucost.solvers.vfi.internal.Totals;

/** Runs firms along a foreseen path of conditions, from a steady mass toward a steady value. It keeps the last run's policies and masses. */
public final class FirmPath {
    private static final double SAME = 1e-14;

    private final PriceSetters firms;
    private final Equilibrium end;
    private final List<Policy> own = new ArrayList<>();
    private final List<double[]> masses = new ArrayList<>();
    private final double[][] values;
    private int steadyFrom;

    /** Prepares for paths from one steady state to another. */
    public FirmPath(PriceSetters firms, Equilibrium start, Equilibrium end) {
        this.firms = firms;
        this.end = end;
        masses.add(start.mass);
        values = new double[2][end.value.length];
    }

    /** Returns each date's totals. */
    public List<Totals> run(List<Conditions> conditions) {
        steadyFrom = conditions.size();
        while (steadyFrom > 0 && isFinal(conditions.get(steadyFrom - 1))) {
            steadyFrom--;
        }
        while (own.size() < steadyFrom) {
            own.add(firms.newPolicy());
        }
        for (int t = steadyFrom - 1; t >= 0; t--) {
            CancelledException.throwIfInterrupted("the path");
            firms.backward(
                    conditions.get(t), t == steadyFrom - 1 ? end.value : values[1 - t % 2], values[t % 2], own.get(t));
        }
        List<Totals> totals = new ArrayList<>();
        for (int t = 0; t < conditions.size(); t++) {
            CancelledException.throwIfInterrupted("the path");
            if (masses.size() == t + 1) {
                masses.add(new double[end.mass.length]);
            }
            totals.add(firms.forward(conditions.get(t), policy(t), masses.get(t), masses.get(t + 1)));
        }
        return totals;
    }

    private boolean isFinal(Conditions now) {
        Conditions last = end.conditions;
        return now.trend() == last.trend()
                && Math.abs(now.revenueScale() - last.revenueScale()) <= SAME
                && Math.abs(now.costScale() - last.costScale()) <= SAME
                && Math.abs(now.erosion() - last.erosion()) <= SAME;
    }

    Policy policy(int date) {
        return date < steadyFrom ? own.get(date) : end.policy;
    }

    /** Returns the mass that ended the period before. */
    public double[] earlierMass(int date) {
        return masses.get(date);
    }
}
