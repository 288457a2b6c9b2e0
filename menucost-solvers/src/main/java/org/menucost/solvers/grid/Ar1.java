package org.menucost.solvers.grid;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Numbers;
import org.menucost.api.Range;

/**
 * The process x' = ρ x + ε, with mean zero and normal innovations. It is built in two named steps, so that its numbers
 * cannot be swapped or misread: {@code Ar1.withPersistence(0.95).andUnconditionalSd(0.06)}.
 */
public final class Ar1 implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double persistence;
    private final double innovationSd;

    private Ar1(double persistence, double innovationSd) {
        this.persistence = persistence;
        this.innovationSd = innovationSd;
    }

    /** Starts a process with this autocorrelation ρ from one period to the next. */
    public static Persistence withPersistence(double persistence) {
        return new Persistence(persistence);
    }

    /**
     * A process that still lacks its scale.
     *
     * @param value the autocorrelation ρ
     */
    public record Persistence(double value) {
        /** Checks that the process is stationary. */
        public Persistence {
            Range.open(-1, 1).check("The persistence of an AR(1) process", value);
        }

        /** Returns the process whose innovation ε has this standard deviation. */
        public Ar1 andInnovationSd(double sd) {
            return new Ar1(value, Range.POSITIVE.check("The standard deviation of the innovation", sd));
        }

        /** Returns the process whose level x has this standard deviation in the long run. */
        public Ar1 andUnconditionalSd(double sd) {
            return new Ar1(
                    value, Range.POSITIVE.check("The unconditional standard deviation", sd) * innovationShare(value));
        }
    }

    private static double innovationShare(double persistence) {
        return Math.sqrt((1 - persistence) * (1 + persistence));
    }

    /** Returns the autocorrelation ρ. */
    public double persistence() {
        return persistence;
    }

    /** Returns the standard deviation of the innovation ε. */
    public double innovationSd() {
        return innovationSd;
    }

    /** Returns the long-run standard deviation of x. */
    public double unconditionalSd() {
        return innovationSd / innovationShare(persistence);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ar1 that
                && Double.compare(persistence, that.persistence) == 0
                && Double.compare(innovationSd, that.innovationSd) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(persistence, innovationSd);
    }

    @Override
    public String toString() {
        return "AR(1) with persistence " + Numbers.format(persistence) + " and innovation sd "
                + Numbers.format(innovationSd);
    }
}
