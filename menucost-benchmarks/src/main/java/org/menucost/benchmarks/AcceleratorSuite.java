package org.menucost.benchmarks;

import java.util.List;
import java.util.Map;
import org.menucost.api.Numbers;
import org.menucost.solvers.projection.ProjectionSolution;

/** Order-3 perturbation beside Dynare, and the projection beside NumPy's. */
final class AcceleratorSuite implements Suite {
    @Override
    public String script() {
        return "accelerator_peer.py";
    }

    @Override
    public List<Task> tasks() {
        return List.of(
                new Task(
                        "order-3 perturbation",
                        "AcceleratorBenchmark.thirdOrder",
                        100,
                        AcceleratorSuite::thirdOrderFrequency,
                        1e-8),
                new Task("projection", "AcceleratorBenchmark.projection", 50, AcceleratorSuite::globalFrequency, 1e-4));
    }

    /** The frequency after shocks of two standard deviations in two quarters. */
    private static double thirdOrderFrequency() {
        double[] twice = {2, 2};
        return new AcceleratorBenchmark()
                .thirdOrder()
                .atSteadyState()
                .simulate(2, Map.of("e_z", twice, "e_tau", twice, "e_u", twice))
                .path("n")[1];
    }

    private static double globalFrequency() {
        ProjectionSolution solution = (ProjectionSolution) new AcceleratorBenchmark().projection();
        System.err.println("Our projection's errors: mean "
                + Numbers.format(solution.fitErrors().mean()) + ", largest "
                + Numbers.format(solution.fitErrors().max()));
        return solution.atSteadyState()
                .simulate(2, Map.of("e", new double[] {1, 1}))
                .path("n")[1];
    }
}
