package org.menucost.models.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws one panel on axes that XChart lays out. */
final class Plot {
    /** A line with more points than this is drawn thin and solid. */
    private static final int DENSE = 400;

    private static final Font TICK_FONT = Sheet.FONT.deriveFont(11f);

    private Plot() {}

    static void paint(Panel panel, Map<String, Pen> pens, Graphics2D graphics, int width, int height) {
        XYChart chart = new XYChart(width, height);
        chart.setTitle(panel.title());
        chart.setXAxisTitle(panel.xLabel());
        chart.setYAxisTitle(panel.yLabel());
        XYStyler style = chart.getStyler();
        setLook(style);
        style.setChartTitleFont(fitted(panel.title(), Sheet.FONT.deriveFont(Font.BOLD), 0.75 * width));
        style.setAxisTitleFont(fitted(panel.yLabel(), Sheet.FONT, 0.75 * height));
        Scale x = Scale.of(panel, curve -> curve.x);
        Scale y = Scale.of(panel, curve -> curve.y);
        style.setxAxisTickLabelsFormattingFunction(x::label).setyAxisTickLabelsFormattingFunction(y::label);
        style.setXAxisTickMarkSpacingHint(x.tickSpacing());
        if (!panel.dates().isEmpty()) {
            style.setPlotGridVerticalLinesVisible(false).setXAxisTickLabelsColor(Color.WHITE);
        }
        chart.addSeries("frame", x.frame(), y.frame())
                .setMarker(SeriesMarkers.NONE)
                .setLineStyle(SeriesLines.NONE);
        Graphics2D axes = (Graphics2D) graphics.create();
        chart.paint(axes, width, height);
        axes.dispose();
        if (!panel.dates().isEmpty()) {
            drawDates(panel.dates(), row -> chart.getScreenXFromChart(row / x.unit()), frameBottom(chart, y), graphics);
        }
        for (Curve curve : panel.curves()) {
            draw(
                    curve,
                    Objects.requireNonNull(pens.get(curve.name)),
                    DoubleStream.of(curve.x)
                            .map(value -> chart.getScreenXFromChart(value / x.unit()))
                            .toArray(),
                    DoubleStream.of(curve.y)
                            .map(value -> chart.getScreenYFromChart(value / y.unit(), 0))
                            .toArray(),
                    graphics);
        }
    }

    private static int frameBottom(XYChart chart, Scale y) {
        double content = chart.getStyler().getPlotContentSize();
        double margin = (y.high() - y.low()) * (1 - content) / (2 * content);
        return (int) Math.round(chart.getScreenYFromChart((y.low() - margin) / y.unit(), 0));
    }

    /** Labels as many rows as fit. Long steps are multiples of 12, and so land on the same month or quarter. */
    private static void drawDates(List<String> dates, IntToDoubleFunction position, int bottom, Graphics2D graphics) {
        double room = 16
                + dates.stream()
                        .mapToDouble(date -> Sheet.widthOf(date, TICK_FONT))
                        .max()
                        .orElse(0);
        int step = (int) Math.ceil(room / (position.applyAsDouble(1) - position.applyAsDouble(0)));
        step = step <= 4 ? step : 12 * ((step + 11) / 12);
        graphics.setStroke(new BasicStroke(0.7f));
        for (int row = 0; row < dates.size(); row += step) {
            int at = (int) Math.round(position.applyAsDouble(row));
            String date = dates.get(row);
            Sheet.write(graphics, date, TICK_FONT, at - (int) (Sheet.widthOf(date, TICK_FONT) / 2), bottom + 16);
            graphics.drawLine(at, bottom, at, bottom + 4);
        }
    }

    /** Draws a curve as one path. XChart would draw each segment apart, which restarts dashes and swells an SVG. */
    private static void draw(Curve curve, Pen pen, double[] x, double[] y, Graphics2D graphics) {
        Path2D path = new Path2D.Double();
        graphics.setColor(pen.colour());
        for (int i = 0; i < x.length; i++) {
            if (curve.has(i) && curve.has(i - 1)) {
                path.lineTo(x[i], y[i]);
            } else if (curve.has(i)) {
                path.moveTo(x[i], y[i]);
                if (!curve.has(i + 1)) {
                    graphics.fill(new Ellipse2D.Double(x[i] - 3, y[i] - 3, 6, 6));
                }
            }
        }
        boolean line = curve.style == Curve.Style.LINE;
        if (!line) {
            path.closePath();
        }
        graphics.setStroke(pen.stroke(line && x.length <= DENSE ? Pen.WIDTH : 0.7f));
        graphics.draw(path);
        if (!line) {
            graphics.setColor(pen.fill());
            graphics.fill(path);
        }
    }

    private static void setLook(XYStyler style) {
        style.setLocale(Locale.ROOT);
        style.setLegendVisible(false);
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartPadding(12);
        style.setAxisTitlePadding(6);
        style.setAxisTickLabelsFont(TICK_FONT);
        style.setAxisTicksLineVisible(false);
        style.setAxisTicksMarksVisible(false);
        style.setPlotTicksMarksVisible(false);
        style.setPlotMargin(0);
        style.setPlotBorderColor(Color.GRAY);
        style.setPlotGridLinesColor(new Color(0xE4E4E4));
        style.setPlotGridLinesStroke(new BasicStroke(0.7f));
        style.setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
        style.setYAxisTickMarkSpacingHint(40);
    }

    private static Font fitted(String text, Font font, double room) {
        return font.deriveFont((float) Math.max(7, font.getSize() * Math.min(1, room / Sheet.widthOf(text, font))));
    }
}
