package org.menucost.solvers.sequence;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.kernel.Kernel;

/** How each output at each date responds to each input at each date, when the inputs' paths become known at date 0. Immutable. */
public final class Jacobians implements Block.Slopes, Serializable {
    private static final long serialVersionUID = 1L;

    private final int horizon;
    private final double[][][] matrices;

    Jacobians(int horizon, double[][][] matrices) {
        this.horizon = horizon;
        this.matrices = matrices;
    }

    /** Returns the number of dates. */
    public int horizon() {
        return horizon;
    }

    /** Returns the number of outputs. */
    public int outputs() {
        return matrices.length;
    }

    /** Returns the number of inputs. */
    public int inputs() {
        return matrices[0].length;
    }

    /** Returns one matrix, row by row: the output at date t by the input at date s lies at {@code t * horizon() + s}. */
    public double[] matrix(int output, int input) {
        return matrices[output][input].clone();
    }

    /** Returns a copy with one more output, given its {@link #matrix} for each input. Use it where an identity gives one cheaply. */
    public Jacobians withOutput(IntFunction<double[]> matrixByInput) {
        double[][][] more = Arrays.copyOf(matrices, outputs() + 1);
        more[outputs()] = IntStream.range(0, inputs())
                .mapToObj(matrixByInput)
                .map(double[]::clone)
                .toArray(double[][]::new);
        if (Stream.of(more[outputs()]).anyMatch(matrix -> matrix.length != horizon * horizon)) {
            throw new InvalidInputException(
                    "A matrix does not have " + horizon + " rows and columns. Give one of each for each date.");
        }
        return new Jacobians(horizon, more);
    }

    /** Returns the change in an output's path when one input's path changes by this much. */
    public double[] apply(int output, int input, double[] change) {
        if (change.length != horizon) {
            throw new InvalidInputException("The path has " + change.length + " dates, but the Jacobians have "
                    + horizon + ". Give one value for each date.");
        }
        double[] response = new double[horizon];
        Arrays.setAll(response, t -> Kernel.best().dot(horizon, matrices[output][input], t * horizon, change, 0));
        return response;
    }

    @Override
    public double[][] outputs(double[][] inputs) {
        double[][] outputs = new double[outputs()][horizon];
        for (int input = 0; input < inputs.length; input++) {
            boolean moves = Norms.largest(inputs[input]) != 0;
            for (int output = 0; moves && output < outputs.length; output++) {
                Kernel.best().addScaled(horizon, 1, apply(output, input, inputs[input]), 0, outputs[output], 0);
            }
        }
        return outputs;
    }

    /** Returns the elements by their lag t − s, from 1 − horizon to horizon − 1, each as far from date 0 as it can be. */
    @Override
    public double[] byLag(int output, int input) {
        int last = horizon - 1;
        double[] byLag = new double[2 * horizon - 1];
        Arrays.setAll(byLag, k -> matrices[output][input][Math.min(k, last) * horizon + Math.min(2 * last - k, last)]);
        return byLag;
    }
}
