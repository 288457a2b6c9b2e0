package org.menucost.models.accelerator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.menucost.models.Models;
import org.menucost.models.SharedData;
import org.menucost.models.data.MacroData;
import org.menucost.models.data.Series;

class QuarterlyDataTest {
    private static final Series RATES = Series.of("rates", "2020Q1", 0.01, 0.02, 0.015);

    @Test
    void levelsAndPercentagesAreRefusedWithTheirConversion() {
        assertThatThrownBy(() -> History.matching(Series.of("CPI", "2020Q1", 258, 257, 260)))
                .hasMessageContaining("CPI is typically 258")
                .hasMessageContaining("log().difference()");
        assertThatThrownBy(() ->
                        AcceleratorEstimation.observations(RATES, RATES, Series.of("FEDFUNDS", "2020Q1", 1.3, 0.1, 4)))
                .hasMessageContaining("rate / 400");
    }

    @Test
    void aGapNamesItsSeriesAndQuarter() {
        assertThatThrownBy(() -> History.matching(Series.of("CPI", "2020Q1", 0.01, Double.NaN, 0.01)))
                .hasMessageContaining("CPI has no value in 2020Q2")
                .hasMessageContaining("interpolated()");
    }

    @Test
    void fredDownloadsGoStraightIntoHistoryAndEstimation() {
        Series inflation = MacroData.read(SharedData.file("as-downloaded/CPIAUCSL.csv"))
                .series("CPIAUCSL")
                .interpolated()
                .toQuarterly()
                .log()
                .difference();
        Series smoothed = History.smoothed(inflation);
        assertThat(Models.accelerator()
                        .run(History.matching(smoothed))
                        .series("log_pi")
                        .values())
                .containsExactly(smoothed.values(), within(1e-8));
        assertThat(AcceleratorEstimation.usData(
                                MacroData.read(SharedData.file("as-downloaded/fred-qd-six-columns.csv")))
                        .dates())
                .hasSize(248);
    }
}
