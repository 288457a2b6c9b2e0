package org.menucost.solvers.dynare;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.solvers.equations.Equations;

/** Respells an expression of Dynare's or Matlab's in the notation of {@link Equations}, and names the line of any fault. */
final class Formula {
    private static final int DEEPEST_NESTING = 60;
    private static final int LONGEST_SHIFT = 98;
    private static final int LONGEST_TEXT = 50_000;
    private static final Set<String> COMPARISONS = Set.of("<", ">", "<=", ">=", "==", "!=", "~=");
    private static final Set<String> UNCHANGED = Set.of(
            "exp", "log", "sqrt", "abs", "sign", "erf", "sin", "cos", "tan", "asin", "acos", "atan", "normcdf",
            "normpdf");

    /** Gives the names of one part of a file their meaning. */
    interface Scope {
        /** Returns whether this name is a value, which it then is even if a function has that name too. */
        boolean has(String name);

        /** Returns the text that stands for a value, so many periods ahead. */
        String spell(Token name, int shift);

        /** Returns the error for a name that is neither a value nor a function. */
        RuntimeException unknown(Token name, boolean called);

        /** Returns whether leads, lags and steady_state() have a meaning. */
        default boolean isDated() {
            return false;
        }
    }

    private final Scope scope;
    private int depth;

    private Formula(Scope scope) {
        this.scope = scope;
    }

    static String respell(Tokens expression, Scope scope) {
        return new Formula(scope).whole(expression.copy());
    }

    static String of(double value) {
        if (Double.isFinite(value)) {
            return value < 0 ? "(" + value + ")" : String.valueOf(Math.abs(value));
        }
        return Double.isNaN(value) ? "log(-1)" : value > 0 ? "(1/0)" : "(-1/0)";
    }

    private String whole(Tokens tokens) {
        if (++depth > DEEPEST_NESTING) {
            throw tokens.line()
                    .refusal("Brackets nest more than " + DEEPEST_NESTING + " deep. Give the inner parts names.");
        }
        String text = arithmetic(tokens);
        if (COMPARISONS.stream().anyMatch(tokens::sees)) {
            String operator = tokens.next().text();
            String sign = "sign(" + text + " - (" + arithmetic(tokens) + "))";
            text = switch (operator) {
                case ">" -> "max(0, " + sign + ")";
                case "<" -> "max(0, -" + sign + ")";
                case ">=" -> "min(1, 1 + " + sign + ")";
                case "<=" -> "min(1, 1 - " + sign + ")";
                case "==" -> "1 - abs(" + sign + ")";
                default -> "abs(" + sign + ")";
            };
        }
        if (!tokens.isEmpty()) {
            throw tokens.expected("an operator");
        }
        depth--;
        return text;
    }

    private String arithmetic(Tokens tokens) {
        StringBuilder text = new StringBuilder();
        for (boolean exponent = false; ; ) {
            boolean negative = false;
            while (tokens.sees("-") || tokens.sees("+")) {
                negative ^= tokens.next().is("-");
            }
            text.append(negative ? "-" : "").append(operand(tokens));
            if (text.length() > LONGEST_TEXT) {
                throw tokens.line().refusal("This expression has more than 50,000 characters. Give its parts names.");
            }
            boolean elementwise = !scope.isDated() && tokens.take(".");
            if (!elementwise && List.of("+", "-", "*", "/", "^").stream().noneMatch(tokens::sees)) {
                return text.toString();
            }
            if (elementwise && List.of("*", "/", "^").stream().noneMatch(tokens::sees)) {
                throw tokens.expected("an operator");
            }
            if (exponent && tokens.sees("^")) {
                throw tokens.line().refusal("a^b^c is ambiguous. Add brackets.");
            }
            exponent = tokens.sees("^");
            text.append(exponent ? "" : " ").append(tokens.next().text()).append(exponent ? "" : " ");
        }
    }

    private String operand(Tokens tokens) {
        if (tokens.take("(")) {
            return "(" + whole(tokens.closedBy(")")) + ")";
        }
        if (tokens.sees(Token.Kind.NUMBER)) {
            return tokens.next().text().replace('d', 'e').replace('D', 'e');
        }
        if (!tokens.sees(Token.Kind.NAME)) {
            throw tokens.expected("a number, a name or a bracket");
        }
        Token name = tokens.next();
        if (scope.has(name.text())) {
            return scope.spell(name, scope.isDated() && tokens.take("(") ? shift(tokens) : 0);
        }
        if (tokens.take("(")) {
            String call = call(name, tokens.closedBy(")").parts());
            if (call != null) {
                return call;
            }
            throw scope.unknown(name, true);
        }
        if (!name.is("inf") && !name.is("nan")) {
            throw scope.unknown(name, false);
        }
        return of(name.is("inf") ? Double.POSITIVE_INFINITY : Double.NaN);
    }

    private static int shift(Tokens tokens) {
        int shift = tokens.integer();
        tokens.expect(")");
        if (Math.abs(shift) > LONGEST_SHIFT) {
            throw tokens.line()
                    .refusal("A lead or lag may be " + LONGEST_SHIFT + " periods, but one is " + shift
                            + ". Chain it through a variable.");
        }
        return shift;
    }

    private @Nullable String call(Token name, List<Tokens> arguments) {
        String function = name.keyword();
        if (UNCHANGED.contains(function) && arguments.size() == 1) {
            return function + "(" + whole(arguments.get(0)) + ")";
        }
        return switch (function + "/" + arguments.size()) {
            case "ln/1" -> "log(" + whole(arguments.get(0)) + ")";
            case "log10/1" -> "(log(" + whole(arguments.get(0)) + ") / log(10))";
            case "erfc/1" -> "(2 * normcdf(-sqrt(2) * (" + whole(arguments.get(0)) + ")))";
            case "cbrt/1" -> "(sign(%1$s) * abs(%1$s)^(1/3))".formatted(whole(arguments.get(0)));
            case "max/2", "min/2" -> function + "(" + whole(arguments.get(0)) + ", " + whole(arguments.get(1)) + ")";
            case "normcdf/3" ->
                "normcdf((%s - (%s)) / (%s))"
                        .formatted(whole(arguments.get(0)), whole(arguments.get(1)), whole(arguments.get(2)));
            case "normpdf/3" ->
                "(normpdf((%s - (%s)) / (%3$s)) / (%3$s))"
                        .formatted(whole(arguments.get(0)), whole(arguments.get(1)), whole(arguments.get(2)));
            case "steady_state/1" -> scope.isDated() ? "steady(" + whole(arguments.get(0)) + ")" : null;
            default -> null;
        };
    }
}
