package org.menucost.models.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.sequence.DifferencedPopulation;
import org.menucost.solvers.sequence.Differences;
import org.menucost.solvers.sequence.FakeNews;
import org.menucost.solvers.sequence.Jacobians;
import org.menucost.solvers.sequence.LinearPopulation;
import org.menucost.solvers.vfi.Firms;
import org.menucost.solvers.vfi.RelativeFirms;

/**
 * The firms to first order around a steady state. Its inputs are the fall of unchanged prices and then some aggregates,
 * each of which moves the logs of the scales of revenue and cost. Its outputs are the first few of {@link Firms}.
 */
final class LinearFirms implements LinearPopulation {
    static final int FALL = 0;
    static final int WAGE = 1;

    /** By how much one unit of an aggregate moves the logs of the two scales. */
    record Loading(double revenue, double cost) {}

    final double[] headcount;
    private final Equilibrium steady;
    private final DifferencedPopulation firms;
    private final List<Loading> aggregates;
    private final int outputs;

    LinearFirms(Equilibrium steady, List<Loading> aggregates, int outputs) {
        this.steady = steady;
        this.aggregates = aggregates;
        this.outputs = outputs;
        // Splitting a price between nodes has a kink at a whole number of steps. On a price grid the kink is the
        // model's,
        // and we take the side of more inflation as Costain and Nakov do; otherwise both sides are the more accurate.
        Differences.Side side = steady.economy.grid.bounded() ? Differences.Side.ABOVE : Differences.Side.BOTH;
        RelativeFirms relative = new RelativeFirms(steady.economy.firms(), steady.economy.valueUnits(steady.inputs));
        firms = new Differences(side, Differences.Side.ABOVE, 1e-7)
                .linearize(
                        relative,
                        steady.inputs,
                        relative.relativeValue(steady.value),
                        relative.relativeMass(steady.mass));
        headcount = relative.relativeValue(
                DoubleStream.generate(() -> 1).limit(steady.mass.length).toArray());
    }

    /** Returns what the log real wage does in general equilibrium, where consumption moves with it. */
    static Loading wage(Equilibrium steady) {
        return loading(steady, steady.economy.inputs(1, 0, 0));
    }

    /** Returns what the log of one plus VAT does. */
    static Loading tax(Equilibrium steady) {
        return loading(steady, steady.economy.inputs(0, Math.E - 1, 0));
    }

    private static Loading loading(Equilibrium steady, double[] one) {
        double[] zero = steady.economy.inputs(0, 0, 0);
        return new Loading(
                Math.log(one[Firms.REVENUE_SCALE] / zero[Firms.REVENUE_SCALE]),
                Math.log(one[Firms.COST_SCALE] / zero[Firms.COST_SCALE]));
    }

    /** Returns the share of a response that is negligible. On a price grid that leaves errors below 5e-5 of the shock, less than an exact
     * path's tolerance. A continuum also serves Phillips curves, whose inverses magnify them. */
    static double negligible(Equilibrium steady) {
        return steady.economy.grid.bounded() ? 1e-4 : 1e-6;
    }

    /** Returns the periods after which prices have forgotten a shock. */
    static int memory(Equilibrium steady) {
        return (int) (Math.log(negligible(steady))
                / Math.log(Math.max(0.5, Math.min(0.985, 1 - steady.outputs[Firms.RESETS]))));
    }

    /** Returns the change in the log price index per unit of {@link Firms#REVENUE}. */
    static double indexPerRevenue(Equilibrium steady) {
        return 1 / (steady.outputs[Firms.REVENUE] * (1 - steady.economy.technology.elasticity()));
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
        double[] all = new double[steady.outputs.length];
        firms.respond(ofFirms(inputs), nextValue, value, nextMass, all);
        System.arraycopy(all, 0, results, 0, outputs);
    }

    /** Returns the path of every output of {@link Firms}, given the paths of the inputs. */
    double[][] outputs(double[]... paths) {
        double[][] own = new double[steady.inputs.length][paths[FALL].length];
        for (int t = 0; t < paths[FALL].length; t++) {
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
        double[] own = new double[steady.inputs.length];
        own[Firms.FALL] = inputs[FALL];
        for (int k = 0; k < aggregates.size(); k++) {
            own[Firms.REVENUE_SCALE] += inputs[1 + k] * aggregates.get(k).revenue * steady.inputs[Firms.REVENUE_SCALE];
            own[Firms.COST_SCALE] += inputs[1 + k] * aggregates.get(k).cost * steady.inputs[Firms.COST_SCALE];
        }
        return own;
    }

    /** Returns how mean revenue at each date depends on each input at each date. Its one output must be revenue. */
    Jacobians jacobians(int horizon) {
        double passes = 3.0 * horizon * steady.mass.length;
        Heap.require(
                passes + (7.0 + aggregates.size()) * horizon * horizon,
                "The linear system of " + steady.model.name() + " is too large: it",
                "Lower the refinement or the horizon");
        return FakeNews.jacobians(this, horizon, negligible(steady));
    }

    @Override
    public void transpose(double[] nextWorth, double[] outputWeights, double[] worth) {
        firms.transpose(nextWorth, Arrays.copyOf(outputWeights, steady.outputs.length), worth);
    }
}
