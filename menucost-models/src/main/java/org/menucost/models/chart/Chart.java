package org.menucost.models.chart;

import java.awt.AWTError;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.menucost.api.InvalidInputException;
import org.menucost.api.MenuCostException;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.WholeFile;
import org.menucost.solvers.estimation.Posterior;

/**
 * A picture of one result or of several. Immutable.
 *
 * <p>A chart is made from a result's table. The first column is the horizontal axis, in numbers or dates,
 * and the axes take their units from the headings. {@link Table#select} chooses columns.
 */
public final class Chart {
    private static final int MAX_PANELS = 48;
    private static final int HISTOGRAM_BINS = 41;

    private final String title;
    private final Function<Tabular, List<Panel>> layout;
    private final List<Panel> panels;

    private Chart(String title, Function<Tabular, List<Panel>> layout, List<Panel> panels) {
        if (panels.size() > MAX_PANELS) {
            throw new InvalidInputException("\"" + title + "\" would need " + panels.size()
                    + " panels, but a chart holds " + MAX_PANELS + ". Choose columns with toTable().select(...).");
        }
        this.title = title;
        this.layout = layout;
        this.panels = List.copyOf(panels);
    }

    private static Chart of(Tabular result, Function<Table, List<Panel>> arrange) {
        return of(result, Tabular::toTable, arrange);
    }

    private static Chart of(Tabular result, Function<Tabular, Table> tableOf, Function<Table, List<Panel>> arrange) {
        Function<Tabular, List<Panel>> layout = source -> {
            Table table = tableOf.apply(source);
            List<Panel> panels = arrange.apply(table);
            if (panels.isEmpty()) {
                throw new InvalidInputException("\"" + table.title() + "\" has no numbers to draw in its columns "
                        + table.columns() + ". Give a table with the horizontal axis first and numbers after it.");
            }
            return panels;
        };
        Table table = tableOf.apply(result);
        return new Chart(table.title(), layout, layout.apply(table));
    }

    /** A posterior's own table is its summary. */
    private static Table drawsOf(Tabular result) {
        return result instanceof Posterior posterior ? posterior.drawTable() : result.toTable();
    }

    /**
     * Draws each column as a line. Columns with the same unit share a panel. If all are named like "output, Calvo", the
     * part before the comma names the panel and the rest names the line.
     */
    public static Chart lines(Tabular result) {
        return of(result, Layouts::lines);
    }

    /** Draws each column in a panel of its own, as suits impulse responses. */
    public static Chart panels(Tabular result) {
        return of(result, Layouts::panels);
    }

    /** Draws the second column as bars centred on the first, and further columns as outlines over it. */
    public static Chart bars(Tabular result) {
        return of(result, Layouts::bars);
    }

    /**
     * Draws the distribution of price changes. The bins span all but 1% of these changes, and the end bins take the tails.
     * Changes added by {@link #and} get the same bins.
     */
    public static Chart histogram(PriceChanges changes) {
        double reach = 1.1 * Math.max(1e-6, Math.max(-changes.quantile(0.005), changes.quantile(0.995)));
        Function<Tabular, List<Panel>> layout = source -> {
            if (source instanceof PriceChanges other) {
                return Layouts.bars(other.histogram(-reach, reach, HISTOGRAM_BINS));
            }
            throw new InvalidInputException("A histogram takes PriceChanges, but got \""
                    + source.toTable().title()
                    + "\". Pass that result's price changes, or draw a table of bins with Chart.bars.");
        };
        return new Chart("Price changes (the end bins hold the tails)", layout, layout.apply(changes));
    }

    /** Shades the region between two columns, such as an inaction region. Other columns in their unit become lines. */
    public static Chart band(Tabular result, String lower, String upper) {
        return of(result, table -> Layouts.band(table, lower, upper));
    }

    /** Draws a {@link Posterior} or a table of draws in order: a panel for each column, and a line for each value of a column "chain". */
    public static Chart traces(Tabular draws) {
        return of(draws, Chart::drawsOf, Layouts::traces);
    }

    /** Draws the density of each column of a {@link Posterior} or a table of draws, with all chains together. */
    public static Chart posteriors(Tabular draws) {
        return of(draws, Chart::drawsOf, Layouts::posteriors);
    }

    /** Returns a copy whose legend calls what is drawn so far by this name. */
    public Chart named(String label) {
        return new Chart(
                title,
                layout,
                panels.stream().map(panel -> panel.labelled(label)).toList());
    }

    /**
     * Returns a copy with another result drawn the same way, on the same axes where it has the same columns.
     *
     * @throws InvalidInputException if a column that both have differs in its unit or its dates
     */
    public Chart and(String label, Tabular result) {
        List<Panel> merged = new ArrayList<>(panels);
        for (Panel added : layout.apply(result)) {
            int at = panels.stream().map(Chart::key).toList().indexOf(key(added));
            if (at < 0) {
                merged.add(added.labelled(label));
            } else {
                merged.set(at, merged.get(at).plus(added.labelled(label)));
            }
        }
        return new Chart(title, layout, merged);
    }

    private static String key(Panel panel) {
        return panel.title().isEmpty() ? panel.yLabel() : panel.title();
    }

    /** Returns a copy with this heading in place of the table's title. */
    public Chart withTitle(String newTitle) {
        return new Chart(newTitle, layout, panels);
    }

    /** Returns an {@code <svg>} element, which can stand alone or inside an HTML page. */
    public String toSvg() {
        return draw(() -> Encoders.svg(new Sheet(title, panels)));
    }

    /** Returns the bytes of a PNG image. */
    public byte[] toPng() {
        return draw(() -> Encoders.png(new Sheet(title, panels)));
    }

    /** Writes the picture whole or not at all. The file's ending sets the format: .png or .svg. */
    public void write(Path file) {
        byte[] bytes = switch (WholeFile.ending(file)) {
            case "png" -> toPng();
            case "svg" -> toSvg().getBytes(StandardCharsets.UTF_8);
            default ->
                throw new InvalidInputException(
                        "The name " + file + " does not say which format to draw. End it in .png or .svg.");
        };
        WholeFile.write(file, out -> out.write(bytes));
    }

    private static <T> T draw(Supplier<T> picture) {
        try {
            Class.forName("org.knowm.xchart.XYChart", false, Chart.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new MenuCostException(
                    "Drawing needs XChart, which is not on the class path. Add the dependency"
                            + " org.knowm.xchart:xchart:3.8.8, or write the result's table and draw it elsewhere.",
                    e);
        }
        try {
            return picture.get();
        } catch (AWTError | InternalError | LinkageError e) {
            throw new MenuCostException(
                    "Java could not draw (" + e + "). Run it with -Djava.awt.headless=true, and check"
                            + " that fontconfig, a font and XChart's own dependencies are installed.",
                    e);
        }
    }

    List<Panel> content() {
        return panels;
    }
}
