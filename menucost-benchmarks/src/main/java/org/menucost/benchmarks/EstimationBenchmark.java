package org.menucost.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.menucost.models.accelerator.AcceleratorEstimation;
import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.estimation.Estimation;
import org.menucost.solvers.estimation.Metropolis;
import org.menucost.solvers.estimation.Observations;
import org.menucost.solvers.estimation.ParticleFilter;
import org.menucost.solvers.estimation.Posterior;
import org.menucost.solvers.estimation.Prior;
import org.menucost.solvers.estimation.Priors;
import org.menucost.solvers.perturbation.Perturbation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The three-shock model at order 3 on 248 quarters of four series: one likelihood, its solution included, and whole short chains. */
@State(Scope.Benchmark)
public class EstimationBenchmark {
    private static final int QUARTERS = 248;

    private final Estimation estimation = AcceleratorEstimation.of(artificialData());
    private final Estimation bootstrap = estimation.withFilter(ParticleFilter.bootstrap(10_000));
    private final Estimation monetary = estimation
            .withFilter(ParticleFilter.conditionallyOptimal(100))
            .withPriors(Priors.of("sigma_u", Prior.inverseGamma(0.0025, 0.05)).and("rho_u", Prior.beta(0.5, 0.1)));
    private long seed;

    /** The shocks are a scrambled sine with unit variance, so that the peer can make the same data. */
    private static Observations artificialData() {
        Map<String, double[]> shocks = new HashMap<>();
        for (String name : List.of("e_z", "e_tau", "e_u")) {
            int row = shocks.size();
            shocks.put(
                    name,
                    IntStream.range(0, QUARTERS)
                            .mapToDouble(t -> Math.sqrt(2) * Math.sin(Math.pow(3 * t + row + 1, 2)))
                            .toArray());
        }
        Trajectory path = Perturbation.ofOrder(3)
                .solve(AcceleratorModel.threeShocks().equations())
                .atSteadyState()
                .simulate(QUARTERS, shocks);
        return Observations.of("log_pi", path.path("log_pi"), 0.002)
                .and("growth", path.path("growth"), 0.003)
                .and("log_R", path.path("log_R"), 0.002)
                .and("n", path.path("n"), 0.02);
    }

    @Benchmark
    public double bootstrap() {
        return bootstrap.filter(seed++).logLikelihood();
    }

    @Benchmark
    public double conditionallyOptimal() {
        return estimation.filter(seed++).logLikelihood();
    }

    /** The search for the mode is included, as it is for a user. */
    @Benchmark
    public Posterior chains() {
        return monetary.sample(Metropolis.standard().withDraws(150));
    }
}
