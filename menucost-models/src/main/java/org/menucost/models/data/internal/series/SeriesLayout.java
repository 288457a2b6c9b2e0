package org.menucost.models.data.internal.series;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.menucost.models.data.internal.dates.DateCells;
import org.menucost.models.data.internal.source.Source;
import org.menucost.models.data.internal.text.Names;

/**
 * A publisher's macro download. To teach the reader another, describe it in {@link #KNOWN}. Headings are {@link
 * Names#key}s with spaces between them.
 *
 * @param name what the result calls it
 * @param knownBy the headings that it always has
 * @param date the heading of its dates, or empty if it has a usual one
 * @param value the heading of the one column that holds the values of all its series, or empty if each has its own
 * @param notDates what stands in place of a date in its rows of metadata
 */
record SeriesLayout(String name, String knownBy, String date, String value, String notDates) {
    private static final List<SeriesLayout> KNOWN = List.of(
            new SeriesLayout(
                    "SDMX, as from the ECB, Eurostat or the OECD", "timeperiod obsvalue", "timeperiod", "obsvalue", ""),
            new SeriesLayout("OECD", "location time value", "time", "value", ""),
            new SeriesLayout("OECD.Stat", "time value flagcodes", "time", "value", ""),
            new SeriesLayout("BLS", "seriesid year period value", "period", "value", ""),
            new SeriesLayout(
                    "ONS", "cdid", "cdid", "", "sourcedatasetid preunit unit releasedate nextrelease importantnotes"));

    /** Any other table. FRED-QD has a row of factors. */
    static final SeriesLayout PLAIN = new SeriesLayout("", "", "", "", "factors");

    /** Columns that remark on single values, and so never tell series apart. */
    static final Set<String> REMARKS = Set.copyOf(Names.keys("""
            obsflag obsstatus observationstatus confstatus obsconf obscom obsprebreak confidentialitystatusflag
            observationstatusflag flag flags flagcodes footnote footnotes footnotecodes note notes comment comments status
            lastupdate action"""));

    /** Columns that tell series apart even where their dates do not overlap. */
    static final Set<String> DIMENSIONS = Set.copyOf(Names.keys("""
            geo location refarea country countryname countrycode iso iso3 iso3c entity series seriesid seriesname
            seriescode serieskey indicatorname indicatorcode variable"""));

    static SeriesLayout of(Source source) {
        return KNOWN.stream()
                .filter(layout -> Names.keys(layout.knownBy).stream().allMatch(source::has))
                .findFirst()
                .orElse(PLAIN);
    }

    /** Returns the keys that help to find a header. */
    static Set<String> expectedKeys() {
        return Stream.concat(
                        DateCells.NAMES.stream(), KNOWN.stream().flatMap(layout -> Names.keys(layout.knownBy).stream()))
                .collect(Collectors.toSet());
    }
}
