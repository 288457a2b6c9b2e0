package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.AccuracyException;
import org.menucost.api.CancelledException;
import org.menucost.api.Numbers;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.perturbation.Perturbation;

/**
 * The Bayesian estimation of a model written as equations. Immutable.
 *
 * <pre>{@code
 * Estimation estimation = Estimation.of(equations, data, priors).withSolution(Perturbation.ofOrder(3));
 * Posterior posterior = estimation.sample(Metropolis.standard().withCheckpoints(Path.of("chains")));
 * }</pre>
 *
 * <p>Parameters without a prior keep their values in the equations. The others start there if their prior allows it, and at its median
 * if not.
 */
public final class Estimation implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int STANDARD_PARTICLES = 200;
    private static final int SMOOTHED_DRAWS = 200;
    private static final Perturbation LINEAR = Perturbation.ofOrder(1);

    /** Sets the parameters that follow from the estimated ones. Several threads may call it at once. */
    @FunctionalInterface
    public interface Derivation extends UnaryOperator<Equations>, Serializable {}

    private final Equations equations;
    private final Observations data;
    private final Priors priors;
    private final Perturbation method;
    private final @Nullable Filter chosenFilter;
    private final Derivation derivation;

    private Estimation(
            Equations equations,
            Observations data,
            Priors priors,
            Perturbation method,
            @Nullable Filter chosenFilter,
            Derivation derivation) {
        this.equations = equations;
        this.data = data;
        this.priors = priors;
        this.method = method;
        this.chosenFilter = chosenFilter;
        this.derivation = derivation;
    }

    /** Returns the estimation at order 1, by the Kalman filter. */
    public static Estimation of(Equations equations, Observations data, Priors priors) {
        priors.names().forEach(equations::parameter);
        data.variables().forEach(equations::variable);
        return new Estimation(equations, data, priors, LINEAR, null, unchanged -> unchanged);
    }

    /** Returns a copy that solves the model this way. Above order 1 the default filter is the conditionally optimal one, with 200 particles. */
    public Estimation withSolution(Perturbation perturbation) {
        return new Estimation(equations, data, priors, perturbation, chosenFilter, derivation);
    }

    /** Returns a copy that computes the likelihood with this filter. */
    public Estimation withFilter(Filter filter) {
        return new Estimation(equations, data, priors, method, filter, derivation);
    }

    /** Returns a copy with other data. */
    public Estimation withData(Observations other) {
        other.variables().forEach(equations::variable);
        return new Estimation(equations, other, priors, method, chosenFilter, derivation);
    }

    /** Returns a copy that estimates these parameters instead. */
    public Estimation withPriors(Priors other) {
        other.names().forEach(equations::parameter);
        return new Estimation(equations, data, other, method, chosenFilter, derivation);
    }

    /** Returns a copy that passes the equations through this function after each draw's values are set, to set parameters that follow from them. */
    public Estimation withDerivedParameters(Derivation derive) {
        return new Estimation(equations, data, priors, method, chosenFilter, derive);
    }

    /** Returns a copy whose equations have this value of one parameter. */
    public Estimation with(String parameter, double value) {
        return new Estimation(equations.with(parameter, value), data, priors, method, chosenFilter, derivation);
    }

    /** Returns the estimated parameters and their priors. */
    public Priors priors() {
        return priors;
    }

    /** Returns the data. */
    public Observations data() {
        return data;
    }

    /** Returns the model, solved at the equations' own parameter values. */
    public StateSpace stateSpace() {
        return StateSpace.of(method.solve(derivation.apply(equations)));
    }

    /** Runs the filter at the equations' own parameter values. */
    public Filtered filter(long seed) {
        return filter().run(stateSpace(), data, seed);
    }

    private Filter filter() {
        if (chosenFilter != null) {
            return chosenFilter;
        }
        return method.order() == 1 ? Filter.kalman() : ParticleFilter.conditionallyOptimal(STANDARD_PARTICLES);
    }

    /** Returns the posterior mode of the first-order solution, whatever the order: a particle filter's likelihood is too noisy to climb. */
    public PosteriorMode mode() {
        return PosteriorMode.find(new Density());
    }

    /** Draws from the posterior. A proposal for which the model has no unique stable solution is rejected and counted. */
    public Posterior sample(Metropolis sampler) {
        // Within a chain these faults would pass for draws without a solution.
        if (filter() instanceof ParticleFilter) {
            data.requireErrors("A particle filter");
        } else {
            KalmanFilter.requireLinear(method.order() == 1);
        }
        return sampler.sample(new Density());
    }

    /** Returns the shocks and variables given the data, at the equations' own parameter values. */
    public Smoothed smooth() {
        return stateSpace().smooth(data);
    }

    /** Returns the shocks and variables averaged over 200 evenly spaced draws, so that their spread includes the parameters' uncertainty. */
    public Smoothed smooth(Posterior posterior) {
        List<Draw> draws = posterior.kept();
        int count = Math.min(SMOOTHED_DRAWS, draws.size());
        return Smoothed.mixture(IntStream.range(0, count)
                .mapToObj(i -> draws.get((int) ((long) i * draws.size() / count)))
                .map(draw ->
                        solve(method, posterior.parameters(), draw.values()).smooth(data))
                .toList());
    }

    private StateSpace solve(Perturbation perturbation, List<String> names, double[] values) {
        CancelledException.throwIfInterrupted("the estimation");
        Equations trial = equations;
        for (int i = 0; i < values.length; i++) {
            trial = trial.with(names.get(i), values[i]);
        }
        return StateSpace.of(perturbation.solve(derivation.apply(trial)));
    }

    @Override
    public String toString() {
        return "Estimation of " + priors.names() + " in " + equations.name() + " on " + data.variables() + ": " + method
                + ", " + filter();
    }

    private final class Density implements Target {
        @Override
        public Priors priors() {
            return priors;
        }

        @Override
        public double logLikelihood(double[] values, long seed) {
            StateSpace model = solve(method, priors.names(), values);
            try {
                return filter().logLikelihood(model, data, seed);
            } catch (AccuracyException everyParticleExploded) {
                return Double.NEGATIVE_INFINITY;
            }
        }

        @Override
        public boolean noisy() {
            return filter() instanceof ParticleFilter;
        }

        @Override
        public double smoothLogLikelihood(double[] values) {
            return Filter.kalman().logLikelihood(solve(LINEAR, priors.names(), values), data, 0);
        }

        @Override
        public double[] start() {
            double[] start = new double[priors.size()];
            for (int i = 0; i < start.length; i++) {
                Prior prior = priors.priors().get(i);
                double own = equations.parameter(priors.names().get(i));
                start[i] = prior.support().contains(own) ? own : prior.quantile(0.5);
            }
            return start;
        }

        /** The fixed parameters are rounded, since they only word a refusal: the signature sees a finer change. */
        @Override
        public List<String> modelIdentity() {
            Stream<String> fixed = new TreeMap<>(equations.parameters())
                    .entrySet().stream()
                            .filter(entry -> !priors.names().contains(entry.getKey()))
                            .map(entry -> entry.getKey() + " = " + Numbers.format(entry.getValue()));
            String order = "order " + method.order() + (method.pruning() ? ", pruned" : "");
            return Stream.concat(Stream.of(equations.name(), order, filter().toString()), fixed)
                    .toList();
        }

        @Override
        public List<String> dataIdentity() {
            return data.identity();
        }

        @Override
        public double signature(double[] values) {
            return solve(method, priors.names(), values).signature(data);
        }
    }
}
