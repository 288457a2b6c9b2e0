package org.menucost.benchmarks;

import java.util.List;

/** A 1% money shock, with its steady state, beside a tuned peer. The tolerances are those of the reference rows. */
final class PointMassesSuite implements Suite {
    @Override
    public String script() {
        return "point_masses_peer.py";
    }

    @Override
    public List<Task> tasks() {
        PointMassesBenchmark ours = new PointMassesBenchmark();
        return List.of(
                new Task(
                        "midrigan money shock: pass-through",
                        "PointMassesBenchmark.passThrough",
                        150,
                        ours::passThrough,
                        0.002),
                new Task(
                        "midrigan money shock: cumulative output",
                        "PointMassesBenchmark.cumulativeOutput",
                        150,
                        ours::cumulativeOutput,
                        0.01));
    }
}
