package org.menucost.solvers.estimation;

import java.util.Arrays;
import java.util.List;
import org.menucost.api.CancelledException;
import org.menucost.api.ConvergenceException;
import org.menucost.api.Numbers;
import org.menucost.solvers.estimation.Steering.Quadratic;

/**
 * The most likely path of shocks given the data, by Gauss-Newton steps, and the steering of the model linearised along it. Each
 * step is a backward information filter followed by a forward pass through the nonlinear model, with feedback from the state.
 */
final class Guide {
    private static final int ROUNDS = 200;
    private static final double SHORTEST_STEP = 1e-4;

    /** Each stage's input, and the negative log density of all shocks and data without constants. */
    @SuppressWarnings("ArrayRecordComponent") // private
    private record Route(double[][] inputs, double cost) {}

    private final List<Stage> stages;
    private final Steering[] steering;
    private Route route;
    private double lastGain = Double.POSITIVE_INFINITY;

    /** Searches until a step gains less than this many log points. Stopping early costs a filter precision, never bias. */
    Guide(List<Stage> stages, double tolerance) {
        this.stages = stages;
        steering = new Steering[stages.size()];
        route = new Route(Stage.origin(stages), Double.POSITIVE_INFINITY);
        steer();
        for (int round = 0; round < ROUNDS && lastGain > tolerance; round++) {
            CancelledException.throwIfInterrupted("the search for the most likely shocks");
            Route better = search(tolerance);
            lastGain = better.cost < route.cost ? route.cost - better.cost : 0;
            if (lastGain > 0) {
                route = better;
                steer();
            }
        }
    }

    static double[][] mostLikelyPath(List<Stage> stages, Observations data) {
        data.requireErrors("Smoothing at order 2 or 3");
        double tolerance = 1e-9;
        Guide guide = new Guide(stages, tolerance);
        if (guide.lastGain > 1000 * tolerance || !Double.isFinite(guide.route.cost)) {
            throw new ConvergenceException(
                    "The search for the most likely shocks did not settle: its last step gained "
                            + Numbers.format(guide.lastGain)
                            + " log points. The data may lie where the solution explodes; prune it,"
                            + " lower its order or raise the measurement errors.",
                    guide.lastGain);
        }
        return guide.route.inputs;
    }

    private void steer() {
        Quadratic outlook = Quadratic.zero(stages.get(0).outgoing());
        for (int t = stages.size() - 1; t >= 0; t--) {
            Stage stage = stages.get(t);
            steering[t] = Steering.of(stage, stage.map().tangent(route.inputs[t]), outlook);
            outlook = steering[t].outlook();
        }
    }

    /** Halves the step for as long as that lowers the cost, or no step has yet improved on the route. */
    private Route search(double tolerance) {
        Route best = follow(1);
        if (Math.abs(best.cost - route.cost) <= tolerance) {
            return best;
        }
        for (double step = 0.5; step > SHORTEST_STEP; step /= 2) {
            Route shorter = follow(step);
            if (shorter.cost < best.cost) {
                best = shorter;
            } else if (best.cost < route.cost) {
                break;
            }
        }
        return best;
    }

    private Route follow(double step) {
        double[][] inputs = new double[stages.size()][];
        double total = 0;
        double[] output = {};
        for (int t = 0; t < inputs.length; t++) {
            Stage stage = stages.get(t);
            double[] before = route.inputs[t];
            double[] input = Arrays.copyOf(output, before.length);
            for (int j = stage.incoming(); j < input.length; j++) {
                int shock = j - stage.incoming();
                input[j] = steering[t].mean(shock, input) - (1 - step) * (steering[t].mean(shock, before) - before[j]);
                total += input[j] * input[j] / 2;
            }
            output = stage.map().at(input);
            for (int series = 0; series < stage.data().length; series++) {
                double error = output[stage.outgoing() + series] - stage.data()[series];
                total += stage.precision(series) > 0 ? stage.precision(series) * error * error / 2 : 0;
            }
            inputs[t] = input;
        }
        return new Route(inputs, Double.isNaN(total) ? Double.POSITIVE_INFINITY : total);
    }

    Steering steering(int stage) {
        return steering[stage];
    }

    /** The outlook of the states that leave this stage. */
    Quadratic outlookAfter(int stage) {
        return stage + 1 < steering.length
                ? steering[stage + 1].outlook()
                : Quadratic.zero(stages.get(stage).outgoing());
    }

    /** That outlook's value on the path. Particles measure theirs from it, so that each date's term keeps a meaning. */
    double baselineAfter(int stage) {
        return stage + 1 < steering.length ? outlookAfter(stage).at(route.inputs[stage + 1]) : 0;
    }
}
