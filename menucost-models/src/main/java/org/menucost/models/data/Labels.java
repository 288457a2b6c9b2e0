package org.menucost.models.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The products, outlets or categories that some columns name. Spellings that look the same on a screen are one. */
final class Labels {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final int[] columns;
    private final CellIndex spellings;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private int[] numberOfSpelling = new int[64];

    Labels(int[] columns) {
        this.columns = columns;
        this.spellings = new CellIndex(columns);
    }

    int indexOf(Row row) {
        int known = spellings.size();
        int spelling = spellings.indexOf(row);
        if (spelling == known) {
            if (spelling == numberOfSpelling.length) {
                numberOfSpelling = Arrays.copyOf(numberOfSpelling, 2 * spelling);
            }
            numberOfSpelling[spelling] = numbers.computeIfAbsent(key(row), key -> {
                names.add(key.replace("\t", " / "));
                return names.size() - 1;
            });
        }
        return numberOfSpelling[spelling];
    }

    private String key(Row row) {
        StringJoiner key = new StringJoiner("\t");
        for (int column : columns) {
            String text = row.text(column);
            key.add(
                    isPlain(text)
                            ? text
                            : SPACES.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                                    .replaceAll(" "));
        }
        return key.toString();
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    boolean isBlank(Row row) {
        for (int column : columns) {
            if (row.end(column) > row.start(column)) {
                return false;
            }
        }
        return true;
    }

    int firstColumn() {
        return columns[0];
    }

    List<String> names() {
        return names;
    }

    /** Returns two names that differ only in letter case or a final point. Codes may, so they are not merged. */
    Optional<String> lookAlikes() {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String other = seen.put(
                    (name.endsWith(".") ? name.substring(0, name.length() - 1) : name).toLowerCase(Locale.ROOT), name);
            if (other != null) {
                return Optional.of(CsvFile.quote(other) + " and " + CsvFile.quote(name));
            }
        }
        return Optional.empty();
    }
}
