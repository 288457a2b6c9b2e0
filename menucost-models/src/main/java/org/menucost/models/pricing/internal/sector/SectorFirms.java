package org.menucost.models.pricing.internal.sector;

import java.io.Serializable;
import java.util.List;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.firms.Excursion;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.vfi.internal.Conditions;

/**
 * A sector's firms at rest on one grid, and what the sector's inputs mean for them. Values are measured in the work of
 * resetting, so that a menu cost stays constant. That leaves four drivers: the scale of profit, the erosion of prices, the
 * discount factor and, on a price grid, the scale of cost beside that of revenue.
 */
public final class SectorFirms implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final List<String> INPUTS = List.of("cost", "demand", "discount", "menu", "tax", "inflation");
    public static final List<String> OUTPUTS = List.of("index", "dispersion", "repricing", "frequency");

    static final int SCALE = 0;
    public static final int EROSION = 1;
    static final int DISCOUNT = 2;
    public static final int COST_SCALE = 3;

    /** The means over firms: revenue and cost before their scales, resets, and what resets cost where that differs between them. */
    public static final int REVENUE = 0;

    static final int COST = 1;
    public static final int RESETS = 2;
    static final int PAID = 3;

    /** An error in the steady state would pass for the response to a tiny shock. */
    private static final double TOLERANCE = 1e-11;

    public final Equilibrium steady;
    public final double slack;
    public final double jump;
    public final double repricingShare;
    final double meanCost;

    /** By how much the grid's prices shift with real cost: 1 for continuous prices, and 0 on a price grid. */
    final double offset;

    /** Steady sales, in the units of the menu cost. */
    public final double sales;

    private SectorFirms(Equilibrium steady, double slack, double jump) {
        this.steady = steady;
        this.slack = slack;
        this.jump = jump;
        offset = steady.economy.realPriceOffset(1);
        sales = Math.exp(steady.model.logConsumption(steady.logWage) - steady.logWage);
        repricingShare = steady.decisions().census(steady.economy).costsPaid() / sales;
        meanCost = Kernel.best().dot(steady.mass.length, steady.mass, 0, steady.economy.kind.nodes().cost, 0);
    }

    /** Solves for the steady state, on ever wider windows until their edges do not matter. */
    public static SectorFirms of(Description model) {
        Excursion slight = Excursion.slight(model.firms());
        for (double slack = 1; ; slack = Economy.wider(slack)) {
            Economy economy = Economy.of(model, slight, slack);
            Equilibrium solved = new Equilibrium(economy, economy.kind.firms(), model, null, TOLERANCE, slack);
            if (solved.fitsItsGrid()) {
                return new SectorFirms(solved, slack, slight.jump());
            }
        }
    }

    /** Returns the same firms on a window with this slack, and with room for a shock that throws prices this far. */
    SectorFirms widened(double newSlack, double newJump) {
        Description model = steady.model;
        Economy economy = Economy.of(model, new Excursion(List.of(model.firms()), newJump, 0), newSlack);
        return new SectorFirms(
                new Equilibrium(economy, economy.kind.firms(), model, steady, TOLERANCE, newSlack), newSlack, newJump);
    }

    /** Returns the steady cost of production over sales. */
    public double costShare() {
        return steady.conditions.costScale() * meanCost / sales;
    }

    int drivers() {
        return offset == 0 ? 4 : 3;
    }

    /** The cost of precision and a random cost differ between resets, so they need a mean of its own. */
    boolean paysUnevenly() {
        return steady.economy.rule.paysForPrecision() || (steady.economy.rule.isSmooth() && repricingShare > 0);
    }

    /** Returns the paths of the drivers, as changes in the erosion and in the logs of the others. They are linear in the inputs. */
    double[][] drivers(double[][] inputs) {
        double[] demand = inputs[INPUTS.indexOf("demand")];
        double[] discount = inputs[INPUTS.indexOf("discount")];
        double[] menu = inputs[INPUTS.indexOf("menu")];
        double[] tax = inputs[INPUTS.indexOf("tax")];
        double[] inflation = inputs[INPUTS.indexOf("inflation")];
        double[] push = push(inputs);
        double theta = steady.model.number(Parameter.ELASTICITY);
        int last = push.length - 1;
        double[][] drivers = new double[drivers()][push.length];
        for (int t = 0; t <= last; t++) {
            drivers[SCALE][t] = demand[t] - menu[t] - tax[t] + (1 - theta) * offset * push[t];
            drivers[EROSION][t] = inflation[t] + offset * (push[t] - (t == 0 ? 0 : push[t - 1]));
            drivers[DISCOUNT][t] = discount[t] + menu[Math.min(t + 1, last)] - menu[t];
        }
        if (offset == 0) {
            drivers[COST_SCALE] = push;
        }
        return drivers;
    }

    /** Returns the change in the log real price that a flexible firm would set. */
    double[] push(double[][] inputs) {
        double[] push = inputs[INPUTS.indexOf("cost")].clone();
        Kernel.best().addScaled(push.length, 1, inputs[INPUTS.indexOf("tax")], 0, push, 0);
        return push;
    }

    Conditions conditions(double[] drivers) {
        Conditions rest = steady.conditions;
        return new Conditions(
                rest.revenueScale() * Math.exp(drivers[SCALE]),
                rest.costScale() * Math.exp(drivers[SCALE] + (offset == 0 ? drivers[COST_SCALE] : 0)),
                rest.erosion() + drivers[EROSION],
                rest.trend());
    }

    /** Returns the outputs, given the push and the changes in the means: those of revenue and cost in logs. */
    public double[][] outputs(double[] push, double[][] means) {
        double theta = steady.economy.elasticity;
        double perReset = steady.economy.rule.isSmooth() ? 0 : steady.economy.rule.cost();
        double[][] outputs = new double[OUTPUTS.size()][push.length];
        for (int t = 0; t < push.length; t++) {
            outputs[0][t] = means[REVENUE][t] / (1 - theta) + offset * push[t];
            outputs[1][t] = means[COST][t] + theta / (1 - theta) * means[REVENUE][t];
            outputs[2][t] = (paysUnevenly() ? means[PAID][t] : perReset * means[RESETS][t]) / sales;
            outputs[3][t] = means[RESETS][t];
        }
        return outputs;
    }
}
