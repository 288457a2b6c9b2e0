package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.menucost.api.CancelledException;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.pricing.internal.sector.ChangeTally;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Economy;
import org.menucost.solvers.iteration.Heap;
import org.menucost.solvers.vfi.internal.FirmPanel;

/** The nominal prices of a sample of firms, period by period. Immutable. */
public final class SimulatedPanel implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final Period period;
    private final int productsPerFirm;
    private final int firstDate;
    private final double[][] logPrices;

    private SimulatedPanel(Period period, int productsPerFirm, int firstDate, double[][] logPrices) {
        this.period = period;
        this.productsPerFirm = productsPerFirm;
        this.firstDate = firstDate;
        this.logPrices = logPrices;
    }

    /** Simulates these periods, the first of which has this date. The panel also holds the prices of the date before. */
    static SimulatedPanel of(Economy economy, List<Decisions> periods, int date, int firms, long seed) {
        int products = economy.model.products();
        Range.POSITIVE.check("The number of firms", firms);
        Heap.require(
                1.5 * (periods.size() + 6) * firms * products,
                "A panel of " + firms + " firms over " + periods.size() + " periods",
                "Simulate fewer");
        FirmPanel sample = economy.kind.firms().sample(periods.get(0).earlierMass(), firms, new SplittableRandom(seed));
        double[][] logPrices = new double[periods.size() + 1][];
        logPrices[0] = IntStream.range(0, firms * products)
                .mapToDouble(product -> sample.price(product / products)
                        + (product % 2 == 0 ? 1 : -1) * sample.spread(product / products))
                .toArray();
        for (int t = 0; t < periods.size(); t++) {
            CancelledException.throwIfInterrupted("the simulation");
            double[] now = logPrices[t].clone();
            sample.advance(periods.get(t).conditions(), periods.get(t).policy(), (firm, change, halfGap) -> {
                if (products == 2) {
                    now[2 * firm] += significant(change - halfGap);
                    now[2 * firm + 1] += significant(change + halfGap);
                } else {
                    now[firm] += significant(change);
                }
            });
            logPrices[t + 1] = now;
        }
        return new SimulatedPanel(economy.model.period(), products, date - 1, logPrices);
    }

    private static double significant(double change) {
        return Math.abs(change) > ChangeTally.ZERO ? change : 0;
    }

    /** Returns the length of a period. */
    public Period period() {
        return period;
    }

    /** Returns the number of products. A firm's two products have neighbouring numbers. */
    public int products() {
        return logPrices[0].length;
    }

    /** Returns the first date with prices. Changes begin a period later. */
    public int firstDate() {
        return firstDate;
    }

    /** Returns the last date. */
    public int lastDate() {
        return firstDate + logPrices.length - 1;
    }

    /** Returns every product's log nominal price at this date. */
    public double[] logPrices(int date) {
        Range.closed(firstDate, lastDate()).check("The date", date);
        return logPrices[date - firstDate].clone();
    }

    /** Returns a moment of the price changes at all dates. */
    public double moment(Moment moment) {
        return moment(moment, firstDate + 1, lastDate());
    }

    /** Returns a moment of the price changes at one date. */
    public double moment(Moment moment, int date) {
        Range.openClosed(firstDate, lastDate()).check("The date", date);
        return moment(moment, date, date);
    }

    private double moment(Moment moment, int from, int to) {
        double[] changes = IntStream.rangeClosed(from - firstDate, to - firstDate)
                .boxed()
                .flatMapToDouble(t -> IntStream.range(0, products())
                        .mapToDouble(product -> logPrices[t][product] - logPrices[t - 1][product]))
                .filter(change -> change != 0)
                .toArray();
        return moment.equals(Moment.FREQUENCY)
                ? changes.length / ((to - from + 1.0) * products())
                : PriceChanges.of(changes).moment(moment);
    }

    /** Returns one row for each product and date, with the price as a level. */
    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Simulated prices").columns("firm", "product", period.toString(), "price");
        for (int product = 0; product < products(); product++) {
            for (int t = 0; t < logPrices.length; t++) {
                table.row(product / productsPerFirm, product, firstDate + t, Math.exp(logPrices[t][product]));
            }
        }
        return table.build();
    }

    @Override
    public String toString() {
        return "Simulated prices of " + products() + " products, in " + period + "s " + firstDate + " to " + lastDate();
    }
}
