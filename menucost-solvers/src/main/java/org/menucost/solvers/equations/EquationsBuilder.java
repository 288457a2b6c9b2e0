package org.menucost.solvers.equations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/** Collects the parts of a model, in any order. {@link Equations} describes the notation. */
public final class EquationsBuilder {
    private static final int MOST_VARIABLES = 500;

    final String name;
    final Map<String, Double> parameters = new LinkedHashMap<>();
    final List<String> variables = new ArrayList<>();
    final List<String> logged = new ArrayList<>();
    final List<String> shocks = new ArrayList<>();
    final Map<String, Statement> definitions = new LinkedHashMap<>();
    final List<Statement> equations = new ArrayList<>();
    final List<Statement> start = new ArrayList<>();
    final Map<String, Range> bounds = new LinkedHashMap<>();
    boolean closedForm;
    boolean levelsFromGuess;
    boolean dropsUnused;

    private final Set<String> taken = new HashSet<>(Parser.FUNCTIONS);

    EquationsBuilder(String name) {
        this.name = name;
    }

    /** Adds a parameter. */
    public EquationsBuilder parameter(String name, double value) {
        parameters.put(declare(name), Range.ANY.check(name, value));
        return this;
    }

    /** Adds parameters written as {@code "beta = 0.99, eta = 2/3"}, separated by commas or lines. */
    public EquationsBuilder parameters(String text) {
        for (Statement line : Statement.readList(text, "parameters")) {
            parameter(line.left(), Parser.parse(line.right(), line.place(), word -> notInParameters(line, word)).value);
        }
        return this;
    }

    /** A value computed from another parameter would go stale when that one is changed. */
    private @Nullable Node notInParameters(Statement line, String word) {
        if (taken.contains(word)) {
            throw new InvalidInputException(line.place() + line.left() + " depends on " + word
                    + ", but a parameter is a number. Define it with where(), so that it follows " + word + ".");
        }
        return null;
    }

    /** Adds variables that are approximated in levels. */
    public EquationsBuilder variables(String... names) {
        Stream.of(names).forEach(variable -> variables.add(declare(variable)));
        return this;
    }

    /** Adds positive variables that are approximated in logs: for {@code c} the unknown is {@code log_c}. */
    public EquationsBuilder logVariables(String... names) {
        for (String level : names) {
            logged.add(declare(level));
            variables(Equations.LOG + level);
        }
        return this;
    }

    /** Adds independent standard normal shocks. Scale them in the equations. */
    public EquationsBuilder shocks(String... names) {
        Stream.of(names).forEach(shock -> shocks.add(declare(shock)));
        return this;
    }

    /** Adds equations, one a line, each with an optional {@code label:} before it. */
    public EquationsBuilder equations(String text) {
        equations.addAll(Statement.read(text, "equations"));
        return this;
    }

    /** Adds one equation, whose label may be any text. */
    public EquationsBuilder equation(String label, String left, String right) {
        equations.add(new Statement(label, left, right, "Equation \"" + label + "\": "));
        return this;
    }

    /** Adds names for expressions, one {@code name = expression} a line. They take leads and lags like variables. */
    public EquationsBuilder where(String text) {
        Statement.read(text, "definitions").forEach(this::define);
        return this;
    }

    void define(Statement line) {
        definitions.put(declare(line.left()), line);
    }

    /**
     * Gives the steady state in closed form, as assignments in order. It is checked against the equations. It chooses
     * the levels that a unit root leaves open. It may also set a parameter, which then follows the others.
     */
    public EquationsBuilder steadyState(String text) {
        closedForm = true;
        return guess(text);
    }

    /** Gives a start for the steady-state solver, as assignments in order. Variables may be left out, and parameters set as in a closed form. */
    public EquationsBuilder guess(String text) {
        start.addAll(Statement.read(text, closedForm ? "steady state" : "guess"));
        return this;
    }

    /** Lets a unit root leave levels open without a closed form. They then stay at the guess, or as near as they can. */
    public EquationsBuilder levelsFromGuess() {
        levelsFromGuess = true;
        return this;
    }

    /** States where a variable makes sense. A steady state or a path that leaves this range is reported. */
    public EquationsBuilder bounds(String variable, Range range) {
        bounds.put(variable, range);
        return this;
    }

    /** Returns the model, which must have one equation for each variable and use every variable and shock. */
    public Equations build() {
        Equations result = block();
        result.requireComplete();
        return result;
    }

    /** Returns part of a model, with any number of equations. It can be evaluated along a path, but not solved. */
    public Equations block() {
        if (dropsUnused) {
            return Remainder.trimmed(this).block();
        }
        Range.closed(1, MOST_VARIABLES).check("The number of variables of " + name, variables.size());
        return new Equations(
                new Structure(this),
                parameters.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private String declare(String word) {
        if (!Parser.NAME.matcher(word).matches()) {
            throw new InvalidInputException(
                    "\"" + word + "\" is not a name. Give each name apart, made of letters, digits and underscores.");
        }
        if (!taken.add(word)) {
            throw new InvalidInputException("The name " + word + " is already taken in " + name + ". Choose another.");
        }
        return word;
    }
}
