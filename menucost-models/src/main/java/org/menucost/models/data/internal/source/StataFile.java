package org.menucost.models.data.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.solvers.iteration.Heap;

/** A Stata data set. Its cells are what Stata shows: value labels in place of their numbers, and dates as dates. */
final class StataFile extends Source {
    /** Long strings and value labels are held in memory. */
    private static final long HELD_BYTES = 1L << 27;

    private static final int HEAP_PER_HELD_BYTE = 5;
    private static final Pattern DATE_FORMAT = Pattern.compile("%-?(?:t([cCdwmqh])|d).*");
    private static final int FIRST_YEAR = 1960;
    private static final LocalDate FIRST_DAY = LocalDate.of(FIRST_YEAR, 1, 1);
    /** Milliseconds in thirty thousand years, and days in as many. */
    private static final double LATEST_TIME = 1e15;

    private static final double LATEST_DATE = 1e7;

    /** A set of value labels, both ways. */
    private record ValueLabels(Map<Integer, String> labels, Map<String, String> codes) {
        ValueLabels() {
            this(new HashMap<>(), new HashMap<>());
        }

        /** Two shops that share a label are still two. */
        void put(int code, String label) {
            String own = label.isBlank() || codes.containsKey(label.strip()) ? label + " (" + code + ")" : label;
            labels.put(code, own.strip());
            codes.put(own.strip(), Integer.toString(code));
        }
    }

    private final Path path;
    private final StataHeader header;
    private final Map<Long, String> longTexts = new HashMap<>();
    private final List<ValueLabels> labels = new ArrayList<>();
    /** The letter of each column's date format, or 0. */
    private final char[] dateKinds;

    private final List<List<String>> top;

    private StataFile(Path path, Dialect dialect, StataHeader header, BinaryFile in) throws IOException {
        super(
                path.toString(),
                dialect,
                header.variables().stream().map(StataHeader.Variable::name).toList());
        this.path = path;
        this.header = header;
        long held = in.size() - (header.isTagged() ? header.longTexts() : header.labels());
        if (held > HELD_BYTES) {
            throw problem("its long strings and value labels hold more than the limit of " + HELD_BYTES
                    + " bytes. Drop the strL variables that you do not need.");
        }
        Heap.require((double) HEAP_PER_HELD_BYTE * held / Double.BYTES, "The text in " + path, "Drop strL variables");
        if (header.isTagged()) {
            readLongTexts(in);
        }
        Map<String, ValueLabels> sets = readLabels(in);
        dateKinds = new char[names().size()];
        for (StataHeader.Variable variable : header.variables()) {
            Matcher date = DATE_FORMAT.matcher(variable.format());
            dateKinds[labels.size()] = !date.matches()
                    ? 0
                    : date.group(1) == null ? 'd' : date.group(1).charAt(0);
            labels.add(sets.getOrDefault(variable.labels(), new ValueLabels()));
        }
        top = sample();
    }

    static StataFile open(Path path, Dialect dialect) throws IOException {
        try (BinaryFile in = new BinaryFile(path, ByteOrder.LITTLE_ENDIAN)) {
            return new StataFile(path, dialect, StataHeader.read(path.toString(), in, dialect), in);
        } catch (EOFException | StreamCorruptedException e) {
            throw new InvalidInputException(
                    path + " is a Stata file that is cut short or damaged ("
                            + (e instanceof EOFException ? "it holds less than its header says" : e.getMessage())
                            + "). Copy or save it again.",
                    e);
        }
    }

    private void readLongTexts(BinaryFile in) throws IOException {
        in.seek(header.longTexts());
        while (in.accept("GSO")) {
            long key = textKey(in.unsigned(4), in.unsigned(header.release() == 117 ? 4 : 8));
            in.skip(1);
            longTexts.put(key, in.text(length(in), header.charset()));
        }
        StataHeader.expect(in, "</strls>");
    }

    private static long textKey(long variable, long observation) {
        return observation << 20 | variable;
    }

    private static int length(BinaryFile in) throws IOException {
        long length = in.unsigned(4);
        if (length > Math.min(HELD_BYTES, in.size() - in.position())) {
            throw new EOFException();
        }
        return (int) length;
    }

    private Map<String, ValueLabels> readLabels(BinaryFile in) throws IOException {
        Map<String, ValueLabels> sets = new HashMap<>();
        in.seek(header.labels());
        while (header.isTagged() ? in.accept("<lbl>") : in.position() < in.size()) {
            int length = length(in);
            String name = in.text(StataHeader.nameWidth(header.release()), header.charset());
            in.skip(3);
            int count = length(in);
            byte[] text = new byte[length(in)];
            if (8 + 8L * count + text.length != length) {
                throw new StreamCorruptedException("the value labels " + name + " have a false length");
            }
            int[] offsetsThenCodes = new int[2 * count];
            for (int i = 0; i < offsetsThenCodes.length; i++) {
                offsetsThenCodes[i] = (int) in.unsigned(4);
            }
            in.next(text.length).get(text);
            ValueLabels set = new ValueLabels();
            for (int i = 0; i < count; i++) {
                int offset = offsetsThenCodes[i];
                if (offset < 0 || offset > text.length || (offset > 0 && text[offset - 1] != 0)) {
                    throw new StreamCorruptedException("a label of " + name + " starts at no text");
                }
                set.put(offsetsThenCodes[count + i], BinaryFile.text(text, offset, text.length, header.charset()));
            }
            sets.put(name, set);
            if (header.isTagged()) {
                StataHeader.expect(in, "</lbl>");
            }
        }
        return sets;
    }

    @Override
    List<List<String>> top() {
        return top;
    }

    @Override
    public String code(int column, String text) {
        return labels.get(column).codes().getOrDefault(text, text);
    }

    @Override
    String rowWord() {
        return "observation";
    }

    @Override
    public String describe() {
        return "a Stata file of format " + header.release();
    }

    @Override
    Cursor open() throws IOException {
        BinaryFile in = new BinaryFile(path, header.order());
        Row row = newRow();
        return new CountedCursor(header.rows()) {
            @Override
            Row read(long index) throws IOException {
                if (index == 0) {
                    in.seek(header.data());
                }
                row.begin(index + 1);
                for (int column = 0; column < dateKinds.length; column++) {
                    readCell(in, column, row);
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    /** The largest values of each type are Stata's 27 kinds of missing. */
    private void readCell(BinaryFile in, int column, Row row) throws IOException {
        int type = header.variables().get(column).type();
        switch (type) {
            case StataHeader.BYTE -> add(row, column, in.next(1).get(), 101, false);
            case StataHeader.INT -> add(row, column, in.next(2).getShort(), 32_741, false);
            case StataHeader.LONG -> add(row, column, in.next(4).getInt(), 2_147_483_621, false);
            case StataHeader.FLOAT -> add(row, column, in.next(4).getFloat(), 0x1p127, true);
            case StataHeader.DOUBLE -> add(row, column, in.next(8).getDouble(), 0x1p1023, false);
            case StataHeader.LONG_TEXT -> {
                int split = header.release() == 117 ? 4 : header.release() == 118 ? 2 : 3;
                long key = textKey(in.unsigned(split), in.unsigned(8 - split));
                String text = key == 0 ? "" : longTexts.get(key);
                if (text == null) {
                    throw new StreamCorruptedException("observation " + row.line() + " points at no long string");
                }
                row.addText(text);
            }
            default -> row.addText(in.text(type, header.charset()));
        }
    }

    private void add(Row row, int column, double value, double firstMissing, boolean single) {
        String shown = value < firstMissing ? shown(column, value) : "";
        if (shown != null) {
            row.addText(shown);
        } else if (single) {
            row.addFloat((float) value);
        } else {
            row.addNumber(value);
        }
    }

    private @Nullable String shown(int column, double value) {
        char kind = Character.toLowerCase(dateKinds[column]);
        if (kind == 0 || Math.abs(value) > (kind == 'c' ? LATEST_TIME : LATEST_DATE)) {
            Map<Integer, String> own = labels.get(column).labels();
            return own.isEmpty() || value != (int) value ? null : own.get((int) value);
        }
        long count = (long) Math.floor(value);
        return switch (kind) {
            case 'c' ->
                FIRST_DAY.atStartOfDay().plusSeconds(Math.round(value / 1000)).toString();
            case 'w' -> part(count, 52, "w", 1);
            case 'm' -> part(count, 12, "m", 1);
            case 'q' -> part(count, 4, "q", 1);
            case 'h' -> part(count, 2, "m", 6);
            default -> FIRST_DAY.plusDays(count).toString();
        };
    }

    private static String part(long count, int perYear, String letter, int length) {
        return (FIRST_YEAR + Math.floorDiv(count, perYear)) + letter + (Math.floorMod(count, perYear) * length + 1);
    }
}
