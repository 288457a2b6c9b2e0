package org.menucost.models.hank;

import java.util.Locale;
import org.menucost.api.Experiment;
import org.menucost.api.Range;

/**
 * A surprise at date 0 that then fades at a constant rate, as everybody foresees. The response is the exact nonlinear path
 * unless {@link #linear()} is asked for.
 *
 * @param kind what it moves
 * @param size its value at date 0
 * @param persistence the share of it that is left a quarter later
 * @param isLinear whether the response is the derivative at the steady state times the size
 */
public record HankShock(Kind kind, double size, double persistence, boolean isLinear)
        implements Experiment<HankModel, HankResponse> {
    private static final double PERSISTENCE = 0.9;

    /** What a shock moves. */
    public enum Kind {
        /** The inflation target in firms' indexation rule, but not the central bank's. */
        INDEXATION,
        /** The nominal rate, over what the Taylor rule gives. */
        MONETARY,
        /** Log total factor productivity. */
        TECHNOLOGY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Checks the size and the persistence. */
    public HankShock {
        Range.closed(-0.2, 0.2).check("The size of the " + kind + " shock", size);
        Range.closedOpen(0, 1).check("The persistence of the shock", persistence);
    }

    /** Returns the paper's shock: firms index to a target that is 50 basis points a year higher, with persistence 0.9. */
    public static HankShock indexation() {
        return indexation(0.005 / 4);
    }

    /** Returns a rise in the target of firms' indexation rule, per quarter, with persistence 0.9. */
    public static HankShock indexation(double perQuarter) {
        return new HankShock(Kind.INDEXATION, perQuarter, PERSISTENCE, false);
    }

    /** Returns a rise in the intercept of the Taylor rule, per quarter, with persistence 0.9. */
    public static HankShock monetary(double perQuarter) {
        return new HankShock(Kind.MONETARY, perQuarter, PERSISTENCE, false);
    }

    /** Returns a rise in productivity, in log points, with persistence 0.9. */
    public static HankShock technology(double logPoints) {
        return new HankShock(Kind.TECHNOLOGY, logPoints, PERSISTENCE, false);
    }

    /** Returns a copy of which this share is left a quarter later. */
    public HankShock withPersistence(double share) {
        return new HankShock(kind, size, share, isLinear);
    }

    /** Returns a copy whose response is of first order. */
    public HankShock linear() {
        return new HankShock(kind, size, persistence, true);
    }

    @Override
    public HankResponse runOn(HankModel model) {
        HankDynamics.checkHorizon(this, model.horizon());
        return model.steadyState().dynamics().run(this);
    }
}
