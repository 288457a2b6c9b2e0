package org.menucost.models.data.internal.panel;

import java.util.List;
import java.util.Locale;
import org.menucost.models.data.internal.text.Names;

/** What a panel's column can hold, with its usual names as {@link Names#key}s, the likeliest first. */
public enum Role {
    PRODUCT("Product", """
            productid prodid productcode productno productnumber itemid itemcode itemno upc ean gtin barcode sku
            articleid product prod item article good commodityid commodity variety productname itemname brand brandid
            firm firmid id produkt artikel produit producto"""),
    OUTLET("Outlet", """
            outletid outletcode storeid storecode storeno storenumber shopid shopcode shopidentifier retid retailerid
            outlet store shop retailer establishment firm firmid seller vendor supermarket chain storename outletname
            shopname stationid station location filiale magasin tienda"""),
    DATE("Date", ""),
    PRICE("Price", """
            price prices unitprice shelfprice retailprice itemprice sellprice sellingprice priceobserved observedprice
            unitvalue priceeur priceusd avgprice averageprice quote preis prix precio prezzo preco cena p"""),
    SALE(
            "Sale",
            "sale saleflag onsale issale salesflag deal promo promotion promoflag onpromotion ispromo discounted special offer"),
    WEIGHT("Weight", "weight weights wgt cpiweight itemweight expenditureweight expenditureshare expenditure"),
    CATEGORY(
            "Category",
            "category categoryid categorycode productcategory productgroup coicop ecoicop eli group class sector department description"),
    /** What the price is divided by. A column named so is as often the number sold, so none is recognised. */
    QUANTITY("Quantity", ""),
    NEW_ITEM("NewItem", "");

    private final String method;
    private final String names;

    Role(String method, String names) {
        this.method = method;
        this.names = names;
    }

    List<String> usualNames() {
        return names.isEmpty() ? List.of() : Names.keys(names);
    }

    /** Returns the call that names this column, for error messages. */
    public String option() {
        return "PanelReader.standard().with" + method + "(...)";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
