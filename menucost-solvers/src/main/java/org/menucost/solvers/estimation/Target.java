package org.menucost.solvers.estimation;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.menucost.api.CancelledException;
import org.menucost.api.MenuCostException;

/** A posterior density, as the mode search and the chains see it. */
interface Target {
    Priors priors();

    /**
     * Returns the log likelihood, or the log of an unbiased estimate of the likelihood that follows from the seed.
     *
     * @throws MenuCostException where the model has no solution
     */
    double logLikelihood(double[] values, long seed);

    /** Whether the likelihood depends on the seed. */
    default boolean noisy() {
        return false;
    }

    /** A log likelihood without noise, exact or approximate, whose peak is where chains start. */
    default double smoothLogLikelihood(double[] values) {
        return logLikelihood(values, 0);
    }

    default double[] start() {
        return priors().quantiles(0.5);
    }

    default List<String> modelIdentity() {
        return List.of("a likelihood function");
    }

    default List<String> dataIdentity() {
        return List.of();
    }

    /** A number that changes with the model's equations, which its identity cannot put into words. */
    default double signature(double[] values) {
        return smoothLogLikelihood(values);
    }

    static Target of(Priors priors, ToDoubleFunction<double[]> logLikelihood) {
        return new Target() {
            @Override
            public Priors priors() {
                return priors;
            }

            @Override
            public double logLikelihood(double[] values, long seed) {
                return logLikelihood.applyAsDouble(values.clone());
            }
        };
    }

    /** Evaluates a likelihood, with NaN where the model has no solution. */
    static double orNaN(DoubleSupplier logLikelihood) {
        try {
            return logLikelihood.getAsDouble();
        } catch (CancelledException e) {
            throw e;
        } catch (MenuCostException e) {
            return Double.NaN;
        }
    }
}
