package org.menucost.models.data;

import java.util.List;
import java.util.Locale;

/** What a panel's column can hold, with its usual names as {@link Header#key}s, the likeliest first. */
enum PanelColumn {
    PRODUCT(
            "productid prodid productcode productno productnumber itemid itemcode itemno upc ean gtin barcode sku articleid product prod item "
                    + "article good variety productname itemname brand brandid firm firmid id produkt artikel produit producto"),
    OUTLET(
            "outletid outletcode storeid storecode storeno storenumber shopid shopcode retid retailerid outlet store shop retailer "
                    + "establishment firm firmid seller vendor supermarket chain storename outletname location filiale magasin tienda"),
    DATE(String.join(" ", DateColumn.NAMES) + " weekid weekno weeknumber monthid"),
    PRICE(
            "price prices unitprice shelfprice retailprice itemprice unitvalue priceeur priceusd avgprice averageprice quote preis prix precio prezzo cena p"),
    SALE(
            "sale saleflag onsale issale salesflag deal promo promotion promoflag onpromotion ispromo discounted special offer"),
    WEIGHT("weight weights wgt cpiweight itemweight expenditureweight expenditureshare expenditure"),
    CATEGORY(
            "category categoryid categorycode productcategory productgroup coicop ecoicop eli group class sector department description");

    private final String names;

    PanelColumn(String names) {
        this.names = names;
    }

    List<String> usualNames() {
        return List.of(names.split(" "));
    }

    /** Returns the call that names this column, for error messages. */
    String option() {
        return "PanelReader.standard().with" + name().charAt(0) + toString().substring(1) + "(...)";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
