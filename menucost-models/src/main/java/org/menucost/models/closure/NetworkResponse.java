package org.menucost.models.closure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.menucost.api.Aggregate;
import org.menucost.api.Moment;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.solvers.equations.Trajectory;

/**
 * The response of a {@link NetworkModel}, exact or linear. Output is consumption, and prices are those of consumers. Resets and
 * dispersion are means over sectors, weighted by consumption. Immutable.
 */
public final class NetworkResponse implements Response {
    private static final long serialVersionUID = 1L;

    private final NetworkSteadyState steady;
    private final NetworkExperiment experiment;
    private final Trajectory path;
    private final int horizon;
    private final List<String> subscripts;
    private final Series series;

    NetworkResponse(NetworkSteadyState steady, NetworkExperiment experiment, Trajectory path, int horizon) {
        this.steady = steady;
        this.experiment = experiment;
        this.path = path;
        this.horizon = horizon;
        subscripts = NetworkEquations.subscripts(steady.model().network());
        double[] discount = path.path("discount");
        series = new Series(horizon, steady.mean(k -> steady.block(k).frequency()))
                .put(Aggregate.OUTPUT, path.path("c"))
                .put(Aggregate.CONSUMPTION, path.path("c"))
                .put(Aggregate.INFLATION, path.path("pi"))
                .put(Aggregate.LABOUR, path.path("n"))
                .put(Aggregate.WAGE, path.path("w"))
                .put(Aggregate.NOMINAL_RATE, path.path("i"))
                .put(Aggregate.REAL_RATE, t -> -discount[t])
                .put(Aggregate.MARGINAL_COST, sum("cost", steady.model().network()::weight))
                .put(Aggregate.RESETS, sum("frequency", steady.model().network()::weight))
                .put(
                        Aggregate.PRICE_DISPERSION,
                        sum("dispersion", steady.model().network()::weight));
    }

    private double[] sum(String name, IntToDoubleFunction weight) {
        double[] sum = new double[horizon];
        for (int k = 0; k < subscripts.size(); k++) {
            double[] own = path.path(name + subscripts.get(k));
            double share = weight.applyAsDouble(k);
            Arrays.setAll(sum, t -> sum[t] + share * own[t]);
        }
        return sum;
    }

    /** Returns the number of dates, by the last of which the path has settled. */
    @Override
    public int horizon() {
        return horizon;
    }

    @Override
    public List<Aggregate> aggregates() {
        return series.aggregates();
    }

    @Override
    public double[] path(Aggregate aggregate) {
        return series.path(aggregate);
    }

    /** Returns the share of consumer prices that are reset at each date, as a level. */
    public double[] frequency() {
        return series.frequency();
    }

    /** Returns what all sectors pay to reset prices at each date, over spending on consumption, as a level. */
    public double[] repricingCost() {
        double[] sales = steady.sales();
        double[] work = sum("repricing", k -> sales[k]);
        double[] price = path.path("w - c");
        double usual = steady.moment(Moment.REPRICING_COST);
        Arrays.setAll(
                work,
                t -> experiment.isLinear() ? usual * (1 + price[t]) + work[t] : (usual + work[t]) * Math.exp(price[t]));
        return work;
    }

    /** Returns one sector's price, output and frequency, and its firms at any date. */
    public SectorResponse sector(String name) {
        int k = steady.model().network().indexOf(name);
        String own = subscripts.get(k);
        String sales = steady.model().network().hasLinks() ? "s" + own : "c";
        Series ofSector = new Series(horizon, steady.block(k).frequency())
                .put(Aggregate.OUTPUT, path.path(own.isEmpty() ? sales : sales + " - q" + own))
                .put(Aggregate.INFLATION, path.path("pi" + own))
                .put(Aggregate.MARGINAL_COST, path.path("cost" + own))
                .put(Aggregate.RESETS, path.path("frequency" + own))
                .put(Aggregate.PRICE_DISPERSION, path.path("dispersion" + own));
        return new SectorResponse(
                title(
                        own.isEmpty()
                                ? steady.model().name()
                                : name + " in " + steady.model().name()),
                ofSector,
                steady.block(k),
                experiment.isLinear() ? null : steady.wiring(k).inputs(path));
    }

    /** Returns, for each sector, its price level, output and frequency at one date, beside its steady frequency. */
    public Table sectors(int date) {
        SectorResponse.checkDate(date, horizon);
        Table.Builder table = Table.titled("Sectors of " + steady.model().name() + " in "
                        + steady.model().period() + " " + date + " after " + experiment)
                .columns("sector")
                .column("price level", "log points")
                .column("output", "log points")
                .column("steady frequency", "share")
                .column("frequency", "share");
        IntStream.range(0, subscripts.size()).forEach(k -> {
            String name = steady.model().network().sectors().get(k);
            SectorResponse sector = sector(name);
            table.row(
                    name,
                    sector.path(Aggregate.PRICE_LEVEL)[date],
                    sector.path(Aggregate.OUTPUT)[date],
                    steady.block(k).frequency(),
                    sector.frequency()[date]);
        });
        return table.build();
    }

    /** Returns the steady state before the experiment. */
    public NetworkSteadyState before() {
        return steady;
    }

    /** Returns every variable and shock of {@link NetworkSteadyState#equations}. After a lasting shock it runs past the horizon. */
    public Trajectory trajectory() {
        return path;
    }

    /** Returns the largest error left in an equation of an exact path. Of a linear path, it tells how far the equations are from linear. */
    public double residual() {
        var evaluator = path.evaluate();
        return IntStream.range(0, path.steadyState().equations().labels().size())
                .mapToObj(evaluator::residual)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private String title(String subject) {
        return (experiment.isLinear() ? "Linear response of " : "Response of ") + subject + " to " + experiment;
    }

    /** Returns the main series at every date. */
    @Override
    public Table toTable() {
        return series.table(
                title(steady.model().name()),
                steady.model().period(),
                List.of(Aggregate.INFLATION, Aggregate.PRICE_LEVEL, Aggregate.OUTPUT, Aggregate.NOMINAL_RATE));
    }

    /** Shows the first year after the last shock arrives. {@link #toTable} has every date. */
    @Override
    public String toString() {
        return toTable()
                .head(Math.min(horizon, experiment.lastLead() + Series.PRINTED_DATES))
                .toString();
    }
}
