package org.menucost.models.pricing.internal.money;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Numbers;
import org.menucost.api.Parameter;
import org.menucost.models.pricing.internal.description.Description;
import org.menucost.models.pricing.internal.description.Paths;
import org.menucost.models.pricing.internal.description.Plan;
import org.menucost.models.pricing.internal.description.Plan.Event;
import org.menucost.models.pricing.internal.description.Plan.Kind;
import org.menucost.models.pricing.internal.firms.Excursion;

/** An experiment laid out for one model: money growth and VAT at each date, and the steady states at both ends. */
public final class Scenario implements Serializable {
    private static final long serialVersionUID = 1L;

    public final Plan experiment;
    public final Description start;
    public final Description end;
    /** The largest push to nominal costs: log money above trend, plus the log change in one plus VAT. */
    public final double shockSize;
    /** The size against which errors are judged. It is zero only if nothing happens. */
    public final double scale;

    public final int effectiveDate;
    private final int trendDate;
    private final double[] vat;
    private final double[] moneyGrowth;
    private final double[] drift;

    /** Lays the experiment out, and refuses changes that contradict each other. */
    public Scenario(Description model, Plan experiment) {
        this.experiment = experiment;
        List<Event> events = experiment.events();
        double firstVat = events.stream()
                .filter(event -> event.kind() == Kind.VAT)
                .mapToDouble(Event::from)
                .findFirst()
                .orElse(Double.NaN);
        start = Double.isNaN(firstVat) ? model : model.with(Parameter.VAT, firstVat);
        vat = new double[experiment.lastDate() + 2];
        moneyGrowth = new double[vat.length];
        drift = new double[vat.length];
        double rate = start.number(Parameter.VAT);
        double trend = start.number(Parameter.TREND_INFLATION);
        double money = 0;
        double peak = 0;
        double largest = 0;
        int first = -1;
        for (int t = 0, next = 0; t < vat.length; t++) {
            Set<Kind> seen = new HashSet<>();
            for (; next < events.size() && events.get(next).date() == t; next++) {
                Event event = events.get(next);
                requireConsistent(event, rate, seen);
                rate = event.kind() == Kind.VAT ? event.value() : rate;
                trend = event.kind() == Kind.TREND ? event.value() : trend;
                moneyGrowth[t] += event.kind() == Kind.MONEY ? event.value() : 0;
            }
            money += moneyGrowth[t];
            drift[t] = trend / start.period().perYear();
            moneyGrowth[t] += drift[t];
            vat[t] = rate;
            double tax = Math.log((1 + rate) / (1 + start.number(Parameter.VAT)));
            peak = Math.abs(money + tax) > Math.abs(peak) ? money + tax : peak;
            largest = Math.max(
                    largest,
                    Math.abs(money) + Math.abs(tax) + Math.abs(trend - start.number(Parameter.TREND_INFLATION)));
            first = first < 0 && largest > 0 ? t : first;
        }
        trendDate = events.stream()
                .filter(event -> event.kind() == Kind.TREND)
                .mapToInt(Event::date)
                .max()
                .orElse(0);
        boolean trendChanges = events.stream()
                .anyMatch(event ->
                        event.kind() == Kind.TREND && event.value() != start.number(Parameter.TREND_INFLATION));
        shockSize = trendChanges || Math.abs(peak) < 1e-9 * largest ? 0 : peak;
        scale = largest;
        effectiveDate = first < 0 ? events.get(0).date() : first;
        end = start.with(Parameter.VAT, rate).with(Parameter.TREND_INFLATION, trend);
    }

    private static void requireConsistent(Event event, double rate, Set<Kind> seen) {
        if (event.kind() != Kind.MONEY && !seen.add(event.kind())) {
            throw new InvalidInputException("The experiment sets " + event.kind() + " twice at date " + event.date()
                    + ". Delay one of the changes with announced().");
        }
        if (!Double.isNaN(event.from()) && event.from() != rate) {
            throw new InvalidInputException("VAT is " + Numbers.format(rate) + " before date " + event.date()
                    + ", but the change at that date starts from " + Numbers.format(event.from())
                    + ". Start each change from the rate before it.");
        }
    }

    double vat(int date) {
        return vat[Math.min(date, vat.length - 1)];
    }

    /** Returns trend inflation over the period of this date. */
    public double drift(int date) {
        return drift[Math.min(date, drift.length - 1)];
    }

    /** Returns log((1 + τ') / (1 + τ)) at each of so many dates. */
    public double[] tax(int dates) {
        return Paths.of(dates, t -> Math.log((1 + vat(t)) / (1 + start.number(Parameter.VAT))));
    }

    /** Returns the log growth of the nominal wage at each of so many dates. */
    public double[] wageGrowth(int dates) {
        return wageGrowth(dates, 1);
    }

    /** Returns the same growth above its trend, to first order. */
    double[] linearWageGrowth(int dates) {
        double share = 1e-4;
        double[] above = wageGrowth(dates, share);
        double[] below = wageGrowth(dates, -share);
        return Paths.of(dates, t -> (above[t] - below[t]) / (2 * share));
    }

    private double[] wageGrowth(int dates, double shareOfShock) {
        double[] money = IntStream.range(0, Math.max(dates, vat.length))
                .mapToDouble(t -> moneyGrowth[Math.min(t, vat.length - 1)])
                .map(growth -> growth + (shareOfShock - 1) * (growth - start.drift()))
                .toArray();
        return Arrays.copyOf(start.wageGrowth(money), dates);
    }

    /** Returns the last date at which money or VAT moves by more than this. */
    public int lastMove(double negligible) {
        int last = vat.length - 1;
        while (vat[last] == vat[Math.max(0, last - 1)]
                && Math.abs(moneyGrowth[last] - end.drift()) <= negligible
                && last > trendDate) {
            last--;
        }
        return last;
    }

    /** Returns a price change as a share of the shock. */
    public double perShock(double change) {
        if (shockSize == 0) {
            throw new InvalidInputException(
                    "The experiment \"" + experiment
                            + "\" changes the trend, or adds nothing to nominal costs, so it has no pass-through. Ask for path(Aggregate.INFLATION).");
        }
        return change / shockSize;
    }

    /** Returns the date by which every move has faded to this share of the whole, if that takes a full-sized one so many periods. */
    int forgottenBy(int memory, double negligible) {
        int date = effectiveDate + memory;
        // A move that lasts as long as its echo adds to it, so moves are followed ten times further down.
        for (double size = 1; size > negligible / 10; size /= 10) {
            date = Math.max(
                    date,
                    lastMove(size * scale / 10) + (int) (memory * Math.log(negligible / size) / Math.log(negligible)));
        }
        return date;
    }

    Excursion excursion() {
        double[] tax = tax(vat.length);
        double[] money = Paths.cumulated(Paths.of(vat.length, t -> moneyGrowth[t] - start.drift()));
        double foreseen = IntStream.range(0, vat.length)
                .mapToDouble(t -> money[t] + tax[t] - money[0] - tax[0])
                .reduce(0, (one, other) -> Math.abs(other) > Math.abs(one) ? other : one);
        return new Excursion(
                Stream.of(
                                start,
                                end,
                                start.with(
                                        Parameter.VAT, Arrays.stream(vat).min().orElseThrow()),
                                start.with(
                                        Parameter.VAT, Arrays.stream(vat).max().orElseThrow()))
                        .distinct()
                        .map(Description::firms)
                        .toList(),
                scale,
                foreseen);
    }
}
