package org.menucost.benchmarks;

import java.util.List;
import org.menucost.api.Aggregate;
import org.menucost.models.hank.HankExperiment;
import org.menucost.models.hank.HankModel;

/** HANK beside the recorded timings of the sequence-jacobian package, scaled to this machine. */
final class FerroniVillaSuite implements Suite {
    private static final double GOAL = 5;

    @Override
    public String script() {
        return "ferroni_villa_peer.py";
    }

    @Override
    public List<Task> tasks() {
        return List.of(
                new Task(
                        "hank steady state (scaled)",
                        "FerroniVillaBenchmark.steadyState",
                        GOAL,
                        () -> HankModel.hank().steadyState().discountFactor(),
                        2e-4),
                new Task(
                        "hank Jacobians (scaled)",
                        "FerroniVillaBenchmark.jacobians",
                        GOAL,
                        () -> impact(HankExperiment.indexationShock().linearized()),
                        1e-5),
                new Task(
                        "hank nonlinear path (scaled)",
                        "FerroniVillaBenchmark.nonlinearPath",
                        GOAL,
                        () -> impact(HankExperiment.indexationShock()),
                        1e-5));
    }

    private static double impact(HankExperiment shock) {
        return HankModel.hank().run(shock).path(Aggregate.OUTPUT)[0];
    }
}
