package org.menucost.models.hank;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.menucost.api.Aggregate;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.equations.Trajectory;
import org.menucost.solvers.household.Budget;
import org.menucost.solvers.household.Households;
import org.menucost.solvers.household.StationaryHouseholds;
import org.menucost.solvers.sequence.Jacobians;

/**
 * The response of consumption, split by what moves in households' budgets. The channels are switched on one after another,
 * once in their order and once in reverse, and each is credited with the mean of what it adds. So they sum to the total on
 * a nonlinear path too, with the interaction of two channels shared equally. Immutable.
 */
public final class Channels implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final String title;
    private final Map<Channel, double[]> paths = new EnumMap<>(Channel.class);

    Channels(String title, HankSteadyState steadyState, Trajectory path, double gain, boolean linear) {
        this.title = title;
        int horizon = path.periods();
        Function<double[][], double[]> households =
                steadyState.model().isUnequal() ? consumption(steadyState.households(), horizon, linear) : null;
        Function<Set<Channel>, double[]> consumption = on -> {
            double[][] budget = budgetChanges(steadyState.model(), path, on);
            return households == null ? representative(steadyState, budget) : households.apply(budget);
        };
        double scale = gain / steadyState.level(Aggregate.CONSUMPTION) / 2;
        Map<Set<Channel>, double[]> runs = new HashMap<>();
        List<Channel> order = new ArrayList<>(List.of(Channel.values()));
        if (!steadyState.model().paysDividendsProRata()) {
            order.remove(Channel.DIVIDENDS);
        }
        for (int pass = 0; pass < 2; pass++) {
            Set<Channel> on = EnumSet.noneOf(Channel.class);
            for (Channel channel : order) {
                double[] credit = paths.computeIfAbsent(channel, unused -> new double[horizon]);
                double[] without = runs.computeIfAbsent(Set.copyOf(on), consumption);
                on.add(channel);
                double[] with = runs.computeIfAbsent(Set.copyOf(on), consumption);
                Arrays.setAll(credit, t -> credit[t] + scale * (with[t] - without[t]));
            }
            Collections.reverse(order);
        }
    }

    /** Even a tiny step along the exact path can carry households past a node of the grid, so a linear path takes the Jacobians. */
    private static Function<double[][], double[]> consumption(
            StationaryHouseholds households, int horizon, boolean linear) {
        if (!linear) {
            return households.transition(horizon).andThen(outputs -> outputs[Households.CONSUMPTION]);
        }
        Jacobians jacobians = households.jacobians(horizon);
        return budget -> {
            double[] sum = new double[horizon];
            for (int input = 0; input < budget.length; input++) {
                double[] part = jacobians.apply(Households.CONSUMPTION, input, budget[input]);
                Arrays.setAll(sum, t -> sum[t] + part[t]);
            }
            return sum;
        };
    }

    /** Returns the changes in the return, the net wage and the lump sum when only these channels are on. */
    private static double[][] budgetChanges(HankModel model, Trajectory path, Set<Channel> on) {
        BiFunction<Channel, String, String> term =
                (channel, text) -> (on.contains(channel) ? "(" : "steady(") + text + ")";
        String kept = "(1 - " + term.apply(Channel.TAX, "tau") + ")";
        double[] returns = path.deviation(model.paysDividendsProRata() ? "ra - net_dividend / A(-1)" : "ra");
        Arrays.setAll(returns, t -> on.contains(t == 0 ? Channel.CAPITAL_GAIN : Channel.INTEREST) ? returns[t] : 0);
        if (model.paysDividendsProRata()) {
            double[] yield = path.deviation(kept + " * " + term.apply(Channel.DIVIDENDS, "D / A(-1)"));
            Arrays.setAll(returns, t -> returns[t] + yield[t]);
        }
        String evenDividends =
                model.paysDividendsEvenly() ? " + " + kept + " * " + term.apply(Channel.LUMP_SUM, "D") : "";
        return new double[][] {
            returns,
            path.deviation(kept + " * " + term.apply(Channel.WAGE, "W")),
            path.deviation(term.apply(Channel.LUMP_SUM, "T") + evenDividends)
        };
    }

    /** The Euler equation gives consumption's growth, and the lifetime budget its level. */
    private static double[] representative(HankSteadyState steadyState, double[][] changes) {
        double rate = steadyState.level(Aggregate.REAL_RATE);
        double sigma = steadyState.model().parameter(HankParameters.RISK_AVERSION);
        double frisch = steadyState.model().parameter(HankParameters.FRISCH);
        double wage = steadyState.aggregates().value("net_wage");
        double lumpSum = steadyState.level(Aggregate.TRANSFERS);
        double assets = steadyState.level(Aggregate.ASSETS);
        int horizon = changes[0].length;
        double[] shape = new double[horizon];
        Arrays.setAll(
                shape,
                t -> t == 0 ? 1 : shape[t - 1] * Math.pow(1 + changes[Budget.RETURN][t] / (1 + rate), 1 / sigma));
        DoubleBinaryOperator shortfall = (c, w) -> c - w * Math.pow(w * Math.pow(c, -sigma), frisch) - lumpSum;
        double steady = steadyState.level(Aggregate.CONSUMPTION);
        double first = new BrentSolver(1e-16, 1e-16, 0)
                .solve(
                        200,
                        start -> {
                            // After the horizon prices are at rest, and the household lives on its interest.
                            double needed = shortfall.applyAsDouble(start * shape[horizon - 1], wage) / rate;
                            for (int t = horizon - 1; t >= 0; t--) {
                                needed += shortfall.applyAsDouble(start * shape[t], wage + changes[Budget.WAGE][t])
                                        - changes[Budget.LUMP_SUM][t];
                                needed /= 1 + rate + changes[Budget.RETURN][t];
                            }
                            return needed - assets;
                        },
                        steady / 100,
                        steady * 100,
                        steady);
        return Arrays.stream(shape).map(growth -> first * growth).toArray();
    }

    /** Returns one channel's part of the response at each date, as a share of steady consumption. */
    public double[] path(Channel channel) {
        double[] path = paths.get(channel);
        return path == null ? new double[path(Channel.WAGE).length] : path.clone();
    }

    /** Returns the sum of the channels. */
    public double[] total() {
        return IntStream.range(0, path(Channel.WAGE).length)
                .mapToDouble(t ->
                        paths.values().stream().mapToDouble(path -> path[t]).sum())
                .toArray();
    }

    @Override
    public Table toTable() {
        double[] total = total();
        Table.Builder table = HankResponse.dated(title, total.length);
        paths.forEach((channel, path) -> table.column(channel.toString(), HankSeries.Scale.OWN_LEVEL.unit, path));
        return table.column("total", HankSeries.Scale.OWN_LEVEL.unit, total).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
