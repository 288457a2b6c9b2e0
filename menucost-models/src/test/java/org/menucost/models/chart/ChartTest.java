package org.menucost.models.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;
import org.menucost.api.Tabular;
import org.menucost.solvers.estimation.Metropolis;
import org.menucost.solvers.estimation.Posterior;
import org.menucost.solvers.estimation.Prior;
import org.menucost.solvers.estimation.Priors;
import org.w3c.dom.Document;

class ChartTest {
    private static final int BLUE = 0x0072B2;

    private static Table response(String outputUnit) {
        return Table.titled("A <shock> & more")
                .column("period", "months", new double[] {0, 1, 2})
                .column("output", outputUnit, new double[] {1, 0.5, 0.2})
                .column("wage", "%", new double[] {2, Double.NaN, 3})
                .column("rate", "points", new double[] {0, 0, 0})
                .build();
    }

    private static List<String> names(Panel panel) {
        return panel.curves().stream().map(curve -> curve.name).toList();
    }

    @Test
    void axesCarryUnitsAndOnlyEqualUnitsShareOne() {
        List<Panel> panels = Chart.lines(response("%")).content();
        assertThat(panels).extracting(Panel::xLabel).containsOnly("period (months)");
        assertThat(panels).extracting(Panel::yLabel).containsExactly("%", "rate (points)");
        assertThat(names(panels.get(0))).containsExactly("output", "wage");
    }

    @Test
    void aCommaInEveryNamePartsPanelFromLine() {
        Table table = Table.titled("t")
                .columns("x", "output, A", "wage, A", "output, B")
                .row(0, 1, 2, 3)
                .build();
        List<Panel> panels = Chart.lines(table).content();
        assertThat(panels).extracting(Panel::title).containsExactly("output", "wage");
        assertThat(names(panels.get(0))).containsExactly("A", "B");
    }

    @Test
    void severalModelsMeetByColumnName() {
        Chart calvo = Chart.panels(response("%")).named("Calvo");
        List<Panel> panels = calvo.and("logit", response("%").select("period", "rate", "output"))
                .content();
        assertThat(panels).extracting(Panel::title).containsExactly("output", "wage", "rate");
        assertThat(names(panels.get(0))).containsExactly("Calvo", "logit");
        assertThat(names(panels.get(1))).containsExactly("Calvo");
        assertThatThrownBy(() -> calvo.and("other", response("logs"))).hasMessageContainingAll("logs", "same units");
    }

    @Test
    void aModelsHistogramUsesTheBinsOfTheData() {
        Chart data = Chart.histogram(PriceChanges.of(-0.1, 0.05, 0.2));
        List<Curve> curves =
                data.and("model", PriceChanges.of(0.01, 0.9)).content().get(0).curves();
        assertThat(curves.get(1).x).isEqualTo(curves.get(0).x);
        assertThat(DoubleStream.of(curves.get(1).y).sum() / 2).isCloseTo(100, within(1e-10));
        assertThatThrownBy(() -> data.and("model", response("%"))).hasMessageContaining("Chart.bars");
    }

    @Test
    void aBandBreaksWhereAnEdgeIsMissing() {
        List<Curve> pieces =
                Chart.band(response("%"), "output", "wage").content().get(0).curves();
        assertThat(pieces).extracting(curve -> curve.y).containsExactly(new double[] {1, 2}, new double[] {0.2, 3});
    }

    @Test
    void tracesKeepASpikeAndDensitiesIntegrateToOne() {
        double[] values = new Random(1).doubles(20_000).toArray();
        values[15_001] = 7;
        Table draws = Table.titled("draws")
                .column(
                        "chain",
                        "",
                        IntStream.range(0, 20_000)
                                .map(i -> i / 10_000)
                                .asDoubleStream()
                                .toArray())
                .column("rho", "", values)
                .build();
        Panel trace = Chart.traces(draws).content().get(0);
        assertThat(names(trace)).containsExactly("chain 0", "chain 1");
        Curve drawn = trace.curves().get(1).thinned(trace.xScale());
        assertThat(drawn.y).contains(7).hasSizeLessThan(2100);
        assertThat(drawn.x).contains(0, 5001, 9999);
        assertThat(trace.curves().get(1).thinned(new Scale(100, 199)).y)
                .isEqualTo(Arrays.copyOfRange(values, 10_099, 10_201));
        Curve density = Chart.posteriors(draws).content().get(0).curves().get(0);
        assertThat(DoubleStream.of(density.y).sum() / 2 * (density.x[2] - density.x[0]))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aRisingLineRisesInThePng(@TempDir Path folder) throws IOException {
        Table history = Table.titled("")
                .columns("date", "y")
                .row("1970Q1", 1)
                .row("1970Q2", 2)
                .build();
        Chart.lines(history).write(folder.resolve("a.png"));
        BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(heightOfBlue(image, 3 * image.getWidth() / 4))
                .isLessThan(heightOfBlue(image, image.getWidth() / 4) - 200);
    }

    private static int heightOfBlue(BufferedImage image, int x) {
        return IntStream.range(0, image.getHeight())
                .filter(y -> (image.getRGB(x, y) & 0xFFFFFF) == BLUE)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anSvgIsWellFormedAndTheSameInEveryLocale() throws Exception {
        String svg = Chart.lines(response("%")).toSvg();
        Document document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
        assertThat(document.getElementsByTagName("title").item(0).getTextContent())
                .isEqualTo("A <shock> & more");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Chart.lines(response("%")).toSvg()).isEqualTo(svg);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @CsvSource({
        "0,0",
        "1,1.0000000000001",
        "1,1.00000001",
        "-3e-300,2e-300",
        "1e-30,3e-30",
        "-1e200,1e250",
        "-1e308,1e308",
        "-1234567.1,-1234567.2"
    })
    void anyScaleDraws(double first, double second) {
        Table table = Table.titled("t")
                .columns("x", "y")
                .row(first, first)
                .row(second, second)
                .build();
        assertThat(Chart.lines(table).toSvg()).contains("stroke=\"#0072b2\"").doesNotContain("NaN", "Infinity");
    }

    @Test
    void whatCannotBeDrawnIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> Chart.lines(
                        Table.titled("words").columns("a", "b").row("x", "y").build()))
                .hasMessageContaining("no numbers");
        assertThatThrownBy(() -> Chart.bars(Table.titled("empty").build())).hasMessageContaining("no numbers");
        assertThatThrownBy(() -> Chart.band(response("%"), "low", "wage")).hasMessageContaining("no column \"low\"");
        assertThatThrownBy(() -> Chart.lines(response("%")).write(folder.resolve("a.jpg")))
                .hasMessageContaining(".png or .svg");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void rowsThatAreNamesMakeNoAxis() {
        PriceChanges moments = PriceChanges.of(-0.1, 0.05, 0.2);
        for (Function<Tabular, Chart> kind : List.<Function<Tabular, Chart>>of(
                Chart::lines, Chart::panels, Chart::bars, Chart::traces, Chart::posteriors)) {
            assertThatThrownBy(() -> kind.apply(moments))
                    .hasMessageContainingAll("no axis", "\"moment\"", "as a table");
        }
    }

    @Test
    void aPosteriorIsDrawnByItsDrawsAndNotItsSummary() {
        Posterior posterior = Metropolis.standard()
                .withChains(1)
                .withDraws(40)
                .sample(Priors.of("rho", Prior.beta(0.5, 0.1)), values -> 0);
        Panel trace = Chart.traces(posterior).content().get(0);
        assertThat(trace.title()).isEqualTo("rho");
        assertThat(trace.curves().get(0).y).isEqualTo(posterior.draws("rho"));
        assertThat(Chart.posteriors(posterior).and("again", posterior).content())
                .extracting(Panel::title)
                .containsExactly("rho", "log likelihood");
    }

    @Test
    void aTitleReplacesTheTables() {
        assertThat(Chart.lines(response("%")).withTitle("Figure 1").toSvg()).contains("<title>Figure 1</title>");
    }
}
