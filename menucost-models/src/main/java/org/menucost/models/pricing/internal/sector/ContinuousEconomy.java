package org.menucost.models.pricing.internal.sector;

import org.jspecify.annotations.Nullable;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.firms.Excursion;
import org.menucost.models.pricing.internal.firms.GapDesign;
import org.menucost.solvers.sequence.Differences;

/**
 * Continuous prices, measured against the nominal cost, which is the wage with VAT. So they erode at a rate known in
 * advance, and the inaction band stays in place.
 */
final class ContinuousEconomy extends Economy {
    private static final long serialVersionUID = 1L;

    /** The mass a period that a window may force to reset. Under a hazard those are the largest changes, so a tenth of it. */
    private static final double FORCED_LIMIT = 3e-5;

    private static final double MAX_SLACK = 12;

    ContinuousEconomy(Description model, Excursion excursion, double slack) {
        super(model, GapDesign.kind(model.firms(), excursion, slack));
    }

    @Override
    public double realPriceOffset(double logCost) {
        return logCost;
    }

    @Override
    public boolean suitsDerivatives() {
        return model.isRandomWalk();
    }

    @Override
    public Differences.Side side() {
        return Differences.Side.BOTH;
    }

    @Override
    public double negligible() {
        return 1e-6;
    }

    @Override
    double harmlessEdgeMass(boolean passing) {
        return FORCED_LIMIT * (rule.isSmooth() ? 0.1 : 1) * (passing ? 30 : 1);
    }

    @Override
    @Nullable
    String edgeRemedy(double slack) {
        return slack <= MAX_SLACK
                ? null
                : "Some firms let their price drift without bound. Lower the menu cost or the size of TREND_INFLATION, raise the hazard, or make a PERSISTENCE that is just below 1 exactly 1.";
    }
}
