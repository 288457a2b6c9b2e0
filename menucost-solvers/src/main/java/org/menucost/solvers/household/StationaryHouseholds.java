package org.menucost.solvers.household;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.sequence.Block;
import org.menucost.solvers.sequence.FakeNews;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.sequence.PopulationPath;

/** Households in their steady state, and how they respond when their budget moves. As a {@link Block} they take changes in the levels of
 * {@code return}, {@code wage} and {@code lump_sum}, and give those of {@code assets}, {@code labour} and {@code consumption}. Immutable. */
public final class StationaryHouseholds implements Block, Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    /** The richest states are worth a thousand times the typical one, so the usual tolerance would be too loose. */
    private static final double JACOBIAN_TOLERANCE = 1e-10;

    private final Households households;
    private final Budget budget;
    private final double[] value;
    private final double[] mass;
    private final double residual;
    private final HouseholdSection crossSection;

    StationaryHouseholds(Households households, Budget budget, double[] value, double[] mass, double residual) {
        this.households = households;
        this.budget = budget;
        this.value = value;
        this.mass = mass;
        this.residual = residual;
        HouseholdPeriod period = new HouseholdPeriod(households);
        double[] policy = new double[period.policySize()];
        period.backward(budget.toArray(), value, new double[value.length], policy);
        crossSection = HouseholdSection.of(period, budget.toArray(), policy, mass);
    }

    /**
     * Returns this solution, if the grid holds it.
     *
     * @throws org.menucost.api.AccuracyException if households reach the top of the asset grid
     */
    public StationaryHouseholds checked() {
        HouseholdSection.checkTop(households.grid(), mass, "in the steady state");
        return this;
    }

    /** Returns the households that were solved. */
    public Households households() {
        return households;
    }

    /** Returns their steady budget. */
    public Budget budget() {
        return budget;
    }

    /** Returns the policies, the distribution and their statistics. */
    public HouseholdSection crossSection() {
        return crossSection;
    }

    /** Returns the larger of the last step's relative change in marginal value and its total change in mass. */
    public double residual() {
        return residual;
    }

    double[] value() {
        return value.clone();
    }

    double[] mass() {
        return mass.clone();
    }

    /** Returns the Jacobians of {@link Households#ASSETS} and the other outputs by {@link Budget#RETURN} and the other inputs. */
    public Jacobians jacobians(int horizon) {
        // Three passes are held at once, beside nine matrices and their copies.
        requireMemory(3.0 * mass.length + 12.0 * horizon, horizon);
        Jacobians chosen = FakeNews.jacobians(
                new LinearHouseholds(new HouseholdPeriod(households), budget.toArray(), value, mass),
                horizon,
                JACOBIAN_TOLERANCE);
        return chosen.withOutput(input -> consumption(chosen, input));
    }

    @Override
    public String name() {
        return "the households";
    }

    @Override
    public List<String> inputs() {
        return List.of("return", "wage", "lump_sum");
    }

    @Override
    public List<String> outputs() {
        return List.of("assets", "labour", "consumption");
    }

    @Override
    public Slopes slopes(int horizon) {
        return jacobians(horizon);
    }

    private void requireMemory(double doublesADate, int horizon) {
        Heap.require(
                doublesADate * horizon,
                "Following " + mass.length + " states of households over " + horizon + " dates",
                "Use fewer asset points or a shorter horizon");
    }

    private PopulationPath path(HouseholdPeriod period, int horizon) {
        requireMemory(period.policySize(), horizon);
        return new PopulationPath(period, mass, value, horizon);
    }

    /** Differentiates the mean budget, C = (1 + r) A(-1) + w N + T - A. */
    private double[] consumption(Jacobians chosen, int input) {
        int horizon = chosen.horizon();
        double[] assets = chosen.matrix(Households.ASSETS, input);
        double[] matrix = chosen.matrix(Households.LABOUR, input);
        for (int k = 0; k < matrix.length; k++) {
            matrix[k] = budget.wage() * matrix[k]
                    - assets[k]
                    + (k < horizon ? 0 : (1 + budget.returnRate()) * assets[k - horizon]);
        }
        double[] direct = {crossSection.mean(Choice.SAVINGS), crossSection.labour(), 1};
        for (int t = 0; t < horizon; t++) {
            matrix[t * horizon + t] += direct[input];
        }
        return matrix;
    }

    /**
     * Returns the exact map from changes in the budget, {@code [input][date]}, to changes in the outputs. Inputs left off
     * the end stay at rest. The households learn the paths at date 0, and expect the steady budget after them. The map
     * keeps scratch space, so use it from one thread.
     */
    @Override
    public UnaryOperator<double[][]> transition(int horizon) {
        PopulationPath transition = path(new HouseholdPeriod(households), horizon);
        double[] steady = {
            crossSection.mean(Choice.SAVINGS), crossSection.labour(), crossSection.mean(Choice.CONSUMPTION)
        };
        return changes -> {
            double[][] outputs = run(transition, levels(changes, horizon), (date, policy, held) -> {});
            Arrays.setAll(
                    outputs,
                    output -> Arrays.stream(outputs[output])
                            .map(level -> level - steady[output])
                            .toArray());
            return outputs;
        };
    }

    /** Follows the households along changes in the budget, as {@link #transition} does, and returns a statistic of each chosen date. */
    public <T> List<T> follow(double[][] changes, IntPredicate dates, Function<HouseholdSection, T> statistic) {
        HouseholdPeriod period = new HouseholdPeriod(households);
        int horizon = changes.length == 0 ? 1 : changes[0].length;
        double[][] paths = levels(changes, horizon);
        List<T> statistics = new ArrayList<>();
        run(path(period, horizon), paths, (date, policy, held) -> {
            if (dates.test(date)) {
                double[] inputs =
                        Stream.of(paths).mapToDouble(path -> path[date]).toArray();
                statistics.add(statistic.apply(HouseholdSection.of(period, inputs, policy, held)));
            }
        });
        return statistics;
    }

    private double[][] levels(double[][] changes, int horizon) {
        double[] steady = budget.toArray();
        Range.closed(1, steady.length).check("The number of paths (return, wage and lump sum)", changes.length);
        double[][] paths = new double[steady.length][];
        Arrays.setAll(
                paths,
                input -> Arrays.stream(input < changes.length ? changes[input] : new double[horizon])
                        .map(change -> steady[input] + Range.ANY.check("A change in the budget", change))
                        .toArray());
        return paths;
    }

    private double[][] run(PopulationPath transition, double[][] paths, PopulationPath.Observer observer) {
        double[][] outputs = transition.outputs(paths, paths[0].length, (date, policy, held) -> {
            HouseholdSection.checkTop(households.grid(), held, "at date " + date);
            observer.see(date, policy, held);
        });
        if (!Stream.of(outputs).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "Along these paths some household cannot consume anything, or the wage is negative. Choose smaller changes, or raise the borrowing limit.");
        }
        return outputs;
    }

    @Override
    public Table toTable() {
        return crossSection.toTable();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
