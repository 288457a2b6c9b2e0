package org.menucost.solvers.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.menucost.api.Numbers;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.api.UnsupportedCombinationException;

/** What a filter found: the log likelihood, and how it arose date by date. */
public final class Filtered implements Tabular, Serializable {
    private static final long serialVersionUID = 1L;

    private final String method;
    private final List<String> dates;
    private final double[] terms;
    private final double[] effectiveSizes;
    private final List<String> dropped;

    Filtered(String method, List<String> dates, double[] terms, double[] effectiveSizes, List<String> dropped) {
        this.method = method;
        this.dates = dates;
        this.terms = terms;
        this.effectiveSizes = effectiveSizes;
        this.dropped = List.copyOf(dropped);
    }

    /** Returns the log likelihood, constants included. A particle filter's is the log of an unbiased estimate. */
    public double logLikelihood() {
        return Arrays.stream(terms).sum();
    }

    /** Returns for each date the number of equally weighted particles that its weights are worth, 1/Σw². */
    public double[] effectiveSampleSizes() {
        if (effectiveSizes.length == 0) {
            throw new UnsupportedCombinationException(
                    "The " + method + " has no particles. Ask a ParticleFilter's result for them.");
        }
        return effectiveSizes.clone();
    }

    /** Returns the dates that {@link ParticleFilter#droppingCollapsedDates} left out of the likelihood. */
    public List<String> droppedDates() {
        return dropped;
    }

    /**
     * Returns each date's term of the log likelihood. It is the log density given earlier dates, except that the conditionally
     * optimal filter, which looks ahead, gives the fit of the date's data and shocks along its guiding path instead.
     */
    @Override
    public Table toTable() {
        Table.Builder table =
                Observations.dated("Likelihood by the " + method, dates).column("log likelihood", "", terms);
        if (effectiveSizes.length > 0) {
            table.column("effective sample size", "particles", effectiveSizes);
        }
        if (!dropped.isEmpty()) {
            table.note("Left out, because one particle had half the weight: " + String.join(", ", dropped) + ".");
        }
        return table.note("In all " + Numbers.format(logLikelihood()) + ".").build();
    }

    @Override
    public String toString() {
        return toTable().toString();
    }
}
