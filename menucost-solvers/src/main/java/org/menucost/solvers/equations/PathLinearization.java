package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.menucost.api.Range;
import org.menucost.solvers.kernel.Kernel;

/**
 * The equations to first order around a path of a solution, with coefficients that change by date. Each coefficient is
 * an expectation over the next period's shocks; the response itself is deterministic and ends with the path. Immutable.
 */
public final class PathLinearization implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Solution solution;
    private final Trajectory path;
    private final Set<Partial> dropped;
    private final Set<Integer> proportional;

    PathLinearization(Solution solution, Trajectory path, Set<Partial> dropped, Set<Integer> proportional) {
        this.solution = solution;
        this.path = path;
        this.dropped = Set.copyOf(dropped);
        this.proportional = Set.copyOf(proportional);
    }

    /** Returns a copy in which one equation ignores changes in one variable, which shuts off that channel. */
    public PathLinearization without(String equation, String variable) {
        int row = Equations.find("equation", equation, solution.equations().labels());
        Set<Partial> more = new HashSet<>(dropped);
        for (Timing timing : List.of(Timing.LAG, Timing.NOW, Timing.LEAD)) {
            more.add(new Partial(row, solution.equations().variable(variable), timing));
        }
        return new PathLinearization(solution, path, more, proportional);
    }

    /** Returns a copy in which a variable in levels moves by the same share, not amount, under every future shock. */
    public PathLinearization logLinearIn(String variable) {
        Set<Integer> more = new HashSet<>(proportional);
        more.add(solution.equations().variable(variable));
        return new PathLinearization(solution, path, dropped, more);
    }

    /** Returns the response to this many more standard deviations of a shock at date 0. */
    public ImpulseResponse response(String shock, double size) {
        Equations equations = solution.equations();
        int index = equations.shock(shock);
        Range.ANY.check("The size of " + shock, size);
        double[][] derivatives = expectedDerivatives();
        double[] impulse = new double[equations.variables().size() * (path.periods() + 1)];
        for (int k = 0; k < derivatives.length; k++) {
            Partial partial = equations.partials().get(k);
            if (partial.timing() == Timing.SHOCK && partial.index() == index) {
                impulse[partial.equation()] = derivatives[k][0] * size;
            }
        }
        StackedSystem system = new StackedSystem(solution.steadyState(), path.periods());
        if (!system.factor(k -> derivatives[k], new double[0][])) {
            throw unstable(shock);
        }
        double[][] moved = system.paths(system.cancel(impulse));
        requireDecay(moved, shock);
        for (int i = 0; i < moved.length; i++) {
            Kernel.plain().addScaled(path.periods(), 1, path.variables[i], 0, moved[i], 0);
        }
        double[][] shocks = path.shocks.clone();
        shocks[index] = shocks[index].clone();
        shocks[index][0] += size;
        double[] before = Arrays.copyOf(path.before, moved.length);
        return new ImpulseResponse(new Trajectory(path.steadyState(), before, moved, shocks), path);
    }

    private double[][] expectedDerivatives() {
        List<Partial> partials = solution.equations().partials();
        double[][] derivatives = new double[partials.size()][path.periods()];
        new Expectations(solution, GaussHermite.USUAL_NODES).forEachNode(path, (evaluator, weight, from, count) -> {
            for (int k = 0; k < derivatives.length; k++) {
                Partial partial = partials.get(k);
                double[] values = evaluator.derivative(k);
                if (dropped.contains(partial)) {
                    continue;
                }
                if (partial.timing() == Timing.LEAD && proportional.contains(partial.index())) {
                    double[] lead = evaluator.input(Timing.LEAD, partial.index());
                    double[] level = path.variables[partial.index()];
                    for (int t = 0; t < count && from + t + 1 < level.length; t++) {
                        derivatives[k][from + t] += weight * values[t] * lead[t] / level[from + t + 1];
                    }
                } else {
                    Kernel.plain().addScaled(count, weight, values, 0, derivatives[k], from);
                }
            }
        });
        return derivatives;
    }

    private void requireDecay(double[][] moved, String shock) {
        double largest = 0;
        double last = 0;
        Structure structure = solution.equations().structure;
        boolean[] reporting = Reporting.backward(structure).variables;
        for (int i = 0; i < moved.length; i++) {
            double scale = solution.steadyState().scales().variables[i];
            double move = DoubleStream.of(moved[i]).map(Math::abs).max().orElseThrow() / scale;
            if (!reporting[i] || !Double.isFinite(move)) {
                largest = Math.max(largest, move);
                last = Math.max(last, Math.abs(moved[i][path.periods() - 1]) / scale);
            }
        }
        if (!(last <= 0.25 * largest && largest < Double.POSITIVE_INFINITY)) {
            throw unstable(shock);
        }
    }

    private ExplosionException unstable(String shock) {
        return new ExplosionException(
                "The linear response of " + solution.equations().name() + " to " + shock + " does not die out in "
                        + path.periods() + " periods. Use more periods, or restore a channel that was shut off.");
    }
}
