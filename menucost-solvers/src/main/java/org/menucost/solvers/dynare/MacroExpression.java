package org.menucost.solvers.dynare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;

/** Evaluates one macro expression. A value is a Boolean, a Double, a String or a list of those. */
final class MacroExpression {
    private static final int DEEPEST_NESTING = 50;

    /** The binary operators, from the loosest to the tightest. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "!="),
            List.of("<", ">", "<=", ">="),
            List.of("in"),
            List.of(":"),
            List.of("|"),
            List.of("&"),
            List.of("+", "-"),
            List.of("*", "/"));

    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "exp",
            Math::exp,
            "log",
            Math::log,
            "ln",
            Math::log,
            "sqrt",
            Math::sqrt,
            "floor",
            Math::floor,
            "ceil",
            Math::ceil,
            "sign",
            Math::signum,
            "round",
            x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5));

    private final Macros macros;
    private final Line line;
    private final Tokens tokens;
    private int depth;

    /** Whether the operand being read is one that && or || does not need, so that it may name what is undefined. */
    private boolean idle;

    MacroExpression(Macros macros, String text, Line line) {
        this.macros = macros;
        this.line = line;
        macros.spend(text.length(), line);
        tokens = new Tokens(new Scanner(List.of(line.with(text))).all(), line);
    }

    Object whole() {
        Object value = binary(0);
        if (!tokens.isEmpty()) {
            throw unsupported("\"" + Line.quote(tokens.next().text()) + "\" here");
        }
        return value;
    }

    String name() {
        return tokens.name().text();
    }

    private Object binary(int level) {
        if (level == LEVELS.size()) {
            return unary();
        }
        Object value = binary(level + 1);
        while (LEVELS.get(level).stream().anyMatch(tokens::sees)) {
            String operator = tokens.next().text();
            boolean wasIdle = idle;
            boolean settled = !idle && level < 2 && truth(value) == operator.equals("||");
            idle |= settled;
            Object other = binary(level + 1);
            Object last = operator.equals(":") && tokens.take(":") ? binary(level + 1) : null;
            idle = wasIdle;
            if (settled) {
                value = truth(value);
            } else if (!idle) {
                value = last == null
                        ? apply(value, operator, other)
                        : range(number(value), number(other), number(last));
            }
        }
        return value;
    }

    private Object apply(Object a, String operator, Object b) {
        macros.spend(size(a) + size(b), line);
        if (a instanceof List<?>
                && b instanceof List<?>
                && List.of("+", "-", "|", "&").contains(operator)) {
            List<Object> first = list(a);
            List<Object> second = list(b);
            macros.spend(operator.equals("+") ? 0 : size(a) * second.size(), line);
            return switch (operator) {
                case "+" -> Stream.concat(first.stream(), second.stream()).toList();
                case "|" ->
                    Stream.concat(first.stream(), second.stream()).distinct().toList();
                default ->
                    first.stream()
                            .filter(item -> second.contains(item) == operator.equals("&"))
                            .toList();
            };
        }
        return switch (operator) {
            case "||", "&&" -> truth(b);
            case "==", "!=" -> a.equals(b) == operator.equals("==");
            case "in" -> list(b).contains(a);
            case ":" -> range(number(a), 1, number(b));
            case "+" ->
                a instanceof String start && b instanceof String end ? start + end : (Object) (number(a) + number(b));
            case "-" -> number(a) - number(b);
            case "*" -> number(a) * number(b) + 0.0;
            case "/" -> number(a) / number(b) + 0.0;
            case "<" -> number(a) < number(b);
            case ">" -> number(a) > number(b);
            case "<=" -> number(a) <= number(b);
            case ">=" -> number(a) >= number(b);
            default -> throw unsupported(operator + " on these values");
        };
    }

    private static double size(Object value) {
        return value instanceof List<?> list
                ? list.stream().mapToDouble(MacroExpression::size).sum()
                : 8 + (value instanceof String text ? text.length() : 0);
    }

    private List<Object> range(double from, double step, double to) {
        double count = Math.max(0, Math.floor((to - from) / step + 1e-12) + 1);
        macros.spend(Double.isNaN(count) ? Double.POSITIVE_INFINITY : 8 * count, line);
        return IntStream.range(0, (int) count)
                .<Object>mapToObj(k -> from + k * step)
                .toList();
    }

    private Object unary() {
        if (++depth > DEEPEST_NESTING) {
            throw line.refusal(
                    "A macro expression nests more than " + DEEPEST_NESTING + " deep. Give its parts names.");
        }
        Object value;
        if (tokens.take("!")) {
            value = !truth(unary());
        } else if (tokens.sees("-") || tokens.sees("+")) {
            value = tokens.next().is("-") ? 0 - number(unary()) : number(unary());
        } else {
            value = atom();
            while (tokens.take("[")) {
                value = index(value, binary(0));
                tokens.expect("]");
            }
            value = tokens.take("^") ? Math.pow(number(value), number(unary())) : value;
        }
        depth--;
        return value;
    }

    private Object atom() {
        Token token = tokens.next();
        if (token.is("(")) {
            Object inside = binary(0);
            if (tokens.sees(",")) {
                throw unsupported("a tuple");
            }
            tokens.expect(")");
            return inside;
        }
        if (token.is("[")) {
            List<Object> items = items("]");
            items.forEach(item -> macros.spend(size(item), line));
            if (items.stream().anyMatch(List.class::isInstance)) {
                throw line.refusal(
                        "A macro array inside another is not supported. Write a range without brackets, as 1:4.");
            }
            return items;
        }
        return switch (token.kind()) {
            case NUMBER -> token.number();
            case TEXT -> token.text();
            case NAME -> tokens.take("(") ? call(token.text()) : variable(token);
            case SYMBOL -> throw unsupported("\"" + token.text() + "\" here");
        };
    }

    private List<Object> items(String closer) {
        List<Object> items = new ArrayList<>();
        if (!tokens.take(closer)) {
            do {
                items.add(binary(0));
            } while (tokens.take(","));
            tokens.expect(closer);
        }
        return items;
    }

    private Object variable(Token name) {
        Object value = macros.variables.get(name.text());
        if (value == null && !idle && !name.is("true") && !name.is("false")) {
            throw line.refusal("The macro variable " + Line.quote(name.text())
                    + " is not defined. Add @#define above, or pass it to DynareFile.read.");
        }
        return value == null ? (Object) name.is("true") : value;
    }

    private Object call(String function) {
        if (function.equals("defined")) {
            boolean defined = macros.variables.containsKey(name());
            tokens.expect(")");
            return defined;
        }
        List<Object> arguments = items(")");
        DoubleUnaryOperator simple = FUNCTIONS.get(function);
        if (simple != null && arguments.size() == 1) {
            return simple.applyAsDouble(number(arguments.get(0))) + 0.0;
        }
        return switch (function + "/" + arguments.size()) {
            case "length/1" -> (double) length(arguments.get(0));
            case "empty/1", "isempty/1" -> length(arguments.get(0)) == 0;
            case "mod/2" -> number(arguments.get(0)) % number(arguments.get(1)) + 0.0;
            case "max/2" -> Math.max(number(arguments.get(0)), number(arguments.get(1)));
            case "min/2" -> Math.min(number(arguments.get(0)), number(arguments.get(1)));
            default -> throw unsupported("the function " + Line.quote(function));
        };
    }

    private int length(Object value) {
        return value instanceof String text ? text.length() : list(value).size();
    }

    private Object index(Object value, Object positions) {
        if (idle) {
            return value;
        }
        if (positions instanceof List<?>) {
            List<Object> items = list(positions).stream()
                    .map(position -> index(value, position))
                    .toList();
            return value instanceof String ? items.stream().map(String::valueOf).collect(Collectors.joining()) : items;
        }
        double position = number(positions);
        if (position != Math.rint(position) || position < 1 || position > length(value)) {
            throw line.refusal(
                    "The index " + text(position) + " lies outside 1 to " + length(value) + ". Count from 1.");
        }
        int at = (int) position - 1;
        Object item = value instanceof String text
                ? text.substring(at, at + 1)
                : list(value).get(at);
        macros.spend(size(item), line);
        return item;
    }

    boolean truth(Object value) {
        return value instanceof Boolean flag ? flag : number(value) != 0;
    }

    private double number(Object value) {
        if (!idle && !(value instanceof Double)) {
            throw line.refusal("A macro needs a number, but has " + Line.quote(text(value)) + ". Check the operands.");
        }
        return value instanceof Double number ? number : 0;
    }

    List<Object> list(Object value) {
        if (!idle && !(value instanceof List<?>)) {
            throw line.refusal(
                    "A macro needs an array, but has " + Line.quote(text(value)) + ". Write one as [1, 2] or 1:2.");
        }
        macros.spend(value instanceof List<?> items ? items.size() / 8.0 : 0, line);
        return value instanceof List<?> items ? List.copyOf(items) : List.of();
    }

    /** Writes a value as Dynare does, a number with 15 digits. */
    static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(MacroExpression::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Double number && Double.isFinite(number)
                ? new BigDecimal(number, new MathContext(15))
                        .stripTrailingZeros()
                        .toPlainString()
                : value.toString();
    }

    private InvalidInputException unsupported(String what) {
        return line.refusal("The reader's macro language does not have " + what
                + ". Mend the line, or expand the file with Dynare's savemacro option first.");
    }
}
