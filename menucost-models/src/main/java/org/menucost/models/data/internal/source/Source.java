package org.menucost.models.data.internal.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.text.Dialect;
import org.menucost.models.data.internal.text.Names;
import org.menucost.models.data.internal.text.NumberSpelling;

/** A table with named columns, whose rows come one at a time. Every reader goes through it. */
public abstract class Source {
    /** How many rows at the top show what a column holds. */
    static final int SAMPLE_ROWS = 60;

    private final String name;
    private final Dialect dialect;
    private final List<String> names;
    private final List<String> keys;

    Source(String name, Dialect dialect, List<String> names) {
        this.name = name;
        this.dialect = dialect;
        this.names = names;
        this.keys = names.stream().map(Names::key).toList();
    }

    /** Starts a pass over the rows of data. Each has a cell for every column. */
    abstract Cursor open() throws IOException;

    /** Returns the first rows of data. They may be short. */
    abstract List<List<String>> top();

    /** Says how the source was read, once it has been. */
    public abstract String describe();

    /** Passes on the rows of data for as long as more are wanted. */
    public void readWhile(Predicate<Row> wantsMore, Progress progress) {
        Cursor.drain(name, this::open, wantsMore, progress);
    }

    /** Passes on as many rows as can be had without disturbing a pass that is under way. */
    void lookAhead(Predicate<Row> wantsMore) {
        readWhile(wantsMore, Progress.NONE);
    }

    /** Reads the first rows. */
    List<List<String>> sample() {
        List<List<String>> rows = new ArrayList<>();
        lookAhead(row -> rows.add(row.texts()) && rows.size() < SAMPLE_ROWS);
        return rows;
    }

    /** Returns whether programs wrote its numbers with a decimal point, so that 1.234 is no thousand. */
    boolean favoursPoint() {
        return true;
    }

    /** Returns the number behind a value label, and any other text as it is. */
    public String code(int column, String text) {
        return text;
    }

    /** Returns what the lines above the header say in this column, after a first cell with this {@link Names#key}. */
    public List<String> above(String key, int column) {
        return List.of();
    }

    /** Returns what messages call the source. */
    public String name() {
        return name;
    }

    /** Returns a column's heading. */
    public String name(int column) {
        return names.get(column);
    }

    /** Returns what the user has settled. */
    public Dialect dialect() {
        return dialect;
    }

    /** Returns the headings, with empty strings where there are none. */
    public List<String> names() {
        return names;
    }

    /** Returns the {@link Names#key} of a column's heading. */
    public String key(int column) {
        return keys.get(column);
    }

    /** Returns the positions of all columns. */
    public IntStream columns() {
        return IntStream.range(0, names.size());
    }

    /** Returns whether a heading has this {@link Names#key}. */
    public boolean has(String key) {
        return keys.contains(key);
    }

    /** Returns the cells at the top of a column that are not missing values. */
    public List<String> firstValues(int column) {
        return top().stream()
                .filter(row -> column < row.size() && !NumberSpelling.isMissing(row.get(column)))
                .map(row -> row.get(column))
                .toList();
    }

    /** Returns whether half or more of the {@link #firstValues}, and at least one, are of this kind. */
    public boolean holds(int column, Predicate<String> kind) {
        List<String> cells = firstValues(column);
        return 2 * cells.stream().filter(kind).count() >= Math.max(1, cells.size());
    }

    /** Returns the column with the earliest of these {@link Names#key}s, or -1. */
    public int find(List<String> wanted) {
        for (String key : wanted) {
            int first = keys.indexOf(key);
            if (first != keys.lastIndexOf(key)) {
                throw problem("the columns " + Names.quote(name(first)) + " and "
                        + Names.quote(name(keys.lastIndexOf(key))) + " have the same name. Rename one.");
            }
            if (first >= 0) {
                return first;
            }
        }
        return -1;
    }

    /** Returns the column that the user named. */
    public int column(String heading) {
        int column =
                Collections.frequency(names, heading) == 1 ? names.indexOf(heading) : find(List.of(Names.key(heading)));
        if (column < 0) {
            throw problem("it has no column " + Names.quote(heading) + ". Choose from " + Names.list(names) + ".");
        }
        return column;
    }

    /** Returns what the source calls a row. */
    String rowWord() {
        return "row";
    }

    Row newRow() {
        return new Row(name + ", " + rowWord());
    }

    String place(long line, int column) {
        return name + ", " + rowWord() + " " + line + ", column " + (column + 1)
                + (name(column).isEmpty() ? "" : " (" + Names.shorten(name(column)) + ")");
    }

    /** Returns the refusal of the whole source. */
    public InvalidInputException problem(String what) {
        return new InvalidInputException(name + ": " + what);
    }

    /** Returns the refusal of one value. */
    public InvalidInputException problem(long line, int column, String value, String what) {
        return new InvalidInputException(place(line, column) + ": " + Names.quote(value) + " " + what);
    }

    /** Returns the refusal of one cell. */
    public InvalidInputException problem(Row row, int column, String what) {
        return problem(row.line(), column, row.text(column), what);
    }
}
