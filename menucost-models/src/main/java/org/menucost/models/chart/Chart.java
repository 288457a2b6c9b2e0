package org.menucost.models.chart;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Aggregate;
import org.menucost.api.Experiment;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Model;
import org.menucost.api.PriceChanges;
import org.menucost.api.Range;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.WholeFile;
import org.menucost.solvers.estimation.Posterior;

/**
 * A picture of one result or of several. Immutable.
 *
 * <p>A chart is made from a result's table. The first column is the horizontal axis, in numbers or dates,
 * and the axes take their units from the headings. {@link Table#select} chooses columns. A {@link Response} is drawn in
 * percent, over the dates at which it moves. A panel goes by its title, or by the name of a column in it.
 */
public final class Chart {
    private static final int HISTOGRAM_BINS = 41;
    private static final Range MILLIMETRES = Range.closed(20, 2000);
    private static final Recipe.Kind RESPONSES =
            new Recipe.Kind(result -> Responses.everySeries(result, result.toTable()), Layouts::panels, true);

    /** Null while the responses supply it. */
    private final @Nullable String title;

    private final Recipe recipe;
    private final List<UnaryOperator<Panel>> edits;
    private final List<String> selected;
    private final Look look;

    private Chart(
            @Nullable String title, Recipe recipe, List<UnaryOperator<Panel>> edits, List<String> selected, Look look) {
        this.title = title;
        this.recipe = recipe;
        this.edits = edits;
        this.selected = selected;
        this.look = look;
    }

    private Chart(@Nullable String title, Recipe recipe) {
        this(title, recipe, List.of(), List.of(), Look.STANDARD);
    }

    private static Chart of(
            Tabular result, Function<Tabular, Table> tableOf, Function<Table, List<Panel>> arrange, boolean overTime) {
        boolean response = overTime && result instanceof Response;
        Table table = tableOf.apply(result);
        Recipe empty =
                Recipe.start(new Recipe.Kind(tableOf, arrange, overTime), response ? Units.PERCENT : Units.AS_GIVEN);
        return new Chart(response ? null : table.title(), empty.and("", result, table));
    }

    /** A posterior's own table is its summary. */
    private static Table drawsOf(Tabular result) {
        return result instanceof Posterior posterior ? posterior.drawTable() : result.toTable();
    }

    /** Runs one experiment on each model, and draws them together as {@link #responses(Response...)} does. */
    @SafeVarargs
    public static <M extends Model<M>> Chart responses(
            Experiment<? super M, ? extends Response> experiment, M... models) {
        List<Response> responses = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (M model : models) {
            responses.add(model.run(experiment));
            names.add(model.name());
        }
        return responses(responses, names);
    }

    /**
     * Draws responses in percent, with a panel for each main series and a line for each response. They share a span of
     * dates that ends soon after they stop moving. The heading says what they have in common, and the legend how they
     * differ. {@link #select(Aggregate...)} shows other series.
     */
    public static Chart responses(Response... responses) {
        return responses(List.of(responses), List.of());
    }

    private static Chart responses(List<Response> responses, List<String> models) {
        if (responses.isEmpty()) {
            throw new InvalidInputException("There are no responses to draw. Pass at least one response or model.");
        }
        List<Table> tables = responses.stream().map(RESPONSES.tableOf()).toList();
        List<Caption> captions = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            Caption caption = Caption.of(tables.get(i).title());
            captions.add(models.isEmpty() ? caption : caption.ofModel(models.get(i)));
        }
        List<String> labels = tables.size() == 1 ? List.of("") : Caption.legend(captions);
        Recipe recipe = Recipe.start(RESPONSES, Units.PERCENT);
        for (int i = 0; i < tables.size(); i++) {
            recipe = recipe.and(labels.get(i), tables.get(i), List.of(captions.get(i)));
        }
        return new Chart(null, recipe);
    }

    /**
     * Draws each column as a line. Columns with the same unit share a panel. If all are named like "output, Calvo", the
     * part before the comma names the panel and the rest names the line.
     */
    public static Chart lines(Tabular result) {
        return of(result, Tabular::toTable, Layouts::lines, true);
    }

    /** Draws each column in a panel of its own. */
    public static Chart panels(Tabular result) {
        return of(result, Tabular::toTable, Layouts::panels, true);
    }

    /** Draws the second column as bars centred on the first, and further columns as outlines over it. */
    public static Chart bars(Tabular result) {
        return of(result, Tabular::toTable, Layouts::bars, false);
    }

    /**
     * Draws the distribution of price changes, in percent. The bins span all but 1% of these changes, and the end bins take
     * the tails. Changes added by {@link #and} get the same bins.
     */
    public static Chart histogram(PriceChanges changes) {
        double reach = 1.1 * Math.max(1e-6, Math.max(-changes.quantile(0.005), changes.quantile(0.995)));
        Function<Tabular, Table> bins = source -> {
            if (source instanceof PriceChanges other) {
                return other.histogram(-reach, reach, HISTOGRAM_BINS);
            }
            throw new InvalidInputException("A histogram takes PriceChanges, but got \""
                    + source.toTable().title()
                    + "\". Pass that result's price changes, or draw a table of bins with Chart.bars.");
        };
        return of(changes, bins, Layouts::bars, false)
                .inPercent()
                .withTitle("Price changes (the end bins hold the tails)");
    }

    /** Shades the region between two columns, such as an inaction region. Other columns in their unit become lines. */
    public static Chart band(Tabular result, String lower, String upper) {
        return of(result, Tabular::toTable, table -> Layouts.band(table, lower, upper), false);
    }

    /** Draws a {@link Posterior} or a table of draws in order: a panel for each column, and a line for each value of a column "chain". */
    public static Chart traces(Tabular draws) {
        return of(draws, Chart::drawsOf, Layouts::traces, false);
    }

    /** Draws the density of each column of a {@link Posterior} or a table of draws, with all chains together. */
    public static Chart posteriors(Tabular draws) {
        return of(draws, Chart::drawsOf, Layouts::posteriors, false);
    }

    /** Returns a copy whose legend calls the results drawn so far by this name. */
    public Chart named(String label) {
        return with(recipe.named(label));
    }

    /**
     * Returns a copy with another result drawn the same way, on the same axes where it has the same columns.
     *
     * @throws InvalidInputException if a column that both have differs in its unit or its dates
     */
    public Chart and(String label, Tabular result) {
        return with(withModelNamed().and(label, result, recipe.kind().tableOf().apply(result)));
    }

    /** A lone response needs no legend, until something joins it. */
    private Recipe withModelNamed() {
        boolean unnamed = recipe.steps().size() == 1 && recipe.captions().size() == 1;
        return unnamed ? recipe.named(recipe.captions().get(0).model()) : recipe;
    }

    /**
     * Returns a copy with data drawn as symbols. The table's first column places them, and each other column goes to the
     * panel of its name. Numbers are converted as the chart's own are; without a unit they are drawn as they stand.
     */
    public Chart withPoints(String label, Tabular data) {
        Table table = data.toTable();
        return with(withModelNamed().then((panels, units) -> Overlays.points(panels, units, label, table)));
    }

    /** Returns a copy with the region between two columns shaded in one panel. The table is read as by {@link #withPoints}. */
    public Chart withBand(String panel, String label, Tabular data, String lower, String upper) {
        Table table = data.toTable();
        String column = columnOf(panel);
        return with(withModelNamed()
                .then((panels, units) -> Overlays.band(panels, units, column, label, table, lower, upper)));
    }

    /** Returns a copy that shows log points, shares and chances in percent. Responses and histograms already do. */
    public Chart inPercent() {
        Recipe converted = recipe.units() == Units.AS_GIVEN ? recipe.in(Units.PERCENT) : recipe;
        if (!converted.hasUnit("%.*")) {
            throw new InvalidInputException(
                    "No axis of \"" + heading()
                            + "\" is in log points, shares or chances. Convert a column with toTable().rescale(column, 100, \"%\").");
        }
        return with(converted);
    }

    /** Returns a copy in percent, with inflation, interest and other rates multiplied by the periods in a year. */
    public Chart annualized() {
        Recipe converted = recipe.in(Units.ANNUAL_PERCENT);
        if (!converted.hasUnit("%.* a year")) {
            throw new InvalidInputException(
                    "No axis of \"" + heading() + "\" is a rate with a known period. Give a column a unit such as"
                            + " \"log points a month\" or \"% a quarter\", or convert it with toTable().rescale.");
        }
        return with(converted);
    }

    /** Returns a copy that shows only these panels, in this order. */
    public Chart select(String... panels) {
        Range.POSITIVE.check("The number of panels to show", panels.length);
        return new Chart(
                title, recipe, edits, Stream.of(panels).map(this::columnOf).toList(), look);
    }

    /** Returns a copy that shows only these series of its responses, in this order. */
    public Chart select(Aggregate... series) {
        return select(Stream.of(series).map(Aggregate::toString).toArray(String[]::new));
    }

    /** Returns a copy with this heading. An empty one leaves the heading out, for a figure that has a caption. */
    public Chart withTitle(String newTitle) {
        return new Chart(newTitle, recipe, edits, selected, look);
    }

    /** Returns a copy in which an entry of the legend, a panel's title or an axis' label reads otherwise. */
    public Chart rename(String text, String newText) {
        List<String> texts = edited().stream().flatMap(Panel::texts).distinct().toList();
        if (!texts.contains(text)
                && edited().stream().noneMatch(panel -> !panel.title().isEmpty() && panel.isCalled(text))) {
            throw new InvalidInputException("Nothing in the chart reads \"" + text + "\". Choose from " + texts + ".");
        }
        return edit(panel -> panel.renamed(text, newText));
    }

    /** Returns a copy with this label on every horizontal axis. */
    public Chart withXLabel(String label) {
        return edit(panel -> panel.withX(axis -> axis.labelled(label)));
    }

    /** Returns a copy with this label on every vertical axis. */
    public Chart withYLabel(String label) {
        return edit(panel -> panel.withY(axis -> axis.labelled(label)));
    }

    /** Returns a copy with this label on one panel's vertical axis. */
    public Chart withYLabel(String panel, String label) {
        return edit(panel, each -> each.withY(axis -> axis.labelled(label)));
    }

    /** Returns a copy whose horizontal axes span these numbers, in the units shown. The vertical ones fit what is left. */
    public Chart withXRange(double from, double to) {
        return edit(spanning(from, to, edited()));
    }

    /** Returns a copy in which one panel's horizontal axis spans these numbers. */
    public Chart withXRange(String panel, double from, double to) {
        return edit(panel, spanning(from, to, Panel.called(panel, edited())));
    }

    private static UnaryOperator<Panel> spanning(double from, double to, List<Panel> panels) {
        Scale range = range(from, to);
        if (panels.stream().anyMatch(panel -> !panel.dates().isEmpty())) {
            throw new InvalidInputException(
                    "The horizontal axis holds dates. Give its range as text, such as withXRange(\"1970Q1\", \"1979Q4\").");
        }
        return panel -> panel.withX(axis -> axis.over(range));
    }

    /** Returns a copy whose horizontal axes span these dates, written as in the table. */
    public Chart withXRange(String firstDate, String lastDate) {
        for (Panel panel : edited()) {
            if (panel.position(firstDate) >= panel.position(lastDate)) {
                throw new InvalidInputException(
                        "The range " + firstDate + " to " + lastDate + " is empty. Give the earlier date first.");
            }
        }
        return edit(panel ->
                panel.withX(axis -> axis.over(new Scale(panel.position(firstDate), panel.position(lastDate)))));
    }

    /** Returns a copy whose vertical axes all span these numbers, in the units shown. */
    public Chart withYRange(double from, double to) {
        Scale range = range(from, to);
        return edit(panel -> panel.withY(axis -> axis.over(range)));
    }

    /** Returns a copy in which one panel's vertical axis spans these numbers. */
    public Chart withYRange(String panel, double from, double to) {
        Scale range = range(from, to);
        return edit(panel, each -> each.withY(axis -> axis.over(range)));
    }

    private static Scale range(double from, double to) {
        Range.ANY.check("The lower end of an axis", from);
        Range.open(from + Math.max(1e-300, 1e-14 * Math.abs(from)), Double.POSITIVE_INFINITY)
                .check("The upper end of an axis", to);
        return new Scale(from, to);
    }

    /** Returns a copy of this width in millimetres, such as that of a journal's column, and as high as its panels need. */
    public Chart withWidth(double millimetres) {
        return with(look.withSize(MILLIMETRES.check("A chart's width in millimetres", millimetres), 0));
    }

    /** Returns a copy of this size in millimetres, with its heading and legend. Text keeps its size. */
    public Chart withSize(double width, double height) {
        return with(look.withSize(
                MILLIMETRES.check("A chart's width in millimetres", width),
                MILLIMETRES.check("A chart's height in millimetres", height)));
    }

    /** Returns a copy with so many panels in a row. */
    public Chart withColumns(int columns) {
        Range.POSITIVE.check("The number of panels in a row", columns);
        return with(look.withColumns(columns));
    }

    /** Returns a copy with labels of this size in points, rather than 9. Lines and symbols scale with them. */
    public Chart withFontSize(double points) {
        return with(look.withFontSize(Range.closed(4, 72).check("The font size in points", points)));
    }

    /** Returns a copy in black and grey, whose lines differ by their dashes. */
    public Chart inGreyscale() {
        return with(look.inGreyscale());
    }

    /** Returns a copy whose PNG has so many pixels an inch, rather than 300. */
    public Chart withDpi(int dpi) {
        Range.closed(30, 2400).check("The number of pixels an inch", dpi);
        return with(look.withDpi(dpi));
    }

    /** Returns an {@code <svg>} element, which can stand alone or inside an HTML page. */
    public String toSvg() {
        return Svg.of(page());
    }

    /** Returns the bytes of a PNG image. */
    public byte[] toPng() {
        return Png.of(page(), look.dpi());
    }

    /** Returns the bytes of a PDF page of the chart's size, in vectors and with its font embedded. */
    public byte[] toPdf() {
        return Pdf.of(page());
    }

    /** Writes the picture whole or not at all. The file's ending sets the format: .pdf, .png or .svg. */
    public void write(Path file) {
        byte[] bytes = switch (WholeFile.ending(file)) {
            case "pdf" -> toPdf();
            case "png" -> toPng();
            case "svg" -> toSvg().getBytes(StandardCharsets.UTF_8);
            default ->
                throw new InvalidInputException(
                        "The name " + file + " does not say which format to draw. End it in .pdf, .png or .svg.");
        };
        WholeFile.write(file, out -> out.write(bytes));
    }

    @Override
    public String toString() {
        return "A chart of " + content().size() + (content().size() == 1 ? " panel: " : " panels: ") + heading();
    }

    private Chart with(Recipe newRecipe) {
        return new Chart(title, newRecipe, edits, selected, look);
    }

    private Chart with(Look newLook) {
        return new Chart(title, recipe, edits, selected, newLook);
    }

    private Chart edit(UnaryOperator<Panel> change) {
        return new Chart(title, recipe, Recipe.append(edits, change), selected, look);
    }

    private Chart edit(String name, UnaryOperator<Panel> change) {
        String column = columnOf(name);
        return edit(panel -> panel.isCalled(column) ? change.apply(panel) : panel);
    }

    /** Returns a name for a panel that outlasts a change of its title. */
    private String columnOf(String name) {
        List<Table.Column> series = Panel.called(name, edited()).get(0).series();
        return series.stream().anyMatch(column -> column.name().equals(name))
                ? name
                : series.get(0).name();
    }

    private String heading() {
        return title != null ? title : Caption.heading(recipe.captions());
    }

    private List<Panel> edited() {
        Stream<Panel> panels = recipe.panels().stream();
        if (!recipe.captions().isEmpty()) {
            panels = panels.map(Responses::worded);
        }
        for (UnaryOperator<Panel> change : edits) {
            panels = panels.map(change);
        }
        return panels.toList();
    }

    /** Returns the panels as they are drawn. */
    List<Panel> content() {
        List<Panel> all = edited();
        List<Panel> shown = !selected.isEmpty()
                ? selected.stream()
                        .flatMap(name -> Panel.called(name, all).stream())
                        .distinct()
                        .toList()
                : recipe.kind().equals(RESPONSES) ? Responses.main(all) : all;
        return recipe.captions().isEmpty() ? shown : Responses.framed(shown);
    }

    Page page() {
        return Sheet.draw(heading(), content(), look);
    }
}
