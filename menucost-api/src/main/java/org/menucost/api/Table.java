package org.menucost.api;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
