package org.menucost.solvers.equations;

import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.solvers.kernel.Kernel;

/** Takes the expectation of the equations over next period's shocks, at each date of a solution's path. */
final class Expectations {
    private static final int DATES_AT_ONCE = 200;

    /** Receives a run of dates, once for each node. */
    interface Visitor {
        void visit(Evaluator evaluator, double weight, int from, int count);
    }

    private final Solution.Rule rule;
    private final GaussHermite quadrature;
    private final Evaluator evaluator;
    private final int[] forward;
    private final int size;

    Expectations(Solution solution, int nodes) {
        rule = solution.rule();
        quadrature = new GaussHermite(solution.equations().shocks().size(), nodes);
        evaluator = new Evaluator(solution.steadyState(), DATES_AT_ONCE);
        forward = solution.equations().forwardLooking();
        size = solution.equations().variables().size();
    }

    /** Returns each equation's expected residual at each date. */
    double[][] residuals(Trajectory path) {
        double[][] residuals = new double[size][path.periods()];
        forEachNode(path, (values, weight, from, count) -> {
            for (int i = 0; i < size; i++) {
                Kernel.plain().addScaled(count, weight, values.residual(i), 0, residuals[i], from);
            }
        });
        return residuals;
    }

    void forEachNode(Trajectory path, Visitor visitor) {
        double[][] leads = IntStream.of(forward)
                .mapToObj(i -> evaluator.input(Timing.LEAD, i))
                .toArray(double[][]::new);
        double[] next = new double[path.before.length];
        for (int from = 0; from < path.periods(); from += DATES_AT_ONCE) {
            CancelledException.throwIfInterrupted("taking expectations");
            int count = Math.min(DATES_AT_ONCE, path.periods() - from);
            double[][] points =
                    IntStream.range(from, from + count).mapToObj(path::column).toArray(double[][]::new);
            path.evaluate(evaluator, from);
            for (int node = 0; node < quadrature.size(); node++) {
                double[] shocks = quadrature.shocks(node);
                for (int t = 0; t < count; t++) {
                    rule.step(points[t], shocks, next);
                    for (int f = 0; f < forward.length; f++) {
                        leads[f][t] = next[forward[f]];
                    }
                }
                evaluator.evaluateLeads();
                visitor.visit(evaluator, quadrature.weight(node), from, count);
            }
        }
    }
}
