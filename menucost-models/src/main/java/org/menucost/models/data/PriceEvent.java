package org.menucost.models.data;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.menucost.api.InvalidInputException;
import org.menucost.api.Range;

/** A dated change in costs, such as a new rate of VAT, for {@link PanelChanges#eventStudy}. Immutable. */
public final class PriceEvent implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Range PERIODS = Range.closed(0, 520);
    private static final Range VAT = Range.closedOpen(0, 1);

    final String date;
    final double size;
    final int lead;
    final @Nullable Integer periodsAfter;
    final List<String> otherEvents;
    final boolean seasonal;

    private PriceEvent(
            String date,
            double size,
            int lead,
            @Nullable Integer periodsAfter,
            List<String> otherEvents,
            boolean seasonal) {
        if (Range.closed(-2, 2).check("The size of an event", size) == 0) {
            throw new InvalidInputException(
                    "An event of size 0 has no pass-through. Give two different rates, or a size in log points.");
        }
        this.date = date;
        this.size = size;
        this.lead = lead;
        this.periodsAfter = periodsAfter;
        this.otherEvents = otherEvents;
        this.seasonal = seasonal;
    }

    /**
     * Returns a move of VAT between two rates (0.2 is 20%). The date, written like 2006-09 or as the file numbers its
     * periods, is that of the first quotes at the new rate.
     */
    public static PriceEvent vatChange(String date, double from, double to) {
        return costChange(
                date,
                Math.log1p(VAT.check("The new rate of VAT", to)) - Math.log1p(VAT.check("The old rate of VAT", from)));
    }

    /** Returns a push to costs of this many log points, which first shows in the quotes of this date. */
    public static PriceEvent costChange(String date, double size) {
        return new PriceEvent(date, size, 0, null, List.of(), true);
    }

    /** Returns a copy whose study starts this many periods before the date. */
    public PriceEvent announced(int periods) {
        return new PriceEvent(
                date,
                size,
                (int) PERIODS.check("The lead of an announcement", periods),
                periodsAfter,
                otherEvents,
                seasonal);
    }

    /** Returns a copy whose study ends this many periods after the date. The default is half a year, or the panel's end. */
    public PriceEvent followedFor(int periods) {
        return new PriceEvent(
                date,
                size,
                lead,
                (int) PERIODS.check("The number of periods after an event", periods),
                otherEvents,
                seasonal);
    }

    /** Returns a copy that keeps a window of the same shape around another event's date out of the usual pattern. */
    public PriceEvent excluding(String otherDate) {
        return new PriceEvent(
                date,
                size,
                lead,
                periodsAfter,
                Stream.concat(otherEvents.stream(), Stream.of(otherDate)).toList(),
                seasonal);
    }

    /** Returns a copy that takes all periods outside the window as usual, for a panel too short to show its seasons. */
    public PriceEvent withoutSeasons() {
        return new PriceEvent(date, size, lead, periodsAfter, otherEvents, false);
    }
}
