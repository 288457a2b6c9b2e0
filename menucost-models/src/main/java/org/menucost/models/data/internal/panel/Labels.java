package org.menucost.models.data.internal.panel;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.menucost.models.data.internal.source.CellIndex;
import org.menucost.models.data.internal.source.Row;
import org.menucost.models.data.internal.text.Names;

/** The products, outlets or categories that some columns name. Spellings that look the same on a screen are one. */
final class Labels {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(?<=\\d)\\.0(?=\t|$)");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?|sum|average|mean|all items");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d)");

    private final CellIndex spellings = new CellIndex();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private int[] numberOfSpelling = new int[64];

    int indexOf(Row row, int[] columns) {
        int known = spellings.size();
        int spelling = spellings.indexOf(row, columns);
        if (spelling == known) {
            if (spelling == numberOfSpelling.length) {
                numberOfSpelling = Arrays.copyOf(numberOfSpelling, 2 * spelling);
            }
            String key = key(row, columns);
            // pandas writes 12.0 for 12 in a file where the column has a gap.
            String plain = key.contains(".0") ? WHOLE_WITH_POINT.matcher(key).replaceAll("") : key;
            numberOfSpelling[spelling] = numbers.computeIfAbsent(plain, same -> {
                names.add(key.replace("\t", " / "));
                return names.size() - 1;
            });
        }
        return numberOfSpelling[spelling];
    }

    private static String key(Row row, int[] columns) {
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

    /** Returns a name that suggests a sum of other rows. */
    Optional<String> total() {
        return names.stream()
                .filter(name -> !name.isEmpty()
                        && Character.isLetter(name.charAt(0))
                        && TOTAL.matcher(name).matches())
                .findFirst();
    }

    List<String> names() {
        return names;
    }

    /** Returns two names that differ only in letter case, leading zeros or a final point. Codes may, so they are not merged. */
    Optional<String> lookAlikes() {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String plain = Names.loose(name);
            plain = plain.startsWith("0") ? LEADING_ZEROS.matcher(plain).replaceFirst("") : plain;
            String other = seen.put(plain, name);
            if (other != null) {
                return Optional.of(Names.quote(other) + " and " + Names.quote(name));
            }
        }
        return Optional.empty();
    }
}
