package org.menucost.solvers.sequence;

import java.util.Arrays;
import org.menucost.api.CancelledException;
import org.menucost.solvers.kernel.Kernel;
import org.menucost.solvers.sequence.Differences.Side;

/** A population's derivatives by finite differences. {@link Differences#linearize} makes one. */
public final class DifferencedPopulation implements LinearPopulation {
    private final Kernel kernel = Kernel.best();
    private final Population population;
    private final Differences differences;
    private final double[] steadyMass;
    /** One step from the steady state, so that what is left of its convergence error cancels. */
    private final Trial steady;

    private final Trial above;
    private final Trial below;

    /** The arguments and results of one period. */
    private final class Trial {
        final double[] inputs;
        final double[] nextValue;
        final double[] value;
        final double[] policy = new double[population.policySize()];
        final double[] nextMass = new double[steadyMass.length];
        final double[] outputs = new double[population.outputs()];

        Trial(double[] inputs, double[] nextValue) {
            this.inputs = inputs.clone();
            this.nextValue = nextValue.clone();
            value = new double[nextValue.length];
        }

        Trial run() {
            population.backward(inputs, nextValue, value, policy);
            population.forward(inputs, policy, steadyMass, nextMass, outputs);
            return this;
        }

        Trial runAt(double step, double[] inputChange, double[] valueChange) {
            System.arraycopy(steady.inputs, 0, inputs, 0, inputs.length);
            System.arraycopy(steady.nextValue, 0, nextValue, 0, nextValue.length);
            kernel.addScaled(inputs.length, step, inputChange, 0, inputs, 0);
            kernel.addScaled(nextValue.length, step, valueChange, 0, nextValue, 0);
            return run();
        }
    }

    DifferencedPopulation(
            Population population, Differences differences, double[] inputs, double[] value, double[] mass) {
        this.population = population;
        this.differences = differences;
        steadyMass = mass;
        steady = new Trial(inputs, value).run();
        above = new Trial(inputs, value);
        below = new Trial(inputs, value);
    }

    @Override
    public Sizes sizes() {
        return new Sizes(steady.inputs.length, steady.outputs.length, steady.value.length, steadyMass.length);
    }

    @Override
    public void respond(double[] inputs, double[] nextValue, double[] value, double[] nextMass, double[] outputs) {
        double inputSize = Norms.largest(inputs);
        double size = Math.max(inputSize, Norms.largest(nextValue));
        double step = size < Double.MIN_NORMAL ? 1 : differences.step() / size;
        Side side = inputSize > 0 ? differences.ofInputs() : differences.ofValues();
        Trial high = side == Side.BELOW ? steady : above.runAt(step, inputs, nextValue);
        Trial low = side == Side.ABOVE ? steady : below.runAt(-step, inputs, nextValue);
        double scale = (side == Side.BOTH ? 0.5 : 1) / step;
        slope(high.value, low.value, scale, value);
        slope(high.nextMass, low.nextMass, scale, nextMass);
        slope(high.outputs, low.outputs, scale, outputs);
    }

    private static void slope(double[] high, double[] low, double scale, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = (high[i] - low[i]) * scale;
        }
    }

    /**
     * Returns the change in the outputs' paths, {@code [output][date]}, when the inputs' paths change by this much. For one
     * path that is quicker than the Jacobians.
     */
    public double[][] outputs(double[][] inputs) {
        int horizon = inputs[0].length;
        double[][] masses = new double[horizon][steadyMass.length];
        double[][] direct = new double[horizon][steady.outputs.length];
        // Each input is differenced once, and on its chosen side, whatever the sign of its path.
        double[][][] impacts = new double[inputs.length][][];
        Arrays.setAll(impacts, this::impact);
        double[] noInputs = new double[inputs.length];
        double[][] values = new double[2][steady.value.length];
        for (int t = horizon - 1; t >= 0; t--) {
            CancelledException.throwIfInterrupted("the linear response");
            double[][] effects = {values[1 - t % 2], masses[t], direct[t]};
            respond(noInputs, values[t % 2], effects[0], effects[1], effects[2]);
            for (int input = 0; input < inputs.length; input++) {
                for (int k = 0; k < effects.length; k++) {
                    kernel.addScaled(effects[k].length, inputs[input][t], impacts[input][k], 0, effects[k], 0);
                }
            }
        }
        double[][] paths = new double[steady.outputs.length][horizon];
        double[] carried = new double[steadyMass.length];
        double[] indirect = new double[paths.length];
        for (int t = 0; t < horizon; t++) {
            if (t > 0) {
                population.forward(steady.inputs, steady.policy, masses[t - 1], carried, indirect);
                kernel.addScaled(carried.length, 1, carried, 0, masses[t], 0);
            }
            for (int output = 0; output < paths.length; output++) {
                paths[output][t] = direct[t][output] + indirect[output];
            }
        }
        return paths;
    }

    /** Returns what one input does at once to the value, the mass and the outputs. */
    private double[][] impact(int input) {
        double[] inputs = new double[steady.inputs.length];
        inputs[input] = 1;
        double[][] effects = {
            new double[steady.value.length], new double[steadyMass.length], new double[steady.outputs.length]
        };
        respond(inputs, new double[steady.value.length], effects[0], effects[1], effects[2]);
        return effects;
    }

    @Override
    public void transpose(double[] nextWorth, double[] outputWeights, double[] worth) {
        population.transpose(steady.inputs, steady.policy, nextWorth, outputWeights, worth);
    }
}
