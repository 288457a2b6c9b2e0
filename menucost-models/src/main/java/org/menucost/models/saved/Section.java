package org.menucost.models.saved;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.menucost.api.InvalidInputException;

/** One section of a file that was read. A value is handed to the code that checks it, whose error then gets the line. */
final class Section {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** A value, or one item of a list. */
    record Item(String text, int line) {}

    record Entry(String key, int line, List<Item> items, boolean isList) {}

    private final String source;
    private final String path;
    private final int line;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Section> sections = new LinkedHashMap<>();

    Section(String source, String path, int line) {
        this.source = source;
        this.path = path;
        this.line = line;
    }

    /** Returns the form in which names are compared: case does not count, and an underscore or a hyphen is a space. */
    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("(?:[\\h_]|(?<=[a-z]{2})-)+", " ")
                .strip();
    }

    /** Returns the section of this name, which starts at this line unless it exists. */
    Section open(String name, int at) {
        return sections.computeIfAbsent(plain(name), unused -> new Section(source, below(name), at));
    }

    private String below(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    void add(Entry entry) {
        Entry earlier = entries.putIfAbsent(plain(entry.key), entry);
        if (earlier != null) {
            throw error(entry.line, entry.key + " is already set in line " + earlier.line + ". Remove one of the two.");
        }
    }

    /** Refuses any key but these, and any section below it but those in brackets. */
    void allow(List<String> names) {
        List<String> keys = names.stream().filter(name -> !name.startsWith("[")).toList();
        for (Entry entry : entries.values()) {
            if (keys.stream().noneMatch(key -> plain(key).equals(plain(entry.key)))) {
                throw error(
                        entry.line,
                        "\"" + entry.key + "\" does not belong " + place() + ", which takes " + String.join(", ", keys)
                                + ".");
            }
        }
        allowSections(names.stream().filter(name -> name.startsWith("[")).toList());
    }

    void allowSections(List<String> bracketed) {
        List<String> names = bracketed.stream()
                .map(name -> name.substring(1, name.length() - 1))
                .toList();
        sections.forEach((name, section) -> {
            if (names.stream().noneMatch(known -> plain(known).equals(name))) {
                throw section.error("There is no section [" + section.path + "]. "
                        + (names.isEmpty()
                                ? "Remove it."
                                : "Choose from "
                                        + String.join(
                                                ", ",
                                                names.stream()
                                                        .map(known -> "[" + below(known) + "]")
                                                        .toList())
                                        + "."));
            }
        });
    }

    private String place() {
        return path.isEmpty() ? "before the first section" : "in [" + path + "]";
    }

    List<String> keys() {
        return entries.values().stream().map(Entry::key).toList();
    }

    boolean has(String key) {
        return entries.containsKey(plain(key));
    }

    Optional<Section> optionalSection(String name) {
        return Optional.ofNullable(sections.get(plain(name)));
    }

    Section section(String name) {
        return optionalSection(name).orElseThrow(() -> error("The section [" + below(name) + "] is missing. Add it."));
    }

    private Entry entry(String key, boolean isList) {
        Entry entry = entries.get(plain(key));
        if (entry == null) {
            throw error(key + " is missing. Add the line \"" + key + " = ...\" " + place() + ".");
        }
        if (entry.isList != isList) {
            throw error(
                    entry.line,
                    key + (isList ? " takes a list. Put its items in brackets." : " takes one value, not a list."));
        }
        return entry;
    }

    String text(String key) {
        return entry(key, false).items.get(0).text;
    }

    List<String> texts(String key) {
        return entry(key, true).items.stream().map(Item::text).toList();
    }

    <T> T choice(String key, List<T> choices, Function<T, String> name) {
        String text = text(key);
        return choices.stream()
                .filter(choice -> plain(name.apply(choice)).equals(plain(text)))
                .findFirst()
                .orElseThrow(() -> error(
                        entry(key, false).line,
                        "This release knows no " + key + " \"" + text + "\" " + place() + ". Choose from "
                                + choices.stream().map(name).toList() + "."));
    }

    <T> T number(String key, DoubleFunction<T> use) {
        String text = text(key);
        return check(entry(key, false).line, () -> use.apply(toNumber(text)));
    }

    <T> T whole(String key, IntFunction<T> use) {
        return number(key, value -> {
            if (value != (int) value) {
                throw new InvalidInputException(key + " must be a whole number, but is " + text(key) + ".");
            }
            return use.apply((int) value);
        });
    }

    <T> T numbers(String key, Function<double[], T> use) {
        Entry entry = entry(key, true);
        double[] values = entry.items.stream()
                .mapToDouble(item -> check(item.line, () -> toNumber(item.text)))
                .toArray();
        return check(entry.line, () -> use.apply(values));
    }

    static double toNumber(String text) {
        String digits = text.replace('−', '-');
        if (!NUMBER.matcher(digits).matches()) {
            throw new InvalidInputException("\"" + text + "\" is not a number. "
                    + (text.endsWith("%")
                            ? "For 12.6% write 0.126."
                            : "Write one like 0.126 or 1e-4, with a point for decimals, and any remark after a #."));
        }
        return Double.parseDouble(digits);
    }

    /** Runs a step whose errors are about the section as a whole. */
    <T> T check(Supplier<T> step) {
        return check(line, step);
    }

    private <T> T check(int at, Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            throw error(at, String.valueOf(e.getMessage()));
        }
    }

    InvalidInputException error(String message) {
        return error(line, message);
    }

    InvalidInputException error(int at, String message) {
        return new InvalidInputException(source + ", line " + at + ": " + message);
    }
}
