package org.menucost.models.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.menucost.api.PriceChanges;
import org.menucost.api.Table;

class FormatsTest {
    private static final Chart CHART = Chart.histogram(PriceChanges.of(-0.1, 0.05, 0.07, 0.2))
            .named("Gödel (σ) \\ π̂ₜ")
            .and("other", PriceChanges.of(-0.05, 0.1));

    static void assertTextIsApartAndOnThePage(Page page) {
        List<Rectangle2D> boxes = page.marks().stream()
                .filter(mark -> mark instanceof Mark.Text text && text.run().scale() == 1)
                .map(mark -> ((Mark.Text) mark).outline().getBounds2D())
                .toList();
        for (int i = 0; i < boxes.size(); i++) {
            Rectangle2D box = boxes.get(i);
            assertThat(new Rectangle2D.Double(0, 0, page.width(), page.height()).contains(box))
                    .as("%s on the page", box)
                    .isTrue();
            assertThat(boxes.subList(0, i)).as("text that touches %s", box).noneMatch(box::intersects);
        }
    }

    @Property(tries = 60, seed = "1")
    void textNeverTouchesTextOrLeavesThePage(@ForAll long seed) {
        Random random = new Random(seed);
        Table.Builder table = Table.titled("A heading ".repeat(random.nextInt(12)));
        for (int column = random.nextInt(8); column >= -1; column--) {
            double scale = Math.pow(10, random.nextInt(16) - 8);
            double origin = random.nextInt(3) * 50 - 50.5;
            table.column(
                    "series " + column + " name".repeat(random.nextInt(6)),
                    "unit ".repeat(random.nextInt(5)),
                    random.doubles(9).map(value -> scale * (origin + value)).toArray());
        }
        Chart chart =
                Chart.panels(table.build()).named("first").and("second ".repeat(1 + random.nextInt(20)), table.build());
        assertTextIsApartAndOnThePage(chart.withWidth(165 + random.nextInt(60))
                .withFontSize(6 + random.nextInt(4))
                .page());
    }

    @Test
    void everyGlyphIsTheOneThatJavaReads() throws Exception {
        Font font = Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(Typeface.SANS.bytes()))
                .deriveFont(2048f);
        int[] characters = IntStream.range(33, 0x2300)
                .filter(c -> Typeface.SANS.has(c) && Character.getType(c) != Character.FORMAT)
                .toArray();
        assertThat(characters).hasSizeGreaterThan(600);
        for (int c : characters) {
            String text = Character.toString(c);
            GlyphVector theirs = font.createGlyphVector(new FontRenderContext(null, true, true), text);
            assertThat(2048 * Typeface.SANS.width(text))
                    .as(text)
                    .isCloseTo(theirs.getGlyphMetrics(0).getAdvance(), within(0.1));
            Area ours = new Area(
                    AffineTransform.getScaleInstance(2048, 2048).createTransformedShape(Typeface.SANS.outline(text)));
            long differing = IntStream.range(0, 900)
                    .filter(i -> ours.contains(i % 30 * 60.1, 400.3 - i / 30 * 70)
                            != theirs.getOutline().contains(i % 30 * 60.1, 400.3 - i / 30 * 70))
                    .count();
            assertThat(differing).as(text).isLessThan(3);
        }
    }

    @Test
    void subscriptsDropAndAnAccentSitsOverItsLetter() {
        List<Rectangle2D> boxes = new ArrayList<>();
        List<Mark> marks = new ArrayList<>();
        new Label("π̂ₜ", 10).put(0, 0, marks);
        marks.forEach(mark -> boxes.add(((Mark.Text) mark).outline().getBounds2D()));
        assertThat(boxes.get(1).getCenterX()).isCloseTo(boxes.get(0).getCenterX(), within(1e-6));
        assertThat(boxes.get(1).getMaxY()).isLessThan(boxes.get(0).getMinY());
        assertThat(boxes.get(2).getMaxY()).isGreaterThan(1.5);
    }

    @Test
    void aPngHasItsSizeAndStatesItsResolution() throws IOException {
        byte[] png = CHART.withSize(127, 76.2).withDpi(100).toPng();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(500, 300);
        int chunk = new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs");
        assertThat(ByteBuffer.wrap(png).getInt(chunk + 4)).as("pixels a metre").isEqualTo(3937);
    }

    @Test
    void anyLabelStaysTextInAnSvg() throws Exception {
        String svg = CHART.withXLabel("</text><b>&\u0000\uFFFF\uD800 x").toSvg();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("</text><b>& x");
    }

    @Test
    void aPdfsIndexPointsAtItsObjects() {
        String pdf = new String(CHART.toPdf(), StandardCharsets.ISO_8859_1);
        int start = Integer.parseInt(
                pdf.substring(pdf.lastIndexOf("startxref")).lines().toList().get(1));
        List<String> index =
                pdf.substring(start, pdf.lastIndexOf("trailer")).lines().toList();
        assertThat(index.subList(0, 2)).containsExactly("xref", "0 " + (index.size() - 2));
        for (int object = 1; object < index.size() - 2; object++) {
            assertThat(pdf.substring(Integer.parseInt(index.get(object + 2).substring(0, 10))))
                    .startsWith(object + " 0 obj");
        }
    }

    @Test
    void popplerReadsThePdfAndDrawsWhatThePngShows(@TempDir Path folder) throws Exception {
        Chart chart = CHART.withSize(127, 76.2).withDpi(200);
        chart.write(folder.resolve("a.pdf"));
        assertThat(run(folder, "pdftotext", "-enc", "UTF-8", "a.pdf", "-"))
                .contains("Gödel (σ) \\", "change (%)")
                .doesNotContain("Error");
        assertThat(run(folder, "pdftoppm", "-r", "200", "-png", "-singlefile", "a.pdf", "a"))
                .isEmpty();
        BufferedImage theirs = ImageIO.read(folder.resolve("a.png").toFile());
        BufferedImage ours = ImageIO.read(new ByteArrayInputStream(chart.toPng()));
        for (int x = 0; x < 1000; x += 40) {
            for (int y = 0; y < 600; y += 40) {
                assertThat(meanRed(theirs, x, y)).as("at %d, %d", x, y).isCloseTo(meanRed(ours, x, y), within(14.0));
            }
        }
    }

    private static double meanRed(BufferedImage image, int x, int y) {
        return IntStream.of(image.getRGB(x, y, 40, 40, null, 0, 40))
                .map(rgb -> (rgb >> 16) & 0xFF)
                .average()
                .orElseThrow();
    }

    private static String run(Path folder, String... command) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort(command[0] + " is not installed. It comes with poppler-utils.");
        }
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void drawingNeedsNoOtherLibraryAndRepeatsToTheByte() throws Exception {
        URL[] ours = {location(Chart.class), location(Table.class)};
        try (URLClassLoader loader = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
            Class<?> changes = loader.loadClass(PriceChanges.class.getName());
            Object chart = loader.loadClass(Chart.class.getName())
                    .getMethod("histogram", changes)
                    .invoke(null, changes.getMethod("of", double[].class).invoke(null, new double[] {-0.1, 0.2}));
            for (String format : List.of("toPng", "toSvg", "toPdf")) {
                assertThat(chart.getClass().getMethod(format).invoke(chart))
                        .isEqualTo(Chart.class.getMethod(format).invoke(Chart.histogram(PriceChanges.of(-0.1, 0.2))));
            }
        }
    }

    private static URL location(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
