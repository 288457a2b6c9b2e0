package org.menucost.solvers.sequence;

import java.util.Arrays;
import java.util.List;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Equations;

/** A block's slopes, with the rows of a system's paths that it reads and writes. Rows hold the variables, and then the shocks. */
final class Link {
    static final int UNWIRED = -1;

    final String name;
    final Block.Slopes slopes;
    final int[] inputs;
    final int[] outputs;

    private Link(String name, Block.Slopes slopes, int[] inputs, int[] outputs) {
        this.name = name;
        this.slopes = slopes;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    static Link of(Equations equations, Feedback feedback) {
        int[] inputs = new int[feedback.jacobians().inputs()];
        Arrays.setAll(
                inputs,
                k -> k < feedback.inputs().size()
                        ? equations.variable(feedback.inputs().get(k))
                        : UNWIRED);
        int[] outputs = feedback.outputs().stream()
                .mapToInt(name -> equations.variables().size() + equations.shock(name))
                .toArray();
        return new Link("the population", feedback.jacobians(), inputs, outputs);
    }

    static Link of(Equations equations, Wiring wiring, Block.Slopes slopes) {
        return new Link(
                wiring.toString(),
                slopes,
                rows(equations, wiring, wiring.block().inputs(), true),
                rows(equations, wiring, wiring.block().outputs(), false));
    }

    private static int[] rows(Equations equations, Wiring wiring, List<String> ports, boolean areInputs) {
        int[] rows = new int[ports.size()];
        for (int k = 0; k < rows.length; k++) {
            String name = wiring.names.get(ports.get(k));
            if (name == null) {
                rows[k] = UNWIRED;
            } else if (equations.shocks().contains(name)) {
                rows[k] = equations.variables().size() + equations.shock(name);
            } else if (areInputs && equations.variables().contains(name)) {
                rows[k] = equations.variable(name);
            } else {
                throw new InvalidInputException(ports.get(k) + " of " + wiring + " is wired to \"" + name
                        + "\", which is no " + (areInputs ? "variable or shock" : "shock") + " of " + equations.name()
                        + (areInputs
                                ? ". Give an expression a variable of its own; a logged variable x is log_x."
                                : ". An output enters the equations as a shock, so declare it with shocks()."));
            }
        }
        return rows;
    }

    /** Returns the paths of the block's inputs, without copying them. */
    double[][] read(double[][] rows) {
        double[][] paths = new double[inputs.length][];
        Arrays.setAll(paths, k -> inputs[k] == UNWIRED ? new double[rows[0].length] : rows[inputs[k]]);
        return paths;
    }

    void write(double[][] paths, double[][] rows) {
        for (int k = 0; k < outputs.length; k++) {
            if (outputs[k] != UNWIRED) {
                rows[outputs[k]] = paths[k];
            }
        }
    }
}
