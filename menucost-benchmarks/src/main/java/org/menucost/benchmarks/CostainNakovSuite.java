package org.menucost.benchmarks;

import java.util.List;

/** The tolerances are those of the reference rows. */
final class CostainNakovSuite implements Suite {
    @Override
    public String script() {
        return "costain_nakov_peer.py";
    }

    @Override
    public List<Task> tasks() {
        CostainNakovBenchmark ours = new CostainNakovBenchmark();
        return List.of(
                new Task(
                        "pps steady state",
                        "CostainNakovBenchmark.logitSteadyState",
                        100,
                        ours::logitSteadyState,
                        2e-5),
                new Task(
                        "fmc steady state",
                        "CostainNakovBenchmark.menuCostSteadyState",
                        100,
                        ours::menuCostSteadyState,
                        2e-5),
                new Task("pps linear response", "CostainNakovBenchmark.logitResponse", 30, ours::logitResponse, 0.006),
                new Task(
                        "fmc linear response",
                        "CostainNakovBenchmark.menuCostResponse",
                        30,
                        ours::menuCostResponse,
                        0.03),
                new Task("pps by Reiter's method", "CostainNakovBenchmark.reiter", Double.NaN, ours::reiter, 0.006));
    }
}
