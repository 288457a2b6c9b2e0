package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;

/**
 * A model as an immutable list of equations, which every solver here reads. For example:
 *
 * <pre>{@code
 * Equations growth = Equations.named("Brock-Mirman")
 *         .parameters("alpha = 0.36, beta = 0.99, rho = 0.9, sigma = 0.02")
 *         .logVariables("c", "k").variables("z").shocks("e")
 *         .equations("""
 *                 Euler:        1/c = beta * E[alpha * y(+1) / k / c(+1)]
 *                 resources:    c + k = y
 *                 productivity: z = rho * z(-1) + sigma * e
 *                 """)
 *         .where("y = exp(z) * k(-1)^alpha")
 *         .build();
 * }</pre>
 *
 * <p>Expressions have {@code + - * / ^}, {@code exp}, {@code log}, {@code sqrt}, {@code abs}, {@code min}, {@code max},
 * {@code sign}, {@code normcdf}, {@code normpdf}, {@code erf}, the trigonometric functions and {@code steady(x)}, the steady-state value. Each equation holds in expectation at its date, whether or not {@code
 * E[...]} is written. Leads and lags beyond one period, and those of shocks, add auxiliary variables after the declared
 * ones.
 *
 * <p>An equation's residual is its right side less its left. Where the left side is a product of powers of logged
 * variables with no lead, it is the right side over the left, less one.
 */
public final class Equations implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    static final String LOG = "log_";

    final Structure structure;
    final double[] values;

    /** The parameters before the closed form has set any, or null if it sets none. */
    private final double @Nullable [] given;

    Equations(Structure structure, double[] given) {
        this.structure = structure;
        this.given = structure.calibration == null ? null : given;
        values = structure.calibration == null ? given : structure.calibration.evaluate(given, new double[0]);
    }

    double[] given() {
        return given == null ? values : given;
    }

    /** Starts a model with this name. */
    public static EquationsBuilder named(String name) {
        return new EquationsBuilder(name);
    }

    /** Returns the value of an expression in numbers alone, such as {@code "1.02^(1/4)"}. */
    public static double evaluate(String expression) {
        return Parser.parse(expression, "", name -> null).value;
    }

    /** Returns the name that tables and errors show. */
    public String name() {
        return structure.name;
    }

    /** Returns the unknowns, in the order of every array of them. */
    public List<String> variables() {
        return structure.variables;
    }

    /** Returns the shocks, in the order of every array of them. */
    public List<String> shocks() {
        return structure.shocks;
    }

    /** Returns each equation's label, or its text if it has none. */
    public List<String> labels() {
        return structure.labels;
    }

    /** Returns the position of an unknown. */
    public int variable(String name) {
        return find("variable", name, variables());
    }

    /** Returns the position of a shock. */
    public int shock(String name) {
        return find("shock", name, shocks());
    }

    /** Returns the positions of the state variables: those that appear with a lag. */
    public int[] states() {
        return structure.states.clone();
    }

    /** Returns the positions of the variables that appear with a lead. */
    public int[] forwardLooking() {
        return structure.forward.clone();
    }

    /** Returns the first derivatives that are not identically zero, by equation. */
    public List<Partial> partials() {
        return structure.dynamic.partials;
    }

    /** Returns every parameter with its value. */
    public Map<String, Double> parameters() {
        Map<String, Double> all = new LinkedHashMap<>();
        structure.parameters.forEach(name -> all.put(name, values[all.size()]));
        return Collections.unmodifiableMap(all);
    }

    /** Returns one parameter's value. */
    public double parameter(String name) {
        return values[find("parameter", name, structure.parameters)];
    }

    /** Returns a copy with this value of one parameter. Nothing is parsed or differentiated again. */
    public Equations with(String parameter, double value) {
        int index = find("parameter", parameter, structure.parameters);
        if (structure.isDerived(index)) {
            throw new InvalidInputException("The steady state of " + name() + " sets " + parameter
                    + " from other parameters, so it cannot be chosen. Change those, or remove the line that sets it.");
        }
        double[] changed = given().clone();
        changed[index] = Range.ANY.check(parameter, value);
        return new Equations(structure, changed);
    }

    /**
     * Returns the deterministic steady state: the closed form, checked, or else Newton's method from the guess. Levels
     * with a unit root may {@link StationaryPoint#drift drift} from it.
     *
     * @throws InvalidInputException naming the equation and its residual, if the closed form is not a steady state; or
     *     naming the variables, if there is no closed form and the steady state is not unique
     * @throws org.menucost.api.ConvergenceException if no steady state is found
     */
    public StationaryPoint steadyState() {
        requireComplete();
        return new SteadyStateSolver(this).solve();
    }

    /** Returns the steady state at these values of every unknown, after checking each equation. */
    public StationaryPoint steadyStateAt(Map<String, Double> point) {
        point.keySet().forEach(this::variable);
        double[] declared = new double[variables().size()];
        for (int i = 0; i < structure.declared; i++) {
            declared[i] = Range.ANY.check(
                    "The steady state of " + variables().get(i),
                    point.getOrDefault(variables().get(i), Double.NaN));
        }
        double[] all = structure.auxiliaries.evaluate(values, declared);
        return new SteadyStateSolver(this).check(all);
    }

    /**
     * Returns a builder that holds this model without the equations of these labels, to which others can be added. The
     * variables that no equation uses in the end go too, as do the definitions that use those. Parameters keep their present
     * values, and the present steady state is the guess.
     */
    public EquationsBuilder without(String... labels) {
        return Remainder.of(this, List.of(labels));
    }

    void requireComplete() {
        int count = structure.statements.size();
        if (!structure.unused.isEmpty()) {
            throw new InvalidInputException(String.join(", ", structure.unused) + " of " + name()
                    + " is unused: it appears in no equation. Remove it, or add the equation that is missing.");
        }
        if (count != structure.declared) {
            throw new InvalidInputException(name() + " has " + count + " equations for " + structure.declared
                    + " variables, " + variables().subList(0, structure.declared) + ". Give one equation for each.");
        }
    }

    /** Describes the first variable that is not finite or lies outside the bounds that the model states, or returns null. */
    @Nullable
    String fault(double[] point) {
        for (int i = 0; i < structure.ranges.length; i++) {
            if (!structure.ranges[i].contains(point[i])) {
                return variables().get(i)
                        + (Double.isNaN(point[i])
                                ? " is undefined"
                                : " reaches " + Numbers.format(point[i]) + ", outside its range");
            }
        }
        return null;
    }

    static int find(String kind, String name, List<String> known) {
        int index = known.indexOf(name);
        if (index < 0) {
            throw new InvalidInputException("There is no " + kind + " \"" + name + "\". Choose from " + known + ".");
        }
        return index;
    }

    /** Returns the equations, then the definitions under the label {@code where}, with the parameters as a note. */
    @Override
    public Table toTable() {
        Table.Builder table = Table.titled(name()).columns("label", "equation");
        for (Statement line : structure.statements) {
            table.row(line.label().contains("=") ? "" : line.label(), line.left() + " = " + line.right());
        }
        if (structure.definitions != null) {
            structure.definitions.forEach(line -> table.row("where", line.left() + " = " + line.right()));
        }
        StringJoiner settings = new StringJoiner(", ");
        parameters().forEach((name, value) -> settings.add(name + " = " + Numbers.format(value)));
        return table.note(settings.toString()).build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
