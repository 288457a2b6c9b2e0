package org.menucost.models.data;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.menucost.api.Period;
import org.menucost.api.Progress;
import org.menucost.models.data.internal.panel.PanelOptions;
import org.menucost.models.data.internal.panel.PanelParser;
import org.menucost.models.data.internal.panel.ParsedPanel;
import org.menucost.models.data.internal.panel.Periods;
import org.menucost.models.data.internal.panel.Report;
import org.menucost.models.data.internal.panel.Role;
import org.menucost.models.data.internal.panel.SortedQuotes;
import org.menucost.models.data.internal.source.Sources;
import org.menucost.models.data.internal.text.Step;

/**
 * Reads price quotes from files, a database or memory. Columns are recognised by their usual names, in any letter case,
 * and the layouts of the ONS, Dominick's and the World Food Programme are known. Say here what is not. The panel's table
 * shows what was applied. Immutable.
 */
public final class PanelReader {
    private final PanelOptions options;

    private PanelReader(PanelOptions options) {
        this.options = options;
    }

    /** Returns the reader that works everything out from the data. */
    public static PanelReader standard() {
        return new PanelReader(new PanelOptions());
    }

    /** Returns a copy in which these columns together identify a product. */
    public PanelReader withProduct(String column, String... more) {
        return with(Role.PRODUCT, column, more);
    }

    /** Returns a copy in which these columns together identify an outlet. */
    public PanelReader withOutlet(String column, String... more) {
        return with(Role.OUTLET, column, more);
    }

    /** Returns a copy in which this column holds dates, or the numbers of consecutive periods. */
    public PanelReader withDate(String column) {
        return with(Role.DATE, column);
    }

    /** Returns a copy in which one column holds the year, and another the week, month or quarter within it. */
    public PanelReader withDate(String year, String partOfYear) {
        return with(Role.DATE, year, partOfYear);
    }

    /** Returns a copy in which this column holds prices, in levels. */
    public PanelReader withPrice(String column) {
        return with(Role.PRICE, column);
    }

    /** Returns a copy in which this column flags sales, as 1, true or yes. */
    public PanelReader withSale(String column) {
        return with(Role.SALE, column);
    }

    /** Returns a copy in which this column holds the weights for {@link PanelChanges#weighted}. */
    public PanelReader withWeight(String column) {
        return with(Role.WEIGHT, column);
    }

    /** Returns a copy in which this column holds each product's category. */
    public PanelReader withCategory(String column) {
        return with(Role.CATEGORY, column);
    }

    /** Returns a copy in which these codes of this column mark a sale, and no others do. Letter case is ignored. */
    public PanelReader withSale(String column, String code, String... more) {
        return withSale(column).change(copy -> copy.codes.put(Role.SALE, list(code, more)));
    }

    /**
     * Returns a copy in which a quote with one of these codes starts a new item, as after a replacement that is not
     * comparable. No pair ends at it, and no regular price is carried past it.
     */
    public PanelReader withNewItem(String column, String code, String... more) {
        return with(Role.NEW_ITEM, column).change(copy -> copy.codes.put(Role.NEW_ITEM, list(code, more)));
    }

    /** Returns a copy that divides each price by this column, such as the 3 of "3 for $1" or the size of a pack. */
    public PanelReader withQuantity(String column) {
        return with(Role.QUANTITY, column);
    }

    /**
     * Returns a copy that keeps only the rows with one of these values in this column, in any letter case. Rows must meet
     * every condition. One on a known layout's column, such as the ONS's {@code VALIDITY}, replaces the layout's own.
     */
    public PanelReader keeping(String column, String value, String... more) {
        return change(copy -> copy.conditions.add(new PanelOptions.Condition(column, list(value, more), null)));
    }

    /** Returns a copy that keeps only the rows whose text in this column passes a test, which may see each text just once. */
    public PanelReader keeping(String column, Predicate<String> test) {
        Objects.requireNonNull(test, "test");
        return change(copy -> copy.conditions.add(new PanelOptions.Condition(column, List.of(), test)));
    }

    /**
     * Returns a copy that keeps the first of an item's different prices on one date. Without it such a date is not
     * observed, since two shops under one code would pass for large price changes.
     */
    public PanelReader keepingFirstDuplicate() {
        return change(copy -> copy.keepFirst = true);
    }

    /**
     * Returns a copy that says whether a row is written only when a price changes. If so, each period has the price in
     * force at its end, until the item has a row without a price or the data end.
     */
    public PanelReader withCarryForward(boolean rowsAreChanges) {
        return change(copy -> copy.carryForward = rowsAreChanges);
    }

    /** Returns a copy that makes no use of this column, such as a {@code weight} that is in grams. */
    public PanelReader ignoring(String column) {
        return change(copy -> copy.ignored.add(column));
    }

    /**
     * Returns a copy for quotes with this period. Numbered periods need it unless their column is named day, week, month
     * or quarter. So do quotes collected on varying days, of which each item's earliest in a period is kept.
     */
    public PanelReader withPeriod(Period between) {
        return change(copy -> copy.period = Step.of(between));
    }

    /** Returns a copy for a file whose format needs settling. */
    public PanelReader withFormat(FileFormat settled) {
        return change(copy -> copy.dialect = settled.dialect());
    }

    /** Returns a copy that reports how much it has read. What the listener throws ends the reading, unchanged. */
    public PanelReader withProgress(Progress listener) {
        return change(copy -> copy.progress = listener);
    }

    private PanelReader with(Role role, String column, String... more) {
        return change(copy -> {
            copy.named.put(role, list(column, more));
            copy.codes.remove(role);
        });
    }

    private static List<String> list(String first, String... more) {
        return List.copyOf(Stream.concat(Stream.of(first), Stream.of(more)).toList());
    }

    private PanelReader change(Consumer<PanelOptions> edit) {
        PanelOptions copy = options.copy();
        edit.accept(copy);
        return new PanelReader(copy);
    }

    /**
     * Reads a CSV, Stata or Excel file, or all those in a folder. A row holds one quote, or one item's prices under
     * headings that are dates. Rows may come in any order.
     */
    public PricePanel read(Path path) {
        return read(List.of(path));
    }

    /**
     * Reads files and folders as one panel. A file without a column of dates takes the date in its name, and the column
     * {@code "file name"} can be named as the outlet or product.
     */
    public PricePanel read(List<Path> paths) {
        return panel(PanelParser.read(paths, options));
    }

    /** Reads a query's rows, once and forwards, and leaves closing the result to the caller. */
    public PricePanel read(ResultSet rows) {
        return panel(PanelParser.read(Sources.of(rows, options.dialect), options));
    }

    /** Reads columns by their headings. Each is an array or a list of numbers, text or dates, with null or NaN for none. */
    public PricePanel read(Map<String, ?> columns) {
        return panel(PanelParser.read(Sources.of(columns, options.dialect), options));
    }

    private static PricePanel panel(ParsedPanel parsed) {
        PanelLog log = new PanelLog(parsed.report().source);
        for (Map.Entry<Report.Count, Long> count : parsed.report().counts.entrySet()) {
            log = log.with(Tally.valueOf(count.getKey().name()), count.getValue());
        }
        for (String note : parsed.report().notes) {
            log = log.with(note);
        }
        for (String warning : parsed.report().warnings) {
            log = log.withWarning(warning);
        }
        Map<Grouping, Groups> groups = new EnumMap<>(Grouping.class);
        parsed.groups()
                .forEach((role, own) ->
                        groups.put(Grouping.valueOf(role.name()), new Groups(own.ofItem(), own.names())));
        SortedQuotes quotes = parsed.quotes();
        Periods periods = parsed.periods();
        return new PricePanel(
                new Quotes(quotes.starts(), quotes.periods, quotes.prices, quotes.weights, quotes.sales),
                groups,
                new Timeline(periods.step.period(), periods.dated, periods.weekday),
                log);
    }
}
