package org.menucost.models.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The items of a panel's file, each a product in an outlet. A row costs one look-up, of its listing: the spelling of its
 * product, outlet and category together. Listings are merged into items at the end.
 */
final class PanelItems {
    /**
     * The items, once every row is read.
     *
     * @param ofListing each listing's item
     * @param count the number of items
     * @param groups each item's product, outlet and category, where the file has them
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
    record Resolved(int[] ofListing, int count, Map<Grouping, Groups> groups) {}

    private record Part(Grouping grouping, Labels labels, IntStream.Builder ofListing) {}

    private final CsvFile file;
    private final CellIndex listings;
    private final List<Part> parts = new ArrayList<>();
    private long otherCategories;

    PanelItems(CsvFile file, PanelLayout layout) {
        this.file = file;
        listings = new CellIndex(layout.all(PanelColumn.PRODUCT, PanelColumn.OUTLET, PanelColumn.CATEGORY));
        for (Grouping grouping : List.of(Grouping.PRODUCT, Grouping.OUTLET, Grouping.CATEGORY)) {
            int[] columns = layout.all(PanelColumn.valueOf(grouping.name()));
            if (columns.length > 0) {
                parts.add(new Part(grouping, new Labels(columns), IntStream.builder()));
            }
        }
    }

    int listingOf(Row row) {
        int known = listings.size();
        int listing = listings.indexOf(row);
        if (listing == known) {
            add(row);
        }
        return listing;
    }

    private void add(Row row) {
        for (Part part : parts) {
            if (part.grouping != Grouping.CATEGORY && part.labels.isBlank(row)) {
                throw file.problem(
                        row,
                        part.labels.firstColumn(),
                        "names no " + part.grouping + ". Fill it in, or remove the row.");
            }
            part.ofListing.add(part.labels.indexOf(row));
        }
    }

    Resolved resolve() {
        Map<Grouping, int[]> labels = new EnumMap<>(Grouping.class);
        parts.forEach(part -> labels.put(part.grouping, part.ofListing.build().toArray()));
        int[] none = new int[listings.size()];
        int[] products = labels.getOrDefault(Grouping.PRODUCT, none);
        int[] outlets = labels.getOrDefault(Grouping.OUTLET, none);
        int[] categories = labels.getOrDefault(Grouping.CATEGORY, none);
        long[] keys = new long[listings.size()];
        Arrays.setAll(keys, listing -> (long) products[listing] << 32 | outlets[listing]);
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] itemOfRank = new int[keys.length];
        Arrays.fill(itemOfRank, -1);
        int[] ofListing = new int[keys.length];
        int[] firstListings = new int[keys.length];
        int count = 0;
        for (int listing = 0; listing < keys.length; listing++) {
            int rank = Arrays.binarySearch(sorted, keys[listing]);
            if (itemOfRank[rank] < 0) {
                firstListings[count] = listing;
                itemOfRank[rank] = count++;
            }
            ofListing[listing] = itemOfRank[rank];
            otherCategories += categories[listing] == categories[firstListings[ofListing[listing]]] ? 0 : 1;
        }
        Map<Grouping, Groups> groups = new EnumMap<>(Grouping.class);
        for (Part part : parts) {
            groups.put(
                    part.grouping,
                    new Groups(labels.getOrDefault(part.grouping, none), part.labels.names())
                            .select(Arrays.copyOf(firstListings, count)));
        }
        return new Resolved(ofListing, count, groups);
    }

    PanelLog record(PanelLog log) {
        PanelLog more = log.withIfAny(Tally.OTHER_CATEGORIES, otherCategories);
        for (Part part : parts) {
            Optional<String> alike = part.labels.lookAlikes();
            if (alike.isPresent()) {
                more = more.with("Warning: " + alike.get() + " are kept apart. If they are one " + part.grouping
                        + ", spell them alike.");
            }
        }
        return more;
    }
}
