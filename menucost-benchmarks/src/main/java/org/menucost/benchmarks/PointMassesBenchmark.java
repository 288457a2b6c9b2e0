package org.menucost.benchmarks;

import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

@State(Scope.Benchmark)
public class PointMassesBenchmark {
    private static final double SHOCK = 0.01;

    private final PricingModel midrigan = Models.midrigan();

    @Benchmark
    public double passThrough() {
        return midrigan.run(Experiments.moneyShock(SHOCK)).passThrough();
    }

    @Benchmark
    public double cumulativeOutput() {
        return midrigan.run(Experiments.moneyShock(SHOCK)).cumulativeOutput() / SHOCK;
    }
}
