package org.menucost.benchmarks;

import org.menucost.models.accelerator.AcceleratorModel;
import org.menucost.solvers.equations.Solution;
import org.menucost.solvers.perturbation.Perturbation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Each solve starts from parameter values, steady state included. The equations are already parsed, as Dynare's are. */
@State(Scope.Benchmark)
public class AcceleratorBenchmark {
    private final AcceleratorModel threeShocks = AcceleratorModel.threeShocks().withMethod(Perturbation.ofOrder(3));
    private final AcceleratorModel baseline = AcceleratorModel.baseline();

    @Benchmark
    public Solution thirdOrder() {
        return threeShocks.solve();
    }

    @Benchmark
    public Solution projection() {
        return baseline.solve();
    }
}
