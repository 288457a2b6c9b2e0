package org.menucost.models.accelerator;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.models.aggregate.AggregateShock;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.ImpulseResponse;
import org.menucost.solvers.equations.PerfectForesight;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.perturbation.Perturbation;

/** A surprise at date 0 to an accelerator model in its deterministic steady state (section 4.2). Immutable. */
public final class AcceleratorExperiment implements Experiment<AcceleratorModel, AcceleratorResponse> {
    private static final long serialVersionUID = 1L;
    static final int USUAL_HORIZON = 200;

    private static final int LONGEST_HORIZON = 10_000;
    private static final double SHARE_LEFT_AT_END = 1e-4;

    /** The shocks that only some economies have, by the suffix of their symbols. */
    private enum Source {
        INTEREST_RATE(
                "an interest rate shock", "u", "taylorRule() or threeShocks(), or shock spending with monetaryShock"),
        TECHNOLOGY("a technology shock", "z", "threeShocks()"),
        COST_PUSH("a cost-push shock", "tau", "threeShocks()");

        final String words;
        final String suffix;
        final String remedy;

        Source(String words, String suffix, String remedy) {
            this.words = words;
            this.suffix = suffix;
            this.remedy = remedy;
        }
    }

    /** Null for the economy's own monetary shock. */
    private final @Nullable Source source;

    private final double size;
    /** Null for the model's own. */
    private final @Nullable Double persistence;

    private final boolean linear;
    /** Zero for as long as the shock takes to fade. */
    private final int horizon;

    private AcceleratorExperiment(
            @Nullable Source source, double size, @Nullable Double persistence, boolean linear, int horizon) {
        this.source = source;
        this.size = size;
        this.persistence = persistence;
        this.linear = linear;
        this.horizon = horizon;
    }

    /**
     * Log nominal spending jumps by this much for good or, under a Taylor rule, the rule gets this innovation, which
     * raises the rate. 0.01 is 1%. The path is the exact one under perfect foresight, over 200 quarters.
     */
    public static AcceleratorExperiment monetaryShock(double size) {
        return new AcceleratorExperiment(null, checked(size), null, false, USUAL_HORIZON);
    }

    /**
     * The wedge τ on firms' wage bill in the three-shock model (section 6.4) rises by this many log points. The path is the
     * exact one, over 200 quarters or until the shock has faded.
     */
    public static AcceleratorExperiment costPushShock(double logPoints) {
        Range.open(-1, 1).check("The size of a cost-push shock", logPoints);
        return new AcceleratorExperiment(Source.COST_PUSH, logPoints, null, false, 0);
    }

    static AcceleratorExperiment of(AggregateShock shock) {
        Source source = switch (shock.source()) {
            case MONETARY -> Source.INTEREST_RATE;
            case TECHNOLOGY -> Source.TECHNOLOGY;
            case INDEXATION ->
                throw new UnsupportedCombinationException(
                        "An accelerator model cannot have an indexation shock, because its firms do not index prices. Use costPushShock, or a HANK or RANK model.");
        };
        OptionalDouble chosen = shock.chosenPersistence();
        return new AcceleratorExperiment(
                source,
                shock.size(),
                chosen.isPresent() ? chosen.getAsDouble() : null,
                shock.isLinear(),
                shock.chosenHorizon().orElse(0));
    }

    static double checked(double size) {
        return Range.open(-1, 1).check("The size of a monetary shock", size);
    }

    /** Returns the experiment solved to first order around the steady state. */
    public AcceleratorExperiment linearized() {
        return new AcceleratorExperiment(source, size, persistence, true, horizon);
    }

    /** Returns a copy of which this share is left a quarter later, in place of the model's own persistence. */
    public AcceleratorExperiment withPersistence(double share) {
        Range.closedOpen(0, 1).check("The persistence of the shock", share);
        return new AcceleratorExperiment(source, size, share, linear, horizon);
    }

    /** Returns a copy that is solved over this many quarters. */
    public AcceleratorExperiment withHorizon(int quarters) {
        Range.closed(1, LONGEST_HORIZON).check("The horizon", quarters);
        return new AcceleratorExperiment(source, size, persistence, linear, quarters);
    }

    @Override
    public AcceleratorResponse runOn(AcceleratorModel model) {
        Equations equations = model.equations();
        if (source == null && persistence == null) {
            return solve(equations, model.economy().monetaryShock, model.economy().monetarySd, horizon);
        }
        Source moved = source == null ? Source.INTEREST_RATE : source;
        String rho = "rho_" + moved.suffix;
        if (!equations.parameters().containsKey(rho)) {
            throw new UnsupportedCombinationException(
                    source == null
                            ? "In the model " + model.name()
                                    + " nominal spending is a random walk, so a monetary shock has no persistence to set. Leave it out, or use taylorRule()."
                            : "The model " + model.name() + " cannot have " + moved.words + ". Use " + moved.remedy
                                    + ".");
        }
        Equations fading = persistence == null ? equations : equations.with(rho, persistence);
        double needed = Math.ceil(Math.log(SHARE_LEFT_AT_END) / Math.log(fading.parameter(rho)));
        if (horizon == 0 && needed > LONGEST_HORIZON) {
            throw new AccuracyException("With persistence " + Numbers.format(fading.parameter(rho))
                    + " the shock outlasts the longest horizon, " + LONGEST_HORIZON
                    + " quarters. Lower it, or ask for the linearized() response and give it a horizon.");
        }
        return solve(
                fading,
                "e_" + moved.suffix,
                "sigma_" + moved.suffix,
                horizon == 0 ? (int) Math.max(USUAL_HORIZON, needed) : horizon);
    }

    private AcceleratorResponse solve(Equations equations, String shock, String sd, int quarters) {
        double sds = size / equations.parameter(sd);
        ImpulseResponse paths;
        if (linear) {
            paths = Perturbation.ofOrder(1).solve(equations).atSteadyState().impulseResponse(shock, sds, quarters);
        } else {
            Trajectory path = PerfectForesight.of(equations)
                    .withHorizon(quarters)
                    .withShock(shock, sds)
                    .solve();
            paths = new ImpulseResponse(path, path.steadyState().along(quarters, Map.of()));
        }
        return new AcceleratorResponse(source == null ? null : source.words, size, paths);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AcceleratorExperiment that
                && source == that.source
                && Objects.equals(persistence, that.persistence)
                && Double.compare(size, that.size) == 0
                && linear == that.linear
                && horizon == that.horizon;
    }

    @Override
    public int hashCode() {
        return Objects.hash(source, size, persistence, linear, horizon);
    }

    @Override
    public String toString() {
        return (source == null ? "a monetary shock" : source.words) + " of " + Numbers.format(size)
                + (persistence == null ? "" : " with persistence " + Numbers.format(persistence))
                + (linear ? ", to first order" : "");
    }
}
