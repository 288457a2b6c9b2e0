package org.menucost.models.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Period;
import org.menucost.api.Progress;

/**
 * Reads a file with one price quote a row. Columns are recognised by their usual names, in any letter case; name here
 * the ones that are not. Immutable.
 */
public final class PanelReader {
    private final Map<PanelColumn, List<String>> named;
    private final Set<String> ignored;
    private final @Nullable Period period;
    private final FileFormat format;
    private final Progress progress;

    private PanelReader(
            Map<PanelColumn, List<String>> named,
            Set<String> ignored,
            @Nullable Period period,
            FileFormat format,
            Progress progress) {
        this.named = Map.copyOf(named);
        this.ignored = Set.copyOf(ignored);
        this.period = period;
        this.format = format;
        this.progress = progress;
    }

    /** Returns the reader that works everything out from the file. */
    public static PanelReader standard() {
        return new PanelReader(Map.of(), Set.of(), null, FileFormat.detected(), Progress.NONE);
    }

    /** Returns a copy in which these columns together identify a product. */
    public PanelReader withProduct(String column, String... more) {
        return with(PanelColumn.PRODUCT, column, more);
    }

    /** Returns a copy in which these columns together identify an outlet. */
    public PanelReader withOutlet(String column, String... more) {
        return with(PanelColumn.OUTLET, column, more);
    }

    /** Returns a copy in which this column holds dates, or the numbers of consecutive periods. */
    public PanelReader withDate(String column) {
        return with(PanelColumn.DATE, column);
    }

    /** Returns a copy in which one column holds the year, and another the week, month or quarter within it. */
    public PanelReader withDate(String year, String partOfYear) {
        return with(PanelColumn.DATE, year, partOfYear);
    }

    /** Returns a copy in which this column holds prices, in levels. */
    public PanelReader withPrice(String column) {
        return with(PanelColumn.PRICE, column);
    }

    /** Returns a copy in which this column flags sales, as 1, true or yes. */
    public PanelReader withSale(String column) {
        return with(PanelColumn.SALE, column);
    }

    /** Returns a copy in which this column holds the weights for {@link PanelChanges#weighted}. */
    public PanelReader withWeight(String column) {
        return with(PanelColumn.WEIGHT, column);
    }

    /** Returns a copy in which this column holds each product's category. */
    public PanelReader withCategory(String column) {
        return with(PanelColumn.CATEGORY, column);
    }

    /** Returns a copy that does not recognise this column, such as a {@code weight} that is in grams. */
    public PanelReader ignoring(String column) {
        Set<String> more = new HashSet<>(ignored);
        more.add(column);
        return new PanelReader(named, more, period, format, progress);
    }

    /**
     * Returns a copy for quotes with this period. Numbered periods need it unless their column is named week, month or
     * quarter. So do quotes collected on varying days, of which each item's earliest in a period is kept.
     */
    public PanelReader withPeriod(Period between) {
        return new PanelReader(named, ignored, between, format, progress);
    }

    /** Returns a copy for a file whose format needs settling. */
    public PanelReader withFormat(FileFormat settled) {
        return new PanelReader(named, ignored, period, settled, progress);
    }

    /** Returns a copy that reports how many of the file's bytes it has read. */
    public PanelReader withProgress(Progress listener) {
        return new PanelReader(named, ignored, period, format, listener);
    }

    private PanelReader with(PanelColumn role, String column, String... more) {
        Map<PanelColumn, List<String>> all = new HashMap<>(named);
        all.put(role, Stream.concat(Stream.of(column), Stream.of(more)).toList());
        return new PanelReader(all, ignored, period, format, progress);
    }

    /** Reads the file, whose rows may come in any order. Of an item's quotes for one date, the first is kept. */
    public PricePanel read(Path path) {
        Set<String> expected = Stream.concat(
                        Stream.of(PanelColumn.values()).flatMap(role -> role.usualNames().stream()),
                        named.values().stream().flatMap(List::stream).map(Header::key))
                .collect(Collectors.toSet());
        CsvFile file = new CsvFile(path, format, expected);
        return new PanelParser(file, new PanelLayout(file, named, ignored)).parse(period, progress);
    }
}
