package org.menucost.models.data.internal.panel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.menucost.models.data.internal.panel.Listings.Part;

/** Which parts of a listing make an item: its product and outlet, and the further columns that they turn out to need. */
final class Identity {
    /** The headings that completed each role. */
    final Map<Role, List<String>> added = new EnumMap<>(Role.class);

    private final PanelOptions options;
    private final Report report;
    private final Map<Role, Partition> groups = new EnumMap<>(Role.class);
    private final Map<Part, Partition> spare = new LinkedHashMap<>();
    private Partition items;

    Identity(Listings listings, PanelOptions options, Report report) {
        this.options = options;
        this.report = report;
        for (Part part : listings.parts) {
            Partition partition = part.finish();
            if (!part.qualifies) {
                groups.put(part.role, partition);
                checkNames(part);
            }
            if (part.qualifies || part.role == Role.CATEGORY) {
                spare.put(part, partition);
            }
        }
        items = Objects.requireNonNull(groups.get(Role.PRODUCT));
        items = groups.containsKey(Role.OUTLET) ? items.and(groups.get(Role.OUTLET)) : items;
        for (Part part : List.copyOf(spare.keySet())) {
            if (part.decisive
                    && !options.named.containsKey(part.role)
                    && items.and(partition(part)).count() > items.count()) {
                add(part);
            }
        }
    }

    private void checkNames(Part part) {
        part.labels
                .lookAlikes()
                .ifPresent(alike ->
                        report.warn(alike + " are kept apart. If they are one " + part.role + ", spell them alike."));
        if (part.role != Role.CATEGORY) {
            part.labels
                    .total()
                    .ifPresent(total -> report.warn("One " + part.role + " is named \"" + total
                            + "\". If it sums up the others, remove its rows."));
        }
    }

    private Partition partition(Part part) {
        return Objects.requireNonNull(spare.get(part));
    }

    private Role add(Part part) {
        Role role = part.role == Role.OUTLET ? Role.OUTLET : Role.PRODUCT;
        items = items.and(partition(part));
        groups.merge(role, partition(part), Partition::and);
        added.computeIfAbsent(role, none -> new ArrayList<>()).add(part.heading);
        spare.remove(part);
        checkNames(part);
        return role;
    }

    Partition items() {
        return items;
    }

    /** Returns the parts that are not in use, as columns of the rows. */
    List<Conflicts.Column> spare(RowStore rows) {
        List<Conflicts.Column> columns = new ArrayList<>();
        spare.forEach((part, partition) ->
                columns.add(new Conflicts.Column(part.heading, row -> partition.of()[rows.listing(row)])));
        return columns;
    }

    /** Adds the spare parts that end most of these conflicts, and returns whether there were any. */
    boolean separate(Conflicts conflicts, RowStore rows) {
        Conflicts.Remedy remedy = conflicts.remedy(spare(rows), rows.size(), false);
        if (!remedy.endsMost()) {
            return false;
        }
        for (Part part : List.copyOf(spare.keySet())) {
            if (remedy.headings().contains(part.heading)) {
                Role role = add(part);
                String done = "\"" + part.heading + "\" was added to the " + role
                        + ", because it tells apart prices of one date.";
                if (options.named.containsKey(role)) {
                    report.warn(done + " Name it with the others, or pass over it with ignoring(...).");
                } else {
                    report.note(done);
                }
            }
        }
        return true;
    }

    /** Returns the product, outlet and category of quotes that belong to these items. An item keeps its first category. */
    Map<Role, ParsedPanel.Grouped> groupsOf(int[] itemsOfSeries) {
        int[] firsts = items.firstListings();
        Map<Role, ParsedPanel.Grouped> result = new EnumMap<>(Role.class);
        groups.forEach((role, partition) -> result.put(
                role,
                new ParsedPanel.Grouped(
                        IntStream.of(itemsOfSeries)
                                .map(item -> partition.of()[firsts[item]])
                                .toArray(),
                        IntStream.range(0, partition.count())
                                .mapToObj(partition.name())
                                .toList())));
        return result;
    }

    /** Returns how many further categories the items are listed under. */
    long otherCategories() {
        Partition categories = groups.get(Role.CATEGORY);
        return categories == null ? 0 : items.and(categories).count() - items.count();
    }
}
