package org.menucost.models.closure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.menucost.api.Aggregate;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.models.pricing.CrossSection;
import org.menucost.models.pricing.FirmBlock;

/** One sector's part of a {@link NetworkResponse}. Its output is gross, and its marginal cost is over its own price index. Immutable. */
public final class SectorResponse implements Response {
    private static final long serialVersionUID = 1L;

    private final String title;
    private final Series series;
    private final FirmBlock firms;

    /** Null for a linear response. */
    private final double @Nullable [][] inputs;

    private transient volatile @Nullable List<CrossSection> sections;

    SectorResponse(String title, Series series, FirmBlock firms, double @Nullable [][] inputs) {
        this.title = title;
        this.series = series;
        this.firms = firms;
        this.inputs = inputs;
    }

    @Override
    public int horizon() {
        return frequency().length;
    }

    @Override
    public List<Aggregate> aggregates() {
        return series.aggregates();
    }

    @Override
    public double[] path(Aggregate aggregate) {
        return series.path(aggregate);
    }

    /** Returns the share of its firms that reset at each date, as a level. */
    public double[] frequency() {
        return series.frequency();
    }

    /** Returns its firms at one date of an exact path: their price changes, gaps, hazards and inaction bands. */
    public CrossSection at(int date) {
        checkDate(date, horizon());
        if (inputs == null) {
            throw new InvalidInputException(
                    "A linear response has no distribution of firms. Run the experiment without linearized().");
        }
        List<CrossSection> known = sections;
        if (known == null) {
            known = firms.follow(inputs);
            sections = known;
        }
        return known.get(date);
    }

    static void checkDate(int date, int horizon) {
        if (date < 0 || date >= horizon) {
            throw new InvalidInputException("The path has the dates 0 to " + (horizon - 1) + ", not " + date
                    + ". It has settled by then, but withHorizon lengthens it.");
        }
    }

    @Override
    public Table toTable() {
        return series.table(
                title,
                firms.steadyState().model().period(),
                List.of(Aggregate.INFLATION, Aggregate.PRICE_LEVEL, Aggregate.OUTPUT));
    }

    /** Shows the first year. {@link #toTable} has every date. */
    @Override
    public String toString() {
        return toTable().head(Math.min(horizon(), Series.PRINTED_DATES)).toString();
    }
}
