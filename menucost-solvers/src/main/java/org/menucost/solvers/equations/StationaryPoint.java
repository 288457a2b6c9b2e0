package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/** Values at which a model's equations hold for ever when there are no shocks. Immutable. */
public final class StationaryPoint implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    final double[] values;
    private final Equations equations;
    private final double residual;

    StationaryPoint(Equations equations, double[] values, double residual) {
        this.equations = equations;
        this.values = values;
        this.residual = residual;
    }

    /** Returns the model. */
    public Equations equations() {
        return equations;
    }

    /** Returns every unknown, in the order of {@link Equations#variables()}. */
    public double[] values() {
        return values.clone();
    }

    /** Returns a variable, a definition or any expression in them, such as {@code "400 * log(pi)"}. */
    public double value(String expression) {
        double value = new Tape(List.of(equations.structure.parse(expression))).evaluate(equations.values, values)[0];
        return Range.ANY.check("The steady state of " + expression, value);
    }

    /** Returns the largest absolute residual of an equation. */
    public double residual() {
        return residual;
    }

    /** Returns the value of each of {@link Equations#partials()}. */
    public double[] derivatives() {
        double[] all = equations.structure.dynamic.tape.evaluate(equations.values, values);
        double[] derivatives = Arrays.copyOfRange(all, equations.labels().size(), all.length);
        for (int k = 0; k < derivatives.length; k++) {
            if (!Double.isFinite(derivatives[k])) {
                throw new InvalidInputException("Equation \""
                        + equations.labels().get(equations.partials().get(k).equation())
                        + "\" has no finite derivative at the steady state. Look for a root or a log of zero.");
            }
        }
        return derivatives;
    }

    /**
     * Returns a path that starts from this steady state and returns to it, on which the equations and their
     * derivatives can be evaluated.
     *
     * @param periods its length
     * @param paths unknowns and shocks by name; one that is left out, or has ended, rests at its steady state
     */
    public Trajectory along(int periods, Map<String, double[]> paths) {
        Trajectory.requireRoom(periods, values.length + equations.shocks().size());
        double[][] variables = new double[values.length][periods];
        double[][] shocks = new double[equations.shocks().size()][periods];
        for (int i = 0; i < values.length; i++) {
            Arrays.fill(variables[i], values[i]);
        }
        paths.forEach((name, path) -> {
            double[] row = equations.shocks().contains(name)
                    ? shocks[equations.shock(name)]
                    : variables[equations.variable(name)];
            Range.closed(0, periods).check("The length of the path of " + name, path.length);
            System.arraycopy(path, 0, row, 0, path.length);
        });
        return new Trajectory(this, values, variables, shocks);
    }

    /**
     * Returns each equation's residual with its derivatives up to third order, given the expansions of its inputs.
     *
     * @param inputs for each timing, the expansion of each variable or shock that appears with it. Their values must
     *     be those of this steady state.
     */
    public Jet[] expand(Map<Timing, Jet[]> inputs) {
        Tape tape = equations.structure.residuals;
        double[] rest = tape.registers(equations.values, values);
        Jet[] jets = new Jet[rest.length];
        for (int i = 0; i < jets.length; i++) {
            Node node = tape.nodes[i];
            if (i < tape.firstVarying) {
                jets[i] = Jet.constant(rest[i]);
            } else if (node.isLeaf()) {
                jets[i] = Objects.requireNonNull(inputs.get(Timing.of(node)))[node.index];
            } else {
                jets[i] = jets[tape.left[i]].apply(node.kind, jets[tape.right[i]], rest[i]);
            }
        }
        return IntStream.of(tape.outputs).mapToObj(output -> jets[output]).toArray(Jet[]::new);
    }

    @Override
    public Table toTable() {
        Table.Builder table =
                Table.titled("Steady state of " + equations.name()).columns("variable", "value");
        for (int i = 0; i < equations.structure.declared; i++) {
            table.row(equations.variables().get(i), values[i]);
        }
        return table.note("Largest residual: " + Numbers.format(residual)).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
