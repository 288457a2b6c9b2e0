package org.menucost.models.pricing.internal.description;

import java.io.Serializable;
import java.util.List;
import org.menucost.api.Experiment;

/**
 * An experiment on the money economy as its solvers see it.
 *
 * @param source the experiment itself, which names it
 * @param events in the order of their dates
 * @param horizon the user's, or zero
 */
public record Plan(Experiment<?, ?> source, List<Event> events, int horizon) implements Serializable {
    /** The longest horizon. */
    public static final int MAX_HORIZON = 2400;

    /** What an event moves. */
    public enum Kind {
        MONEY,
        VAT,
        TREND
    }

    /** Log money moves by the value, or VAT or trend inflation takes it. {@code from} is the rate that VAT should leave, or NaN. */
    public record Event(int date, Kind kind, double value, double from) implements Serializable {}

    /** Returns the date of the last event. */
    public int lastDate() {
        return events.get(events.size() - 1).date;
    }

    @Override
    public String toString() {
        return source.toString();
    }
}
