package org.menucost.models.pricing.internal.firms;

import java.util.List;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.models.pricing.internal.description.FirmSpec;
import org.menucost.solvers.vfi.internal.Tent;
import org.menucost.solvers.vfi.internal.continuous.Draw;

/** The step between gaps, and the tent on which resets land. Both vary continuously with the parameters, as a calibration needs. */
final class Resolution {
    /** Rows in one typical price change. */
    private static final double USUAL_ROWS = 16;

    private static final double LEAST_ROWS = 7;
    private static final double ROWS_IN_A_SHOCK = 200;

    /** Rows in the standard deviation of a shock that blurs firms enough to hide the grid. */
    private static final double ROWS_IN_AN_SD = 1.5;

    /**
     * How finely a kind of firm follows those that no shock hits.
     *
     * @param rowsInDrift rows in a period's drift
     * @param leastRows rows in a typical change, however fast the drift
     * @param mostRows rows in a typical change, however slow the drift
     */
    record Detail(double rowsInDrift, double leastRows, double mostRows) {}

    /** The gap at which a firm tends to reset. */
    final double typical;

    /** The step, before refinement, that would do if shocks hit every firm. */
    final double usual;

    /** The sd of the narrowest draw. One that is rare counts as wider, since few firms get it twice in a row. */
    final double quietSd;

    /** The periods in which 19 of 20 firms get a wider draw than that. */
    final double longestQuietSpell;

    final double step;
    final Tent tent;

    /**
     * Chooses them.
     *
     * @param speed the typical distance that an unchanged gap drifts in a period
     */
    Resolution(FirmSpec firms, double speed, Detail detail) {
        typical = firms.typicalChange(firms.drift());
        List<Draw> draws = Draw.of(firms.shocks().innovation());
        boolean hasEdge = !firms.rule().isSmooth();
        usual = usualStep(firms);
        double finest = hasEdge
                ? Math.max(Math.min(speed / detail.rowsInDrift, typical / detail.leastRows), typical / detail.mostRows)
                : 2 * typical / detail.leastRows;
        quietSd = quietSd(draws);
        double quiet = draws.stream()
                .filter(draw -> draw.sd() <= quietSd)
                .mapToDouble(Draw::chance)
                .sum();
        longestQuietSpell = 3 / Math.max(0.01, 1 - quiet);
        double unrefined = Math.min(usual, Math.max(finest, quietSd / ROWS_IN_AN_SD));
        step = firms.shocks().isRandomWalk()
                ? dividing(firms.drift(), unrefined, firms.refinement())
                : unrefined / firms.refinement();
        tent = new Tent(firms.rule().chance(0) == firms.rule().chance(1e12) ? 0 : tentShare(draws, speed), typical / 2);
        if (hasEdge && typical < 1.5 * usual / firms.refinement()) {
            throw new InvalidInputException(
                    "A MENU_COST of " + Numbers.format(firms.rule().cost()) + " gives " + firms.name()
                            + " an inaction band too narrow for a grid that also holds its shocks. Use a cost of 0 for flexible prices, or raise the refinement.");
        }
    }

    private double usualStep(FirmSpec firms) {
        boolean oneColumn = firms.shocks().isRandomWalk() && firms.demand().products() == 1;
        double shockReach = firms.shocks().innovation().reach();
        if (firms.rule().isSmooth()) {
            return typical / (oneColumn ? USUAL_ROWS : USUAL_ROWS / 2);
        }
        // With one column, rows are cheap.
        if (oneColumn) {
            return Math.max(
                    typical / (3 * USUAL_ROWS), Math.min(typical / USUAL_ROWS, shockReach / (6 * ROWS_IN_A_SHOCK)));
        }
        // Where shocks dwarf the band, most changes lie far outside it, and its detail matters less.
        return Math.max(
                Math.max(typical / USUAL_ROWS, shockReach / (2 * ROWS_IN_A_SHOCK)),
                Math.min(typical / LEAST_ROWS, shockReach / ROWS_IN_A_SHOCK));
    }

    private double quietSd(List<Draw> draws) {
        double atoms =
                draws.stream().filter(Draw::isAtom).mapToDouble(Draw::chance).sum();
        return draws.stream()
                .mapToDouble(draw ->
                        draw.sd() + 2 * usual * Math.max(0, 1 - (draw.isAtom() ? atoms : draw.chance()) / 0.3))
                .min()
                .orElseThrow();
    }

    /** Draws that are small beside the drift leave firms in step. Where they are not, the tent would change little, and is left out. */
    private double tentShare(List<Draw> draws, double speed) {
        double scale = Math.max(1e-12, Math.min(speed, typical / 10));
        double inStep = draws.stream()
                .mapToDouble(draw -> draw.chance() * ramp(2 - Math.hypot(draw.sd(), draw.mean()) / (0.2 * scale)))
                .sum();
        return ramp((inStep - 0.1) / 0.15);
    }

    private static double ramp(double x) {
        return Math.max(0, Math.min(1, x));
    }

    /** Returns a refined step of which a period's shift is a whole number, because splitting it between nodes would blur firms. */
    private static double dividing(double shift, double unrefined, double refinement) {
        // Refining starts from the usual grid's real step, which may already be as small as the shift.
        double refined = snapped(Math.abs(shift), unrefined) / refinement;
        return refinement == 1 || refined > Math.abs(shift) ? refined : snapped(Math.abs(shift), refined);
    }

    /** Short ramps between the whole numbers keep the step continuous. */
    private static double snapped(double shift, double wanted) {
        double steps = shift / wanted;
        if (steps <= 0.4) {
            return wanted;
        }
        double whole = Math.floor(steps);
        return shift / (steps < 1 ? Math.min(1, 0.4 + 6 * (steps - 0.4)) : whole + ramp((steps - whole - 0.3) / 0.2));
    }
}
