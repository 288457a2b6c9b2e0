package org.menucost.models.hank;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.menucost.api.Aggregate;

/**
 * How an {@link Aggregate} is read off the equations of {@link Economy}.
 *
 * @param symbol its name in the equations
 * @param unit what its level measures
 * @param scale what its response is measured against
 */
record HankSeries(String symbol, String unit, Scale scale) {
    private static final String FLOW = "goods a quarter";
    private static final String STOCK = "goods";
    private static final String RATE = "a quarter";

    private static final Map<Aggregate, HankSeries> TABLE = new EnumMap<>(Map.ofEntries(
            entry(Aggregate.OUTPUT, "Y", FLOW, Scale.OWN_LEVEL),
            entry(Aggregate.INFLATION, "pi", RATE, Scale.ONE),
            entry(Aggregate.CONSUMPTION, "C", FLOW, Scale.OWN_LEVEL),
            entry(Aggregate.INVESTMENT, "I", FLOW, Scale.OWN_LEVEL),
            entry(Aggregate.LABOUR, "N", "efficiency units", Scale.OWN_LEVEL),
            entry(Aggregate.WAGE, "W", "goods per unit of labour", Scale.OWN_LEVEL),
            entry(Aggregate.CAPITAL, "K", STOCK, Scale.OWN_LEVEL),
            entry(Aggregate.ASSETS, "A", STOCK, Scale.OWN_LEVEL),
            entry(Aggregate.EQUITY_PRICE, "q", STOCK, Scale.OWN_LEVEL),
            entry(Aggregate.DIVIDENDS, "D", FLOW, Scale.OWN_LEVEL),
            entry(Aggregate.MARGINAL_COST, "mc", "over the price level", Scale.OWN_LEVEL),
            entry(Aggregate.RESET_PRICE, "p", "over the price level", Scale.OWN_LEVEL),
            entry(Aggregate.PRICE_DISPERSION, "S", "1 if prices are equal", Scale.OWN_LEVEL),
            entry(Aggregate.NOMINAL_RATE, "i", RATE, Scale.ONE),
            entry(Aggregate.REAL_RATE, "r", RATE, Scale.ONE),
            entry(Aggregate.RENTAL_RATE, "rk", RATE, Scale.ONE),
            entry(Aggregate.PORTFOLIO_RETURN, "ra", RATE, Scale.ONE),
            entry(Aggregate.TAX_RATE, "tau", "share of wages and dividends", Scale.ONE),
            entry(Aggregate.DEBT, "B", STOCK, Scale.OUTPUT),
            entry(Aggregate.SPENDING, "G", FLOW, Scale.OUTPUT),
            entry(Aggregate.TRANSFERS, "T", FLOW, Scale.OUTPUT)));

    static final List<Aggregate> ALL = List.copyOf(TABLE.keySet());

    enum Scale {
        OWN_LEVEL("relative change"),
        ONE("change"),
        OUTPUT("change over steady output");

        final String unit;

        Scale(String unit) {
            this.unit = unit;
        }
    }

    private static Map.Entry<Aggregate, HankSeries> entry(Aggregate name, String symbol, String unit, Scale scale) {
        return Map.entry(name, new HankSeries(symbol, unit, scale));
    }

    static HankSeries of(Aggregate aggregate) {
        HankSeries series = TABLE.get(aggregate);
        if (series == null) {
            throw aggregate.missingFrom("A HANK or RANK model", ALL);
        }
        return series;
    }
}
