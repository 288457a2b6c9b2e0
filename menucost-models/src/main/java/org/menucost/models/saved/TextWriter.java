package org.menucost.models.saved;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects one section of TOML and those below it. A section without lines leaves no trace. */
final class TextWriter {
    private static final int NUMBERS_IN_A_LINE = 5;

    private record Line(String entry, String remark) {}

    private final String path;
    private final List<Line> lines = new ArrayList<>();
    private final List<TextWriter> below = new ArrayList<>();

    TextWriter() {
        this("");
    }

    private TextWriter(String path) {
        this.path = path;
    }

    TextWriter section(String name) {
        TextWriter section = new TextWriter((path.isEmpty() ? "" : path + ".") + key(name));
        below.add(section);
        return section;
    }

    void text(String key, String value) {
        add(key, quoted(value), "");
    }

    void whole(String key, int value, String unit) {
        add(key, Integer.toString(value), unit);
    }

    void number(String key, double value, String unit) {
        add(key, digits(value), unit);
    }

    void texts(String key, List<String> values) {
        list(key, values.stream().map(TextWriter::quoted).toList(), 1);
    }

    void numbers(String key, List<Double> values) {
        list(key, values.stream().map(TextWriter::digits).toList(), NUMBERS_IN_A_LINE);
    }

    private void list(String key, List<String> items, int inALine) {
        StringBuilder list = new StringBuilder("[");
        for (int i = 0; i < items.size(); i++) {
            list.append(i % inALine == 0 ? "\n    " : " ").append(items.get(i)).append(',');
        }
        add(key, list + "\n]", "");
    }

    private void add(String key, String value, String remark) {
        lines.add(new Line(key(key) + " = " + value, remark));
    }

    /** Returns enough digits to give the same bits again. */
    static String digits(double value) {
        double size = Math.abs(value);
        return size >= 1e-6 && size < 1e15
                ? new BigDecimal(Double.toString(value)).stripTrailingZeros().toPlainString()
                : Double.compare(value, 0) == 0 ? "0" : Double.toString(value).replace('E', 'e');
    }

    private static String key(String name) {
        return name.matches("\\w+") ? name : quoted(name);
    }

    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.codePoints()
                .forEach(c -> out.append(
                        c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : switch (Character.getType(c)) {
                                    case Character.CONTROL,
                                            Character.SURROGATE,
                                            Character.LINE_SEPARATOR,
                                            Character.PARAGRAPH_SEPARATOR -> String.format(Locale.ROOT, "\\u%04X", c);
                                    default -> Character.toString(c);
                                }));
        return out.append('"').toString();
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder(path.isEmpty() || lines.isEmpty() ? "" : "\n[" + path + "]\n");
        int width = lines.stream()
                .filter(line -> !line.remark.isEmpty())
                .mapToInt(line -> line.entry.length())
                .max()
                .orElse(0);
        for (Line line : lines) {
            out.append(line.entry)
                    .append(line.remark.isEmpty() ? "" : " ".repeat(width - line.entry.length()) + "  # " + line.remark)
                    .append('\n');
        }
        below.forEach(out::append);
        return out.toString();
    }
}
