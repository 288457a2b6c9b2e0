package org.menucost.models.data.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;

/**
 * What a Stata file says of itself, in formats 113 to 115 (Stata 8 to 12) and the tagged 117 to 119 (Stata 13 on).
 *
 * @param release the format's number
 * @param order the order of a number's bytes
 * @param charset the encoding of its text
 * @param variables its columns
 * @param rows its observations
 * @param data where the first observation starts
 * @param longTexts where the section of long strings starts, or -1
 * @param labels where the value labels start
 */
record StataHeader(
        int release,
        ByteOrder order,
        Charset charset,
        List<Variable> variables,
        long rows,
        long data,
        long longTexts,
        long labels) {
    static final int LONG_TEXT = 32_768;
    static final int DOUBLE = 65_526;
    static final int FLOAT = 65_527;
    static final int LONG = 65_528;
    static final int INT = 65_529;
    static final int BYTE = 65_530;

    private static final int WIDEST_TEXT = 2045;
    private static final int OLD_BYTE = 251;
    private static final int MAP_ENTRIES = 14;
    private static final String START = "<stata_dta>";
    private static final String END = "</stata_dta>";

    /** A column. Its type is one of the constants here, or the width of its text. */
    record Variable(String name, int type, String format, String labels) {
        int width() {
            return switch (type) {
                case LONG_TEXT, DOUBLE -> 8;
                case FLOAT, LONG -> 4;
                case INT -> 2;
                case BYTE -> 1;
                default -> type;
            };
        }
    }

    /** An old file starts with its format, its byte order and a 1, which no text does. */
    static boolean isStata(byte[] start) {
        return new String(start, StandardCharsets.US_ASCII).equals(START)
                || (start.length > 2
                        && start[0] >= 102
                        && start[0] <= 115
                        && start[1] >= 1
                        && start[1] <= 2
                        && start[2] == 1);
    }

    boolean isTagged() {
        return release >= 117;
    }

    /** Returns the width of a name. */
    static int nameWidth(int release) {
        return release >= 118 ? 129 : 33;
    }

    long rowWidth() {
        return variables.stream().mapToLong(Variable::width).sum();
    }

    /** Reads the header, and checks that the file is as long as it says. */
    static StataHeader read(String name, BinaryFile in, Dialect dialect) throws IOException {
        StataHeader header = in.accept(START) ? tagged(name, in, dialect) : old(name, in, dialect);
        long end = header.isTagged() ? header.longTexts : in.size();
        if (header.rowWidth() == 0 || header.rows == 0) {
            throw new InvalidInputException(name + ": it has no observations. Save the data set with its rows.");
        }
        if (header.rows < 0 || header.rows > (end - header.data) / header.rowWidth()) {
            throw new EOFException();
        }
        if (header.isTagged()) {
            in.seek(header.data + header.rows * header.rowWidth());
            expect(in, "</data>");
        }
        if (header.rowWidth() > Limits.ROW_LENGTH) {
            throw new InvalidInputException(name + ": its rows are longer than the limit of " + Limits.ROW_LENGTH
                    + " bytes. Keep only the variables that you need.");
        }
        return header;
    }

    private static StataHeader tagged(String name, BinaryFile in, Dialect dialect) throws IOException {
        expect(in, "<header><release>");
        String digits = in.text(3, StandardCharsets.US_ASCII);
        if (!digits.matches("11[789]")) {
            throw unknownFormat(name, digits);
        }
        int release = Integer.parseInt(digits);
        expect(in, "</release><byteorder>");
        in.order(in.text(3, StandardCharsets.US_ASCII).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        expect(in, "</byteorder><K>");
        int count = columns(name, in.unsigned(release == 119 ? 4 : 2));
        expect(in, "</K><N>");
        long rows = in.unsigned(release == 117 ? 4 : 8);
        expect(in, "</N><label>");
        in.skip(in.unsigned(release == 117 ? 1 : 2));
        expect(in, "</label><timestamp>");
        in.skip(in.unsigned(1));
        expect(in, "</timestamp></header><map>");
        long[] map = new long[MAP_ENTRIES];
        for (int i = 0; i < map.length; i++) {
            map[i] = in.unsigned(8);
        }
        expect(in, "</map><variable_types>");
        int[] types = new int[count];
        for (int i = 0; i < count; i++) {
            types[i] = (int) in.unsigned(2);
        }
        Charset charset = release >= 118 ? StandardCharsets.UTF_8 : codePage(dialect);
        expect(in, "</variable_types><varnames>");
        List<String> names = texts(in, count, nameWidth(release), charset);
        expect(in, "</varnames><sortlist>");
        in.skip((count + 1L) * (release == 119 ? 4 : 2));
        expect(in, "</sortlist><formats>");
        List<String> formats = texts(in, count, release >= 118 ? 57 : 49, charset);
        expect(in, "</formats><value_label_names>");
        List<String> labels = texts(in, count, nameWidth(release), charset);
        in.seek(map[12]);
        expect(in, END);
        return new StataHeader(
                release,
                in.order(),
                charset,
                variables(names, types, formats, labels),
                rows,
                after(in, map[9], "<data>"),
                after(in, map[10], "<strls>"),
                after(in, map[11], "<value_labels>"));
    }

    private static StataHeader old(String name, BinaryFile in, Dialect dialect) throws IOException {
        int release = (int) in.unsigned(1);
        if (release < 113) {
            throw unknownFormat(name, Integer.toString(release));
        }
        in.order(in.unsigned(1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        in.skip(2);
        int count = columns(name, in.unsigned(2));
        long rows = in.unsigned(4);
        in.skip(81 + 18);
        int[] types = new int[count];
        for (int i = 0; i < count; i++) {
            int type = (int) in.unsigned(1);
            types[i] = type >= OLD_BYTE ? BYTE - (type - OLD_BYTE) : type;
        }
        Charset charset = codePage(dialect);
        List<String> names = texts(in, count, nameWidth(release), charset);
        in.skip(2 * (count + 1L));
        List<String> formats = texts(in, count, release == 113 ? 12 : 49, charset);
        List<Variable> variables = variables(names, types, formats, texts(in, count, nameWidth(release), charset));
        in.skip(81L * count);
        while (in.unsigned(1) != 0) {
            in.skip(in.unsigned(4));
        }
        in.skip(4);
        long data = in.position();
        long width = variables.stream().mapToLong(Variable::width).sum();
        return new StataHeader(release, in.order(), charset, variables, rows, data, -1, data + rows * width);
    }

    /** These formats name no encoding. Text that is not UTF-8 is read as Western European. */
    private static Charset codePage(Dialect dialect) {
        return Charset.forName(Objects.requireNonNullElse(dialect.charset(), "UTF-8"));
    }

    private static InvalidInputException unknownFormat(String name, String release) {
        return new InvalidInputException(name + " is in Stata's format " + release
                + ", and only 113 to 119 are read. Save it again with saveold, version(14).");
    }

    private static int columns(String name, long count) {
        if (count > Limits.COLUMNS) {
            throw new InvalidInputException(name + ": it has " + count + " variables, more than the limit of "
                    + Limits.COLUMNS + " columns. Keep only the variables that you need.");
        }
        return (int) count;
    }

    private static List<Variable> variables(List<String> names, int[] types, List<String> formats, List<String> labels)
            throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (int i = 0; i < types.length; i++) {
            if (types[i] > WIDEST_TEXT && types[i] != LONG_TEXT && (types[i] < DOUBLE || types[i] > BYTE)) {
                throw new StreamCorruptedException("no variable has the type " + types[i]);
            }
            variables.add(new Variable(names.get(i), types[i], formats.get(i), labels.get(i)));
        }
        return variables;
    }

    private static List<String> texts(BinaryFile in, int count, int width, Charset charset) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            texts.add(in.text(width, charset));
        }
        return texts;
    }

    private static long after(BinaryFile in, long position, String tag) throws IOException {
        in.seek(position);
        expect(in, tag);
        return in.position();
    }

    static void expect(BinaryFile in, String tag) throws IOException {
        if (!in.accept(tag)) {
            throw new StreamCorruptedException(tag + " is not at byte " + in.position());
        }
    }
}
