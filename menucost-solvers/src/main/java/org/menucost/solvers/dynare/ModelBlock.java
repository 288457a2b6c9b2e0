package org.menucost.solvers.dynare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.menucost.solvers.equations.EquationsBuilder;

/** Adds the equations and local variables of the model block to a builder. */
final class ModelBlock implements Formula.Scope {
    /** A local variable counts in every equation that uses it, since each is differentiated apart. */
    private static final int MOST_TERMS = 1_000_000;

    private static final Pattern BOUND = Pattern.compile("\\s*+(\\w++)\\s*+([<>])(.+)");

    /** The tags of each equation, by its label. */
    final Map<String, Map<String, String>> tags = new LinkedHashMap<>();

    /** The declared names that appear. */
    final Set<String> used = new HashSet<>();

    /** The shocks that appear with a lag. */
    final Set<String> lagged = new HashSet<>();

    /** The lines of the equations that are left out, with the reason. */
    final List<Map.Entry<Line, String>> dropped = new ArrayList<>();

    boolean hasStaticForm;

    private final Contents contents;
    private final Set<String> unusedShocks;
    private final Map<String, Long> locals = new HashMap<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private long terms;
    private long inLocals;

    /** The terms of the local variables that the expression at hand uses. */
    private long borrowed;

    /** Takes the equations tagged static in place of those tagged dynamic if {@code atRest}. */
    ModelBlock(Contents contents, EquationsBuilder builder, Set<String> unusedShocks, boolean atRest) {
        this.contents = contents;
        this.unusedShocks = unusedShocks;
        for (Tokens original : contents.model) {
            Tokens statement = original.copy();
            if (statement.take("#")) {
                local(statement, builder);
                continue;
            }
            Map<String, String> own = new LinkedHashMap<>();
            while (statement.take("[")) {
                statement.closedBy("]").settings().forEach((key, value) -> own.put(key, Line.printable(value)));
            }
            hasStaticForm |= own.containsKey("static");
            if (own.containsKey("bind")) {
                dropped.add(Map.entry(statement.line(), "an OccBin constraint is taken to be slack"));
            } else if (!own.containsKey(atRest ? "dynamic" : "static")) {
                equation(statement, own, builder);
            }
        }
    }

    private void local(Tokens statement, EquationsBuilder builder) {
        Token name = statement.name();
        statement.expect("=");
        if (has(name.text())) {
            throw name.line()
                    .refusal(Line.quote(name.text()) + " is already declared. Give the local variable another name.");
        }
        builder.where(name.text() + " = " + respell(statement, false));
        locals.put(name.text(), statement.rest().size() + borrowed);
        inLocals += statement.rest().size();
    }

    private String respell(Tokens expression, boolean differentiated) {
        borrowed = 0;
        String text = Formula.respell(expression, this);
        borrowed = Math.min(borrowed, inLocals);
        long walks = expression.rest().stream()
                        .filter(token -> token.is("steady_state"))
                        .count()
                + (differentiated ? 1 : 0);
        count(expression.rest().size() + walks * borrowed, expression.line());
        return text;
    }

    private void count(long more, Line line) {
        terms += more;
        if (terms > MOST_TERMS) {
            throw line.refusal(
                    "The model has more than a million terms, counting each local variable in every equation that uses it. Make the largest of them variables.");
        }
    }

    private void equation(Tokens statement, Map<String, String> own, EquationsBuilder builder) {
        Line line = statement.line();
        String left = respell(statement.until(token -> token.is("=")), true);
        String right = statement.take("=") || !statement.isEmpty() ? respell(statement, true) : "0";
        String bound = own.get("mcp");
        if (bound != null && contents.complementarity) {
            right = complementary(left + " - (" + right + ")", bound, line);
            left = "0";
        } else if (bound != null) {
            dropped.add(Map.entry(line, "its mcp tag, which Dynare too uses only with lmmcp"));
        }
        String name = own.getOrDefault("name", own.getOrDefault("tag", "")).strip();
        String wish = name.isEmpty() ? "line " + line.number() : name;
        String label = wish;
        while (tags.containsKey(label)) {
            label = wish + " (" + (repeats.merge(wish, 1, Integer::sum) + 1) + ")";
        }
        tags.put(label, Map.copyOf(own));
        builder.equation(label, left, right);
    }

    /** Either the variable is at its bound and the residual pushes against it, or the residual is zero. */
    private String complementary(String residual, String bound, Line line) {
        Matcher parts = BOUND.matcher(bound);
        if (!parts.matches()) {
            throw line.refusal("The mcp tag \"" + Line.quote(bound)
                    + "\" is not understood. Write one bound, as in mcp = 'i > 0'.");
        }
        Tokens gap =
                new Tokens(new Scanner(List.of(line.with(parts.group(1) + " - (" + parts.group(3) + ")"))).all(), line);
        return (parts.group(2).equals(">") ? "min(" : "max(") + respell(gap, true) + ", " + residual + ")";
    }

    @Override
    public boolean has(String name) {
        return contents.kind(name) != null || locals.containsKey(name);
    }

    @Override
    public boolean isDated() {
        return true;
    }

    @Override
    public String spell(Token token, int shift) {
        String name = token.text();
        Contents.Kind kind = contents.kind(name);
        if (kind == null && shift != 0) {
            throw token.line()
                    .refusal("The local variable " + Line.quote(name)
                            + " takes no lead or lag. Define another for that date.");
        }
        borrowed += locals.getOrDefault(name, 0L);
        used.add(name);
        if (kind == Contents.Kind.SHOCK) {
            count(6L * contents.shocks.parts(name), token.line());
            if (shift < 0) {
                lagged.add(name);
            }
            return contents.shocks.spell(name, date(shift), unusedShocks);
        }
        return kind == Contents.Kind.VARIABLE
                ? name + date(shift - (contents.predetermined.contains(name) ? 1 : 0))
                : name;
    }

    private static String date(int shift) {
        return shift == 0 ? "" : shift > 0 ? "(+" + shift + ")" : "(" + shift + ")";
    }

    @Override
    public RuntimeException unknown(Token name, boolean called) {
        if (name.is("expectation")) {
            return name.line()
                    .refusal(
                            "EXPECTATION is not supported. For EXPECTATION(-1)(x), add a variable z = x(+1) and write z(-1).");
        }
        return name.line()
                .refusal(Line.quote(name.text())
                        + (called
                                ? " is not declared, nor a function that the reader has with these arguments. Declare it, or write the function out."
                                : " is not declared. Declare it, or mend its spelling."));
    }
}
