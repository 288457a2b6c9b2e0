package org.menucost.models.data.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.models.data.internal.text.Names;

/** Which of a row's words say what series it belongs to. */
final class SeriesKeys {
    private final SeriesRows rows;
    /** Positions in a wording. Each tells more series apart than those chosen before it. */
    private final Set<Integer> chosen = new TreeSet<>();

    private final List<List<String>> wordings;
    private int[] groups;

    SeriesKeys(SeriesColumns columns, SeriesRows rows) {
        this.rows = rows;
        wordings = respelled();
        groups = new int[wordings.size()];
        List<Integer> others = new ArrayList<>();
        for (int word = 0; word < rows.wordColumns.size(); word++) {
            int column = rows.wordColumns.get(word);
            if (columns.isDimension(column)) {
                choose(word);
            } else if (2 * count(split(new int[groups.length], word)) <= rows.entries.size()) {
                others.add(word);
            }
        }
        for (long now = datesInGroups(groups); now < rows.entries.size() && !others.isEmpty(); ) {
            Map<Integer, Long> dates = new HashMap<>();
            others.forEach(word -> dates.put(word, datesInGroups(split(groups, word))));
            int best = others.stream()
                    .min(Comparator.<Integer>comparingLong(word -> -dates.getOrDefault(word, 0L))
                            .thenComparingInt(word -> count(split(groups, word))))
                    .orElseThrow();
            if (dates.getOrDefault(best, 0L) == now) {
                break;
            }
            choose(best);
            now = datesInGroups(groups);
        }
    }

    /** Gives words that differ only by a slip their commonest spelling, unless both spellings have a value on one date. */
    private List<List<String>> respelled() {
        Map<List<String>, Integer> numbers = new HashMap<>();
        int[] loose = rows.wordings.stream()
                .mapToInt(words ->
                        numbers.computeIfAbsent(words.stream().map(Names::loose).toList(), key -> numbers.size()))
                .toArray();
        if (numbers.size() == loose.length
                || datesInGroups(loose)
                        < datesInGroups(IntStream.range(0, loose.length).toArray())) {
            return rows.wordings;
        }
        int[] uses = new int[loose.length];
        rows.entries.forEach(entry -> uses[entry.wording()]++);
        Map<Integer, Integer> commonest = new HashMap<>();
        IntStream.range(0, loose.length)
                .forEach(wording -> commonest.merge(
                        loose[wording], wording, (one, other) -> uses[other] > uses[one] ? other : one));
        return IntStream.of(loose)
                .mapToObj(group -> rows.wordings.get(commonest.getOrDefault(group, 0)))
                .toList();
    }

    private void choose(int word) {
        int[] finer = split(groups, word);
        if (count(finer) > count(groups)) {
            chosen.add(word);
            groups = finer;
        }
    }

    private int[] split(int[] before, int word) {
        Map<List<Object>, Integer> numbers = new HashMap<>();
        return IntStream.range(0, before.length)
                .map(wording -> numbers.computeIfAbsent(
                        List.of(before[wording], wordings.get(wording).get(word)), key -> numbers.size()))
                .toArray();
    }

    private static int count(int[] groups) {
        return Arrays.stream(groups).max().orElse(-1) + 1;
    }

    private long datesInGroups(int[] of) {
        long[] keys = rows.entries.stream()
                .mapToLong(entry -> (long) of[entry.wording()] << 32 | entry.date())
                .sorted()
                .toArray();
        return IntStream.range(0, keys.length)
                .filter(i -> i == 0 || keys[i] != keys[i - 1])
                .count();
    }

    /** Returns the rows of each group, in order of appearance. */
    List<List<SeriesRows.Entry>> groups() {
        List<List<SeriesRows.Entry>> all = Stream.<List<SeriesRows.Entry>>generate(ArrayList::new)
                .limit(count(groups))
                .toList();
        rows.entries.forEach(entry -> all.get(groups[entry.wording()]).add(entry));
        return all;
    }

    /** Returns whether the rows belong to several groups, whose words are then their labels. */
    boolean splits() {
        return !chosen.isEmpty();
    }

    /** Returns the words that tell a group from the others. */
    List<String> name(List<SeriesRows.Entry> group) {
        List<String> words = wordings.get(group.get(0).wording());
        return chosen.stream()
                .map(words::get)
                .map(word -> word.isEmpty() ? "(blank)" : word)
                .toList();
    }

    /** Returns every word that all rows of a group share. SDMX may write a code and its label as "DE:Germany". */
    List<String> labels(List<SeriesRows.Entry> group) {
        List<List<String>> own = group.stream()
                .map(SeriesRows.Entry::wording)
                .distinct()
                .map(wordings::get)
                .toList();
        return IntStream.range(0, rows.wordColumns.size())
                .filter(word -> own.stream()
                        .allMatch(words -> words.get(word).equals(own.get(0).get(word))))
                .mapToObj(own.get(0)::get)
                .flatMap(word -> Stream.concat(
                        Stream.of(word), Stream.of(word.split(":", 2)).map(String::strip)))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }
}
