package org.menucost.models.hank;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.models.aggregate.AggregateShock;

/**
 * A surprise at date 0 that then fades, as everybody foresees: 0.9 of it is left a quarter later. The response is the exact
 * path over 500 quarters. An accelerator model runs it too, with its own persistence and horizon unless you set them.
 * Start from {@code Experiments}. Immutable.
 */
public final class HankExperiment implements Experiment<HankModel, HankResponse>, AggregateShock {
    private static final long serialVersionUID = 1L;
    static final int USUAL_HORIZON = 500;
    static final Range HORIZONS = Range.closed(20, 2000);

    private static final double USUAL_PERSISTENCE = 0.9;
    private static final double SHARE_LEFT_AT_END = 1e-4;

    /** The shocks of {@link Economy}. */
    private enum Kind {
        INDEXATION,
        MONETARY,
        TECHNOLOGY
    }

    private final Kind kind;
    private final double size;
    private final double persistence;
    /** Whether the user asked for the usual persistence, which then overrides a model's own. */
    private final boolean insistsOnUsual;

    private final boolean linear;
    /** The user's horizon, or zero. */
    private final int horizon;

    private HankExperiment(
            Kind kind, double size, double persistence, boolean insistsOnUsual, boolean linear, int horizon) {
        this.insistsOnUsual = insistsOnUsual;
        this.kind = kind;
        this.size = size;
        this.persistence = persistence;
        this.linear = linear;
        this.horizon = horizon;
    }

    private static HankExperiment of(Kind kind, String name, double size) {
        return new HankExperiment(
                kind,
                HankParameters.checkRate(name, Range.closed(-0.2, 0.2), size),
                USUAL_PERSISTENCE,
                false,
                false,
                0);
    }

    /** The paper's shock: the target π* in firms' indexation rule rises by 50 basis points a year. */
    public static HankExperiment indexationShock() {
        return indexationShock(0.005 / 4);
    }

    /** The target π* in firms' indexation rule, but not the central bank's, rises by this much a quarter. */
    public static HankExperiment indexationShock(double perQuarter) {
        return of(Kind.INDEXATION, "A quarter's indexation shock", perQuarter);
    }

    /** The intercept of the Taylor rule rises by this much a quarter. */
    public static HankExperiment interestRateShock(double perQuarter) {
        return of(Kind.MONETARY, "A quarter's interest rate shock", perQuarter);
    }

    /** Total factor productivity Z rises by this many log points. */
    public static HankExperiment technologyShock(double logPoints) {
        return of(Kind.TECHNOLOGY, "A technology shock", logPoints);
    }

    /** Returns a copy of which this share is left a quarter later. */
    public HankExperiment withPersistence(double share) {
        Range.closedOpen(0, 1).check("The persistence of the shock", share);
        return new HankExperiment(kind, size, share, share == USUAL_PERSISTENCE, linear, horizon);
    }

    /** Returns a copy that is solved over this many quarters, from 20 to 2,000. */
    public HankExperiment withHorizon(int quarters) {
        HORIZONS.check("The horizon", quarters);
        return new HankExperiment(kind, size, persistence, insistsOnUsual, linear, quarters);
    }

    /** Returns a copy that is solved to first order around the steady state. */
    public HankExperiment linearized() {
        return new HankExperiment(kind, size, persistence, insistsOnUsual, true, horizon);
    }

    @Override
    public HankResponse runOn(HankModel model) {
        int quarters = horizonOr(USUAL_HORIZON);
        return model.steadyState().dynamics(quarters).run(this);
    }

    /** Returns the user's horizon or else this one, if the shock fades within it. */
    int horizonOr(int usual) {
        int quarters = horizon == 0 ? usual : horizon;
        double left = Math.pow(persistence, quarters);
        if (left <= SHARE_LEFT_AT_END) {
            return quarters;
        }
        throw tooShort(
                quarters,
                "with persistence " + Numbers.format(persistence) + ", a share of " + Numbers.format(left)
                        + " of the shock is left",
                Math.ceil(Math.log(SHARE_LEFT_AT_END) / Math.log(persistence)));
    }

    static AccuracyException tooShort(int quarters, String cause, double needed) {
        return new AccuracyException("The horizon of " + quarters + " quarters is too short: " + cause + " at its end. "
                + (needed > HORIZONS.upper()
                        ? "No horizon above " + Numbers.format(HORIZONS.upper())
                                + " is solved, so lower the persistence."
                        : "Raise it" + (needed > quarters + 1 ? " to " + Numbers.format(needed) + " or more" : "")
                                + " with withHorizon."));
    }

    /** Returns the name of the shock in the equations. */
    String shock() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Source source() {
        return Source.valueOf(kind.name());
    }

    @Override
    public OptionalDouble chosenPersistence() {
        return insistsOnUsual || persistence != USUAL_PERSISTENCE
                ? OptionalDouble.of(persistence)
                : OptionalDouble.empty();
    }

    @Override
    public OptionalInt chosenHorizon() {
        return horizon == 0 ? OptionalInt.empty() : OptionalInt.of(horizon);
    }

    @Override
    public double size() {
        return size;
    }

    double persistence() {
        return persistence;
    }

    @Override
    public boolean isLinear() {
        return linear;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HankExperiment that
                && kind == that.kind
                && Double.compare(size, that.size) == 0
                && Double.compare(persistence, that.persistence) == 0
                && insistsOnUsual == that.insistsOnUsual
                && linear == that.linear
                && horizon == that.horizon;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, size, persistence, linear, horizon);
    }

    @Override
    public String toString() {
        return "the " + shock() + " shock of " + Numbers.format(size) + " with persistence "
                + Numbers.format(persistence) + (linear ? ", to first order" : "");
    }
}
