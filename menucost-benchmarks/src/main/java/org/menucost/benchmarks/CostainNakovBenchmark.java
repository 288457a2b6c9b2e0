package org.menucost.benchmarks;

import org.menucost.api.Aggregate;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

@State(Scope.Benchmark)
public class CostainNakovBenchmark {
    private final PricingModel logit = Models.precautionary();
    private final PricingModel menuCost = Models.costainNakovMenuCost();

    @Benchmark
    public double logitSteadyState() {
        return logit.steadyState().realWage();
    }

    @Benchmark
    public double menuCostSteadyState() {
        return menuCost.steadyState().realWage();
    }

    /** Includes the steady state, which the peer's time leaves out. */
    @Benchmark
    public double logitResponse() {
        return logit.run(Experiments.moneyGrowth(0.01, 0.8).linearized()).path(Aggregate.INFLATION)[0] / 0.01;
    }

    @Benchmark
    public double menuCostResponse() {
        return menuCost.run(Experiments.moneyGrowth(0.01, 0.8).linearized()).path(Aggregate.INFLATION)[0] / 0.01;
    }

    @Benchmark
    public double reiter() {
        return logit.run(Experiments.moneyGrowthByReiter(0.01, 0.8)).path(Aggregate.INFLATION)[0] / 0.01;
    }
}
