package org.menucost.models.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The items of a panel's file, each a product in an outlet, numbered in order of appearance. */
final class PanelItems {
    private final CsvFile file;
    /** Covers the category too, so that a row needs one look-up. */
    private final CellIndex listings;

    private final CellIndex items;
    private final Map<Grouping, Names> names = new EnumMap<>(Grouping.class);
    private int[] itemOfListing = new int[64];

    private static final class Names {
        final int[] columns;
        final CellIndex index;
        final List<String> texts = new ArrayList<>();
        final IntStream.Builder ofItem = IntStream.builder();

        Names(int[] columns) {
            this.columns = columns;
            this.index = new CellIndex(columns);
        }

        void add(Row row) {
            int group = index.indexOf(row);
            if (group == texts.size()) {
                String text = row.text(columns[0]);
                for (int i = 1; i < columns.length; i++) {
                    text = String.join(" / ", text, row.text(columns[i]));
                }
                texts.add(text);
            }
            ofItem.add(group);
        }

        boolean isBlank(Row row) {
            for (int column : columns) {
                if (row.end(column) > row.start(column)) {
                    return false;
                }
            }
            return true;
        }
    }

    PanelItems(CsvFile file, PanelLayout layout) {
        this.file = file;
        listings = new CellIndex(layout.all(PanelColumn.PRODUCT, PanelColumn.OUTLET, PanelColumn.CATEGORY));
        items = layout.only(PanelColumn.CATEGORY) < 0
                ? listings
                : new CellIndex(layout.all(PanelColumn.PRODUCT, PanelColumn.OUTLET));
        Map.of(
                        Grouping.PRODUCT,
                        PanelColumn.PRODUCT,
                        Grouping.OUTLET,
                        PanelColumn.OUTLET,
                        Grouping.CATEGORY,
                        PanelColumn.CATEGORY)
                .forEach((grouping, role) -> {
                    if (layout.only(role) >= 0) {
                        names.put(grouping, new Names(layout.all(role)));
                    }
                });
    }

    int indexOf(Row row) {
        int known = listings.size();
        int listing = listings.indexOf(row);
        if (listing == known) {
            add(row, listing);
        }
        return items == listings ? listing : itemOfListing[listing];
    }

    private void add(Row row, int listing) {
        if (items != listings) {
            int known = items.size();
            if (listing == itemOfListing.length) {
                itemOfListing = Arrays.copyOf(itemOfListing, 2 * listing);
            }
            itemOfListing[listing] = items.indexOf(row);
            if (itemOfListing[listing] < known) {
                return;
            }
        }
        names.forEach((grouping, group) -> {
            if (grouping != Grouping.CATEGORY && group.isBlank(row)) {
                throw file.problem(row, group.columns[0], "names no " + grouping + ". Fill it in, or remove the row.");
            }
            group.add(row);
        });
    }

    int count() {
        return items.size();
    }

    int otherCategories() {
        return listings.size() - items.size();
    }

    Map<Grouping, Groups> groups() {
        Map<Grouping, Groups> groups = new EnumMap<>(Grouping.class);
        names.forEach((grouping, group) ->
                groups.put(grouping, new Groups(group.ofItem.build().toArray(), group.texts)));
        return groups;
    }
}
