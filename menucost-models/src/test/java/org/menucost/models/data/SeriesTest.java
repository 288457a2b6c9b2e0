package org.menucost.models.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static final double NA = Double.NaN;
    private final Series monthly = Series.of("x", "2018-12", 9, 1, 2, 6, 4, NA, 8, 1, 1, 4, 9);

    @Test
    void quartersNeedAllTheirMonths() {
        assertThat(monthly.toQuarterly()).isEqualTo(Series.of("x", "2019Q1", 3, NA, 2));
        assertThat(monthly.interpolated()
                        .to(Spacing.QUARTERLY, Series.Aggregation.SUM)
                        .values())
                .containsExactly(9, 18, 6);
        assertThat(monthly.to(Spacing.QUARTERLY, Series.Aggregation.LAST).values())
                .containsExactly(6, 8, 4);
    }

    @Test
    void dailyMeansPassOverHolidaysAndDropAnUnfinishedQuarter() {
        List<LocalDate> days = Stream.of("2019-01-02", "2019-02-18", "2019-03-29", "2019-04-01", "2019-05-15")
                .map(LocalDate::parse)
                .toList();
        assertThat(Series.of("r", Spacing.DAILY, days, new double[] {1, NA, 2, 7, 7})
                        .toQuarterly())
                .isEqualTo(Series.of("r", "2019Q1", 1.5));
    }

    @Test
    void windowsAreWholePeriodsWithinTheSeries() {
        assertThat(monthly.window("2019Q1", "2019Q1")).isEqualTo(Series.of("x", "2019-01", 1, 2, 6));
        assertThatThrownBy(() -> monthly.window("2019Q1", "2019Q4"))
                .hasMessageContainingAll("2018-12 to 2019-10", "2019Q4");
    }

    @Test
    void differencesStartLaterAndKeepGaps() {
        assertThat(monthly.window("2019-02", "2019-07").difference())
                .isEqualTo(Series.of("x", "2019-03", 4, -2, NA, NA, -7));
        assertThat(monthly.difference(9)).isEqualTo(Series.of("x", "2019-09", -5, 8));
    }

    @Test
    void alignsAndSplicesByDate() {
        Series rate = Series.of("rate", "2008Q3", 2, 1, 0, 0);
        Series shadow = Series.of("shadow", "2009Q1", -1, NA, -3);
        assertThat(Series.align(rate, shadow))
                .containsExactly(Series.of("rate", "2009Q1", 0, 0), Series.of("shadow", "2009Q1", -1, NA));
        assertThat(rate.replacedBy(shadow).values()).containsExactly(2, 1, -1, 0);
        assertThatThrownBy(() -> Series.align(rate, monthly))
                .hasMessageContainingAll("quarterly", "monthly", "toQuarterly");
        assertThatThrownBy(shadow::log).hasMessageContainingAll("shadow", "-1", "2009Q1");
    }

    @Test
    void daysAverageToTheMonthsThatTheyCover() {
        double[] days = IntStream.rangeClosed(1, 40).asDoubleStream().toArray();
        assertThat(Series.of("r", "2019-01-01", days).toMonthly()).isEqualTo(Series.of("r", "2019-01", 16));
    }
}
