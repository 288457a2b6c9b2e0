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

    /** Null in a model that release 0.1.0 stored, which kept only their parsed form. */
    final @Nullable List<Statement> definitions;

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

    /** Computes every parameter from those given, if the closed form sets some. */
    final @Nullable Tape calibration;

    final boolean closedForm;
    final boolean levelsFromGuess;

    private final Map<String, Node> names = new HashMap<>();
    private final Set<String> logged;
    private transient @Nullable Reporting reporting;

    Structure(EquationsBuilder text) {
        name = text.name;
        parameters = List.copyOf(text.parameters.keySet());
        shocks = List.copyOf(text.shocks);
        statements = List.copyOf(text.equations);
        definitions = List.copyOf(text.definitions.values());
        logged = Set.copyOf(text.logged);
        closedForm = text.closedForm;
        levelsFromGuess = text.levelsFromGuess;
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
        Arrays.fill(ranges, Range.ANY);
        text.bounds.forEach((variable, range) -> ranges[Equations.find("variable", variable, variables)] = range);
        residuals = new Tape(all);
        dynamic = new Differentiated(all);
        resting = new Differentiated(
                all.stream().map(node -> node.atRest(i -> Node.variable(i, 0))).toList());
        states = dynamic.appearing(Timing.LAG);
        forward = dynamic.appearing(Timing.LEAD);
        Map<Node, Node> assigned = assignments(text.start);
        start = completed(startingValues(assigned), form.meanings(), assigned);
        List<Node> given = IntStream.range(0, parameters.size())
                .mapToObj(i -> Node.fixed(Node.Kind.PARAMETER, i))
                .toList();
        calibration = given.stream().anyMatch(assigned::containsKey)
                ? new Tape(given.stream()
                        .map(parameter -> assigned.getOrDefault(parameter, parameter))
                        .toList())
                : null;
        auxiliaries = completed(
                IntStream.range(0, declared).mapToObj(i -> Node.variable(i, 0)).toList(), form.meanings(), Map.of());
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

    Reporting reporting() {
        Reporting known = reporting;
        if (known == null) {
            known = Reporting.of(this);
            reporting = known;
        }
        return known;
    }

    /** Returns whether this unknown is the log of a variable, and not merely named like one. */
    boolean isLogged(int variable) {
        String unknown = variables.get(variable);
        return unknown.startsWith(Equations.LOG) && logged.contains(unknown.substring(Equations.LOG.length()));
    }

    /** Returns whether the closed form sets this parameter from the others alone. */
    boolean isDerived(int parameter) {
        return calibration != null
                && !Arrays.asList(calibration.nodes).contains(Node.fixed(Node.Kind.PARAMETER, parameter));
    }

    /** Returns the parts of what a name stands for, or none if the model has no such name. */
    List<Node> partsOf(String word) {
        Node meaning = names.get(word);
        return meaning == null ? List.of() : Node.parts(List.of(meaning));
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

    /** Returns the last value given to each variable, parameter and new name, in terms of the parameters as declared. */
    private Map<Node, Node> assignments(List<Statement> lines) {
        Map<String, Node> scope = new HashMap<>(names);
        Map<Node, Node> assigned = new HashMap<>();
        for (Statement line : lines) {
            Node value = Parser.requireShallow(
                    substitute(Parser.parse(line.right(), line.place(), scope::get), assigned, line.label()),
                    line.place());
            boolean level = logged.contains(line.left());
            int index = variables.indexOf(level ? Equations.LOG + line.left() : line.left());
            if (index >= 0) {
                assigned.put(Node.variable(index, 0), level ? value.log() : value);
            } else if (parameters.contains(line.left())) {
                assigned.put(parse(line.left()), value);
            } else if (names.containsKey(line.left())
                    || !Parser.NAME.matcher(line.left()).matches()) {
                throw new InvalidInputException(
                        line.place() + "\"" + line.label()
                                + "\" must set a variable, a parameter or a new name of its own. Put that name alone on the left.");
            } else {
                // A new name stands for a further parameter, so that later lines do not walk through its value.
                assigned.put(
                        scope.computeIfAbsent(line.left(), fresh -> Node.fixed(Node.Kind.PARAMETER, scope.size())),
                        value);
            }
        }
        return assigned;
    }

    private Node substitute(Node expression, Map<Node, Node> assigned, String user) {
        return expression.replace(leaf -> switch (leaf.kind) {
            case VARIABLE, STEADY -> required(assigned, leaf.index, user);
            case SHOCK -> Node.ZERO;
            default -> assigned.getOrDefault(leaf, leaf);
        });
    }

    private List<Node> startingValues(Map<Node, Node> assigned) {
        List<Node> values = new ArrayList<>();
        for (int i = 0; i < declared; i++) {
            Node variable = Node.variable(i, 0);
            values.add(
                    closedForm
                            ? required(assigned, i, "the closed form")
                            : assigned.getOrDefault(variable, isLogged(i) ? Node.ZERO : variable));
        }
        return values;
    }

    private Tape completed(List<Node> given, List<Node> meanings, Map<Node, Node> parameterValues) {
        List<Node> values = new ArrayList<>(given);
        Map<Node, Node> known = new HashMap<>(parameterValues);
        for (int i = 0; i < declared + meanings.size(); i++) {
            if (i >= declared) {
                values.add(substitute(meanings.get(i - declared), known, "a lead or lag"));
            }
            known.put(Node.variable(i, 0), values.get(i));
        }
        return new Tape(values);
    }

    private Node required(Map<Node, Node> assigned, int variable, String user) {
        Node value = assigned.get(Node.variable(variable, 0));
        if (value == null) {
            throw new InvalidInputException("The steady state of " + variables.get(variable) + " is not set, but \""
                    + user + "\" needs it. Add a line for it above.");
        }
        return value;
    }
}
