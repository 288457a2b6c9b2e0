package org.menucost.models.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.Moment;
import org.menucost.api.Period;
import org.menucost.api.PriceChanges;
import org.menucost.api.Range;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.Targets;
import org.menucost.models.data.internal.panel.Role;
import org.menucost.models.data.internal.text.Names;

/**
 * A panel's pairs of quotes in consecutive periods, with the log price change of each. Its moments have the definitions
 * of the models' own. Immutable: each cleaning step returns a new one, and counts what it did.
 */
public final class PanelChanges implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;
    /** Lets a change of exactly the size asked about count as that size. */
    private static final double ROUNDING = 1e-12;

    final PricePanel panel;
    /** For each quote, the change since the period before: 0 for none, and NaN where there is no pair. */
    final double[] values;

    final PanelLog log;
    private final boolean weighted;
    private final Grouping cluster;

    private PanelChanges(PricePanel panel, double[] values, boolean weighted, Grouping cluster, PanelLog log) {
        this.panel = panel;
        this.values = values;
        this.weighted = weighted;
        this.cluster = cluster;
        this.log = log;
    }

    static PanelChanges of(PricePanel panel) {
        int[] starts = panel.quotes.starts();
        int[] periods = panel.quotes.periods();
        double[] prices = panel.quotes.prices();
        double[] values = new double[panel.quotes()];
        for (int item = 0; item < panel.quotes.items(); item++) {
            for (int i = starts[item]; i < starts[item + 1]; i++) {
                if (i == starts[item] || periods[i] != periods[i - 1] + 1) {
                    values[i] = Double.NaN;
                } else if (prices[i] != prices[i - 1]) {
                    values[i] = Math.log(prices[i] / prices[i - 1]);
                }
            }
        }
        return new PanelChanges(panel, values, false, Grouping.PRODUCT, panel.log);
    }

    /** Returns the number of pairs of quotes. */
    public int pairs() {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    /** Returns the number of pairs whose price changed. */
    public int changedPairs() {
        int count = 0;
        for (double value : values) {
            count += Math.abs(value) > 0 ? 1 : 0;
        }
        return count;
    }

    /** Returns the time between the two quotes of a pair. */
    public Period period() {
        return panel.period();
    }

    /** Returns what reading and the steps so far have counted of this. */
    public long count(Tally tally) {
        return log.count(tally);
    }

    /** Returns the doubts about how the panel was read. */
    public List<String> warnings() {
        return log.warnings();
    }

    /** Returns a copy that weights each pair by its earlier quote's weight, which the change cannot have moved. */
    public PanelChanges weighted() {
        if (!panel.hasWeights()) {
            throw log.problem("it has no weights. Name the column with " + Role.WEIGHT.option() + ".");
        }
        return new PanelChanges(panel, values, true, cluster, log);
    }

    /** Returns a copy whose standard errors allow any dependence within these groups. The default is the product. */
    public PanelChanges clusteredBy(Grouping grouping) {
        panel.groups(grouping);
        return new PanelChanges(panel, values, weighted, grouping, log);
    }

    /** Returns a copy in which a change of fewer log points than this counts as no change. */
    public PanelChanges withMinimumSize(double size) {
        double least = Range.closedOpen(0, 1).check("The minimum size of a change", size) - ROUNDING;
        return replace(0, least, 0, Tally.SMALL_CHANGES);
    }

    /** Returns a copy without the pairs whose price changed by more log points than this. */
    public PanelChanges withMaximumSize(double size) {
        return replace(
                Range.POSITIVE.check("The maximum size of a change", size) + ROUNDING,
                Double.POSITIVE_INFINITY,
                Double.NaN,
                Tally.OUTLIERS);
    }

    /** Returns a copy without the pairs that have this share of the largest absolute changes: 0.01 for the top 1%. */
    public PanelChanges withoutOutliers(double share) {
        Range.closedOpen(0, 0.5).check("The share of outliers", share);
        return withMaximumSize(distribution().moment(Moment.sizeQuantile(1 - share)));
    }

    private PanelChanges replace(double above, double below, double replacement, Tally tally) {
        double[] cleaned = values.clone();
        long count = 0;
        for (int i = 0; i < cleaned.length; i++) {
            if (Math.abs(cleaned[i]) > above && Math.abs(cleaned[i]) < below) {
                cleaned[i] = replacement;
                count++;
            }
        }
        return withValues(cleaned, log.with(tally, count));
    }

    /**
     * Returns a copy in which the changes of every group have the pooled mean and standard deviation. That removes the
     * kurtosis that comes from mixing groups, and keeps the unit and the frequency. A group with fewer than five
     * changes, or only equal ones, is left as it is.
     */
    public PanelChanges standardizedWithin(Grouping grouping) {
        return Standardizer.apply(this, panel.groups(grouping));
    }

    /** Returns the distribution of the changes that are not zero. */
    public PriceChanges distribution() {
        PriceChanges changes = new ClusteredSample(this).distribution();
        for (String warning : warnings()) {
            changes = changes.withWarning(warning);
        }
        return changes;
    }

    /** Returns the frequency, or a moment of the {@link #distribution}. */
    public double moment(Moment moment) {
        return new ClusteredSample(this).value(moment);
    }

    /** Returns the frequency and {@link PriceChanges#MOMENTS}, with their standard errors. */
    public Table moments() {
        ClusteredSample sample = new ClusteredSample(this);
        sample.requirePairs();
        Table.Builder table = Table.titled("Moments of " + log.source() + " (a period is a " + period() + ")")
                .columns("moment", "value", "standard error", "unit");
        for (Moment moment : Stream.concat(Stream.of(Moment.FREQUENCY), PriceChanges.MOMENTS.stream())
                .filter(sample::has)
                .toList()) {
            table.row(moment, sample.value(moment), sample.standardError(moment), moment.unit());
        }
        return log.warnIn(table.note(changedPairs() + " changes in " + pairs() + " pairs of quotes, "
                        + (weighted ? "weighted" : "unweighted") + ". " + describeErrors(sample.clusters())))
                .build();
    }

    /**
     * Returns these moments as targets, with their period, their clustered standard errors and the correlations of
     * those, and the panel's warnings. A moment that does not vary between clusters gets no standard error.
     */
    public Targets targets(Moment first, Moment... others) {
        Targets targets = new ClusteredSample(this)
                .targets(Stream.concat(Stream.of(first), Stream.of(others)).toList())
                .per(period());
        for (String warning : warnings()) {
            targets = targets.withWarning(warning);
        }
        return targets;
    }

    /** Returns the frequency and the whole {@link #distribution} as targets, with clustered errors as in {@link #targets}. */
    public Targets distributionTargets() {
        PriceChanges changes = distribution();
        List<Moment> moments = Targets.of(Moment.FREQUENCY, moment(Moment.FREQUENCY))
                .and(changes)
                .moments();
        return targets(Moment.FREQUENCY, moments.subList(1, moments.size()).toArray(Moment[]::new))
                .and(changes);
    }

    /** Returns the changes of each category, outlet or product apart, in order of name. */
    public Map<String, PanelChanges> by(Grouping grouping) {
        Groups groups = panel.groups(grouping);
        int[] starts = panel.quotes.starts();
        int[] order = groups.itemsInOrder();
        Map<String, PanelChanges> parts = new TreeMap<>();
        for (int from = 0, to = 0; from < order.length; from = to) {
            int group = groups.ofItem()[order[from]];
            while (to < order.length && groups.ofItem()[order[to]] == group) {
                to++;
            }
            int[] items = Arrays.copyOfRange(order, from, to);
            int[] positions = Arrays.stream(items)
                    .flatMap(item -> IntStream.range(starts[item], starts[item + 1]))
                    .toArray();
            if (positions.length > 0) {
                String name = groups.names().get(group);
                PanelLog own = log.ofPart(grouping + " " + Names.quote(name));
                parts.put(
                        name,
                        new PanelChanges(
                                panel.select(items, positions, own),
                                Arrays.stream(positions)
                                        .mapToDouble(i -> values[i])
                                        .toArray(),
                                weighted,
                                cluster,
                                own));
            }
        }
        return Collections.unmodifiableMap(parts);
    }

    /** Returns the main moments of each category, outlet or product. A cell is empty where a group has too few changes. */
    public Table momentsBy(Grouping grouping) {
        List<Moment> shown = List.of(Moment.FREQUENCY, Moment.SIZE, Moment.KURTOSIS, Moment.INTERQUARTILE_RANGE);
        Table.Builder table = Table.titled("Moments by " + grouping + " (a period is a " + period() + ")")
                .columns(grouping.toString(), "pairs", "changes");
        shown.forEach(moment -> table.columns(moment.toString()));
        by(grouping).forEach((name, part) -> {
            ClusteredSample sample = new ClusteredSample(part);
            List<Object> row = new ArrayList<>(List.of(name, part.pairs(), part.changedPairs()));
            shown.forEach(moment -> row.add(sample.has(moment) ? sample.value(moment) : Double.NaN));
            table.row(row.toArray());
        });
        return log.warnIn(table).build();
    }

    /**
     * Returns the chance of a change at each age from 1 to {@code oldest}, where the age is the periods since the last
     * change. Only prices whose last change was seen, with no gap since, are at risk.
     */
    public Table hazardByAge(int oldest) {
        Range.closed(1, 10_000).check("The oldest age", oldest);
        int[] cells = new int[values.length];
        int age = -1;
        for (int i = 0; i < values.length; i++) {
            // An item's first quote has no pair, so no spell runs on from the item before.
            cells[i] = age < oldest ? age : -1;
            age = Double.isNaN(values[i]) ? -1 : values[i] != 0 ? 0 : age < 0 ? -1 : age + 1;
        }
        CellMeans hazard = new CellMeans(this, cells, oldest, CellMeans.CHANGED);
        double[] ones = new double[oldest];
        Arrays.fill(ones, 1);
        return log.warnIn(Table.titled("Hazard of a price change by age"))
                .column(
                        "age",
                        period() + "s",
                        IntStream.rangeClosed(1, oldest).asDoubleStream().toArray())
                .column("hazard", "share of prices at risk", hazard.means())
                .column(
                        "standard error",
                        "",
                        hazard.standardErrors(IntStream.range(0, oldest).toArray(), ones, oldest))
                .column(
                        "at risk",
                        "prices",
                        IntStream.range(0, oldest).mapToDouble(hazard::count).toArray())
                .build();
    }

    /** Returns frequency, size and pass-through around an event, net of the usual seasonal pattern. */
    public EventStudy eventStudy(PriceEvent event) {
        return new EventStudy(this, event);
    }

    PanelChanges withValues(double[] others, PanelLog newLog) {
        return new PanelChanges(panel, others, weighted, cluster, newLog);
    }

    boolean isWeighted() {
        return weighted;
    }

    /** Returns the weight of the pair that ends at this quote. */
    double weight(int quote) {
        return weighted ? panel.quotes.weights()[quote - 1] : 1;
    }

    Groups clusters() {
        return panel.groups(cluster);
    }

    private String describeErrors(int clusters) {
        if (clusters < 2) {
            return "One " + cluster + " gives no standard errors: try clusteredBy(Grouping.ITEM).";
        }
        return "Standard errors are clustered by " + cluster + " (" + clusters
                + (clusters < 30 ? " clusters, so they are rough)." : " clusters).");
    }

    /** Returns how the file was read, what each step dropped or replaced, and what is left. */
    @Override
    public Table toTable() {
        return log.table("Price changes from " + log.source() + " (" + Spacing.of(period()) + ", " + panel.span() + ")")
                .row("quotes kept", panel.quotes())
                .row("pairs in consecutive " + period() + "s", pairs())
                .row("changes", changedPairs())
                .build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
