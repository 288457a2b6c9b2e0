package org.menucost.solvers.vfi;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.menucost.solvers.grid.Draws;

/**
 * Individual firms that follow a solved policy. On a bounded grid they move between its nodes; otherwise they take the
 * shocks as drawn, and read the policy between the nodes.
 *
 * @deprecated The library no longer solves its firms with this. Describe them by a {@code PricingModel}, whose answers to small shocks do not depend on the grid.
 */
@Deprecated
public final class FirmSample {
    /** Hears of each reset. */
    @FunctionalInterface
    public interface Listener {
        /** Receives the firm's number, the change in its log price, and what its column stood for. */
        void reset(int firm, double change, double column);
    }

    private final Firms firms;
    private final Window window;
    private final ShockProcess shocks;
    private final RandomGenerator random;
    private final double[] levels;

    /** Each firm's row, and its level of what the columns stand for. */
    private final double[][] positions;

    private final double[] hazard;

    /** Draws so many firms from a mass. */
    public FirmSample(Firms firms, double[] mass, int count, RandomGenerator random) {
        this.firms = firms;
        this.random = random;
        window = firms.window;
        shocks = firms.shocks;
        levels = shocks.columns();
        hazard = new double[window.size()];
        double[] cumulative = mass.clone();

        for (int node = 1; node < cumulative.length; node++) {
            cumulative[node] += cumulative[node - 1];
        }
        double[] rows = firms.grid.tabulate((price, column) -> Math.rint(rowOf(price)));
        double[] columns = firms.grid.tabulate((price, column) -> levels[column]);
        positions = new double[count][];
        for (int firm = 0; firm < count; firm++) {
            int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
            int node = found < 0 ? -found - 1 : found;
            positions[firm] =
                    new double[] {rows[node], shocks.isPlanar() && random.nextBoolean() ? -columns[node] : columns[node]
                    };
        }
    }

    /** Returns a firm's log price. */
    public double price(int firm) {
        return firms.grid.origin() + positions[firm][0] * firms.grid.step();
    }

    /** Moves every firm on by a period in which log prices first fall by this much. */
    public void advance(double erosion, double[] policy, Listener listener) {
        firms.hazards.hazard(policy, hazard);
        for (int firm = 0; firm < positions.length; firm++) {
            positions[firm][0] -= erosion / firms.grid.step();
            if (firms.grid.bounded()) {
                advanceOnNodes(firm, policy, listener);
            } else {
                advanceBetweenNodes(firm, policy, listener);
            }
        }
    }

    private void advanceOnNodes(int firm, double[] policy, Listener listener) {
        double[] position = positions[firm];
        int row = drawNeighbour(position[0]);
        int column = shocks.drawColumn((int) shocks.columnAt(position[1]), random);
        position[0] = row;
        position[1] = levels[column];
        if (random.nextDouble() < hazard[window.index(row, column)]) {
            double target = firms.rule.isLogit()
                    ? Draws.index(window.endRow(), k -> firms.resetPrices.choice(policy, k, column), random)
                    : rowOf(firms.resetPrices.best(policy, column));
            report(firm, target, listener);
            position[0] = drawNeighbour(target);
        }
    }

    private int drawNeighbour(double row) {
        return (int) Math.max(0, Math.min(window.endRow() - 1.0, Math.floor(row + random.nextDouble())));
    }

    private void advanceBetweenNodes(int firm, double[] policy, Listener listener) {
        double[] position = positions[firm];
        shocks.drawBetweenNodes(position, random);
        double column = shocks.columnAt(position[1]);
        int left = (int) Math.floor(column);
        int right = (int) Math.ceil(column);
        double along = column - left;
        double gain = (1 - along) * gain(policy, position[0], left) + along * gain(policy, position[0], right);
        if (Double.isNaN(gain) || random.nextDouble() < firms.rule.chance(gain)) {
            double target = rowOf((1 - along) * firms.resetPrices.best(policy, shocks.homeOf(left))
                    + along * firms.resetPrices.best(policy, shocks.homeOf(right)));
            report(firm, target, listener);
            position[0] = target;
            position[1] = shocks.isPlanar() ? 0 : position[1];
        }
    }

    /** Returns NaN outside the window, where every firm resets. */
    private double gain(double[] policy, double row, int column) {
        int low = (int) Math.floor(row);
        if (!window.contains(low, column) || !window.contains(low + 1, column)) {
            return Double.NaN;
        }
        return (low + 1 - row) * policy[window.index(low, column)]
                + (row - low) * policy[window.index(low + 1, column)];
    }

    private void report(int firm, double targetRow, Listener listener) {
        double[] position = positions[firm];
        listener.reset(firm, (targetRow - position[0]) * firms.grid.step(), position[1]);
    }

    private double rowOf(double price) {
        return (price - firms.grid.origin()) / firms.grid.step();
    }
}
