package org.menucost.models.data.internal.panel;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.text.Names;

/**
 * A publisher's columns and codes. To teach the reader another, describe it in {@link #ALL}. Headings are {@link
 * Names#key}s with spaces between them, and a bar between the names that one column has had. A file need have only those
 * that it is known by.
 */
final class KnownLayout {
    static final List<KnownLayout> ALL = List.of(
            // Files from 2025 on have consumption segments for items, and say true where older ones say 3 or 4.
            new KnownLayout("ONS price quotes", "quotedate itemid|csid shopcode price")
                    .with(Role.PRODUCT, "itemid|csid")
                    .with(Role.OUTLET, "shopcode region shoptype")
                    .with(Role.DATE, "quotedate")
                    .with(Role.PRICE, "price")
                    .coded(Role.SALE, "indicatorbox", "S")
                    .coded(Role.NEW_ITEM, "indicatorbox", "N")
                    .keeping("validity", "3", "4", "true"),
            new KnownLayout("Dominick's movement files", "store upc week price move|ok")
                    .with(Role.PRODUCT, "upc")
                    .with(Role.OUTLET, "store")
                    .with(Role.DATE, "week")
                    .with(Role.PRICE, "price")
                    .with(Role.QUANTITY, "qty")
                    .coded(Role.SALE, "sale", "B", "C", "S", "G", "L")
                    .keeping("ok", "1", "true"),
            new KnownLayout("World Food Programme prices", "date market commodity unit pricetype price")
                    .with(Role.PRODUCT, "commodity unit pricetype currency")
                    .with(Role.OUTLET, "countryiso3 admin1 admin2 market")
                    .keeping("priceflag", "actual", "aggregate", "actual,aggregate"),
            new KnownLayout("FuelCheck price histories", "servicestationname fuelcode priceupdateddate price")
                    .with(Role.PRODUCT, "fuelcode")
                    .with(Role.OUTLET, "servicestationname address")
                    .with(Role.DATE, "priceupdateddate")
                    .withRowsForChangesOnly());

    static final KnownLayout NONE = new KnownLayout("", "");

    final String name;
    final Map<Role, List<String>> codes = new EnumMap<>(Role.class);
    final Map<String, List<String>> kept = new HashMap<>();
    boolean changesOnly;
    private final List<String> knownBy;
    private final Map<Role, List<String>> headings = new EnumMap<>(Role.class);

    private KnownLayout(String name, String knownBy) {
        this.name = name;
        this.knownBy = Names.keys(knownBy);
    }

    private KnownLayout with(Role role, String columns) {
        headings.put(role, Names.keys(columns));
        return this;
    }

    private KnownLayout coded(Role role, String column, String... meaningSo) {
        codes.put(role, List.of(meaningSo));
        return with(role, column);
    }

    private KnownLayout keeping(String column, String... values) {
        kept.put(column, List.of(values));
        return this;
    }

    private KnownLayout withRowsForChangesOnly() {
        changesOnly = true;
        return this;
    }

    static Optional<KnownLayout> of(Source source) {
        return ALL.stream()
                .filter(layout -> layout.knownBy.stream()
                        .allMatch(heading -> Arrays.stream(heading.split("\\|")).anyMatch(source::has)))
                .findFirst();
    }

    /** Returns the keys that files are known by. */
    List<String> keys() {
        return Names.keys(String.join(" ", knownBy).replace('|', ' '));
    }

    /** Returns those of a role's columns that the source has. */
    IntStream columns(Role role, Source source) {
        return headings.getOrDefault(role, List.of()).stream()
                .mapToInt(heading -> source.find(List.of(heading.split("\\|"))))
                .filter(column -> column >= 0);
    }
}
