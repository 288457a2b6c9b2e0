package org.menucost.solvers.dynare;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.menucost.api.ConvergenceException;
import org.menucost.api.InvalidInputException;
import org.menucost.solvers.equations.Equations;
import org.menucost.solvers.equations.EquationsBuilder;
import org.menucost.solvers.equations.StationaryPoint;
import org.menucost.solvers.equations.Timing;

/** Puts what a file has said together as equations. */
final class Assembly {
    /** How far from a steady state rounded numbers may leave a closed form, in scales. Dynare accepts residuals of about 1e-5. */
    private static final double ROUNDED = 1e-4;

    final Equations equations;
    final ModelBlock model;

    private final String name;
    private final Contents contents;
    private final List<String> variables;
    private final Set<String> unusedShocks = new HashSet<>();

    private final Set<String> free = new HashSet<>();

    private record Draft(EquationsBuilder builder, ModelBlock model, String closedForm) {}

    Assembly(String name, Contents contents) {
        this.name = name;
        this.contents = contents;
        variables = contents.all(Contents.Kind.VARIABLE);
        if (contents.model.isEmpty() || variables.isEmpty()) {
            throw new InvalidInputException(
                    name
                            + " has no model block with variables before its first command that solves. Check that it is a Dynare file, and the main one.");
        }
        for (Tokens statement : contents.model) {
            if (statement.sees("#") && statement.rest().size() > 1) {
                contents.reserve(statement.rest().get(1).text());
            }
        }
        Draft draft = draft(false);
        model = draft.model;
        model.dropped.forEach(entry -> contents.passOver(entry.getKey(), entry.getValue()));
        String start = startingValues();
        boolean closed = !draft.closedForm.isEmpty();
        Equations first = finish(draft, start, closed);
        unusedShocks.addAll(first.shocks());
        first.partials().stream()
                .filter(partial -> partial.timing() == Timing.SHOCK)
                .forEach(partial -> unusedShocks.remove(first.shocks().get(partial.index())));
        first.shocks().stream()
                .filter(unusedShocks::contains)
                .forEach(shock -> contents.passOver(declaration(shock), shock + " is in no equation"));
        requireComplete(first);
        if (closed) {
            equations = checked(unusedShocks.isEmpty() ? first : finish(draft(false), start, true), start);
        } else if (model.hasStaticForm) {
            StationaryPoint rest = finish(draft(true), start, false).steadyState();
            equations = finish(draft(false), assignments(variables, rest::value), false);
        } else {
            equations = unusedShocks.isEmpty() ? first : finish(draft(false), start, false);
        }
    }

    /** Returns whether the model depends on the value that this parameter is given. */
    boolean isFree(String parameter) {
        return free.contains(parameter);
    }

    private Line declaration(String declared) {
        return contents.declarations.getOrDefault(
                declared, contents.model.get(0).line());
    }

    private Draft draft(boolean atRest) {
        EquationsBuilder builder = Equations.named(name).variables(variables.toArray(String[]::new));
        contents.all(Contents.Kind.SHOCK).stream()
                .filter(shock -> !unusedShocks.contains(shock))
                .forEach(builder::shocks);
        contents.shocks.declare(builder);
        ModelBlock block = new ModelBlock(contents, builder, unusedShocks, atRest);
        ClosedForm closedForm = new ClosedForm(contents, contents.shocks::level);
        for (String parameter : contents.all(Contents.Kind.PARAMETER)) {
            boolean derived = closedForm.assigned.contains(parameter);
            boolean needed = closedForm.needed.contains(parameter) || (block.used.contains(parameter) && !derived);
            double value = needed ? contents.parameters.get(parameter) : contents.parameters.getOrNaN(parameter);
            if (needed && !Double.isFinite(value)) {
                throw declaration(parameter)
                        .refusal("The parameter " + parameter + " works out as " + value
                                + ". Look for a division by zero, or a root or log of a negative number.");
            }
            if (needed) {
                free.add(parameter);
            }
            if (Double.isFinite(value) || derived) {
                builder.parameter(parameter, Double.isFinite(value) ? value : 0);
            }
        }
        return new Draft(builder, block, closedForm.text.toString());
    }

    /** A closed form leaves the variables that it does not set at initval's values, or at zero. */
    private String startingValues() {
        return assignments(
                variables.stream()
                        .filter(variable -> contents.levels.owns(variable) || !contents.closedForm.isEmpty())
                        .toList(),
                contents::level);
    }

    private static String assignments(List<String> names, ToDoubleFunction<String> values) {
        return names.stream()
                .map(variable -> variable + " = " + Formula.of(values.applyAsDouble(variable)) + "\n")
                .collect(Collectors.joining());
    }

    private Equations finish(Draft draft, String start, boolean closed) {
        try {
            String values = start + draft.closedForm;
            return (closed
                            ? draft.builder.steadyState(values)
                            : draft.builder.guess(values).levelsFromGuess())
                    .block();
        } catch (InvalidInputException e) {
            throw contents.model
                    .get(0)
                    .line()
                    .refusal("The model that starts here is past a limit. "
                            + Line.quote(String.valueOf(e.getMessage()), 300));
        }
    }

    private void requireComplete(Equations built) {
        Set<Integer> appearing = new HashSet<>();
        built.partials().stream()
                .filter(partial -> partial.timing() != Timing.SHOCK)
                .forEach(partial -> appearing.add(partial.index()));
        for (int i = 0; i < variables.size(); i++) {
            if (!appearing.contains(i)) {
                throw declaration(variables.get(i))
                        .refusal("The variable " + variables.get(i)
                                + " is in no equation. Remove it, or add its equation.");
            }
        }
        if (model.tags.size() != variables.size()) {
            throw contents.model
                    .get(0)
                    .line()
                    .refusal("The model that starts here has " + model.tags.size() + " equations for "
                            + variables.size() + " variables. Give one equation for each.");
        }
    }

    /** Rounded numbers leave a closed form a little off. It then serves as the guess. */
    private Equations checked(Equations closed, String start) {
        try {
            closed.steadyState();
            return closed;
        } catch (InvalidInputException inexact) {
            Line line = contents.closedForm.get(0).line();
            Equations guessed = finish(draft(false), start, false);
            if (!isNear(guessed, ClosedForm.run(contents))) {
                throw line.refusal("The steady_state_model that starts here fails its check. " + inexact.getMessage());
            }
            contents.passOver(line, "steady_state_model is slightly off, and serves as a guess");
            return guessed;
        }
    }

    private boolean isNear(Equations guessed, Values stated) {
        try {
            StationaryPoint rest = guessed.steadyState();
            double[] values = rest.values();
            double[] scales = rest.variableScales();
            return IntStream.range(0, variables.size())
                    .allMatch(i -> Math.abs(values[i] - stated.getOrNaN(variables.get(i))) <= ROUNDED * scales[i]);
        } catch (InvalidInputException | ConvergenceException none) {
            return false;
        }
    }
}
