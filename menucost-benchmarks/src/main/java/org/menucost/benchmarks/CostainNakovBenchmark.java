package org.menucost.benchmarks;

import org.menucost.api.Aggregate;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.menucost.models.pricing.PricingSteadyState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

@State(Scope.Benchmark)
public class CostainNakovBenchmark {
    private final PricingModel logit = Models.precautionary();
    private final PricingModel menuCost = Models.costainNakovMenuCost();
    private final PricingSteadyState solvedLogit = logit.steadyState();
    private final PricingSteadyState solvedMenuCost = menuCost.steadyState();

    @Benchmark
    public double logitSteadyState() {
        return logit.steadyState().realWage();
    }

    @Benchmark
    public double menuCostSteadyState() {
        return menuCost.steadyState().realWage();
    }

    /** Starts from a solved steady state, as the peer does. */
    @Benchmark
    public double logitResponse() {
        return solvedLogit.linearResponse(Experiments.moneyGrowth(0.01, 0.8)).path(Aggregate.INFLATION)[0] / 0.01;
    }

    @Benchmark
    public double menuCostResponse() {
        return solvedMenuCost.linearResponse(Experiments.moneyGrowth(0.01, 0.8)).path(Aggregate.INFLATION)[0] / 0.01;
    }

    @Benchmark
    public double reiter() {
        return logit.run(Experiments.moneyGrowthByReiter(0.01, 0.8)).path(Aggregate.INFLATION)[0] / 0.01;
    }
}
