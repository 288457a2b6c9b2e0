package org.menucost.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Table.Column;

/** Sets two tables side by side, matching their rows by the first column. */
final class Join {
    private Join() {}

    static Table of(Table left, Table right) {
        List<Object> leftKeys = keys(left);
        List<Object> rightKeys = keys(right);
        Column first = left.columns().get(0);
        if (!first.equals(right.columns().get(0))) {
            throw new InvalidInputException("Tables are matched by their first column, but one starts with \"" + first
                    + "\" and the other with \"" + right.columns().get(0)
                    + "\". Give both the same one, with select, rename or rescale.");
        }
        List<Column> columns = new ArrayList<>(left.columns());
        int[] places = right.columns().stream()
                .mapToInt(column -> place(column, left, columns))
                .toArray();
        boolean aligned = leftKeys.equals(rightKeys);
        Map<Object, List<Object>> rows = new LinkedHashMap<>();
        fill(rows, left, aligned, IntStream.range(0, left.columns().size()).toArray(), columns);
        fill(rows, right, aligned, places, columns);
        List<List<Object>> joined = new ArrayList<>(rows.values());
        if (ascends(leftKeys) && ascends(rightKeys)) {
            joined.sort((one, other) -> compare(one.get(0), other.get(0)));
        }
        IntStream.range(0, columns.size()).forEach(column -> blank(joined, column));
        return new Table(
                left.title(),
                columns,
                joined,
                Stream.concat(left.notes().stream(), right.notes().stream())
                        .distinct()
                        .toList());
    }

    /** Returns the cells of the first column, in a form that can be compared. */
    static List<Object> keys(Table table) {
        if (table.columns().isEmpty()) {
            throw new InvalidInputException("\"" + table.title() + "\" has no columns. Its first must label its rows.");
        }
        return table.rows().stream().map(row -> key(row.get(0))).toList();
    }

    /** Drops a fraction's last digits, so that 0.1 + 0.2 finds 0.3. Whole numbers, such as codes, stay exact. */
    static Object key(Object cell) {
        if (cell instanceof Double number) {
            return number == Math.rint(number) || !Double.isFinite(number)
                    ? number + 0.0
                    : new BigDecimal(number).round(new MathContext(13)).doubleValue();
        }
        return cell;
    }

    private static int place(Column column, Table left, List<Column> columns) {
        int shared = left.columns().stream().map(Column::name).toList().indexOf(column.name());
        if (shared < 0) {
            columns.add(column);
            return columns.size() - 1;
        }
        if (!columns.get(shared).equals(column)) {
            throw clash(column, "its units differ");
        }
        return shared;
    }

    private static void fill(
            Map<Object, List<Object>> rows, Table table, boolean aligned, int[] places, List<Column> columns) {
        List<Object> keys = keys(table);
        Set<Object> seen = new HashSet<>();
        for (int i = 0; i < keys.size(); i++) {
            Object key = aligned ? i : keys.get(i);
            if (!seen.add(key)) {
                throw new InvalidInputException("\"" + table.title() + "\" has two rows \"" + TextTable.show(key)
                        + "\", so they cannot be matched. Put first a column that tells its rows apart.");
            }
            List<Object> row = rows.computeIfAbsent(
                    key, unused -> new ArrayList<>(Collections.nCopies(columns.size(), Absent.CELL)));
            for (int j = 0; j < places.length; j++) {
                Object before = row.get(places[j]);
                Object cell = table.rows().get(i).get(j);
                if (before == Absent.CELL) {
                    row.set(places[j], cell);
                } else if (!key(before).equals(key(cell))) {
                    throw clash(
                            columns.get(places[j]), "it differs in the row \"" + TextTable.show(keys.get(i)) + "\"");
                }
            }
        }
    }

    private enum Absent {
        CELL
    }

    private static InvalidInputException clash(Column column, String how) {
        return new InvalidInputException("Both tables have a column \"" + column.name() + "\", and " + how
                + ". Tell the two apart with labelled or rename.");
    }

    /** A cell that neither table has is a missing number in a column of numbers, and otherwise empty text. */
    private static void blank(List<List<Object>> rows, int column) {
        Object blank = rows.stream().anyMatch(row -> row.get(column) instanceof Double) ? (Object) Double.NaN : "";
        rows.stream().filter(row -> row.get(column) == Absent.CELL).forEach(row -> row.set(column, blank));
    }

    private static boolean ascends(List<Object> keys) {
        return IntStream.range(1, keys.size()).allMatch(i -> compare(keys.get(i - 1), keys.get(i)) < 0);
    }

    /** Numbers come before text. */
    private static int compare(Object one, Object other) {
        if (one instanceof Double number) {
            return other instanceof Double otherNumber ? Double.compare(number, otherNumber) : -1;
        }
        return other instanceof Double ? 1 : one.toString().compareTo(other.toString());
    }
}
