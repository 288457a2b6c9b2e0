package org.menucost.solvers.vfi.internal.pricegrid;

import java.util.random.RandomGenerator;
import org.menucost.solvers.grid.Draws;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPanel;
import org.menucost.solvers.vfi.internal.Nodes;
import org.menucost.solvers.vfi.internal.Policy;

/** Individual firms that move between the nodes of a price grid. */
final class PriceGridPanel implements FirmPanel {
    private final PriceGridKind kind;
    private final Nodes nodes;
    private final int[] nodeOf;
    private final RandomGenerator random;

    PriceGridPanel(PriceGridKind kind, int[] nodeOf, RandomGenerator random) {
        this.kind = kind;
        this.nodeOf = nodeOf;
        this.random = random;
        nodes = kind.nodes();
    }

    @Override
    public double price(int firm) {
        return nodes.price[nodeOf[firm]];
    }

    @Override
    public void advance(Conditions now, Policy policy, Listener listener) {
        for (int firm = 0; firm < nodeOf.length; firm++) {
            int from = nodeOf[firm] / kind.prices;
            int row = rounded(price(firm) - now.erosion());
            int level = Draws.index(nodes.levels(), to -> nodes.productivity.chance(from, to), random);
            int start = nodes.start(level);
            if (random.nextDouble() < policy.hazard[start + row]) {
                double target = kind.rule().isLogit()
                        ? kind.price(Draws.index(kind.prices, k -> policy.landing[start + k], random))
                        : policy.resetPrice[level];
                listener.reset(firm, target - kind.price(row), 0);
                row = rounded(target);
            }
            nodeOf[firm] = start + row;
        }
    }

    private int rounded(double price) {
        return Math.min(kind.prices - 1, (int) (kind.row(price) + random.nextDouble()));
    }
}
