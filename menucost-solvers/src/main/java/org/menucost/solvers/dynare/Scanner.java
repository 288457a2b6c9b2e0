package org.menucost.solvers.dynare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.menucost.api.CancelledException;

/** Cuts lines into statements. Dynare's end at a semicolon, and Matlab's with their line. */
final class Scanner {
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d++(?:\\.(?!\\.\\.)\\d*+)?|\\.\\d++)(?:[eEdD][-+]?\\d++)?");
    private static final Set<String> PAIRS = Set.of("==", "!=", "~=", "<=", ">=", "&&", "||");
    private static final int MOST_TOKENS = 2_000_000;

    private final List<Line> lines;
    private int row;
    private int column;
    private int count;

    Scanner(List<Line> lines) {
        this.lines = lines;
    }

    /** Moves past space and comments, and returns whether anything follows. */
    boolean hasMore() {
        while (row < lines.size() && !moreOnLine()) {
            nextLine();
        }
        return row < lines.size();
    }

    boolean isAtEnd() {
        return row >= lines.size() - 1;
    }

    private void nextLine() {
        row++;
        column = 0;
    }

    private boolean moreOnLine() {
        while (row < lines.size()) {
            String text = line().text();
            while (column < text.length() && Character.isWhitespace(text.charAt(column))) {
                column++;
            }
            if (!text.startsWith("/*", column)) {
                return column < text.length() && text.charAt(column) != '%' && !text.startsWith("//", column);
            }
            Line opening = line();
            int close = text.indexOf("*/", column + 2);
            while (close < 0) {
                if (++row == lines.size()) {
                    throw opening.refusal("This comment is never closed. Add */.");
                }
                close = line().text().indexOf("*/");
            }
            column = close + 2;
        }
        return false;
    }

    Line line() {
        return lines.get(Math.min(row, lines.size() - 1));
    }

    /** Returns the next few tokens, or as many as there are, without reading them. */
    Tokens peek(int wanted) {
        int rowBefore = row;
        int columnBefore = column;
        List<Token> tokens = new ArrayList<>();
        while (tokens.size() < wanted && hasMore()) {
            tokens.add(token(true, null));
        }
        row = rowBefore;
        column = columnBefore;
        return new Tokens(tokens, line());
    }

    List<Token> all() {
        List<Token> tokens = new ArrayList<>();
        while (hasMore()) {
            tokens.add(token(false, null));
        }
        return tokens;
    }

    /** Reads a statement of Dynare's, and returns it without its semicolon. */
    Tokens statement() {
        CancelledException.throwIfInterrupted("the reading of a model");
        hasMore();
        Line start = line();
        List<Token> tokens = new ArrayList<>();
        while (hasMore()) {
            Token token = token(false, null);
            if (token.is(";")) {
                return new Tokens(tokens, start);
            }
            tokens.add(token);
        }
        throw start.refusal("This statement never ends. Add a semicolon.");
    }

    /** Reads the statements of the block that this line opens, and its end. */
    List<Tokens> block(Line opening) {
        List<Tokens> statements = new ArrayList<>();
        while (hasMore()) {
            Tokens statement = statement();
            if (statement.sees("end") && statement.rest().size() == 1) {
                return statements;
            }
            if (!statement.isEmpty()) {
                statements.add(statement);
            }
        }
        throw opening.refusal("This block never ends. Add end; after it.");
    }

    /** Reads the Matlab statements on the rest of this line, and on those that dots or an open bracket join to it. */
    List<Tokens> matlab() {
        List<Tokens> statements = new ArrayList<>();
        List<Token> tokens = new ArrayList<>();
        for (int depth = 0; depth > 0 ? hasMore() : moreOnLine(); ) {
            if (line().text().startsWith("...", column)) {
                nextLine();
                continue;
            }
            Token token = token(true, tokens.isEmpty() ? null : tokens.get(tokens.size() - 1));
            depth += token.nesting();
            if (depth > 0 || !(token.is(";") || token.is(","))) {
                tokens.add(token);
            } else if (!tokens.isEmpty()) {
                statements.add(new Tokens(tokens, line()));
                tokens = new ArrayList<>();
            }
        }
        if (!tokens.isEmpty()) {
            statements.add(new Tokens(tokens, line()));
        }
        return statements;
    }

    /** Moves past the next semicolon, or to the end of the line. */
    void skip() {
        Token token = null;
        while ((token == null || !token.is(";")) && moreOnLine()) {
            token = token(true, token);
        }
    }

    private Token token(boolean matlab, @Nullable Token previous) {
        Line line = line();
        if (++count > MOST_TOKENS) {
            throw line.refusal("The file has more than 2 million words and symbols once expanded. Shorten its loops.");
        }
        String text = line.text();
        int from = column;
        char first = text.charAt(column++);
        if (Character.isLetter(first) || first == '_') {
            while (column < text.length()
                    && (Character.isLetterOrDigit(text.charAt(column)) || text.charAt(column) == '_')) {
                column++;
            }
            return new Token(Token.Kind.NAME, text.substring(from, column), line);
        }
        if (Character.isDigit(first) || first == '.') {
            Matcher number = NUMBER.matcher(text).region(from, text.length());
            if (number.lookingAt()) {
                column = number.end();
                return new Token(Token.Kind.NUMBER, number.group(), line);
            }
        }
        boolean transposes = previous != null && from > 0 && " \t([{,;=".indexOf(text.charAt(from - 1)) < 0;
        if (first == '"' || (first == '\'' && !transposes) || (first == '$' && !matlab)) {
            return quoted(first, matlab);
        }
        column += column < text.length() && PAIRS.contains(text.substring(from, column + 1)) ? 1 : 0;
        return new Token(Token.Kind.SYMBOL, text.substring(from, column), line);
    }

    /** Dynare's texts may run over several lines. Matlab's end with theirs, and double a quote that they hold. */
    private Token quoted(char quote, boolean matlab) {
        Line opening = line();
        StringBuilder content = new StringBuilder();
        while (true) {
            String text = line().text();
            int close = text.indexOf(quote, column);
            content.append(text, column, close < 0 ? text.length() : close);
            column = close < 0 ? text.length() : close + 1;
            if (matlab && column < text.length() && text.charAt(column) == quote) {
                content.append(text.charAt(column++));
            } else if (close >= 0 || matlab) {
                return new Token(Token.Kind.TEXT, content.toString(), opening);
            } else if (row + 1 == lines.size()) {
                throw opening.refusal("The " + quote + " here is never closed. Add another, or remove it.");
            } else {
                content.append(' ');
                nextLine();
            }
        }
    }
}
