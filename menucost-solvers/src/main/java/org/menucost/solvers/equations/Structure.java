package org.menucost.solvers.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/** Everything about a system that does not depend on its parameters' values, parsed and differentiated once. */
final class Structure implements Serializable {
    private static final long serialVersionUID = 1L;

    final String name;
    final List<String> parameters;
    final List<String> shocks;
    final List<String> variables;
    final List<String> labels;
    final List<Statement> statements;
    final int declared;
    final Range[] ranges;

    /** The variables and shocks that appear in no equation. */
    final List<String> unused;

    final Differentiated dynamic;
    final Differentiated resting;
    final Tape residuals;
    final int[] states;
    final int[] forward;

    /** Computes the closed form or the guess. A variable that it leaves out keeps the value passed in. */
    final Tape start;

    /** Completes the declared variables of a steady state with the auxiliary ones. */
    final Tape auxiliaries;

    final boolean closedForm;

    private final Map<String, Node> names = new HashMap<>();
    private final Set<String> logged;

    Structure(EquationsBuilder text) {
        name = text.name;
        parameters = List.copyOf(text.parameters.keySet());
        shocks = List.copyOf(text.shocks);
        statements = List.copyOf(text.equations);
        logged = Set.copyOf(text.logged);
        closedForm = text.closedForm;
        declared = text.variables.size();
        declareNames(text);
        List<String> allVariables = new ArrayList<>(text.variables);
        List<String> allLabels =
                new ArrayList<>(statements.stream().map(Statement::label).toList());
        OnePeriodForm form = new OnePeriodForm(declared);
        List<Node> all = new ArrayList<>(
                statements.stream().map(this::residual).map(form::rewrite).toList());
        for (int k = 0; k < form.meanings().size(); k++) {
            allVariables.add("auxiliary " + (k + 1));
            allLabels.add("auxiliary " + (k + 1));
            all.add(form.rewrite(form.meanings().get(k)).minus(Node.variable(declared + k, 0)));
        }
        variables = List.copyOf(allVariables);
        labels = List.copyOf(allLabels);
        ranges = new Range[variables.size()];
        Arrays.setAll(
                ranges,
                i -> variables.get(i).startsWith(Equations.LOG) ? Range.open(-70, 70) : Range.open(-1e30, 1e30));
        text.bounds.forEach((variable, range) -> ranges[Equations.find("variable", variable, variables)] = range);
        residuals = new Tape(all);
        dynamic = new Differentiated(all);
        resting = new Differentiated(
                all.stream().map(node -> node.atRest(i -> Node.variable(i, 0))).toList());
        states = dynamic.appearing(Timing.LAG);
        forward = dynamic.appearing(Timing.LEAD);
        start = completed(startingValues(text.start), form.meanings());
        auxiliaries = completed(
                IntStream.range(0, declared).mapToObj(i -> Node.variable(i, 0)).toList(), form.meanings());
        Set<String> absent = new LinkedHashSet<>(variables);
        absent.addAll(shocks);
        dynamic.partials.forEach(
                partial -> absent.remove((partial.timing() == Timing.SHOCK ? shocks : variables).get(partial.index())));
        unused = List.copyOf(absent);
    }

    private void declareNames(EquationsBuilder text) {
        for (int i = 0; i < parameters.size(); i++) {
            names.put(parameters.get(i), Node.fixed(Node.Kind.PARAMETER, i));
        }
        for (int i = 0; i < shocks.size(); i++) {
            names.put(shocks.get(i), Node.dated(Node.Kind.SHOCK, i, 0));
        }
        for (int i = 0; i < declared; i++) {
            names.put(text.variables.get(i), Node.variable(i, 0));
        }
        logged.forEach(level -> names.put(level, parse(Equations.LOG + level).exp()));
        text.definitions.keySet().forEach(defined -> define(defined, text.definitions, new LinkedHashSet<>()));
    }

    private @Nullable Node define(String defined, Map<String, Statement> definitions, Set<String> open) {
        Statement meaning = definitions.get(defined);
        if (meaning != null && !names.containsKey(defined)) {
            if (!open.add(defined)) {
                throw new InvalidInputException("The definition of " + defined + " depends on itself, through " + open
                        + ". Make it a variable with an equation.");
            }
            if (meaning.right().matches(".*\\bE\\s*\\[.*")) {
                throw new InvalidInputException(
                        "The definition of " + defined
                                + " holds E[...]. Make it a variable with an equation, or take the expectation where it is used.");
            }
            names.put(
                    defined, Parser.parse(meaning.right(), meaning.place(), other -> define(other, definitions, open)));
        }
        return names.get(defined);
    }

    Node parse(String expression) {
        return Parser.parse(expression, "", names::get);
    }

    private Node residual(Statement equation) {
        Node left = Parser.parse(equation.left(), equation.place(), names::get);
        Node right = Parser.parse(equation.right(), equation.place(), names::get);
        return left.kind == Node.Kind.EXP && left.varies() && left.shift <= 0
                ? right.over(left).minus(Node.ONE)
                : right.minus(left);
    }

    private List<Node> startingValues(List<Statement> assignments) {
        Map<String, Node> scope = new HashMap<>(names);
        Map<Integer, Node> known = new HashMap<>();
        for (Statement line : assignments) {
            Node value =
                    Parser.parse(line.right(), line.place(), scope::get).atRest(i -> assigned(known, i, line.label()));
            boolean level = logged.contains(line.left());
            int index = variables.indexOf(level ? Equations.LOG + line.left() : line.left());
            if (index >= 0) {
                known.put(index, level ? value.log() : value);
            } else if (names.containsKey(line.left())
                    || !Parser.NAME.matcher(line.left()).matches()) {
                throw new InvalidInputException(line.place() + "\"" + line.label()
                        + "\" must set a variable or a new name of its own. Put that name alone on the left.");
            } else {
                scope.put(line.left(), value);
            }
        }
        List<Node> values = new ArrayList<>();
        for (int i = 0; i < declared; i++) {
            Node unset = variables.get(i).startsWith(Equations.LOG) ? Node.ZERO : Node.variable(i, 0);
            values.add(closedForm ? assigned(known, i, "the closed form") : known.getOrDefault(i, unset));
        }
        return values;
    }

    private static Tape completed(List<Node> given, List<Node> meanings) {
        List<Node> values = new ArrayList<>(given);
        for (Node meaning : meanings) {
            values.add(meaning.atRest(values::get));
        }
        return new Tape(values);
    }

    private Node assigned(Map<Integer, Node> known, int variable, String user) {
        Node value = known.get(variable);
        if (value == null) {
            throw new InvalidInputException("The steady state of " + variables.get(variable) + " is not set, but \""
                    + user + "\" needs it. Add a line for it above.");
        }
        return value;
    }
}
