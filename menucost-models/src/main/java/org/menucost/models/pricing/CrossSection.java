package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.menucost.api.Moment;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.vfi.Census;

/** The firms in one period, as they decide: who wants to change its price, by how much, and who does. Immutable. */
public final class CrossSection implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    private static final double NEGLIGIBLE = 1e-7;

    private final String title;
    private final Economy economy;
    private final Decisions decisions;
    private final ChangeTally tally;

    CrossSection(String title, Economy economy, Decisions decisions, double untouched) {
        this.title = title;
        this.economy = economy;
        this.decisions = decisions;
        tally = ChangeTally.of(economy, decisions.census(economy), untouched);
    }

    /** Returns {@link Moment#FREQUENCY}, or any moment of {@link #changes}. */
    public double moment(Moment moment) {
        return moment.equals(Moment.FREQUENCY) ? tally.frequency() : changes().moment(moment);
    }

    /** Returns the distribution of non-zero log price changes, with products pooled. */
    public PriceChanges changes() {
        return tally.requireChanges();
    }

    /** Returns the share of firms that reset. It exceeds the frequency where a reset can land on the old price. */
    public double resetFrequency() {
        return tally.resets();
    }

    /** Returns the distribution of log price changes over all resets, those to the old price included. */
    public PriceChanges resetChanges() {
        return ChangeTally.collect(economy, decisions.census(economy), true).distribution();
    }

    /** Returns the distribution, over all firms, of the change that would take each to its best price. */
    public PriceChanges desiredChanges() {
        Census census = decisions.census(economy);
        Bins bins = new Bins(economy, census, 0.5, economy.grid.bounded());
        census.visit((price, column, mass, hazard) -> bins.add(census.best(column) - price, column, mass));
        return bins.distribution();
    }

    /** Returns, for each gap between a product's log price and its best one, the density of products and their hazard. */
    public Table gaps() {
        Census census = decisions.census(economy);
        Bins all = new Bins(economy, census, 1, false);
        Bins resetting = new Bins(economy, census, 1, false);
        census.visit((price, column, mass, hazard) -> {
            all.add(price - census.best(column), column, mass);
            resetting.add(price - census.best(column), column, mass * hazard);
        });
        double[] gaps = all.points();
        double[] masses = all.masses();
        double[] resets = resetting.masses();
        Table.Builder table = Table.titled("Price gaps: " + title)
                .column("gap", "log price less the best one")
                .column("density", "per log point")
                .column("hazard", "chance a " + economy.model.period());
        for (int bin = 0; bin < gaps.length; bin++) {
            if (masses[bin] > NEGLIGIBLE) {
                table.row(gaps[bin], masses[bin] / economy.grid.step(), resets[bin] / masses[bin]);
            }
        }
        return table.build();
    }

    /**
     * Returns, for each level of productivity or absolute half-gap between two products' prices, the best log real price and the
     * band around it in which most firms keep their price. An end that does not exist is missing.
     */
    public Table inactionBands() {
        Census census = decisions.census(economy);
        double offset = economy.realPriceOffset(decisions.logCost());
        Table.Builder table = Table.titled("Inaction bands: " + title).column(columnName(), "log points");
        Stream.of("lower", "best", "upper").forEach(name -> table.column(name, "log real price"));
        double[] columns = economy.grid.shocks().columns();
        for (int column = 0; column < columns.length; column++) {
            double[] ends = census.inaction(column);
            if (!economy.technology.twoProducts() || !Double.isNaN(ends[0]) || columns[column] == 0) {
                table.row(columns[column], ends[0] + offset, census.best(column) + offset, ends[1] + offset);
            }
        }
        return table.build();
    }

    /** Returns each node of the grid: the gain, the hazard and the mass that decides there, and the mass that ends the period there, by keeping its price or by resetting. */
    public Table nodes() {
        Census census = decisions.census(economy);
        double offset = economy.realPriceOffset(decisions.logCost());
        double[] columns = economy.grid.shocks().columns();
        return Table.titled("Nodes of the grid: " + title)
                .column("price", "log real price", economy.grid.tabulate((price, column) -> price + offset))
                .column(columnName(), "log points", economy.grid.tabulate((price, column) -> columns[column]))
                .column("gain", "units of labour", Arrays.copyOf(decisions.policy(), economy.revenue.length))
                .column("hazard", "chance a " + economy.model.period(), census.hazards())
                .column("deciding", "share of firms", census.deciding())
                .column("kept", "share of firms", census.survivors(decisions.earlierMass()))
                .column("reset", "share of firms", census.newcomers())
                .build();
    }

    /** Returns, for each log real price, the firms that end the period there and the share of them that have just reset. */
    public Table prices() {
        Table nodes = nodes();
        double[] prices = nodes.numbers("price");
        double[] kept = nodes.numbers("kept");
        double[] reset = nodes.numbers("reset");
        Table.Builder table = Table.titled("Prices: " + title)
                .column("price", "log real price")
                .column("firms", "share of all")
                .column("just reset", "share at that price");
        for (int from = 0, to = 1; to <= prices.length; to++) {
            if (to == prices.length || prices[to] != prices[from]) {
                double young = Arrays.stream(reset, from, to).sum();
                double all = young + Arrays.stream(kept, from, to).sum();
                table.row(prices[from], all, young / all);
                from = to;
            }
        }
        return table.build();
    }

    private String columnName() {
        return economy.technology.twoProducts() ? "half-gap" : "productivity";
    }

    @Override
    public Table toTable() {
        Table.Builder table = Table.titled("Price changes: " + title).columns("moment", "value", "unit");
        Stream.concat(Stream.of(Moment.FREQUENCY), PriceChanges.MOMENTS.stream())
                .forEach(moment -> table.row(moment, moment(moment), moment.unit()));
        return table.build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
