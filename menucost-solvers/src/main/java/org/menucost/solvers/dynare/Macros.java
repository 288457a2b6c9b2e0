package org.menucost.solvers.dynare;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;

/** Expands Dynare's macro language. As in Dynare, it knows nothing of comments, so a directive inside one still counts. */
final class Macros {
    private static final int DEEPEST_NESTING = 50;

    /** Every line that is visited, character that is written and element that is built counts. */
    private static final int MOST_WORK = 20_000_000;

    private static final int WORK_PER_LINE = 40;
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*+@#\\s*+(\\w*+)(.*)", Pattern.DOTALL);
    private static final Pattern DEFINITION = Pattern.compile("\\s*+(\\w++)\\s*+(?:=(.*)|(?://|%).*)?", Pattern.DOTALL);
    private static final Pattern LOOP = Pattern.compile("\\s*+(\\w++)\\s++in\\b(.*)", Pattern.DOTALL);

    final List<Line> expanded = new ArrayList<>();

    /** Why the expansion ended early. It matters only if the reader gets that far. */
    @Nullable
    InvalidInputException failure;

    final Map<String, Object> variables = new HashMap<>();
    private final @Nullable Path folder;
    private long work;

    /** Expands the lines. Files may be included from this folder and below it. */
    Macros(List<Line> lines, Map<String, String> given, @Nullable Path folder) {
        this.folder = folder;
        given.forEach((name, value) ->
                variables.put(name, evaluate(value, new Line("The macro variable " + name, 1, value))));
        try {
            expand(lines, 0);
        } catch (InvalidInputException e) {
            if (work > MOST_WORK) {
                throw e;
            }
            failure = e;
        }
    }

    void spend(double amount, Line line) {
        work += (long) Math.min(amount, MOST_WORK + 1.0);
        if (work > MOST_WORK) {
            throw line.refusal(
                    "The macros expand past the limit of 20 million characters or 500,000 lines. Shorten the loops.");
        }
    }

    private Object evaluate(String expression, Line line) {
        return new MacroExpression(this, expression, line).whole();
    }

    /** A directive, with the lines that continue it. */
    private record Directive(String name, String rest, Line line, int next) {}

    private @Nullable Directive directive(List<Line> lines, int at) {
        Line line = lines.get(at);
        spend(WORK_PER_LINE + line.text().length(), line);
        Matcher matcher = DIRECTIVE.matcher(line.text());
        if (!matcher.matches()) {
            return null;
        }
        StringBuilder rest = new StringBuilder();
        String part = matcher.group(2).stripTrailing();
        int next = at + 1;
        while (part.endsWith("\\\\") && next < lines.size()) {
            rest.append(part, 0, part.length() - 2).append(' ');
            part = lines.get(next++).text().stripTrailing();
            spend(WORK_PER_LINE + part.length(), line);
        }
        return new Directive(
                matcher.group(1).toLowerCase(Locale.ROOT), rest.append(part).toString(), line, next);
    }

    private void expand(List<Line> lines, int depth) {
        CancelledException.throwIfInterrupted("the expansion of macros");
        for (int at = 0; at < lines.size(); ) {
            Directive directive = directive(lines, at);
            if (directive == null) {
                expanded.add(substitute(lines.get(at++)));
                continue;
            }
            Line line = directive.line;
            if (depth == DEEPEST_NESTING) {
                throw line.refusal(
                        "Macro blocks and included files nest more than " + DEEPEST_NESTING + " deep. Flatten them.");
            }
            at = directive.next;
            switch (directive.name) {
                case "define" -> define(directive);
                case "if", "ifdef", "ifndef" -> at = choose(lines, directive, depth);
                case "for" -> at = repeat(lines, directive, depth);
                case "include" -> expand(include(directive), depth + 1);
                case "echo", "echomacrovars" -> {}
                case "error" ->
                    throw line.refusal("The file stops itself here. Choose other values of its macro variables.");
                case "else", "elseif", "endif", "endfor" ->
                    throw line.refusal(
                            "@#" + directive.name + " has no @#if or @#for before it. Add one, or remove this.");
                default ->
                    throw line.refusal("@#" + Line.quote(directive.name)
                            + " is not supported. Expand the file with Dynare's savemacro option first.");
            }
        }
    }

    private void define(Directive directive) {
        Matcher parts = DEFINITION.matcher(directive.rest);
        if (!parts.matches()) {
            throw directive.line.refusal(
                    "Write @#define name = value. For macro functions, expand the file with Dynare's savemacro option first.");
        }
        variables.put(parts.group(1), parts.group(2) == null ? (Object) 1.0 : evaluate(parts.group(2), directive.line));
    }

    /** A directive, and the lines up to the next of its block. */
    private record Branch(Directive head, List<Line> body) {}

    /** Returns the branches of the block that starts here, and last its closing directive. */
    private List<Branch> branches(List<Line> lines, Directive opening) {
        List<Branch> branches = new ArrayList<>();
        Deque<String> closers = new ArrayDeque<>(List.of(closer(opening)));
        Directive head = opening;
        for (int at = opening.next; at < lines.size(); at++) {
            Directive found = directive(lines, at);
            String name = found == null ? "" : found.name;
            if (found != null && (name.startsWith("if") || name.equals("for"))) {
                closers.push(closer(found));
            } else if (found != null && (name.startsWith("end") || name.startsWith("else"))) {
                if (!closers.getFirst().equals(name.startsWith("end") ? name : "endif")) {
                    throw found.line.refusal(
                            "Expected @#" + closers.getFirst() + " before this. Close the inner block first.");
                }
                if (closers.size() == 1) {
                    branches.add(new Branch(head, lines.subList(head.next, Math.max(head.next, at))));
                    head = found;
                }
                if (name.startsWith("end")) {
                    closers.pop();
                }
                if (closers.isEmpty()) {
                    branches.add(new Branch(found, List.of()));
                    return branches;
                }
            }
        }
        throw opening.line.refusal("This block is never closed. Add @#" + closer(opening) + ".");
    }

    private static String closer(Directive opening) {
        return opening.name.equals("for") ? "endfor" : "endif";
    }

    private int choose(List<Line> lines, Directive opening, int depth) {
        List<Branch> branches = branches(lines, opening);
        for (Branch branch : branches) {
            if (holds(branch.head)) {
                expand(branch.body, depth + 1);
                break;
            }
        }
        return branches.get(branches.size() - 1).head.next;
    }

    private boolean holds(Directive head) {
        MacroExpression expression = new MacroExpression(this, head.rest, head.line);
        return switch (head.name) {
            case "if", "elseif" -> expression.truth(expression.whole());
            case "ifdef", "ifndef" -> variables.containsKey(expression.name()) == head.name.equals("ifdef");
            default -> true;
        };
    }

    private int repeat(List<Line> lines, Directive opening, int depth) {
        List<Branch> branches = branches(lines, opening);
        Matcher parts = LOOP.matcher(opening.rest);
        if (!parts.matches()) {
            throw opening.line.refusal("Write @#for name in list. For a loop over tuples, nest two loops.");
        }
        String[] clauses = parts.group(2).split("\\bwhen\\b", 2);
        MacroExpression range = new MacroExpression(this, clauses[0], opening.line);
        for (Object value : range.list(range.whole())) {
            spend(WORK_PER_LINE, opening.line);
            variables.put(parts.group(1), value);
            if (clauses.length == 1 || range.truth(evaluate(clauses[1], opening.line))) {
                expand(branches.get(0).body, depth + 1);
            }
        }
        return branches.get(1).head.next;
    }

    /** A file from someone else must not read the rest of the disk, so only its own folder is open to it. */
    private List<Line> include(Directive directive) {
        String name = MacroExpression.text(evaluate(directive.rest, directive.line));
        try {
            if (folder != null) {
                Path file = folder.resolve(name.replace('\\', '/')).toRealPath();
                if (file.startsWith(folder.toRealPath())) {
                    spend(100 * WORK_PER_LINE, directive.line);
                    return Line.read(file);
                }
            }
        } catch (IOException | InvalidPathException missing) {
            throw notIncluded(name, directive.line);
        }
        throw notIncluded(name, directive.line);
    }

    private static InvalidInputException notIncluded(String name, Line line) {
        return line.refusal(Line.quote(name)
                + " is not in the model's folder or below it. Copy it there, and read the model from its file.");
    }

    private Line substitute(Line line) {
        String text = line.text();
        StringBuilder result = new StringBuilder();
        int from = 0;
        for (int open = text.indexOf("@{"); open >= 0; open = text.indexOf("@{", from)) {
            int close = text.indexOf('}', open);
            if (close < 0) {
                throw line.refusal("@{ is not closed on its line. Add }.");
            }
            String value = MacroExpression.text(evaluate(text.substring(open + 2, close), line));
            spend(value.length(), line);
            result.append(text, from, open).append(value);
            from = close + 1;
        }
        return from == 0
                ? line
                : line.with(result.append(text, from, text.length()).toString());
    }
}
