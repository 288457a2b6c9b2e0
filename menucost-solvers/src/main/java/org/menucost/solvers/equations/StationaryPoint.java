package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.UnsupportedCombinationException;
import org.menucost.solvers.equations.internal.Scales;

/** Values at which a model's equations hold for ever when there are no shocks, or from which its levels drift. Immutable. */
public final class StationaryPoint implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    /** A variable this many times its scale from here has exploded, as has a logged one at the log of that. */
    private static final double FARTHEST = 1e30;

    final double[] values;
    private final Equations equations;
    private final double residual;
    private final double @Nullable [] drift;
    private final boolean oneSided;
    private transient @Nullable Tangent tangent;
    private transient @Nullable FirstOrder linear;
    private transient @Nullable Kinks kinks;

    StationaryPoint(Tangent tangent) {
        this(tangent, false);
    }

    private StationaryPoint(Tangent tangent, boolean oneSided) {
        this.tangent = tangent;
        this.oneSided = oneSided;
        equations = tangent.equations;
        values = tangent.point;
        drift = Arrays.stream(tangent.drift).allMatch(change -> change == 0) ? null : tangent.drift;
        residual = Arrays.stream(tangent.residuals).map(Math::abs).max().orElse(0);
    }

    Tangent tangent() {
        Tangent known = tangent;
        if (known == null) {
            known = new Tangent(equations, values, drift(), 0);
            tangent = known;
        }
        return known;
    }

    private Kinks kinks() {
        Kinks known = kinks;
        if (known == null) {
            known = new Kinks(tangent());
            kinks = known;
        }
        return known;
    }

    Scales scales() {
        return tangent().scales;
    }

    /** Returns the first-order solution, which is found once. */
    FirstOrder firstOrder() {
        FirstOrder known = linear;
        if (known == null) {
            known = FirstOrder.solve(this);
            linear = known;
        }
        return known;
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
        return value(new Tape(List.of(equations.structure.parse(expression))), expression, 0);
    }

    /** Returns an expression so many periods of drift from here. */
    double value(Tape expression, String text, int periods) {
        double[] registers = expression.registers(equations.values, values, drift(), periods);
        return Range.ANY.check("The steady state of " + text, expression.results(registers)[0]);
    }

    /**
     * Returns how much each unknown rises a period without shocks: zero, except for a level with a unit root and a
     * trend. The {@link #values} are those of the period before date 0.
     */
    public double[] drift() {
        return drift == null ? new double[values.length] : drift.clone();
    }

    boolean drifts() {
        return drift != null;
    }

    void requireNoDrift(String method) {
        if (drift != null) {
            throw new UnsupportedCombinationException("The levels " + drifting() + " of " + equations.name()
                    + " drift, so there is no point of rest for " + method
                    + ". Use a perturbation of order 1, or write them less their trend.");
        }
    }

    private List<String> drifting() {
        double[] changes = drift();
        return IntStream.range(0, equations.structure.declared)
                .filter(i -> changes[i] != 0)
                .mapToObj(equations.variables()::get)
                .toList();
    }

    /**
     * Returns a size for each unknown that changes with its units: about what it takes to move its equation's terms by
     * their own size. Every tolerance is relative to these.
     */
    public double[] variableScales() {
        return scales().variables.clone();
    }

    /** Returns the size of each equation's terms when the variables are as large as their scales, in the units of its residual. */
    public double[] equationScales() {
        return scales().equations.clone();
    }

    /** Returns the size of each equation's own terms here, in the units of its residual. It is zero if they all are. */
    public double[] termSizes() {
        return IntStream.range(0, equations.labels().size())
                .mapToDouble(tangent()::terms)
                .toArray();
    }

    /** Returns the size of an expression's terms when each variable is as large as its scale. */
    double scale(String expression) {
        int unknown = equations.variables().indexOf(expression);
        Tape tape = new Tape(List.of(unknown < 0 ? equations.structure.parse(expression) : Node.variable(unknown, 0)));
        double size = tape.results(tape.sizes(tape.registers(equations.values, values), i -> scales().variables[i]))[0];
        return Double.isFinite(size) ? size : 0;
    }

    /** Returns the largest absolute residual of an equation. */
    public double residual() {
        return residual;
    }

    /**
     * Returns the value of each of {@link Equations#partials()}.
     *
     * @throws InvalidInputException if one is not finite, or depends on the side of a kink
     */
    public double[] derivatives() {
        if (!oneSided) {
            kinks().requireOneSlope();
        }
        return finite(kinks().derivatives(true));
    }

    /** Returns the derivatives to try in turn: at a kink, those of each side. */
    List<double[]> sides() {
        List<double[]> sides = new ArrayList<>(List.of(derivatives()));
        if (oneSided) {
            sides.add(finite(kinks().derivatives(false)));
        }
        return sides;
    }

    /** Returns this point with any kink at it taken on one side. That is no answer, but a start for a method that is exact. */
    public StationaryPoint oneSided() {
        return kinks().exist() ? new StationaryPoint(tangent(), true) : this;
    }

    private double[] finite(double[] derivatives) {
        for (int k = 0; k < derivatives.length; k++) {
            if (!Double.isFinite(derivatives[k])) {
                throw new InvalidInputException("Equation \""
                        + equations.labels().get(equations.partials().get(k).equation())
                        + "\" has no finite derivative at the steady state. Look for a root or a log of zero.");
            }
        }
        return derivatives;
    }

    /** Describes the first variable that is out of bounds or has exploded, or returns null. */
    @Nullable
    String fault(double[] point) {
        String fault = equations.fault(point);
        double[] units = scales().variables;
        for (int i = 0; fault == null && i < values.length; i++) {
            double distance = Math.abs(point[i] - values[i]);
            if (distance > FARTHEST * units[i]
                    || (distance > Math.log(FARTHEST)
                            && equations.structure.isLogged(i)
                            && !wanders(equations.variables().get(i), List.of()))) {
                fault = equations.variables().get(i) + " reaches " + Numbers.format(point[i]) + ", outside its range";
            }
        }
        return fault;
    }

    /** Returns whether a unit root moves this expression, after shocks or at these values of the variables. */
    boolean wanders(String expression, List<double[]> points) {
        FirstOrder solved;
        try {
            solved = firstOrder();
        } catch (MenuCostException noSolution) {
            // Part of a model, or a user's own solution of a model that has no linear one, has no roots to go by.
            return false;
        }
        return solved.trends().moves(expression, points);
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
            for (int t = 0; t < periods; t++) {
                variables[i][t] = drift == null ? values[i] : values[i] + (t + 1) * drift[i];
            }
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
        requireNoDrift("a higher order");
        if (!oneSided) {
            kinks().requireNone();
        }
        Tape tape = equations.structure.residuals;
        int[] lastUse = new int[tape.nodes.length];
        for (int i = 0; i < lastUse.length; i++) {
            lastUse[tape.left[i]] = i;
            lastUse[tape.right[i]] = i;
        }
        IntStream.of(tape.outputs).forEach(output -> lastUse[output] = lastUse.length);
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
                // The jets of a large model would fill the heap, so each is dropped after its last use.
                for (int operand : new int[] {tape.left[i], tape.right[i]}) {
                    jets[operand] = lastUse[operand] == i ? Jet.constant(rest[operand]) : jets[operand];
                }
            }
        }
        return IntStream.of(tape.outputs).mapToObj(output -> jets[output]).toArray(Jet[]::new);
    }

    @Override
    public Table toTable() {
        Table.Builder table =
                Table.titled("Steady state of " + equations.name()).columns("variable", "value");
        if (drift != null) {
            table.column("drift", "a period");
        }
        for (int i = 0; i < equations.structure.declared; i++) {
            String name = equations.variables().get(i);
            table.row(drift == null ? new Object[] {name, values[i]} : new Object[] {name, values[i], drift[i]});
        }
        return table.note("Largest residual: " + Numbers.format(residual)).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
