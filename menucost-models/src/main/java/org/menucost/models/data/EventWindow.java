package org.menucost.models.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An event's dates within a panel, and the ordinary periods that each is compared with. A comparison is a weight for
 * every period of the panel, so that one set of weights gives both an estimate and its standard error.
 */
final class EventWindow implements Serializable {
    private static final long serialVersionUID = 1L;

    final Timeline timeline;
    final PriceEvent event;
    /** The panel's first period, from which the others are counted here. */
    final int origin;

    final int periods;
    final int start;
    final int dates;
    private final BitSet unusual = new BitSet();

    EventWindow(PricePanel panel, PriceEvent event) {
        this.timeline = panel.timeline;
        this.event = event;
        origin = panel.firstPeriod();
        periods = panel.lastPeriod() - origin + 1;
        int effective = timeline.index(event.date) - origin;
        int after = Objects.requireNonNullElse(
                event.periodsAfter, Math.max(0, Math.min(timeline.period().perYear() / 2, periods - 1 - effective)));
        start = effective - event.lead;
        dates = event.lead + 1 + after;
        if (start < 1 || start + dates > periods) {
            throw panel.log.problem("it runs from " + panel.span() + ", so it has no price changes for all of "
                    + label(0) + " to " + label(dates - 1)
                    + ". Check the event's date, or shorten announced(...) and followedFor(...).");
        }
        unusual.set(start, start + dates);
        for (String other : event.otherEvents) {
            int from = timeline.index(other) - origin - event.lead;
            unusual.set(Math.max(0, Math.min(from, periods)), Math.max(0, Math.min(from + dates, periods)));
        }
    }

    String label(int date) {
        return timeline.label(origin + start + date);
    }

    /** Returns the weights of a statistic at a date less its usual value in that season. Empty if either is unknown. */
    double[] excess(double[] statistic, int date) {
        int[] usual = comparable(statistic, date);
        if (usual.length == 0 || Double.isNaN(statistic[start + date])) {
            return new double[0];
        }
        double[] weights = new double[periods];
        weights[start + date] = 1;
        Arrays.stream(usual).forEach(period -> weights[period] = -1.0 / usual.length);
        return weights;
    }

    /** Returns the weights of the excess plus the usual value over a whole year: a level without its season. */
    double[] level(double[] statistic, int date) {
        double[] weights = excess(statistic, date);
        if (weights.length > 0) {
            List<int[]> seasons = IntStream.range(0, timeline.period().perYear())
                    .mapToObj(season -> comparable(statistic, season))
                    .filter(usual -> usual.length > 0)
                    .toList();
            seasons.forEach(usual ->
                    Arrays.stream(usual).forEach(period -> weights[period] += 1.0 / usual.length / seasons.size()));
        }
        return weights;
    }

    static double apply(double[] weights, double[] statistic) {
        return weights.length == 0
                ? Double.NaN
                : IntStream.range(0, weights.length)
                        .filter(period -> weights[period] != 0)
                        .mapToDouble(period -> weights[period] * statistic[period])
                        .sum();
    }

    private int[] comparable(double[] statistic, int date) {
        int years = (periods + dates) / timeline.period().perYear() + 1;
        IntStream candidates = event.seasonal
                ? IntStream.rangeClosed(-years, years).map(year -> timeline.yearsAfter(start + date, year))
                : IntStream.range(0, periods);
        return candidates
                .filter(period ->
                        period >= 0 && period < periods && !unusual.get(period) && !Double.isNaN(statistic[period]))
                .toArray();
    }
}
