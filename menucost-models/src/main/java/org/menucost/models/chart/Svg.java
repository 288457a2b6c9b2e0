package org.menucost.models.chart;

import java.awt.Shape;
import java.util.HexFormat;
import org.menucost.api.Html;

/** Writes a page as SVG. It uses no ids or style sheet, so that many can share an HTML page. */
final class Svg {
    private Svg() {}

    static String of(Page page) {
        String width = Mark.numbers(page.width());
        String height = Mark.numbers(page.height());
        StringBuilder out = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + width
                + "pt\" height=\"" + height + "pt\" viewBox=\"0 0 " + width + " " + height
                + "\" font-family=\"Arial, 'Liberation Sans', Helvetica, sans-serif\" stroke-linejoin=\"round\"><title>"
                + Html.escape(page.title()) + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        for (Mark mark : page.marks()) {
            if (mark instanceof Mark.Stroke line) {
                out.append(path(line.shape()) + " fill=\"none\" stroke=\"" + colour(line.colour())
                        + "\" stroke-width=\""
                        + Mark.numbers(line.width())
                        + (line.dashes().isEmpty() ? "" : "\" stroke-dasharray=\"" + Mark.numbers(line.dashes()))
                        + "\"/>\n");
            } else if (mark instanceof Mark.Fill area) {
                out.append(path(area.shape()) + " fill=\"" + colour(area.colour()) + "\" fill-opacity=\""
                        + Mark.numbers(area.opacity()) + "\"/>\n");
            } else if (mark instanceof Mark.Text text) {
                out.append(text(text));
            }
        }
        return out.append("</svg>\n").toString();
    }

    /** A stated length keeps the layout in a viewer that has none of the fonts. */
    private static String text(Mark.Text text) {
        String place = text.turned()
                ? "transform=\"translate(" + Mark.numbers(text.x(), text.y()) + ") rotate(-90)\""
                : "x=\"" + Mark.numbers(text.x()) + "\" y=\"" + Mark.numbers(text.y()) + "\"";
        String words = text.run().text();
        return "<text " + place + " font-size=\"" + Mark.numbers(text.size()) + "\" textLength=\""
                + Mark.numbers(text.size() * text.run().width()) + "\" lengthAdjust=\"spacingAndGlyphs\""
                + (words.equals(words.strip()) ? ">" : " xml:space=\"preserve\">") + Html.escape(words) + "</text>\n";
    }

    private static String path(Shape shape) {
        StringBuilder out = new StringBuilder("<path d=\"");
        Mark.spell(shape, (kind, coordinates) -> out.append(kind).append(coordinates));
        return out.append('"').toString();
    }

    private static String colour(int rgb) {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}
