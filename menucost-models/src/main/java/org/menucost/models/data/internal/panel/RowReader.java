package org.menucost.models.data.internal.panel;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.panel.Report.Count;
import org.menucost.models.data.internal.source.NumberColumns;
import org.menucost.models.data.internal.source.Row;

/** Turns each row of one source into a stored quote, or counts why not. */
final class RowReader implements Predicate<Row> {
    /** Keeps every ratio of prices, and every sum of weights, finite. */
    private static final double LARGEST = 1e100;

    private static final int UNIT_PRICE_DIGITS = 12;
    /** All that a double holds exactly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private final PanelLayout layout;
    private final RowStore store;
    private final DateCells dates;
    private final ToIntFunction<Row> listing;
    private final Consumer<Row> unused;
    private final boolean carryForward;
    private final CodeTest[] conditions;
    private final int[] dateColumns;
    private final int priceColumn;
    private final int weightColumn;
    private final int quantityColumn;
    private final NumberColumns numbers;
    private long rows;
    private long notKept;
    private long noPrice;
    private long noWeight;

    RowReader(
            PanelLayout layout,
            RowStore store,
            DateCells dates,
            Listings listings,
            UnusedColumns unused,
            boolean carryForward) {
        this.layout = layout;
        this.store = store;
        this.dates = dates;
        this.listing = listings.in(layout);
        this.unused = unused.in(layout);
        this.carryForward = carryForward;
        conditions = layout.conditions.toArray(CodeTest[]::new);
        dateColumns = layout.all(Role.DATE);
        priceColumn = layout.only(Role.PRICE);
        weightColumn = layout.only(Role.WEIGHT);
        quantityColumn = layout.only(Role.QUANTITY);
        numbers = new NumberColumns(layout.source, priceColumn, weightColumn, quantityColumn);
    }

    @Override
    public boolean test(Row row) {
        rows++;
        for (CodeTest condition : conditions) {
            if (!condition.test(row)) {
                notKept++;
                return true;
            }
        }
        double price = price(row);
        boolean priced = !Double.isNaN(price);
        boolean newItem = layout.newItem != null && layout.newItem.test(row);
        noPrice += priced ? 0 : 1;
        // A row without a price can still start an item, or end one whose price is carried forward.
        if (priced || ((newItem || carryForward) && row.end(dateColumns[0]) > row.start(dateColumns[0]))) {
            int date = dates.indexOf(layout.source, dateColumns, row);
            store.add(
                    listing.applyAsInt(row),
                    date,
                    dates.second(),
                    price,
                    priced && weightColumn >= 0 ? weight(row) : 0,
                    priced && layout.sale != null && layout.sale.test(row),
                    newItem);
            unused.accept(row);
            if (layout.replacement != null) {
                layout.replacement.test(row);
            }
        }
        return true;
    }

    /** Returns the price of one unit, or NaN unless both the price and the quantity are above zero. */
    private double price(Row row) {
        double price = numbers.read(row, priceColumn);
        if (price > 0 && quantityColumn >= 0) {
            double quantity = numbers.read(row, quantityColumn);
            price = quantity > 0 ? rounded(price / quantity) : Double.NaN;
        }
        if (!(price > 0)) {
            return Double.NaN;
        }
        if (price > LARGEST || price < 1 / LARGEST) {
            throw layout.source.problem(row, priceColumn, "is too far from 1 to be a price. Correct it.");
        }
        return price;
    }

    /** Three for 2.97 and one for 0.99 differ in their last bit, which must not count as a change. */
    private static double rounded(double price) {
        double decimals = UNIT_PRICE_DIGITS - Math.ceil(Math.log10(price));
        if (!(decimals >= 0 && decimals < POWERS_OF_TEN.length)) {
            return price;
        }
        return Math.rint(price * POWERS_OF_TEN[(int) decimals]) / POWERS_OF_TEN[(int) decimals];
    }

    private double weight(Row row) {
        double weight = numbers.read(row, weightColumn);
        if (Double.isNaN(weight)) {
            noWeight++;
            return 0;
        }
        if (weight < 0 || weight > LARGEST) {
            throw layout.source.problem(
                    row,
                    weightColumn,
                    "is negative or too large for a weight. Correct it, or read with PanelReader.standard().ignoring(...).");
        }
        return weight;
    }

    /** Adds the counts, and returns how the source was read. */
    String finish(Report report) {
        report.add(Count.ROWS, rows);
        report.add(Count.NOT_KEPT, notKept);
        report.add(Count.NO_PRICE, noPrice);
        report.add(Count.NO_WEIGHT, noWeight);
        return numbers.describe();
    }
}
