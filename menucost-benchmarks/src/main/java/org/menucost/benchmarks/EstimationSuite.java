package org.menucost.benchmarks;

import java.util.List;

/** The particle likelihood beside Dynare's. */
final class EstimationSuite implements Suite {
    @Override
    public String script() {
        return "estimation_peer.py";
    }

    /** The two filters draw different random numbers, so the tolerance is three standard deviations of their difference. */
    @Override
    public List<Task> tasks() {
        return List.of(new Task(
                "particle likelihood",
                "EstimationBenchmark.bootstrap",
                200,
                () -> new EstimationBenchmark().bootstrap(),
                5));
    }
}
