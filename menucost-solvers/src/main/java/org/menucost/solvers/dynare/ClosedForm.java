package org.menucost.solvers.dynare;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Respells a steady_state_model block as the assignments of a closed form. */
final class ClosedForm implements Formula.Scope {
    private static final String REMEDY =
            " Nothing in a file is run: write the solution out, or replace the block by a guess in initval.";

    final StringBuilder text = new StringBuilder();

    /** The parameters that it reads before it sets them, and so need a value. */
    final Set<String> needed = new HashSet<>();

    final Set<String> assigned = new HashSet<>();
    private final Contents contents;
    private final UnaryOperator<String> shockLevels;

    ClosedForm(Contents contents, UnaryOperator<String> shockLevels) {
        this.contents = contents;
        this.shockLevels = shockLevels;
        for (Tokens original : contents.closedForm) {
            Tokens statement = original.copy();
            if (statement.sees("[")) {
                throw statement.line().refusal("The steady state calls a Matlab function." + REMEDY);
            }
            Token name = statement.name();
            statement.expect("=");
            if (contents.kind(name.text()) == Contents.Kind.SHOCK) {
                throw name.line().refusal(Line.quote(name.text()) + " is a shock. Give its level in initval.");
            }
            String value = Formula.respell(statement, this);
            assigned.add(name.text());
            text.append(spell(name, 0)).append(" = ").append(value).append('\n');
        }
    }

    /** Runs the block on numbers. */
    static Values run(Contents contents) {
        Values scope = new Values(contents.levels);
        for (Tokens original : contents.closedForm) {
            Tokens statement = original.copy();
            String name = statement.next().text();
            if (statement.take("=")) {
                scope.set(name, statement, scope);
            }
        }
        return scope;
    }

    /** Sets the parameters that the block assigns, as Dynare's steady does. */
    static void setParameters(Contents contents) {
        List<String> set = contents.closedForm.stream()
                .map(line -> line.rest().get(0).text())
                .filter(name -> contents.kind(name) == Contents.Kind.PARAMETER)
                .toList();
        if (!set.isEmpty()) {
            Values results = run(contents);
            set.forEach(name -> contents.parameters.copy(name, results));
        }
    }

    @Override
    public boolean has(String name) {
        return contents.kind(name) != null || assigned.contains(name);
    }

    @Override
    public String spell(Token token, int shift) {
        String name = token.text();
        Contents.Kind kind = contents.kind(name);
        if (kind == Contents.Kind.PARAMETER && !assigned.contains(name)) {
            needed.add(name);
        }
        // A temporary may have the name of a model-local variable.
        return kind == null
                ? contents.invent("_" + name)
                : kind == Contents.Kind.SHOCK ? shockLevels.apply(name) : name;
    }

    @Override
    public RuntimeException unknown(Token name, boolean called) {
        return name.line()
                .refusal(
                        called
                                ? "The steady state calls the Matlab function " + Line.quote(name.text()) + "." + REMEDY
                                : Line.quote(name.text())
                                        + " is not declared, nor set above in this block. Mend its spelling, or set it first.");
    }
}
