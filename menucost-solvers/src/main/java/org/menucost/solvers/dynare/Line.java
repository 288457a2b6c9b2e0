package org.menucost.solvers.dynare;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.menucost.api.InvalidInputException;

/** One line of a file, which keeps its number when macros move or repeat it. */
record Line(String file, int number, String text) {
    static final int LARGEST_FILE = 2_000_000;
    private static final int LONGEST_QUOTE = 100;
    private static final Pattern SPACE = Pattern.compile("[\\p{Cc} ]+");

    static List<Line> read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException("There is no file " + file + ". Give the path of a .mod file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
            String name = String.valueOf(file.getFileName());
            requireSmall(name, bytes.length);
            return split(name, decode(bytes));
        } catch (IOException e) {
            throw new InvalidInputException("The file " + file + " cannot be read: " + e + ". Check its permissions.");
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] & bytes[1]) == (byte) 0xFE && bytes[0] != bytes[1]) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            // Latin-1, with the dashes and quotes that Windows adds to it.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    static List<Line> split(String file, String text) {
        requireSmall(file, text.length());
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException(
                    file + " is not text: it holds a zero byte. Save it as plain text, in UTF-8.");
        }
        List<Line> lines = new ArrayList<>();
        // A byte order mark, a non-breaking space and the end mark of old editors are all invisible.
        text.replace('\uFEFF', ' ')
                .replace('\u00A0', ' ')
                .replace('\u001A', ' ')
                .lines()
                .forEach(line -> lines.add(new Line(file, lines.size() + 1, line)));
        return lines;
    }

    private static void requireSmall(String file, int size) {
        if (size > LARGEST_FILE) {
            throw new InvalidInputException(file + " is larger than 2 MB, the limit for a model. Move data out of it.");
        }
    }

    Line with(String changed) {
        return new Line(file, number, changed);
    }

    /** Returns a text without the control characters that a terminal would act on. */
    static String printable(String text) {
        return SPACE.matcher(text).replaceAll(" ").strip();
    }

    /** Returns the start of a text. */
    static String quote(String text) {
        return quote(text, LONGEST_QUOTE);
    }

    static String quote(String text, int longest) {
        String stripped = text.strip();
        return printable(stripped.length() > longest ? stripped.substring(0, longest) + "..." : stripped);
    }

    InvalidInputException refusal(String problem) {
        return new InvalidInputException(file + ", line " + number + ": " + problem + " The line is: " + quote(text));
    }
}
