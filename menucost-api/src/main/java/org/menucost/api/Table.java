package org.menucost.api;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows of numbers and text under named columns. Immutable. NaN stands for a missing number.
 *
 * @param title what the table shows, with the period and the size of the shock where they matter
 * @param columns the headings
 * @param rows the cells, each a {@link Double} or a {@link String}
 * @param notes remarks shown below the rows
 */
public record Table(String title, List<Column> columns, List<List<Object>> rows, List<String> notes)
        implements Tabular, Serializable {
    /**
     * A heading.
     *
     * @param name the name by which the column is found
     * @param unit what its numbers measure, or an empty string
     */
    public record Column(String name, String unit) implements Serializable {
        @Override
        public String toString() {
            return unit.isEmpty() ? name : name + " (" + unit + ")";
        }
    }

    /** Copies the cells, turning every number into a {@link Double} and everything else into text. */
    public Table {
        columns = List.copyOf(columns);
        notes = List.copyOf(notes);
        for (List<Object> row : rows) {
            if (row.size() != columns.size()) {
                throw new InvalidInputException("The row " + row + " has " + row.size()
                        + " cells, but the table has the columns " + columns + ". Give one cell for each column.");
            }
        }
        rows = rows.stream().map(row -> row.stream().map(Table::cell).toList()).toList();
    }

    private static Object cell(Object value) {
        return value instanceof Number number ? (Object) number.doubleValue() : value.toString();
    }

    /** Starts a table with this title. */
    public static Builder titled(String title) {
        return new Builder(title);
    }

    /** Returns the named column as numbers, with NaN where a cell holds text. */
    public double[] numbers(String column) {
        int index = indexOf(column);
        return rows.stream()
                .mapToDouble(row -> row.get(index) instanceof Double number ? number : Double.NaN)
                .toArray();
    }

    /** Returns the named column as it is printed. */
    public List<String> texts(String column) {
        int index = indexOf(column);
        return rows.stream().map(row -> TextTable.show(row.get(index))).toList();
    }

    private int indexOf(String column) {
        List<String> names = columns.stream().map(Column::name).toList();
        if (!names.contains(column)) {
            throw new InvalidInputException("The table has no column \"" + column + "\". Choose from " + names + ".");
        }
        return names.indexOf(column);
    }

    /** Returns the table with only these columns, in this order. */
    public Table select(String... names) {
        int[] chosen = Stream.of(names).mapToInt(this::indexOf).toArray();
        return new Table(
                title,
                IntStream.of(chosen).mapToObj(columns::get).toList(),
                rows.stream()
                        .map(row -> IntStream.of(chosen).mapToObj(row::get).toList())
                        .toList(),
                notes);
    }

    /** Returns the table with only its first rows, or all of them if it has no more. */
    public Table head(int count) {
        Range.NON_NEGATIVE.check("The number of rows to keep", count);
        return withRows(rows.subList(0, Math.min(count, rows.size())));
    }

    /** Returns the table with only the rows whose number in this column passes the test. Rows without one go. */
    public Table where(String column, DoublePredicate test) {
        int index = numericIndexOf(column);
        return withRows(rows.stream()
                .filter(row -> row.get(index) instanceof Double number && !number.isNaN() && test.test(number))
                .toList());
    }

    /**
     * Returns the table with only the rows that have one of these in the first column, in this order. Each is a number,
     * or anything that prints as the cell does, such as a {@link Moment}.
     */
    public Table selectRows(Object... labels) {
        List<Object> keys = Join.keys(this);
        List<List<Object>> kept = new ArrayList<>();
        for (Object label : labels) {
            Object key = Join.key(cell(label));
            if (!keys.contains(key)) {
                List<String> known = texts(columns.get(0).name());
                throw new InvalidInputException("The table has no row \"" + TextTable.show(key) + "\". Choose from "
                        + (known.size() > 30 ? known.get(0) + " to " + known.get(known.size() - 1) : known) + ".");
            }
            IntStream.range(0, rows.size()).filter(i -> keys.get(i).equals(key)).forEach(i -> kept.add(rows.get(i)));
        }
        return withRows(kept);
    }

    private Table withRows(List<List<Object>> kept) {
        return new Table(title, columns, kept, notes);
    }

    /** Returns the table with a column's numbers multiplied, and their new unit: 100 and "%" turn shares into percent. */
    public Table rescale(String column, double factor, String unit) {
        int index = numericIndexOf(column);
        Range.ANY.check("The factor for \"" + column + "\"", factor);
        return new Table(
                title,
                replaced(columns, index, new Column(column, unit)),
                rows.stream()
                        .map(row ->
                                row.get(index) instanceof Double number ? replaced(row, index, factor * number) : row)
                        .toList(),
                notes);
    }

    private int numericIndexOf(String column) {
        int index = indexOf(column);
        if (!rows.isEmpty() && !isNumeric(index)) {
            throw new InvalidInputException("The column \"" + column + "\" holds only text. Name a column of numbers.");
        }
        return index;
    }

    /** Returns the table with another name for one column. Its unit stays. */
    public Table rename(String column, String newName) {
        int index = indexOf(column);
        if (!newName.equals(column) && columns.stream().anyMatch(other -> other.name.equals(newName))) {
            throw new InvalidInputException("The table already has a column \"" + newName + "\". Choose another name.");
        }
        return new Table(title, replaced(columns, index, new Column(newName, columns.get(index).unit)), rows, notes);
    }

    private static <T> List<T> replaced(List<T> list, int index, T item) {
        List<T> copy = new ArrayList<>(list);
        copy.set(index, item);
        return copy;
    }

    /** Returns the table with this title. */
    public Table withTitle(String newTitle) {
        return new Table(newTitle, columns, rows, notes);
    }

    /** Returns the table with these notes in place of its own. */
    public Table withNotes(String... newNotes) {
        return new Table(title, columns, rows, List.of(newNotes));
    }

    /**
     * Returns the table with a label after the name of each column of numbers but the first, as in "output, Calvo", and
     * before each note, so that it can stand {@link #beside} another of its kind.
     */
    public Table labelled(String label) {
        return new Table(
                title,
                IntStream.range(0, columns.size())
                        .mapToObj(i -> i > 0 && isNumeric(i)
                                ? new Column(columns.get(i).name + ", " + label, columns.get(i).unit)
                                : columns.get(i))
                        .toList(),
                rows,
                notes.stream().map(note -> label + ": " + note).toList());
    }

    /**
     * Returns this table with another's columns to its right. Rows are matched by the first column, and one that only one
     * table has is left empty in the other's columns. A column that both have, such as one of units, appears once. The
     * title is this table's, and the notes are those of both.
     *
     * @throws InvalidInputException if the first columns have different headings, or a column that both have differs
     */
    public Table beside(Tabular other) {
        return Join.of(this, other.toTable());
    }

    /**
     * Returns one line of headings and then the rows, with every digit. A last column, "about", holds the title and the
     * notes in its first row. Text that a spreadsheet would run as a formula gets a leading apostrophe.
     */
    public String toCsv() {
        return Csv.render(this);
    }

    /** Returns a pipe table, as GitHub and Pandoc read it. */
    public String toMarkdown() {
        return Markdown.render(this);
    }

    /** Returns a {@code table} environment that needs no package. */
    public String toLatex() {
        return Latex.render(this);
    }

    /** Returns a {@code <table>} element. */
    public String toHtml() {
        return Html.render(this);
    }

    /** Writes the file whole or not at all, in UTF-8. Its ending sets the format: .csv, .md, .tex, .html or .txt. */
    public void write(Path file) {
        String text = switch (WholeFile.ending(file)) {
            case "csv" -> toCsv();
            case "md" -> toMarkdown();
            case "tex" -> toLatex();
            case "html", "htm" -> Html.page(title, "", toHtml());
            case "txt" -> toString();
            default ->
                throw new InvalidInputException("The name " + file
                        + " does not say which format to write. End it in .csv, .md, .tex, .html or .txt.");
        };
        WholeFile.write(file, text);
    }

    /** Returns whether any cell of this column, counted from 0, is a number. */
    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.get(column) instanceof Double);
    }

    @Override
    public Table toTable() {
        return this;
    }

    @Override
    public String toString() {
        return TextTable.render(this);
    }

    /** Collects a table, either row by row or column by column. */
    public static final class Builder {
        private final String title;
        private final List<Column> columns = new ArrayList<>();
        private final List<List<Object>> rows = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();

        private Builder(String title) {
            this.title = title;
        }

        /** Adds headings without units. */
        public Builder columns(String... names) {
            Stream.of(names).forEach(name -> column(name, ""));
            return this;
        }

        /** Adds a heading with a unit. */
        public Builder column(String name, String unit) {
            columns.add(new Column(name, unit));
            return this;
        }

        /** Adds a heading and the numbers below it. */
        public Builder column(String name, String unit, double[] values) {
            if (!columns.isEmpty() && values.length != rows.size()) {
                throw new InvalidInputException("The column \"" + name + "\" has " + values.length
                        + " values, but the table has " + rows.size() + " rows. Give one value for each row.");
            }
            for (int i = 0; i < values.length; i++) {
                if (columns.isEmpty()) {
                    rows.add(new ArrayList<>());
                }
                rows.get(i).add(values[i]);
            }
            return column(name, unit);
        }

        /** Adds a row, with one cell for each column. */
        public Builder row(Object... cells) {
            rows.add(new ArrayList<>(List.of(cells)));
            return this;
        }

        /** Adds a remark below the rows. */
        public Builder note(String note) {
            notes.add(note);
            return this;
        }

        /** Returns the table. */
        public Table build() {
            return new Table(title, columns, rows, notes);
        }
    }
}
