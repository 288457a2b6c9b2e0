package org.menucost.solvers.dynare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.menucost.api.InvalidInputException;

/** A statement or a part of one, which is read from the front. */
final class Tokens {
    private final List<Token> all;
    private final Line start;
    private int at;

    Tokens(List<Token> all, Line start) {
        this.all = all;
        this.start = start;
    }

    /** Returns what has not been read. */
    List<Token> rest() {
        return all.subList(at, all.size());
    }

    Tokens copy() {
        return new Tokens(rest(), line());
    }

    /** Returns the line of the next token, or else of the last. */
    Line line() {
        return all.isEmpty() ? start : all.get(Math.min(at, all.size() - 1)).line();
    }

    boolean isEmpty() {
        return at == all.size();
    }

    boolean sees(String word) {
        return !isEmpty() && all.get(at).is(word);
    }

    boolean sees(Token.Kind kind) {
        return !isEmpty() && all.get(at).kind() == kind;
    }

    boolean take(String word) {
        boolean found = sees(word);
        at += found ? 1 : 0;
        return found;
    }

    Token next() {
        if (isEmpty()) {
            throw expected("more");
        }
        return all.get(at++);
    }

    Token name() {
        if (!sees(Token.Kind.NAME)) {
            throw expected("a name");
        }
        return next();
    }

    /** Reads a whole number, with any sign. */
    int integer() {
        boolean negative = !take("+") && take("-");
        if (!sees(Token.Kind.NUMBER)
                || all.get(at).number() != (int) all.get(at).number()) {
            throw expected("a whole number");
        }
        int size = (int) next().number();
        return negative ? -size : size;
    }

    void expect(String word) {
        if (!take(word)) {
            throw expected("\"" + word + "\"");
        }
    }

    void expectEnd() {
        if (!isEmpty()) {
            throw expected("a semicolon");
        }
    }

    InvalidInputException expected(String what) {
        return line().refusal("Expected " + what
                + (isEmpty()
                        ? ", but the statement ends."
                        : " before \"" + Line.quote(all.get(at).text()) + "\".")
                + " Look for a missing operator, bracket or semicolon.");
    }

    /** Reads up to the first token outside brackets that passes the test, or up to a bracket that closes. */
    Tokens until(Predicate<Token> end) {
        int from = at;
        for (int depth = 0;
                !isEmpty()
                        && (depth > 0 || !(end.test(all.get(at)) || all.get(at).nesting() < 0));
                at++) {
            depth += all.get(at).nesting();
        }
        return new Tokens(all.subList(from, at), line());
    }

    /** Reads the rest of a bracket whose opening has been read, and returns what it holds. */
    Tokens closedBy(String bracket) {
        Tokens inside = until(token -> false);
        expect(bracket);
        return inside;
    }

    /** Reads the rest as the parts between commas, which may be empty. */
    List<Tokens> parts() {
        List<Tokens> parts = new ArrayList<>();
        do {
            parts.add(until(token -> token.is(",")));
        } while (take(","));
        expectEnd();
        return parts;
    }

    /** Reads the rest as {@code key = value, flag}. A flag's value is empty. */
    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        for (Tokens part : parts()) {
            if (!part.isEmpty()) {
                String key = part.next().keyword();
                part.take("=");
                settings.put(key, part.rest().stream().map(Token::text).collect(Collectors.joining()));
            }
        }
        return settings;
    }

    /** Reads the settings in round brackets, if any follow. */
    Map<String, String> options() {
        return take("(") ? closedBy(")").settings() : Map.of();
    }
}
