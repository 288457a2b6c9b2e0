package org.menucost.models.accelerator;

import org.menucost.api.Moment;
import org.menucost.api.Range;
import org.menucost.api.Targets;

/** The moments that only an {@link AcceleratorModel} has. It also has {@link Moment#FREQUENCY} and {@link Moment#SD_OF_CHANGES}. */
public final class AcceleratorMoments {
    /** The mean of year-on-year log inflation. */
    public static final Moment MEAN_INFLATION = Moment.of("MEAN_INFLATION", "log points a year", Range.closed(-0.5, 1));

    /** The standard deviation of year-on-year log inflation. */
    public static final Moment INFLATION_SD = Moment.of("INFLATION_SD", "log points a year", Range.open(0, 1));

    /** The correlation of year-on-year log inflation with that of a quarter before. */
    public static final Moment INFLATION_AUTOCORRELATION =
            Moment.of("INFLATION_AUTOCORRELATION", "autocorrelation a quarter", Range.open(-1, 1));

    /** The slope of a year's mean frequency on its absolute inflation. */
    public static final Moment FREQUENCY_SLOPE =
            Moment.of("FREQUENCY_SLOPE", "share of prices per point of inflation", Range.open(-1, 1));

    /** The mean share of hours that goes to changing prices. */
    public static final Moment REPRICING_SHARE = Moment.of("REPRICING_SHARE", "share of hours", Range.FRACTION);

    /** The US moments of Table 1, 1962 to 2023. */
    public static final Targets US_TARGETS = Targets.of(MEAN_INFLATION, 0.03517)
            .and(INFLATION_SD, 0.02739)
            .and(Moment.FREQUENCY, 0.297)
            .and(FREQUENCY_SLOPE, 0.016);

    private AcceleratorMoments() {}
}
