package org.menucost.models.chart;

import java.awt.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** Writes a page as PDF 1.4, with its font embedded and its text searchable. It holds no date, so its bytes repeat. */
final class Pdf {
    private static final Typeface FONT = Typeface.SANS;
    private static final HexFormat HEX = HexFormat.of();

    private final StringBuilder content = new StringBuilder();
    private final SortedMap<Integer, Character> glyphs = new TreeMap<>();
    private final SortedSet<String> opacities = new TreeSet<>();

    private Pdf(Page page) {
        content.append("1 0 0 -1 0 " + Mark.numbers(page.height()) + " cm 1 j\n");
        for (Mark mark : page.marks()) {
            content.append("q ");
            if (mark instanceof Mark.Stroke line) {
                content.append(colour(line.colour()).toUpperCase(Locale.ROOT) + Mark.numbers(line.width()) + " w ["
                        + Mark.numbers(line.dashes()) + "] 0 d\n");
                paint(line.shape(), "S");
            } else if (mark instanceof Mark.Fill area) {
                opacities.add(Mark.numbers(area.opacity()));
                content.append(colour(area.colour()) + "/A" + Mark.numbers(area.opacity()) + " gs\n");
                paint(area.shape(), "f");
            } else if (mark instanceof Mark.Text text) {
                write(text);
            }
            content.append(" Q\n");
        }
    }

    static byte[] of(Page page) {
        Pdf pdf = new Pdf(page);
        return file(List.of(
                "<< /Type /Catalog /Pages 2 0 R >>",
                "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
                "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 " + Mark.numbers(page.width(), page.height())
                        + "] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> /ExtGState <<"
                        + pdf.opacities.stream()
                                .map(a -> " /A" + a + " << /ca " + a + " >>")
                                .collect(Collectors.joining())
                        + " >> >> >>",
                stream(pdf.content.toString().getBytes(StandardCharsets.US_ASCII), ""),
                "<< /Type /Font /Subtype /Type0 /BaseFont /ChartSans /Encoding /Identity-H /DescendantFonts [6 0 R] /ToUnicode 9 0 R >>",
                "<< /Type /Font /Subtype /CIDFontType2 /BaseFont /ChartSans /CIDToGIDMap /Identity /FontDescriptor 7 0 R"
                        + " /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /W ["
                        + pdf.widths() + "] >>",
                "<< /Type /FontDescriptor /FontName /ChartSans /Flags 4 /FontBBox [-544 -303 1302 980] /ItalicAngle 0"
                        + " /Ascent 905 /Descent -212 /CapHeight 688 /StemV 88 /FontFile2 8 0 R >>",
                stream(FONT.bytes(), " /Length1 " + FONT.bytes().length),
                stream(pdf.characters().getBytes(StandardCharsets.US_ASCII), ""),
                "<< /Producer (menucost) /Title <" + HEX.formatHex(page.title().getBytes(StandardCharsets.UTF_16))
                        + "> >>"));
    }

    /** Grey is written as grey, which a printer sets in black ink alone. */
    private static String colour(int rgb) {
        double blue = (rgb & 0xFF) / 255.0;
        return rgb == (rgb & 0xFF) * 0x010101
                ? Mark.numbers(blue) + " g "
                : Mark.numbers((rgb >> 16) / 255.0, ((rgb >> 8) & 0xFF) / 255.0, blue) + " rg ";
    }

    private void paint(Shape shape, String operator) {
        Mark.spell(
                shape,
                (kind, coordinates) -> content.append(coordinates)
                        .append(' ')
                        .append(kind == 'Z' ? 'h' : Character.toLowerCase(kind))
                        .append('\n'));
        content.append(operator);
    }

    private void write(Mark.Text text) {
        if (text.run().foreign()) {
            paint(text.outline(), "f");
            return;
        }
        content.append("BT /F " + Mark.numbers(text.size()) + " Tf " + (text.turned() ? "0 -1 -1 0 " : "1 0 0 -1 ")
                + Mark.numbers(text.x(), text.y()) + " Tm <");
        for (int i = 0; i < text.run().text().length(); i++) {
            char c = text.run().text().charAt(i);
            glyphs.putIfAbsent(FONT.glyph(c), c);
            content.append(HEX.toHexDigits((char) FONT.glyph(c)));
        }
        content.append("> Tj ET");
    }

    private String widths() {
        StringBuilder out = new StringBuilder();
        glyphs.forEach((glyph, c) -> out.append(glyph + " [" + Mark.numbers(1000 * FONT.width(c.toString())) + "]\n"));
        return out.toString();
    }

    /** Returns the map from glyphs back to characters, by which a reader searches and copies. */
    private String characters() {
        StringBuilder out = new StringBuilder("""
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <0000> <ffff> endcodespacerange
                """);
        glyphs.forEach((glyph, c) -> out.append("1 beginbfchar <" + HEX.toHexDigits(glyph.shortValue()) + "> <"
                + HEX.toHexDigits(c.charValue()) + "> endbfchar\n"));
        return out.append("endcmap CMapName currentdict /CMap defineresource pop end end\n")
                .toString();
    }

    /** Returns the compressed bytes as Latin-1 text, in which a character is a byte. */
    private static String stream(byte[] bytes, String entries) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "<< /Filter /FlateDecode /Length " + packed.size() + entries + " >>\nstream\n"
                + packed.toString(StandardCharsets.ISO_8859_1) + "\nendstream";
    }

    /** Numbers the objects from 1. The first is the catalog, and the last describes the document. */
    private static byte[] file(List<String> objects) {
        StringBuilder out = new StringBuilder("%PDF-1.4\n%âãÏÓ\n");
        StringBuilder index = new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            index.append(String.format(Locale.ROOT, "%010d 00000 n \n", out.length()));
            out.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
        }
        int start = out.length();
        out.append(index)
                .append("trailer\n<< /Size " + (objects.size() + 1) + " /Root 1 0 R /Info " + objects.size()
                        + " 0 R >>\nstartxref\n" + start + "\n%%EOF\n");
        return out.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
