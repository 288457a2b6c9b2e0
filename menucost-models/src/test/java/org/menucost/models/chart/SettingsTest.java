package org.menucost.models.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.menucost.api.Table;

class SettingsTest {
    private static final Table PATHS = Table.titled("t")
            .column("month", "", new double[] {0, 1, 2, 3, 4})
            .column("output", "log points", new double[] {0.08, 0.04, 0.02, 0.01, 0})
            .column("inflation", "log points", new double[] {0.01, 0.02, 0.01, 0, 0})
            .build();
    private static final Chart CHART = Chart.panels(PATHS);

    private static Table data(String period, String unit) {
        return Table.titled("data")
                .columns(period)
                .column("inflation", unit)
                .column("high", unit)
                .row(1, 0.5, 1)
                .row(2, 0.25, 2)
                .build();
    }

    private static List<String> texts(Chart chart) {
        return chart.page().marks().stream()
                .filter(Mark.Text.class::isInstance)
                .map(mark -> ((Mark.Text) mark).run().text())
                .toList();
    }

    private static List<Rectangle2D> strokes(Chart chart, int colour) {
        return chart.page().marks().stream()
                .filter(mark -> mark instanceof Mark.Stroke line && line.colour() == colour)
                .map(mark -> ((Mark.Stroke) mark).shape().getBounds2D())
                .toList();
    }

    @Test
    void aRangeCutsTheLineAtTheFrame() {
        Chart chart = CHART.select("output").withXRange(0, 4).withYRange("output", 0.02, 0.06);
        Rectangle2D axes = strokes(chart, 0).get(0);
        Rectangle2D line = strokes(chart, 0x0072B2).get(0);
        assertThat(line.getMinY()).isCloseTo(axes.getMinY(), within(1e-3));
        // It enters at month 0.5 and leaves at month 2, which is halfway.
        assertThat(line.getWidth() / (axes.getMaxX() - line.getMaxX())).isCloseTo(0.75, within(1e-6));
        assertThat(strokes(chart.withYRange(5, 6), 0x0072B2)).isEmpty();
    }

    @Test
    void theVerticalAxisFitsWhatIsInView() {
        Scale y = CHART.withXRange(1.5, 3).content().get(0).yScale();
        assertThat(y.low()).isCloseTo(0.009, within(1e-12));
        assertThat(y.high()).isCloseTo(0.031, within(1e-12));
    }

    @Test
    void aBandIsCutToTheFrame() {
        Chart chart = Chart.band(data("month", ""), "inflation", "high")
                .withXRange(1.2, 1.4)
                .withYRange(0.6, 0.7);
        Rectangle2D axes = strokes(chart, 0).get(0);
        Rectangle2D band = chart.page().marks().stream()
                .filter(Mark.Fill.class::isInstance)
                .map(mark -> ((Mark.Fill) mark).shape().getBounds2D())
                .findFirst()
                .orElseThrow();
        assertThat(band.getMaxX()).isCloseTo(axes.getMaxX(), within(1e-3));
        assertThat(band.getMinY()).isCloseTo(axes.getMinY(), within(1e-3));
        assertThat(band.getHeight()).isCloseTo(axes.getHeight(), within(3.0));
    }

    @Test
    void labelsAreReplacedAndAPanelKeepsItsName() {
        Chart chart = CHART.named("a")
                .rename("a", "Calvo")
                .rename("output", "GDP")
                .withYLabel("GDP", "gap")
                .withYRange("output", 0, 1)
                .withXLabel("time")
                .withTitle("");
        assertThat(texts(chart))
                .contains("Calvo", "GDP", "gap", "log points", "time", "1.0")
                .doesNotContain("a", "t", "output", "month");
        assertThat(chart.select("inflation", "GDP").content())
                .extracting(Panel::title)
                .containsExactly("inflation", "GDP");
        assertThat(texts(CHART)).contains("t", "output");
    }

    @Test
    void sizeAndColumnsSetTheGrid() {
        Page page = CHART.withSize(254, 127).page();
        assertThat(page.width()).isCloseTo(720, within(1e-9));
        assertThat(page.height()).isCloseTo(360, within(1e-9));
        List<Rectangle2D> beside = strokes(CHART, 0);
        assertThat(beside.get(1).getMinX()).isGreaterThan(beside.get(0).getMaxX());
        for (Chart stacked : List.of(CHART.withColumns(1), CHART.withWidth(70))) {
            assertThat(strokes(stacked, 0).get(1).getMinY())
                    .isGreaterThan(strokes(stacked, 0).get(0).getMaxY());
        }
    }

    @Test
    void inGreyscaleNothingHasColourAndLinesStillDiffer() {
        Chart chart = CHART.select("inflation")
                .named("0")
                .withBand("inflation", "band", data("month", ""), "inflation", "high");
        for (int i = 1; i < 12; i++) {
            chart = chart.and("line " + i, PATHS);
        }
        String svg = chart.inGreyscale().toSvg();
        assertThat(Pattern.compile("#\\p{XDigit}{6}").matcher(svg).results())
                .isNotEmpty()
                .allMatch(colour -> colour.group().matches("#(..)\\1\\1"));
        assertThat(Pattern.compile("stroke=\"[^\"]*\" stroke-width=\"1.26\"[^>]*")
                        .matcher(svg)
                        .results()
                        .map(pen -> pen.group())
                        .distinct())
                .hasSize(12);
    }

    @Test
    void addedDataAreConvertedLikeTheChart() {
        for (Chart chart : List.of(
                CHART.withPoints("d", data("month", "log points").select("month", "inflation"))
                        .annualized(),
                CHART.annualized().withPoints("d", data("month", "log points").select("month", "inflation")))) {
            assertThat(chart.content().get(1).curves().get(1).y).containsExactly(600, 300);
            assertThat(chart.content().get(0).curves()).hasSize(1);
        }
        Chart banded = CHART.annualized().withBand("inflation", "b", data("month", "% a year"), "inflation", "high");
        assertThat(banded.content().get(1).curves().get(1).y).containsExactly(0.5, 0.25, 2, 1);
    }

    @Test
    void bothEdgesOfABandAreRatesIfItsPanelIs() {
        Chart chart = CHART.withBand("inflation", "b", data("month", "log points"), "inflation", "high")
                .annualized();
        assertThat(chart.content().get(1).curves().get(1).y).containsExactly(600, 300, 2400, 1200);
        Chart lone = Chart.panels(PATHS.select("month", "inflation"))
                .withPoints("d", data("month", "log points").select("month", "high"));
        assertThat(lone.annualized().content().get(0).curves().get(1).y).containsExactly(1200, 2400);
    }

    @Test
    void datesMarkYearsAndPlacePoints() {
        Table.Builder history = Table.titled("").columns("date", "y");
        for (int quarter = 2; quarter < 100; quarter++) {
            history.row((1970 + quarter / 4) + "Q" + (quarter % 4 + 1), quarter);
        }
        Chart chart = Chart.lines(history.build());
        assertThat(texts(chart)).contains("1975", "1990").doesNotContain("1970");
        assertThat(texts(chart.withXRange("1980Q1", "1981Q4")))
                .contains("1980Q1", "1981Q3")
                .doesNotContain("1975");
        Table survey =
                Table.titled("").columns("date", "answer").row("1971Q1", 3).build();
        assertThat(chart.withPoints("survey", survey).content().get(0).curves().get(1).x)
                .containsExactly(2);
        assertThatThrownBy(() -> chart.withXRange("1960Q1", "1980Q1"))
                .hasMessageContainingAll("1960Q1", "1970Q3 to 1994Q4");
        assertThatThrownBy(() -> chart.withXRange(1975, 1980)).hasMessageContaining("holds dates");
    }

    @Test
    void badSettingsAreNamed() {
        assertThatThrownBy(() -> CHART.withXRange(2, 2)).hasMessageContaining("upper end");
        assertThatThrownBy(() -> CHART.withYRange(Double.NaN, 2)).hasMessageContaining("lower end");
        assertThatThrownBy(() -> CHART.withYRange("wage", 0, 1)).hasMessageContainingAll("wage", "[output, inflation]");
        assertThatThrownBy(() -> CHART.rename("wage", "w")).hasMessageContainingAll("wage", "output");
        assertThatThrownBy(() -> CHART.withSize(6, 4)).hasMessageContaining("millimetres");
        assertThatThrownBy(() -> CHART.withSize(20, 20).toSvg()).hasMessageContaining("too small");
        assertThatThrownBy(() -> CHART.withSize(2000, 2000).toPng()).hasMessageContaining("100 million");
        assertThatThrownBy(() -> CHART.withColumns(0)).hasMessageContaining("panels in a row");
        assertThatThrownBy(() -> CHART.withPoints("d", data("month", ""))).hasMessageContaining("no panel \"high\"");
        assertThatThrownBy(() -> CHART.withPoints("d", data("quarter", "")))
                .hasMessageContainingAll("month", "quarter");
        assertThatThrownBy(() -> CHART.withPoints("d", data("month", "%")))
                .hasMessageContainingAll("log points", "inPercent");
        assertThatThrownBy(() -> CHART.inPercent().withPoints("d", data("month", "% a year")))
                .hasMessageContaining("annualized");
        assertThatThrownBy(() -> Chart.lines(data("month", "goods")).inPercent())
                .hasMessageContaining("rescale");
        assertThatThrownBy(() -> Chart.lines(data("month", "chance a month")).annualized())
                .hasMessageContaining("known period");
    }
}
