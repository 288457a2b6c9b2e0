package org.menucost.solvers.equations;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;

/** Reads one line of mathematics by recursive descent. */
final class Parser {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
    static final List<String> FUNCTIONS = List.of("exp", "log", "sqrt", "abs", "min", "max", "steady");

    /** Functions whose names a model may also take for its own. */
    private static final List<String> RARE_FUNCTIONS =
            List.of("normcdf", "normpdf", "erf", "sign", "sin", "cos", "tan", "asin", "acos", "atan");

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern SHIFT = Pattern.compile("\\(\\s*([-+]?\\d{1,2})\\s*\\)");
    private static final int LONGEST_LINE = 50_000;
    private static final int LONGEST_CHAIN = 2000;
    private static final int DEEPEST_NESTING = 100;

    /** The notation of other languages, as it looks around an error's mark, and what to write instead. */
    private static final List<Map.Entry<String, String>> HABITS = List.of(
            Map.entry("\\* *>>> \\*|>>> (pow\\(|\\.\\^)", "Write a power as x^2."),
            Map.entry(">>> ln *\\(", "The natural logarithm is log."),
            Map.entry(">>> (?i:steady_state) *\\(", "A steady-state value is steady(x)."),
            Map.entry(">>> E(_?t)? *[(\\[{]", "An expectation is E[...]."),
            Map.entry(
                    ">>> (\\w+_\\{|[\\[{]|\\( *t\\b)",
                    "Write a lag as x(-1) and a lead as x(+1), and group with round brackets."),
            Map.entry(">>> %|/ *>>> /", "A comment starts with #."),
            Map.entry(
                    ">>> \\p{L}\\w*\\( *[^-+\\d ]",
                    "The functions are " + String.join(", ", FUNCTIONS) + ", " + String.join(", ", RARE_FUNCTIONS)
                            + "."));

    private final String text;
    private final String place;
    private final Function<String, @Nullable Node> names;
    private int at;
    private int depth;

    /** How many E[...] have been read, which tells whether an operand holds one. */
    private int expectations;

    private Parser(String text, String place, Function<String, @Nullable Node> names) {
        this.text = text;
        this.place = place;
        this.names = names;
    }

    /** Returns the expression. An error begins with the place, and the function gives null for an unknown name. */
    static Node parse(String text, String place, Function<String, @Nullable Node> names) {
        if (text.length() > LONGEST_LINE) {
            throw new InvalidInputException(place + "An expression may have " + LONGEST_LINE
                    + " characters, but one has " + text.length() + ". Give its parts names.");
        }
        Parser parser = new Parser(text.strip(), place, names);
        Node result = parser.sum();
        if (parser.at < parser.text.length()) {
            throw parser.error("Expected an operator, such as * between two factors,");
        }
        return result;
    }

    /** Refuses an expression on which a recursion could run out of stack. */
    static Node requireShallow(Node node, String place) {
        if (node.depth > LONGEST_CHAIN) {
            throw new InvalidInputException(place + "More than " + LONGEST_CHAIN
                    + " operations follow one from another, with the names written out. Make a part a variable.");
        }
        return node;
    }

    private Node sum() {
        Node result = product();
        while (true) {
            requireShallow(result, place);
            if (take('+')) {
                result = result.plus(product());
            } else if (take('-')) {
                result = result.minus(product());
            } else {
                return result;
            }
        }
    }

    private Node product() {
        int start = expectations;
        Node result = signed();
        while (true) {
            requireShallow(result, place);
            boolean multiply = take('*');
            if (!multiply && !take('/')) {
                return result;
            }
            int middle = expectations;
            Node factor = signed();
            boolean second = expectations > middle;
            if ((middle > start && factor.shift > 0) || (second && (!multiply || result.shift > 0))) {
                throw nonlinearExpectation();
            }
            result = multiply ? result.times(factor) : result.over(factor);
        }
    }

    private Node signed() {
        if (++depth > DEEPEST_NESTING) {
            throw error("More than " + DEEPEST_NESTING + " levels of brackets. Give the inner parts names");
        }
        Node result = take('-') ? signed().negated() : take('+') ? signed() : power();
        depth--;
        return result;
    }

    private Node power() {
        int start = expectations;
        Node base = atom();
        return take('^') ? outsideExpectation(start, base.power(signed())) : base;
    }

    private Node atom() {
        if (take('(')) {
            return closedBy(')');
        }
        Matcher number = next(NUMBER);
        if (number != null) {
            return Node.constant(Double.parseDouble(number.group()));
        }
        Matcher word = next(NAME);
        if (word == null) {
            throw error("Expected a number, a name or a bracket");
        }
        String name = word.group();
        if (name.equals("E") && take('[')) {
            expectations++;
            return closedBy(']');
        }
        if (FUNCTIONS.contains(name) || (RARE_FUNCTIONS.contains(name) && names.apply(name) == null && sees('('))) {
            int start = expectations;
            return outsideExpectation(start, call(name));
        }
        Node node = names.apply(name);
        if (node == null) {
            at = word.start();
            throw error("\"" + name
                    + "\" is not a variable, shock, parameter or definition. Declare it or mend its spelling");
        }
        Matcher shift = next(SHIFT);
        if (shift != null && !node.varies()) {
            throw error("\"" + name + "\" is constant, so it has no lead or lag. For a product write *");
        }
        return shift == null ? node : node.shifted(Integer.parseInt(shift.group(1)));
    }

    private Node call(String function) {
        expect('(');
        if (function.equals("min") || function.equals("max")) {
            Node a = closedBy(',');
            Node b = closedBy(')');
            return function.equals("max")
                    ? a.max(b)
                    : a.negated().max(b.negated()).negated();
        }
        Node a = closedBy(')');
        return switch (function) {
            case "exp" -> a.exp();
            case "log" -> a.log();
            case "sqrt" -> a.power(Node.constant(0.5));
            case "abs" -> a.max(a.negated());
            case "normcdf" ->
                a.times(Node.constant(-Math.sqrt(0.5))).function(Node.Kind.ERFC).times(Node.constant(0.5));
            case "normpdf" -> a.times(a).times(Node.constant(-0.5)).exp().over(Node.constant(Math.sqrt(2 * Math.PI)));
            case "erf" -> Node.ONE.minus(a.function(Node.Kind.ERFC));
            case "sign" -> a.atLeast(Node.ZERO).minus(Node.ZERO.atLeast(a));
            case "sin" -> a.function(Node.Kind.SIN);
            case "cos" -> a.function(Node.Kind.COS);
            case "tan" -> a.function(Node.Kind.SIN).over(a.function(Node.Kind.COS));
            case "asin" -> arcsine(a);
            case "acos" -> Node.constant(Math.PI / 2).minus(arcsine(a));
            case "atan" -> a.function(Node.Kind.ATAN);
            default -> a.atRest(index -> Node.fixed(Node.Kind.STEADY, index));
        };
    }

    private static Node arcsine(Node a) {
        return a.over(Node.ONE.minus(a.times(a)).power(Node.constant(0.5))).function(Node.Kind.ATAN);
    }

    private Node outsideExpectation(int before, Node result) {
        if (expectations > before) {
            throw nonlinearExpectation();
        }
        return result;
    }

    private InvalidInputException nonlinearExpectation() {
        return error(
                "E[...] may only be added, or scaled by what is known now. Make it a variable with its own equation");
    }

    private Node closedBy(char bracket) {
        Node inside = sum();
        expect(bracket);
        return inside;
    }

    private void expect(char symbol) {
        if (!take(symbol)) {
            throw error("Expected " + symbol);
        }
    }

    private boolean take(char symbol) {
        boolean found = sees(symbol);
        at += found ? 1 : 0;
        return found;
    }

    private boolean sees(char symbol) {
        skipSpace();
        return at < text.length() && text.charAt(at) == symbol;
    }

    private @Nullable Matcher next(Pattern pattern) {
        skipSpace();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private InvalidInputException error(String problem) {
        String marked = text.substring(0, at) + " >>> " + text.substring(at);
        String hint = HABITS.stream()
                .filter(habit -> Pattern.compile(habit.getKey()).matcher(marked).find())
                .map(habit -> ". " + habit.getValue())
                .findFirst()
                .orElse("");
        return new InvalidInputException(place + problem + " at the mark in: " + marked + hint);
    }
}
