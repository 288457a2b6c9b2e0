package org.menucost.models.data.internal.panel;

import java.util.List;
import java.util.stream.Stream;
import org.menucost.models.data.internal.text.Names;

/**
 * A column that may complete a product's or an outlet's identity, as a region does where shop codes repeat.
 *
 * @param key its {@link Names#key}
 * @param role the product or the outlet
 * @param decisive whether prices under two of its values are never one item's. Others, such as a name that may be
 *     respelled, count only where they tell two prices of one date apart
 */
record Qualifier(String key, Role role, boolean decisive) {
    private static final String PLACES = """
            country countrycode state province region regionid regioncode regionname admin1 admin2 county district
            municipality city town market marketid marketname mercado ciudad zone area location locationid branch
            shoptype typeofshop storetype outlettype""";
    private static final String MEASURES = "unit uom unitofmeasure currency";
    private static final String VARIANTS = """
            size packsize package packaging variant flavour flavor colour color model grade quality pricetype fueltype
            description descripcion itemdesc productdescription name""";
    private static final String SITES = "channel address postcode zipcode zip";

    /** Every one that is known, the likeliest first. A bare id is left out, since it often numbers the rows. */
    static final List<Qualifier> KNOWN = Stream.of(
                    of(Names.keys(PLACES), Role.OUTLET, true),
                    of(Names.keys(MEASURES), Role.PRODUCT, true),
                    of(Role.OUTLET.usualNames(), Role.OUTLET, false),
                    of(Role.PRODUCT.usualNames(), Role.PRODUCT, false),
                    of(Names.keys(VARIANTS), Role.PRODUCT, false),
                    of(Names.keys(SITES), Role.OUTLET, false))
            .flatMap(some -> some)
            .filter(qualifier -> !qualifier.key.equals("id"))
            .toList();

    private static Stream<Qualifier> of(List<String> keys, Role role, boolean decisive) {
        return keys.stream().map(key -> new Qualifier(key, role, decisive));
    }
}
