package org.menucost.models.pricing;

import java.util.function.DoubleUnaryOperator;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.solvers.vfi.ResetRule;

/** The steps of a grid for continuous prices. They vary continuously with the parameters, as a calibration needs. */
final class Resolution {
    /** Rows in one typical price change. */
    private static final double USUAL_ROWS = 16;

    private static final double LEAST_ROWS = 7;
    private static final double ROWS_IN_A_SHOCK = 200;
    private static final double PRODUCTIVITY_STEPS = 1.2;
    private static final double HALF_GAP_STEPS = 1.8;

    /** A step longer than this share of a shock's sd would add more variance than can be taken out of it. */
    private static final double LONGEST_IN_SDS = 1 / 1.5;

    private final PricingModel model;
    private final double usual;

    /** The distance between log prices. */
    final double rowStep;

    Resolution(PricingModel model) {
        this.model = model;
        double typical = typicalChange(model, model.drift());
        usual = Math.min(wantedStep(typical), LONGEST_IN_SDS * model.number(Parameter.SHOCK_SD));
        rowStep = dividing(model.drift(), usual);
        ResetRule rule = model.rule().resetRule();
        if (!rule.isSmooth() && typical < 1.5 * rowStep) {
            throw new InvalidInputException(
                    "A MENU_COST of " + Numbers.format(rule.cost()) + " gives " + model.name()
                            + " an inaction band too narrow for a grid that also holds its shocks. Use a cost of 0 for flexible prices, or raise the refinement.");
        }
    }

    /** Returns the distance between half-gaps. */
    double halfGapStep() {
        return HALF_GAP_STEPS * usual / model.refinement();
    }

    /**
     * Returns the step outward from each absolute level of productivity. Away from zero it grows in proportion, at such a rate
     * that mean reversion takes a firm exactly to another level.
     */
    DoubleUnaryOperator productivityStep() {
        double persistence = model.number(Parameter.PERSISTENCE);
        double sd = model.number(Parameter.SHOCK_SD);
        double central = Math.min(PRODUCTIVITY_STEPS * usual, LONGEST_IN_SDS * sd);
        double growth = Math.expm1(dividing(
                persistence > 0 ? Math.log(persistence) : 0, central * Math.sqrt(1 - persistence * persistence) / sd));
        return level -> Math.max(
                central / model.refinement(), Math.min(LONGEST_IN_SDS * sd / model.refinement(), growth * level));
    }

    private double wantedStep(double typical) {
        boolean oneColumn = model.isRandomWalk() && model.products() == 1;
        double shockReach = model.innovation().reach();
        // A hazard has no edge to resolve, and a random walk's shocks make up for the variance that the grid adds.
        if (model.rule().resetRule().isSmooth() && model.isRandomWalk()) {
            return typical / (oneColumn ? USUAL_ROWS : USUAL_ROWS / 2);
        }
        // With one column, errors at the band's edge have no other columns to average over, and rows are cheap.
        if (oneColumn) {
            return Math.max(
                    typical / (3 * USUAL_ROWS), Math.min(typical / USUAL_ROWS, shockReach / (6 * ROWS_IN_A_SHOCK)));
        }
        // Where shocks dwarf the band, most changes lie far outside it, and its detail matters less.
        return Math.max(
                Math.max(typical / USUAL_ROWS, shockReach / (2 * ROWS_IN_A_SHOCK)),
                Math.min(typical / LEAST_ROWS, shockReach / ROWS_IN_A_SHOCK));
    }

    /** Returns a refined step of which a period's shift is a whole number, because splitting it between nodes would add variance. */
    private double dividing(double shift, double unrefined) {
        // Refining starts from the usual grid's real step, which may already be as small as the shift.
        double refined = snapped(Math.abs(shift), unrefined) / model.refinement();
        return model.refinement() == 1 || refined > Math.abs(shift) ? refined : snapped(Math.abs(shift), refined);
    }

    /** Short ramps between the whole numbers keep the step continuous. */
    private static double snapped(double shift, double wanted) {
        double steps = shift / wanted;
        if (steps <= 0.4) {
            return wanted;
        }
        double whole = Math.floor(steps);
        return shift
                / (steps < 1
                        ? Math.min(1, 0.4 + 6 * (steps - 0.4))
                        : whole + Math.max(0, Math.min(1, (steps - whole - 0.3) / 0.2)));
    }

    /** Returns the gap at which a firm tends to reset: where the loss reaches the cost, or the hazard catches up with the shocks. */
    static double typicalChange(PricingModel model, double inflation) {
        Technology technology = Technology.of(model);
        ResetRule rule = model.rule().resetRule();
        double vat = model.number(Parameter.VAT);
        double variance = Math.pow(model.number(Parameter.SHOCK_SD), 2);
        double drift = Math.abs(inflation);
        double curvature = (technology.elasticity() - 1)
                / 2
                * Economy.flexibleSales(model, -technology.flexiblePrice(0) - Math.log1p(vat), vat);
        double low = 1e-7;
        double high = 2;
        for (int i = 0; i < 50; i++) {
            double gap = Math.sqrt(low * high);
            double periodsAtStake = Math.max(1, gap * gap / (6 * variance + 1.5 * drift * gap));
            double gain = curvature * gap * gap * periodsAtStake;
            if (gain >= rule.cost() || gap * gap * rule.chance(gain) >= variance + drift * gap) {
                high = gap;
            } else {
                low = gap;
            }
        }
        return high;
    }
}
