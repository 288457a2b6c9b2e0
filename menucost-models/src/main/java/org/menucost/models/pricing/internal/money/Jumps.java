package org.menucost.models.pricing.internal.money;

import java.util.List;
import org.menucost.api.Numbers;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Economy;
import org.menucost.solvers.vfi.internal.PriceSetters;

/** Without drift, all firms that no shock has hit sit on one price, and a shock of just the right size makes them reset at once. */
public final class Jumps {
    /** The share of firms that makes a jump. */
    private static final double MANY = 0.1;

    /** A jump is near if it lies within this share of the shock, or within the rows that a point mass covers. */
    private static final double NEAR = 0.1;

    private static final double ROWS = 5;

    private Jumps() {}

    /** Returns a warning if a slightly different shock would make many firms decide otherwise. */
    public static List<String> near(EquilibriumPath path) {
        Economy economy = path.start().economy;
        Description model = economy.model;
        double quiet = model.chanceOfNoShock();
        double reach = Math.max(NEAR * path.scenario().scale, ROWS * economy.kind.step());
        // Drift strings such firms out by age.
        double strungOut = Math.abs(model.drift()) / (1 - quiet);
        if (model.gridPoints() > 0 || !model.isRandomWalk() || quiet == 0 || strungOut > ROWS * economy.kind.step()) {
            return List.of();
        }
        PriceSetters firms = economy.kind.firms();
        int lastMove = Math.min(path.periods().size() - 1, path.scenario().lastMove(NEAR * path.scenario().scale));
        for (int date = 0; date <= lastMove; date++) {
            Decisions period = path.periods().get(date);
            double below = period.totalsAfter(firms, -reach).resets();
            double above = period.totalsAfter(firms, reach).resets();
            if (Math.abs(above - below) > MANY) {
                return List.of("This result lies beside a jump that " + model.name()
                        + " really has. With so little trend inflation, firms that no shock has hit share one price,"
                        + " and reset all at once: a shock that differs by " + Numbers.format(reach)
                        + " moves the share of resets in " + model.period() + " " + date
                        + " between " + Numbers.format(Math.min(below, above)) + " and "
                        + Numbers.format(Math.max(below, above)) + ".");
            }
        }
        return List.of();
    }
}
