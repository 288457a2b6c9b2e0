package org.menucost.models.pricing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.menucost.api.Moment;
import org.menucost.api.Numbers;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.models.pricing.internal.sector.ChangeTally;
import org.menucost.models.pricing.internal.sector.Decisions;
import org.menucost.models.pricing.internal.sector.Economy;
import org.menucost.solvers.vfi.internal.Census;
import org.menucost.solvers.vfi.internal.Histogram;
import org.menucost.solvers.vfi.internal.PriceSetters;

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
        tally = ChangeTally.of(decisions.census(economy), untouched);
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
        return decisions.census(economy).resetChanges().distribution();
    }

    /** Returns the distribution, over all firms, of the change that would take each to its best price. */
    public PriceChanges desiredChanges() {
        return decisions.census(economy).desiredChanges().distribution();
    }

    /** Returns, for each gap between a product's log price and its best one, the density of products and their hazard. */
    public Table gaps() {
        Census census = decisions.census(economy);
        Histogram all = census.gaps(false);
        double[] gaps = all.points();
        double[] masses = all.masses();
        double[] resets = census.gaps(true).masses();
        Table.Builder table = Table.titled("Price gaps: " + title)
                .column("gap", "log price less the best one")
                .column("density", "per log point")
                .column("hazard", "chance a " + economy.model.period());
        for (int bin = 0; bin < gaps.length; bin++) {
            if (masses[bin] > NEGLIGIBLE) {
                table.row(gaps[bin], masses[bin] / economy.kind.step(), Math.min(1, resets[bin] / masses[bin]));
            }
        }
        return table.build();
    }

    /**
     * Returns, for each level of productivity or absolute half-gap between two products' prices, the best log real price and the
     * band around it in which most firms keep their price. An end that does not exist is missing.
     */
    public Table inactionBands() {
        double offset = economy.realPriceOffset(decisions.logCost());
        Table.Builder table = Table.titled("Inaction bands: " + title);
        economy.kind.states().keySet().forEach(state -> table.column(state, "log points"));
        Stream.of("lower", "best", "upper").forEach(name -> table.column(name, "log real price"));
        for (Census.Band band : decisions.census(economy).bands()) {
            table.row(Stream.concat(
                            band.states().stream(),
                            Stream.of(band.lower() + offset, band.best() + offset, band.upper() + offset))
                    .toArray());
        }
        return table.build();
    }

    /**
     * Returns each node of the grid: the gain, the hazard and the mass that decides there, and the mass that ends the period there, by
     * keeping its price or by resetting. Firms that a shock takes beyond the grid all reset, so the mass that decides on it is less than one.
     */
    public Table nodes() {
        Census census = decisions.census(economy);
        double offset = economy.realPriceOffset(decisions.logCost());
        Table.Builder table = Table.titled("Nodes of the grid: " + title)
                .column(
                        "price",
                        "log real price",
                        Arrays.stream(economy.kind.nodes().price)
                                .map(price -> price + offset)
                                .toArray());
        economy.kind.states().forEach((state, values) -> table.column(state, "log points", values));
        PriceSetters firms = economy.kind.firms();
        double[] deciding = decisions.deciding(firms);
        return table.column("gain", "units of labour", decisions.policy().gain.clone())
                .column(
                        "hazard",
                        "chance a " + economy.model.period(),
                        decisions.policy().hazard.clone())
                .column("deciding", "share of firms", census.withoutRipples(deciding))
                .column("kept", "share of firms", census.withoutRipples(decisions.survivors(firms)))
                .column("reset", "share of firms", census.withoutRipples(decisions.newcomers(firms)))
                .note("Shocks take another "
                        + Numbers.format(Math.max(
                                0, Math.rint(1e9 * (1 - Arrays.stream(deciding).sum())) / 1e9))
                        + " of all firms beyond the grid. They reset, and are not in the deciding column.")
                .build();
    }

    /** Returns, for each log real price, the firms that end the period there and the share of them that have just reset. */
    public Table prices() {
        Census census = decisions.census(economy);
        PriceSetters firms = economy.kind.firms();
        Histogram kept = census.prices(decisions.survivors(firms));
        double[] prices = kept.points();
        double[] old = kept.masses();
        double[] young = census.prices(decisions.newcomers(firms)).masses();
        double offset = economy.realPriceOffset(decisions.logCost());
        Table.Builder table = Table.titled("Prices: " + title)
                .column("price", "log real price")
                .column("firms", "share of all")
                .column("just reset", "share at that price");
        for (int bin = 0; bin < prices.length; bin++) {
            table.row(prices[bin] + offset, old[bin] + young[bin], young[bin] / (old[bin] + young[bin]));
        }
        return table.build();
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
