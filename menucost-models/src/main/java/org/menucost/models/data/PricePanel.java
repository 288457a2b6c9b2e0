package org.menucost.models.data;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.menucost.api.Period;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.data.internal.panel.Role;

/**
 * Price quotes of items over time, where an item is a product in an outlet. Immutable: each cleaning step returns a new
 * panel, whose table counts what the step did.
 *
 * <pre>{@code
 * Targets targets = PricePanel.read(file).withoutSales().changes().targets(Moment.FREQUENCY, Moment.SIZE);
 * }</pre>
 */
public final class PricePanel implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final double USUAL_SALE_DEPTH = 0.1;
    /** Lets a drop of exactly the depth count as a sale. */
    private static final double ROUNDING = 1e-12;

    final Quotes quotes;
    final Timeline timeline;
    final PanelLog log;
    private final Map<Grouping, Groups> groups;

    PricePanel(Quotes quotes, Map<Grouping, Groups> groups, Timeline timeline, PanelLog log) {
        if (quotes.size() == 0) {
            throw log.problem("no quote is left. Clean it less, or give more quotes.");
        }
        this.quotes = quotes;
        this.groups = groups;
        this.timeline = timeline;
        this.log = log;
    }

    /** Reads a file or a folder of them, finding the format and the columns. {@link PanelReader} has the options. */
    public static PricePanel read(Path file) {
        return PanelReader.standard().read(file);
    }

    /**
     * Returns the panel in which product i costs {@code prices[i][t]} in period t, counted from 0. Prices are in
     * levels, with NaN where there is no quote.
     */
    public static PricePanel of(Period period, double[][] prices) {
        int[] starts = new int[prices.length + 1];
        IntStream.Builder periods = IntStream.builder();
        DoubleStream.Builder observed = DoubleStream.builder();
        for (int item = 0; item < prices.length; item++) {
            starts[item + 1] = starts[item];
            for (int t = 0; t < prices[item].length; t++) {
                if (!Double.isNaN(prices[item][t])) {
                    periods.add(t);
                    observed.add(Range.POSITIVE.check("A price in levels", prices[item][t]));
                    starts[item + 1]++;
                }
            }
        }
        return new PricePanel(
                new Quotes(
                        starts, periods.build().toArray(), observed.build().toArray(), new double[0], new boolean[0]),
                Map.of(Grouping.PRODUCT, Groups.oneEach(prices.length)),
                Timeline.numbered(period),
                new PanelLog("the given prices"));
    }

    /** Returns the time between two quotes of an item. */
    public Period period() {
        return timeline.period();
    }

    /** Returns the number of quotes. */
    public int quotes() {
        return quotes.size();
    }

    /** Returns whether the file had a column that flags sales. */
    public boolean hasSaleFlags() {
        return quotes.hasSales();
    }

    /** Returns whether the file had a column of weights. */
    public boolean hasWeights() {
        return quotes.hasWeights();
    }

    /** Returns whether the file had the columns to group by this. */
    public boolean has(Grouping grouping) {
        return grouping == Grouping.ITEM || groups.containsKey(grouping);
    }

    /** Returns what reading and the steps so far have counted of this. */
    public long count(Tally tally) {
        return log.count(tally);
    }

    /** Returns the doubts about how the panel was read. They also show on its moments, targets and calibrations. */
    public List<String> warnings() {
        return log.warnings();
    }

    /** Returns the panel without flagged sales, if it has flags, and then without V-shaped sales. */
    public PricePanel withoutSales() {
        return (hasSaleFlags() ? withoutFlaggedSales() : this).withoutVShapedSales();
    }

    /**
     * Returns the panel in which each flagged sale has the item's latest earlier regular price, even across a gap. A
     * sale with none is dropped.
     */
    public PricePanel withoutFlaggedSales() {
        if (!hasSaleFlags()) {
            throw log.problem("it has no sale flag. Name the column with " + Role.SALE.option()
                    + ", or use withoutVShapedSales().");
        }
        int[] starts = quotes.starts();
        boolean[] sales = quotes.sales();
        double[] prices = quotes.prices().clone();
        long flagged = 0;
        for (int item = 0; item < quotes.items(); item++) {
            for (int i = starts[item]; i < starts[item + 1]; i++) {
                if (sales[i]) {
                    prices[i] = i == starts[item] ? Double.NaN : prices[i - 1];
                    flagged++;
                }
            }
        }
        Quotes kept = quotes.withPrices(prices).keep(i -> !Double.isNaN(prices[i]));
        int dropped = quotes() - kept.size();
        return new PricePanel(
                kept,
                groups,
                timeline,
                log.with(Tally.FLAGGED_SALES_REPLACED, flagged - dropped).with(Tally.FLAGGED_SALES_DROPPED, dropped));
    }

    /** Returns the panel without drops of 10% or more that are exactly undone one period later. */
    public PricePanel withoutVShapedSales() {
        return withoutVShapedSales(USUAL_SALE_DEPTH, 1);
    }

    /**
     * Returns the panel in which V-shaped sales have the price around them. In such a sale the price stays down for
     * consecutive periods, all observed, and then returns exactly to where it was.
     *
     * @param depth the least drop, as a share of the price in levels: 0.1 is 10%
     * @param longest the most periods that a sale may last
     */
    public PricePanel withoutVShapedSales(double depth, int longest) {
        double ratio = 1 - Range.closedOpen(0, 1).check("The depth of a sale", depth) + ROUNDING;
        Range.closed(1, period().perYear()).check("The longest sale, in " + period() + "s,", longest);
        int[] starts = quotes.starts();
        int[] periods = quotes.periods();
        double[] recorded = quotes.prices();
        double[] prices = recorded.clone();
        long replaced = 0;
        for (int item = 0; item < quotes.items(); item++) {
            int last = starts[item + 1] - 1;
            for (int before = starts[item]; before < last; before++) {
                double regular = recorded[before];
                int after = before + 1;
                while (after < last
                        && after - before <= longest
                        && recorded[after] < regular
                        && recorded[after] <= ratio * regular) {
                    after++;
                }
                if (after > before + 1
                        && recorded[after] == regular
                        && periods[after] - periods[before] == after - before) {
                    Arrays.fill(prices, before + 1, after, regular);
                    replaced += after - before - 1;
                    before = after - 1;
                }
            }
        }
        return new PricePanel(
                quotes.withPrices(prices), groups, timeline, log.with(Tally.V_SHAPED_SALES_REPLACED, replaced));
    }

    /** Returns the panel as a monthly survey would see it. See {@link #sampledEvery}. */
    public PricePanel monthly() {
        return sampledEvery(Period.MONTH);
    }

    /**
     * Returns the quotes of the first week or month in each longer period. Where weeks are numbered and not dated, 13
     * of them make three months, counted from week 1. Of daily quotes it returns each item's earliest in the period.
     */
    public PricePanel sampledEvery(Period longer) {
        if (longer == period()) {
            return this;
        }
        if (longer.perYear() > period().perYear()) {
            throw log.problem("it has a quote a " + period() + ", so it cannot be sampled every " + longer
                    + ". Run the model with a period of a " + period() + ".");
        }
        int first = firstPeriod();
        int[] outer = IntStream.rangeClosed(first - 1, lastPeriod())
                .map(index -> timeline.within(longer, index))
                .toArray();
        int[] periods = quotes.periods();
        BitSet opensItem = new BitSet();
        Arrays.stream(quotes.starts()).forEach(opensItem::set);
        // Shops close and scrapers fail on given days, so no day of the month can be counted on.
        Quotes kept = quotes.keep(i -> period() == Period.DAY
                ? opensItem.get(i) || outer[periods[i] - first + 1] != outer[periods[i - 1] - first + 1]
                : outer[periods[i] - first + 1] != outer[periods[i] - first]);
        int[] renumbered = Arrays.stream(kept.periods(), 0, kept.size())
                .map(index -> outer[index - first + 1])
                .toArray();
        return new PricePanel(
                new Quotes(kept.starts(), renumbered, kept.prices(), kept.weights(), kept.sales()),
                groups,
                new Timeline(longer, timeline.dated(), 0),
                log.with(Tally.NOT_SAMPLED, quotes() - kept.size()));
    }

    /** Returns the quotes between two dates, both included, written like 2019-03 or as the file numbers them. */
    public PricePanel window(String from, String to) {
        int first = timeline.index(from);
        int last = timeline.lastIndex(to);
        Quotes kept = quotes.keep(i -> quotes.periods()[i] >= first && quotes.periods()[i] <= last);
        if (kept.size() == 0) {
            throw log.problem("it has no quotes from " + from + " to " + to + ". Choose dates within " + span() + ".");
        }
        return new PricePanel(kept, groups, timeline, log.with(Tally.OUTSIDE_WINDOW, quotes() - kept.size()));
    }

    /** Returns the log changes between each item's quotes in consecutive periods. A gap makes no pair. */
    public PanelChanges changes() {
        return PanelChanges.of(this);
    }

    Groups groups(Grouping grouping) {
        if (grouping == Grouping.ITEM) {
            return Groups.oneEach(quotes.items());
        }
        Groups found = groups.get(grouping);
        if (found == null) {
            throw log.problem("it has no " + grouping + ". Name the column with "
                    + Role.valueOf(grouping.name()).option() + ".");
        }
        return found;
    }

    /** Returns the panel of some items, whose quotes are at these positions. */
    PricePanel select(int[] items, int[] positions, PanelLog newLog) {
        int[] starts = new int[items.length + 1];
        for (int k = 0; k < items.length; k++) {
            starts[k + 1] = starts[k] + quotes.starts()[items[k] + 1] - quotes.starts()[items[k]];
        }
        Quotes selected = Quotes.empty(starts, positions.length, hasWeights(), hasSaleFlags());
        for (int i = 0; i < positions.length; i++) {
            quotes.copy(positions[i], selected, i);
        }
        Map<Grouping, Groups> own = new EnumMap<>(Grouping.class);
        groups.forEach((grouping, all) -> own.put(grouping, all.select(items)));
        return new PricePanel(selected, own, timeline, newLog);
    }

    int firstPeriod() {
        return Arrays.stream(quotes.periods(), 0, quotes()).min().orElseThrow();
    }

    int lastPeriod() {
        return Arrays.stream(quotes.periods(), 0, quotes()).max().orElseThrow();
    }

    String span() {
        return timeline.label(firstPeriod()) + " to " + timeline.label(lastPeriod());
    }

    /** Returns how the file was read, what each step dropped or replaced, and what is left. */
    @Override
    public Table toTable() {
        Table.Builder table = log.table(
                        "Price quotes from " + log.source() + " (" + Spacing.of(period()) + ", " + span() + ")")
                .row("quotes kept", quotes());
        for (Grouping grouping : Grouping.values()) {
            if (has(grouping)) {
                int[] ofItem = groups(grouping).ofItem();
                BitSet present = new BitSet();
                IntStream.range(0, quotes.items())
                        .filter(item -> quotes.starts()[item + 1] > quotes.starts()[item])
                        .forEach(item -> present.set(ofItem[item]));
                table.row(grouping == Grouping.CATEGORY ? "categories" : grouping + "s", present.cardinality());
            }
        }
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
