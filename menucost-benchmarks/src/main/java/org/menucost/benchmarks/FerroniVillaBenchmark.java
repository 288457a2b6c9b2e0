package org.menucost.benchmarks;

import org.menucost.models.hank.HankDynamics;
import org.menucost.models.hank.HankExperiment;
import org.menucost.models.hank.HankModel;
import org.menucost.models.hank.HankResponse;
import org.menucost.models.hank.HankSteadyState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** HANK at 500 asset points and a horizon of 500, in the stages that the sequence-jacobian package has. */
@State(Scope.Benchmark)
public class FerroniVillaBenchmark {
    private final HankModel model = HankModel.hank();
    private final HankSteadyState steadyState = model.steadyState();
    private final HankDynamics dynamics = steadyState.dynamics();

    /** Calibrates the discount factor from the default start. */
    @Benchmark
    public HankSteadyState steadyState() {
        return model.steadyState();
    }

    /** Three outputs by three inputs, and also the determinacy test, which the peer lacks. */
    @Benchmark
    public HankDynamics jacobians() {
        return steadyState.dynamics();
    }

    /** The exact path after the paper's shock, given the Jacobians. */
    @Benchmark
    public HankResponse nonlinearPath() {
        return dynamics.run(HankExperiment.indexationShock());
    }
}
