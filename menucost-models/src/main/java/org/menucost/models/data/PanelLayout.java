package org.menucost.models.data;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of a file hold what. */
final class PanelLayout {
    private final CsvFile file;
    private final Map<PanelColumn, int[]> columns = new EnumMap<>(PanelColumn.class);
    private final Set<Integer> taken = new HashSet<>();
    private final boolean identifiersNamed;

    PanelLayout(CsvFile file, Map<PanelColumn, List<String>> named, Set<String> ignored) {
        this.file = file;
        identifiersNamed = named.containsKey(PanelColumn.PRODUCT) || named.containsKey(PanelColumn.OUTLET);
        ignored.forEach(name -> taken.add(file.column(name)));
        named.forEach((role, names) ->
                take(role, names.stream().mapToInt(file::column).toArray()));
        for (PanelColumn role : PanelColumn.values()) {
            if (!named.containsKey(role)) {
                take(role, recognise(role));
            }
        }
        if (all(PanelColumn.PRODUCT).length == 0 && unused().isEmpty()) {
            take(PanelColumn.PRODUCT, all(PanelColumn.OUTLET));
        }
        for (PanelColumn role : List.of(PanelColumn.PRICE, PanelColumn.DATE, PanelColumn.PRODUCT)) {
            if (all(role).length == 0) {
                throw file.problem(
                        file.names().stream().allMatch(String::isEmpty)
                                ? "it has no header. Add a first line that names the columns, such as product,outlet,date,price."
                                : "none of its columns " + CsvFile.list(file.names()) + " is named as the " + role
                                        + ". Rename one, or read with " + role.option()
                                        + ". Each row must hold one quote.");
            }
        }
    }

    private void take(PanelColumn role, int... found) {
        columns.put(role, found);
        Arrays.stream(found).forEach(taken::add);
    }

    private int[] recognise(PanelColumn role) {
        for (String key : role.usualNames()) {
            int column = file.find(List.of(key));
            boolean numeric = role == PanelColumn.WEIGHT;
            if (column >= 0
                    && !taken.contains(column)
                    && !(numeric && !allAtTop(column, cell -> NumberSpelling.of(cell) != null))) {
                return role == PanelColumn.DATE ? withYear(column) : new int[] {column};
            }
        }
        return new int[0];
    }

    /** Puts a column of years before a column that only says when in the year. */
    private int[] withYear(int column) {
        int year = file.find(List.of("year", "yr", "yyyy"));
        boolean partOfYear = allAtTop(column, cell -> cell.matches("(?i)[wmq]?\\d\\d?(\\.0)?|[a-z]{3,9}"));
        return year >= 0 && !taken.contains(year) && partOfYear ? new int[] {year, column} : new int[] {column};
    }

    private boolean allAtTop(int column, Predicate<String> kind) {
        return file.firstValues(column).stream().allMatch(kind);
    }

    int[] all(PanelColumn... roles) {
        return Stream.of(roles)
                .flatMapToInt(role -> Arrays.stream(columns.getOrDefault(role, new int[0])))
                .toArray();
    }

    /** Returns the role's column, or -1. */
    int only(PanelColumn role) {
        return Arrays.stream(all(role)).findFirst().orElse(-1);
    }

    List<String> unused() {
        return IntStream.range(0, file.names().size())
                .filter(column -> !taken.contains(column))
                .mapToObj(file::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Returns whether part of an item's identity could be absent, or in a column that was not recognised. */
    boolean mayLackIdentifier() {
        return !identifiersNamed
                && (!unused().isEmpty()
                        || only(PanelColumn.OUTLET) < 0
                        || only(PanelColumn.OUTLET) == only(PanelColumn.PRODUCT));
    }

    String describe() {
        return "Columns: "
                + columns.entrySet().stream()
                        .filter(entry -> entry.getValue().length > 0)
                        .map(entry -> entry.getKey() + " "
                                + CsvFile.list(Arrays.stream(entry.getValue())
                                        .mapToObj(file::name)
                                        .toList()))
                        .collect(Collectors.joining("; "))
                + (unused().isEmpty() ? "." : ". Not used: " + CsvFile.list(unused()) + ".");
    }
}
