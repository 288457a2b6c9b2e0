package org.menucost.models.pricing;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Experiment;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.api.Range;
import org.menucost.models.pricing.internal.description.Plan;
import org.menucost.models.pricing.internal.description.Plan.Event;
import org.menucost.models.pricing.internal.description.Plan.Kind;
import org.menucost.models.pricing.internal.money.Scenario;
import org.menucost.models.pricing.internal.sector.Equilibrium;

/**
 * Paths of money, VAT and trend inflation that become known at date 0, to an economy in its steady state. Start from
 * {@code Experiments}. Dates count the model's periods. Immutable.
 */
public final class PricingExperiment implements Experiment<PricingModel, PricingResponse> {
    private static final long serialVersionUID = 1L;
    private static final Range MONEY = Range.closed(-1, 1);

    private final String description;
    private final List<Event> events;
    private final int horizon;

    private PricingExperiment(String description, List<Event> events, int horizon) {
        this.description = description;
        this.events =
                events.stream().sorted(Comparator.comparingInt(Event::date)).toList();
        this.horizon = horizon;
        Range.closed(0, Plan.MAX_HORIZON / 2.0).check("The last date of an experiment", lastDate());
    }

    private static PricingExperiment of(String description, Stream<Event> events) {
        return new PricingExperiment(description, events.toList(), 0);
    }

    /** VAT moves for good, in an economy that starts in its steady state at the first rate. */
    public static PricingExperiment vatChange(double from, double to) {
        return of(
                "VAT from " + Numbers.format(from) + " to " + Numbers.format(to),
                Stream.of(new Event(0, Kind.VAT, Parameter.VAT.check(to), Parameter.VAT.check(from))));
    }

    /** VAT leaves the model's own rate and takes these rates, one a period. The last one stays. */
    public static PricingExperiment vatPath(double... rates) {
        requireSome(rates);
        return of(
                "a path of VAT",
                IntStream.range(0, rates.length)
                        .mapToObj(t -> new Event(t, Kind.VAT, Parameter.VAT.check(rates[t]), Double.NaN)));
    }

    /** Log money lies this far above its trend, period by period. The last value stays. */
    public static PricingExperiment moneyPath(double... logMoney) {
        requireSome(logMoney);
        return of(
                logMoney.length == 1 ? "a money shock of " + Numbers.format(logMoney[0]) : "a path of money",
                IntStream.range(0, logMoney.length)
                        .mapToObj(t -> new Event(
                                t,
                                Kind.MONEY,
                                MONEY.check("A money shock", logMoney[t]) - (t == 0 ? 0 : logMoney[t - 1]),
                                Double.NaN)));
    }

    /** The log growth of money jumps by this much, and returns to trend as an AR(1) process. */
    public static PricingExperiment moneyGrowth(double innovation, double persistence) {
        MONEY.check("A shock to money growth", innovation);
        Range.closed(-0.98, 0.98).check("The persistence of money growth", persistence);
        MONEY.check(
                "The total rise in log money, the shock over one less its persistence,",
                innovation / (1 - persistence));
        int dates = persistence == 0 ? 1 : (int) Math.ceil(Math.log(1e-6) / Math.log(Math.abs(persistence)));
        return of(
                "a money growth shock of " + Numbers.format(innovation) + " with persistence "
                        + Numbers.format(persistence),
                IntStream.range(0, dates)
                        .mapToObj(t -> new Event(t, Kind.MONEY, innovation * Math.pow(persistence, t), Double.NaN)));
    }

    /** Trend inflation moves for good to this rate, in log points a year. */
    public static PricingExperiment trendChange(double annualRate) {
        return of(
                "trend inflation to " + Numbers.format(annualRate),
                Stream.of(new Event(0, Kind.TREND, Parameter.TREND_INFLATION.check(annualRate), Double.NaN)));
    }

    private static void requireSome(double[] path) {
        Range.POSITIVE.check("The length of a path", path.length);
    }

    /** Returns the same experiment, still made known at date 0, but taking effect this many periods later. */
    public PricingExperiment announced(int periods) {
        Range.closed(0, Plan.MAX_HORIZON / 2.0).check("The lead of an announcement", periods);
        return new PricingExperiment(
                periods == 0
                        ? description
                        : description + ", at date " + (events.get(0).date() + periods),
                events.stream()
                        .map(event -> new Event(event.date() + periods, event.kind(), event.value(), event.from()))
                        .toList(),
                horizon);
    }

    /** Returns both experiments at once. */
    public PricingExperiment and(PricingExperiment other) {
        return new PricingExperiment(
                description + "; " + other.description,
                Stream.concat(events.stream(), other.events.stream()).toList(),
                Math.max(horizon, other.horizon));
    }

    /** Returns a copy that is solved over this many periods, rather than for as long as the path takes to settle. */
    public PricingExperiment withHorizon(int periods) {
        Range.closed(1, Plan.MAX_HORIZON).check("The horizon", periods);
        return new PricingExperiment(description, events, periods);
    }

    /** Returns the experiment solved to first order around the steady state, by sequence-space Jacobians. */
    public Experiment<PricingModel, LinearResponse> linearized() {
        return model -> {
            Scenario scenario = on(model);
            return LinearResponse.of(this, scenario, Equilibrium.forDerivatives(scenario.start));
        };
    }

    @Override
    public PricingResponse runOn(PricingModel model) {
        return PricingResponse.of(this, model);
    }

    List<Event> events() {
        return events;
    }

    /** Lays the experiment out for one model. */
    Scenario on(PricingModel model) {
        return new Scenario(model.described(), new Plan(this, events, horizon));
    }

    private int lastDate() {
        return events.get(events.size() - 1).date();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PricingExperiment that && events.equals(that.events) && horizon == that.horizon;
    }

    @Override
    public int hashCode() {
        return Objects.hash(events, horizon);
    }

    @Override
    public String toString() {
        return description;
    }
}
