package org.menucost.models.saved;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.menucost.api.CancelledException;
import org.menucost.api.InvalidInputException;

/**
 * Reads the part of TOML that saved models use: sections, values and lists. Unlike a TOML library it keeps each value's
 * line, and forgives what typing does: missing or curly quotes, and any case in names.
 */
final class TextParser {
    private static final int MAX_MEGABYTES = 64;
    private static final String OPENING = "\"'“‘";
    private static final String CLOSING = "\"'”’";
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+−]?\\d+,\\d");
    private static final char END = '\n';

    private final String text;
    private final Section file;
    private int position;
    private int line = 1;

    private TextParser(String source, String text) {
        this.text = text.replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n");
        file = new Section(source, "", 1);
    }

    static Section read(Path path) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
        } catch (IOException e) {
            CancelledException.throwIfInterrupted("reading " + path);
            throw new InvalidInputException(
                    "Could not read " + path + " (" + e.getClass().getSimpleName()
                            + "). Check that it exists, and is a file that you may read.",
                    e);
        }
        String text = bytes.length > MAX_MEGABYTES << 20 ? "\0" : decode(bytes);
        if (text.indexOf('\0') >= 0 || text.isBlank()) {
            throw new InvalidInputException(path + " is empty, is no text, or has more than " + MAX_MEGABYTES
                    + " MB. Give a file that SavedModel.write made.");
        }
        return parse(path.toString(), text);
    }

    private static String decode(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // An older editor on Windows. A wrong guess can only misspell a name or a warning.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    static Section parse(String source, String text) {
        TextParser parser = new TextParser(source, text);
        Section section = parser.file;
        while (parser.skipEmptyLines()) {
            if (parser.take('[')) {
                section = parser.heading();
            } else {
                section.add(parser.entry());
            }
            if (parser.next() != END) {
                throw parser.error(
                        "\"" + parser.word("") + "\" is left over. Start a new line, or put a # before a remark.");
            }
        }
        return parser.file;
    }

    private Section heading() {
        Section section = file;
        do {
            section = section.open(word(".]"), line);
        } while (take('.'));
        if (!take(']')) {
            throw error("A section's name is not closed. Write it like [model.rule].");
        }
        return section;
    }

    private Section.Entry entry() {
        int start = line;
        String key = word("=");
        if (key.isEmpty() || !take('=')) {
            throw error("\"" + key + "\" is no setting. Write name = value, or put a # before a remark.");
        }
        if (next() == END) {
            throw error(key + " has no value. Write it after the equals sign.");
        }
        return take('[')
                ? new Section.Entry(key, start, list(key), true)
                : new Section.Entry(key, start, List.of(new Section.Item(word(""), line)), false);
    }

    private List<Section.Item> list(String key) {
        int start = line;
        List<Section.Item> items = new ArrayList<>();
        while (skipEmptyLines() && next() != '[') {
            CancelledException.throwIfInterrupted("reading a saved model");
            if (take(']')) {
                return items;
            }
            if (DECIMAL_COMMA.matcher(text).region(position, text.length()).lookingAt()) {
                throw error(
                        "A comma stands between two digits. Use a point for decimals, and a space after each comma.");
            }
            items.add(new Section.Item(word(",]"), line));
            if (!take(',') && next() != END && next() != ']') {
                throw error("The items of " + key + " need commas between them.");
            }
        }
        throw file.error(start, "The list " + key + " is not closed. End it with a ].");
    }

    /** Reads quoted text, or else all up to one of these characters, a remark or the line's end. */
    private String word(String ends) {
        int quote = OPENING.indexOf(next());
        if (quote >= 0) {
            return quoted(CLOSING.charAt(quote));
        }
        int start = position;
        while (peek() != END && peek() != '#' && ends.indexOf(peek()) < 0) {
            position++;
        }
        return text.substring(start, position).replaceAll("\\h", " ").strip();
    }

    private String quoted(char closing) {
        StringBuilder out = new StringBuilder();
        for (position++; peek() != closing; position++) {
            if (peek() == END) {
                throw error("A quotation is not closed. End it with " + closing + " on the same line.");
            }
            out.append(peek() == '\\' && closing == '"' ? escaped() : String.valueOf(peek()));
        }
        position++;
        return out.toString();
    }

    private String escaped() {
        position++;
        int simple = "btnfr\"\\".indexOf(peek());
        if (simple >= 0) {
            return "\b\t\n\f\r\"\\".substring(simple, simple + 1);
        }
        String code = text.substring(position, Math.min(text.length(), position + (peek() == 'U' ? 9 : 5)));
        if (!code.matches("u\\p{XDigit}{4}|U00(0\\p{XDigit}|10)\\p{XDigit}{4}")) {
            throw error("A backslash within quotes starts an escape. For a backslash itself, write two.");
        }
        position += code.length() - 1;
        return Character.toString(HexFormat.fromHexDigits(code.substring(1)));
    }

    private char peek() {
        return position < text.length() ? text.charAt(position) : END;
    }

    /** Passes over blanks and a remark, and returns what follows on this line. */
    private char next() {
        while (peek() == '\t' || Character.isSpaceChar(peek())) {
            position++;
        }
        if (peek() == '#') {
            while (peek() != END) {
                position++;
            }
        }
        return peek();
    }

    private boolean take(char wanted) {
        boolean found = next() == wanted;
        position += found ? 1 : 0;
        return found;
    }

    /** Returns whether anything is left. */
    private boolean skipEmptyLines() {
        while (next() == END && position < text.length()) {
            position++;
            line++;
        }
        return position < text.length();
    }

    private InvalidInputException error(String message) {
        return file.error(line, message);
    }
}
