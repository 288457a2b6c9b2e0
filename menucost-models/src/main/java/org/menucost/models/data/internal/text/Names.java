package org.menucost.models.data.internal.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares headings, and shows users' text in messages. */
public final class Names {
    private static final int SHOWN_LENGTH = 40;
    private static final int SHOWN_NAMES = 30;
    private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^(\\[]*[)\\]]$");
    private static final Pattern LABEL_OF_CODE = Pattern.compile("^([A-Z]+_[A-Z]+):.+");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

    private static final Pattern STRAY = Pattern.compile("\\.(?= / |$)|(?<= ) +");

    private Names() {}

    /** Returns a heading without its case, accents, spaces, punctuation, a unit in brackets or SDMX's label. */
    public static String key(String name) {
        String code = LABEL_OF_CODE.matcher(name).replaceFirst("$1");
        String plain = Normalizer.normalize(withoutUnit(code), Normalizer.Form.NFKD);
        return NOT_A_LETTER.matcher(plain).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Returns a label without what a hand may vary by accident: case, spaces, forms of letters and a final point. */
    public static String loose(String label) {
        String plain = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return plain.contains(".") || plain.contains(" ") ? STRAY.matcher(plain).replaceAll("") : plain;
    }

    /** Returns a heading without what stands in brackets at its end. */
    public static String withoutUnit(String name) {
        return UNIT.matcher(name).replaceFirst("").strip();
    }

    /** Returns the {@link #key}s that stand in this text, with spaces between them. */
    public static List<String> keys(String spaced) {
        return List.of(spaced.strip().split("\\s+"));
    }

    /** Returns the text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** Returns the first few names, quoted. */
    public static String list(Collection<String> names) {
        return names.stream().limit(SHOWN_NAMES).map(Names::quote).collect(Collectors.joining(", "))
                + (names.size() > SHOWN_NAMES ? " and " + (names.size() - SHOWN_NAMES) + " more" : "");
    }

    /** Returns the start of the text, without control characters. */
    public static String shorten(String text) {
        return (text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text)
                .replaceAll("\\p{Cc}", "?");
    }
}
