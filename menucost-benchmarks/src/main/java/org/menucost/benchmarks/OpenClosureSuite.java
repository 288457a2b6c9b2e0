package org.menucost.benchmarks;

import java.util.List;
import java.util.function.Supplier;
import org.menucost.api.Aggregate;
import org.menucost.models.closure.NetworkResponse;

/** Firms under a Taylor rule, with materials and in a network, beside NumPy. The answer is inflation on impact. */
final class OpenClosureSuite implements Suite {
    private static final double GOAL = 30;

    @Override
    public String script() {
        return "open_closure_peer.py";
    }

    @Override
    public List<Task> tasks() {
        OpenClosureBenchmark ours = new OpenClosureBenchmark();
        return List.of(
                task("new-keynesian linear", "newKeynesianLinear", ours::newKeynesianLinear),
                task("new-keynesian exact", "newKeynesianExact", ours::newKeynesianExact),
                task("roundabout linear", "roundaboutLinear", ours::roundaboutLinear),
                task("roundabout exact", "roundaboutExact", ours::roundaboutExact),
                task("network linear", "networkLinear", ours::networkLinear),
                task("network exact", "networkExact", ours::networkExact));
    }

    private static Task task(String key, String method, Supplier<NetworkResponse> response) {
        return new Task(
                key,
                "OpenClosureBenchmark." + method,
                GOAL,
                () -> response.get().path(Aggregate.INFLATION)[0],
                2e-4);
    }
}
