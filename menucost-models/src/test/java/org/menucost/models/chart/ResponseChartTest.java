package org.menucost.models.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.Aggregate;
import org.menucost.api.Response;
import org.menucost.api.Table;
import org.menucost.models.Experiments;
import org.menucost.models.Models;
import org.menucost.models.pricing.PricingResponse;

class ResponseChartTest {
    private static final PricingResponse CALVO = Models.calvo().run(Experiments.moneyShock(0.01));

    /** A response whose output and inflation both follow one formula. */
    private record Formula(String title, int horizon, IntToDoubleFunction value) implements Response {
        @Override
        public List<Aggregate> aggregates() {
            return List.of(Aggregate.OUTPUT, Aggregate.INFLATION);
        }

        @Override
        public double[] path(Aggregate aggregate) {
            return IntStream.range(0, horizon).mapToDouble(value).toArray();
        }

        @Override
        public Table toTable() {
            return Table.titled(title).columns("quarter").build();
        }
    }

    private static Response decaying(double rate, int horizon) {
        return new Formula("Response of mine to a cost shock of 0.02", horizon, t -> 0.02 * Math.pow(rate, t));
    }

    private static List<String> legend(Chart chart) {
        return chart.content().get(0).curves().stream().map(curve -> curve.name).toList();
    }

    private static double end(Curve curve) {
        return curve.x[curve.x.length - 1];
    }

    @Test
    void fourModelsAreRightInOneCall() {
        Chart chart = Chart.responses(
                Experiments.moneyShock(0.01),
                Models.calvo(),
                Models.golosovLucas(),
                Models.midrigan(),
                Models.karadiReiff());
        assertThat(chart.page().title()).isEqualTo("Responses to a money shock of 1%");
        assertThat(chart).hasToString("A chart of 4 panels: Responses to a money shock of 1%");
        assertThat(legend(chart)).containsExactly("Calvo", "Golosov–Lucas", "Midrigan", "Karadi–Reiff");
        List<Panel> panels = chart.content();
        assertThat(panels)
                .extracting(Panel::title)
                .containsExactly("Output", "Inflation", "Price level", "Frequency of price changes");
        assertThat(panels)
                .extracting(Panel::yLabel)
                .containsExactly("% deviation", "% points a month", "% deviation", "% points");
        Scale span = panels.get(0).xScale();
        assertThat(span.high()).isBetween(24.0, 36.0);
        for (Panel panel : panels) {
            assertThat(panel.xScale()).isEqualTo(span);
            assertThat(panel.curves()).allMatch(curve -> end(curve) >= span.high());
        }
        assertThat(panels.get(0).curves().get(0).y[0]).isCloseTo(100 * CALVO.path(Aggregate.OUTPUT)[0], within(1e-6));
        FormatsTest.assertTextIsApartAndOnThePage(chart.page());
    }

    @Test
    void panelsOfAResponseAreInPercentAndTakeItsTableToo() {
        Chart chart = Chart.panels(CALVO).and("table", CALVO.toTable()).select("inflation");
        assertThat(chart.page().title()).isEqualTo("Response of Calvo to a money shock of 1%");
        assertThat(legend(chart)).containsExactly("Calvo", "table");
        for (Curve curve : chart.annualized().annualized().content().get(0).curves()) {
            assertThat(curve.y[0]).isCloseTo(1200 * CALVO.path(Aggregate.INFLATION)[0], within(1e-12));
        }
        assertThat(Chart.panels(CALVO.toTable())
                        .select("inflation")
                        .content()
                        .get(0)
                        .curves()
                        .get(0)
                        .y)
                .isEqualTo(CALVO.path(Aggregate.INFLATION));
    }

    @Test
    void everyFamilyNamesItsShockAndPeriod() {
        Chart rank = Chart.responses(Experiments.interestRateShock(0.0025).linearized(), Models.rank());
        assertThat(rank.page().title()).startsWith("Linear response of RANK to").contains("shock of 0.25%");
        assertThat(rank.select(Aggregate.REAL_RATE, Aggregate.DEBT, Aggregate.TAX_RATE)
                        .content())
                .extracting(Panel::yLabel)
                .containsExactly("% points a quarter", "% of steady output", "% points");
        Chart accelerator = Chart.responses(Experiments.monetaryShock(-0.01).linearized(), Models.accelerator());
        assertThat(accelerator.page().title()).endsWith("of accelerator to a monetary shock of −1%");
        assertThat(accelerator.content().get(0).xLabel()).isEqualTo("Quarters");
    }

    @Test
    void annualRatesLeaveQuantitiesAlone() {
        List<Panel> panels = Chart.responses(decaying(0.5, 40)).annualized().content();
        assertThat(panels).extracting(panel -> panel.curves().get(0).y[0]).containsExactly(2.0, 8.0);
        assertThat(panels).extracting(Panel::yLabel).containsExactly("% deviation", "% points a year");
    }

    @Test
    void theSpanEndsInTheYearWhenTheSlowestIsOver() {
        // 0.85 to the 18th is the last power above 5%.
        assertThat(Chart.responses(decaying(0.5, 300), decaying(0.85, 300))
                        .content()
                        .get(0)
                        .xScale())
                .isEqualTo(new Scale(0, 20));
        Response late = new Formula("t", 300, t -> t < 50 ? 0.01 : 0);
        assertThat(Chart.responses(late).content().get(0).xScale().high()).isBetween(51.0, 100.0);
    }

    @Test
    void onlyASettledLineIsHeld() {
        List<Curve> curves = Chart.responses(decaying(0.85, 300), decaying(0.2, 8), decaying(0.85, 8))
                .withXRange(0, 40)
                .content()
                .get(0)
                .curves();
        assertThat(curves).extracting(ResponseChartTest::end).containsExactly(299.0, 40.0, 7.0);
        assertThat(curves).extracting(curve -> curve.name).containsExactly("mine", "mine (2)", "mine (3)");
    }

    @Test
    void theLegendSaysWhatDiffers() {
        Chart shocks = Chart.responses(CALVO, Models.calvo().run(Experiments.moneyShock(-0.05)));
        assertThat(shocks.page().title()).isEqualTo("Responses of Calvo");
        assertThat(legend(shocks)).containsExactly("money shock of 1%", "money shock of −5%");
        assertThat(legend(Chart.responses(
                        CALVO, Models.calvo().run(Experiments.moneyShock(0.01).linearized()))))
                .containsExactly("exact", "linear");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Response of m after VAT from 0.15 to 0.2, at date 3 | VAT from 15% to 20%, at date 3
            Response of m after a money growth shock of 1e-6 with persistence 0.8 | a money growth shock of 0.0001% with persistence 0.8
            Linear response of m to trend inflation to 0.1 | trend inflation to 10%
            Response of up to date to a shock of 2.5% | a shock of 2.5%
            Something else | ''
            """)
    void sizesReadInPercent(String title, String shock) {
        assertThat(Caption.of(title).shock()).isEqualTo(shock);
    }

    @Test
    void whatCannotShareAnAxisIsRefused() {
        assertThatThrownBy(() -> Chart.responses(CALVO, decaying(0.5, 20))).hasMessageContainingAll("month", "quarter");
        assertThatThrownBy(() -> Chart.responses()).hasMessageContaining("at least one");
        assertThatThrownBy(() -> Chart.responses(CALVO).select(Aggregate.DEBT))
                .hasMessageContainingAll("\"debt\"", "price level");
    }
}
