package org.menucost.solvers.vfi.internal.continuous;

import java.util.random.RandomGenerator;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Policy;

/** Individual firms that take the shocks as drawn, and read the policy between the nodes. */
final class GapPanel implements FirmPanel {
    private final GapKind kind;
    private final GapProcess process;
    private final Window window;
    private final RandomGenerator random;
    private final double[] weights = new double[4];

    /** Each firm's gap, and what its column stands for. */
    private final double[][] states;

    GapPanel(GapKind kind, int[] nodes, RandomGenerator random) {
        this.kind = kind;
        this.random = random;
        process = kind.process;
        window = kind.window;
        int[] columnOf = window.columnOfEachNode();
        states = new double[nodes.length][];
        for (int firm = 0; firm < nodes.length; firm++) {
            int column = columnOf[nodes[firm]];
            double state = process.columns[column];
            states[firm] = new double[] {
                kind.nodes().price[nodes[firm]] - process.origin(column),
                random.nextBoolean() ? state : state - 2 * process.spread(state)
            };
        }
    }

    @Override
    public double price(int firm) {
        return states[firm][0] + process.markup() - (states[firm][1] - process.spread(states[firm][1]));
    }

    @Override
    public void advance(Conditions now, Policy policy, Listener listener) {
        for (int firm = 0; firm < states.length; firm++) {
            double[] state = states[firm];
            state[0] -= now.erosion();
            process.draw(state, random);
            double spread = process.spread(state[1]);
            int first = process.interpolate(spread < 0 ? -spread : state[1], weights);
            if (resets(policy, state[0] / process.step, spread, first)) {
                double gap = 0;
                double tent = random.nextDouble() + random.nextDouble(-1, 0);
                for (int k = 0; k < weights.length; k++) {
                    int level = process.level(first + k);
                    gap += weights[k] == 0
                            ? 0
                            : weights[k] * (kind.resetGap(policy, level) + tent * kind.tentWidth(level, now.trend()));
                }
                listener.reset(firm, gap - state[0], spread);
                state[0] = gap;
                state[1] -= spread;
            }
        }
    }

    private boolean resets(Policy policy, double row, double spread, int first) {
        int below = (int) Math.floor(row);
        if (!window.contains(below, first + 1) && !window.contains(below, first + 2)) {
            return true;
        }
        double gain = 0;
        double gap = row * process.step;
        for (int k = 0; k < weights.length; k++) {
            gain += weights[k] == 0
                    ? 0
                    : weights[k] * window.read(policy.gain, row, Math.min(first + k, window.columns() - 1));
            gap -= weights[k] == 0 ? 0 : weights[k] * kind.resetGap(policy, process.level(first + k));
        }
        return random.nextDouble() < kind.rule().share(gain, 0, gap, spread);
    }
}
