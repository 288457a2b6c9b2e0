package org.menucost.models.data;

import java.util.BitSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Period;
import org.menucost.api.Progress;

/** Turns the rows of one file into a panel. */
final class PanelParser {
    /** Keeps every ratio of prices, and every sum of weights, finite. */
    private static final double LARGEST = 1e100;
    /** So many conflicting duplicates, and so large a share of the rows, mean that two items were taken for one. */
    private static final int SUSPECT_CONFLICTS = 20;

    private static final double SUSPECT_SHARE = 0.2;
    /** B, C and S are Dominick's codes for a bonus buy, a coupon and a price cut. */
    private static final Set<String> SALE =
            Set.of("true", "t", "yes", "y", "x", "sale", "promo", "b", "c", "s", "wahr", "vrai", "ja", "oui");

    private static final Set<String> REGULAR =
            Set.of("false", "f", "no", "n", "regular", "r", "falsch", "faux", "nein", "non");

    private final CsvFile file;
    private final PanelLayout layout;
    private final int priceColumn;
    private final int weightColumn;
    private final int saleColumn;
    private final NumberColumns numbers;
    private final PanelItems items;
    private final PanelDates dates;
    private final CellIndex flags;
    private final BitSet flagsThatMeanSale = new BitSet();
    private final QuoteSorter sorter;
    private long noPrice;
    private long noWeight;

    PanelParser(CsvFile file, PanelLayout layout) {
        this.file = file;
        this.layout = layout;
        priceColumn = layout.only(PanelColumn.PRICE);
        weightColumn = layout.only(PanelColumn.WEIGHT);
        saleColumn = layout.only(PanelColumn.SALE);
        numbers = new NumberColumns(file, priceColumn, weightColumn);
        items = new PanelItems(file, layout);
        dates = new PanelDates(file, layout.all(PanelColumn.DATE));
        flags = new CellIndex(saleColumn);
        sorter = new QuoteSorter(weightColumn >= 0, saleColumn >= 0);
    }

    PricePanel parse(@Nullable Period period, Progress progress) {
        file.readWhile(this::add, progress);
        if (sorter.size() == 0) {
            throw file.problem("its column " + CsvFile.quote(file.name(priceColumn))
                    + " has no price above zero. Give prices in levels, not logs.");
        }
        PanelDates.Resolved resolved = dates.resolve(period);
        PanelItems.Resolved found = items.resolve();
        Quotes quotes = sorter.sort(found, resolved);
        PanelLog log = sorter.record(new PanelLog(file.path().toString())
                        .with(Tally.ROWS, sorter.size() + noPrice)
                        .with(Tally.NO_PRICE, noPrice))
                .withIfAny(Tally.NO_WEIGHT, noWeight)
                .with("Read as " + file.describe() + ", " + numbers.describe()
                        + (resolved.remark().isEmpty() ? "" : ", " + resolved.remark()) + ".")
                .with(layout.describe());
        long conflicts = log.count(Tally.CONFLICTING_DUPLICATES);
        if (layout.mayLackIdentifier() && conflicts >= Math.max(SUSPECT_CONFLICTS, SUSPECT_SHARE * sorter.size())) {
            throw file.problem(conflicts + " of its " + sorter.size()
                    + " quotes repeat a product, outlet and date at another price, so an identifier seems to be missing. "
                    + layout.describe() + " Name all identifiers with " + PanelColumn.PRODUCT.option()
                    + " and withOutlet(...).");
        }
        return new PricePanel(quotes, found.groups(), resolved.timeline(), items.record(log));
    }

    private boolean add(Row row) {
        double price = numbers.read(row, priceColumn);
        if (!(price > 0)) {
            noPrice++;
            return true;
        }
        if (price > LARGEST || price < 1 / LARGEST) {
            throw file.problem(row, priceColumn, "is too far from 1 to be a price. Correct it.");
        }
        sorter.add(
                items.listingOf(row),
                dates.indexOf(row),
                price,
                weightColumn < 0 ? 0 : weight(row),
                saleColumn >= 0 && isSale(row));
        return true;
    }

    private double weight(Row row) {
        double weight = numbers.read(row, weightColumn);
        if (Double.isNaN(weight)) {
            noWeight++;
            return 0;
        }
        if (weight < 0 || weight > LARGEST) {
            throw file.problem(
                    row,
                    weightColumn,
                    "is negative or too large for a weight. Correct it, or read with PanelReader.standard().ignoring(...).");
        }
        return weight;
    }

    private boolean isSale(Row row) {
        int start = row.start(saleColumn);
        if (row.end(saleColumn) == start + 1 && (row.chars()[start] | 1) == '1') {
            return row.chars()[start] == '1';
        }
        int known = flags.size();
        int flag = flags.indexOf(row);
        if (flag == known) {
            flagsThatMeanSale.set(flag, meansSale(row));
        }
        return flagsThatMeanSale.get(flag);
    }

    private boolean meansSale(Row row) {
        String text = row.text(saleColumn).toLowerCase(Locale.ROOT);
        if (SALE.contains(text) || text.matches("-?1([.,]0*)?")) {
            return true;
        }
        if (REGULAR.contains(text) || text.matches("0([.,]0*)?") || NumberSpelling.isMissing(text)) {
            return false;
        }
        throw file.problem(
                row,
                saleColumn,
                "is not a sale flag. Write 1 or 0, true or false, yes or no; or read with PanelReader.standard().ignoring(...).");
    }
}
