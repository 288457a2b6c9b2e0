package org.menucost.models.pricing.internal.money;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.menucost.models.pricing.internal.sector.Equilibrium;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.sequence.DifferencedPopulation;
import org.menucost.solvers.sequence.Differences;
import org.menucost.solvers.sequence.FakeNews;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.sequence.LinearPopulation;
import org.menucost.solvers.vfi.internal.Conditions;
import org.menucost.solvers.vfi.internal.FirmPopulation;

/**
 * The firms to first order around a steady state. Its inputs are the erosion of prices and then some aggregates,
 * each of which moves the logs of the scales of revenue and cost. Its outputs are the first few of {@link FirmPopulation}.
 */
public final class LinearFirms implements LinearPopulation {
    public static final int EROSION = 0;
    static final int WAGE = 1;

    /** By how much one unit of an aggregate moves the logs of the two scales. */
    public record Loading(double revenue, double cost) {}

    final double[] headcount;
    private final Equilibrium steady;
    private final DifferencedPopulation firms;
    private final List<Loading> aggregates;
    private final int outputs;

    /** Takes the aggregates that move the firms, and how many of their totals are wanted. */
    public LinearFirms(Equilibrium steady, List<Loading> aggregates, int outputs) {
        this.steady = steady;
        this.aggregates = aggregates;
        this.outputs = outputs;
        FirmPopulation relative = new FirmPopulation(steady.economy.kind, steady.conditions);
        firms = new Differences(steady.economy.side(), Differences.Side.ABOVE, 1e-7)
                .linearize(
                        relative,
                        relative.steadyInputs(),
                        relative.relativeValue(steady.value),
                        relative.relativeMass(steady.mass));
        headcount = relative.relativeValue(
                DoubleStream.generate(() -> 1).limit(steady.mass.length).toArray());
    }

    /** Returns what the log real wage does in general equilibrium, where consumption moves with it. */
    static Loading wage(Equilibrium steady) {
        return loading(steady, steady.economy.conditions(1, 0, 0, 0));
    }

    /** Returns what the log of one plus VAT does. */
    public static Loading tax(Equilibrium steady) {
        return loading(steady, steady.economy.conditions(0, Math.E - 1, 0, 0));
    }

    private static Loading loading(Equilibrium steady, Conditions one) {
        Conditions zero = steady.economy.conditions(0, 0, 0, 0);
        return new Loading(
                Math.log(one.revenueScale() / zero.revenueScale()), Math.log(one.costScale() / zero.costScale()));
    }

    /** Returns the periods after which prices have forgotten a shock. */
    public static int memory(Equilibrium steady) {
        return (int) (Math.log(steady.economy.negligible())
                / Math.log(Math.max(0.5, Math.min(0.985, 1 - steady.totals.resets()))));
    }

    /** Returns the change in the log price index per unit of {@link FirmPopulation#REVENUE}. */
    public static double indexPerRevenue(Equilibrium steady) {
        return 1 / (steady.totals.revenue() * (1 - steady.economy.elasticity));
    }

    @Override
    public Sizes sizes() {
        return new Sizes(
                1 + aggregates.size(),
                outputs,
                firms.sizes().values(),
                firms.sizes().states());
    }

    @Override
    public void respond(double[] inputs, double[] nextValue, double[] value, double[] nextMass, double[] results) {
        double[] all = new double[FirmPopulation.TOTALS];
        firms.respond(ofFirms(inputs), nextValue, value, nextMass, all);
        System.arraycopy(all, 0, results, 0, outputs);
    }

    /** Returns the path of every output of {@link FirmPopulation}, given the paths of the inputs. */
    public double[][] outputs(double[]... paths) {
        double[][] own = new double[FirmPopulation.INPUTS][paths[EROSION].length];
        for (int t = 0; t < paths[EROSION].length; t++) {
            int date = t;
            double[] now =
                    ofFirms(Stream.of(paths).mapToDouble(path -> path[date]).toArray());
            for (int input = 0; input < own.length; input++) {
                own[input][t] = now[input];
            }
        }
        return firms.outputs(own);
    }

    private double[] ofFirms(double[] inputs) {
        double[] own = new double[FirmPopulation.INPUTS];
        own[FirmPopulation.EROSION] = inputs[EROSION];
        for (int k = 0; k < aggregates.size(); k++) {
            own[FirmPopulation.REVENUE_SCALE] +=
                    inputs[1 + k] * aggregates.get(k).revenue * steady.conditions.revenueScale();
            own[FirmPopulation.COST_SCALE] += inputs[1 + k] * aggregates.get(k).cost * steady.conditions.costScale();
        }
        return own;
    }

    /** Returns how mean revenue at each date depends on each input at each date. Its one output must be revenue. */
    public Jacobians jacobians(int horizon, double negligible) {
        double passes = 3.0 * horizon * steady.mass.length;
        Heap.require(
                passes + (7.0 + aggregates.size()) * horizon * horizon,
                "The linear system of " + steady.model.name() + " is too large: it",
                "Lower the refinement or the horizon");
        return FakeNews.jacobians(this, horizon, negligible);
    }

    @Override
    public void transpose(double[] nextWorth, double[] outputWeights, double[] worth) {
        firms.transpose(nextWorth, Arrays.copyOf(outputWeights, FirmPopulation.TOTALS), worth);
    }
}
