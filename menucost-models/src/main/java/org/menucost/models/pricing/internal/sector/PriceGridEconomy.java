package org.menucost.models.pricing.internal.sector;

import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.firms.PriceGridDesign;
import org.menucost.solvers.sequence.Differences;

/** Finitely many real prices, whose ends are part of the model. */
final class PriceGridEconomy extends Economy {
    private static final long serialVersionUID = 1L;

    /** The mass that may sit at the ends. */
    static final double HELD_LIMIT = 0.02;

    PriceGridEconomy(Description model, double jump) {
        super(model, PriceGridDesign.kind(model.firms(), model.gridPoints(), model.gridPrices(), jump));
    }

    @Override
    public double realPriceOffset(double logCost) {
        return 0;
    }

    @Override
    public boolean suitsDerivatives() {
        return true;
    }

    /** Rounding a price has a kink at a whole number of steps. We take the side of more inflation, as Costain and Nakov do. */
    @Override
    public Differences.Side side() {
        return Differences.Side.ABOVE;
    }

    /** This leaves errors below 5e-5 of the shock, less than an exact path's tolerance. */
    @Override
    public double negligible() {
        return 1e-4;
    }

    @Override
    double harmlessEdgeMass(boolean passing) {
        return HELD_LIMIT;
    }

    @Override
    String edgeRemedy(double slack) {
        return "Add extra prices with withPriceGrid, or use withContinuousPrices().";
    }
}
