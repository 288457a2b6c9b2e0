package org.menucost.models.chart;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/**
 * The look of the curves that share a name. Colours and dashes both differ, so that a print in grey can be read.
 *
 * @param style what its key in the legend shows
 * @param index its place among the lines, the bands or the sets of points
 * @param grey whether colour is left out
 * @param thin whether its lines are too jagged for dashes
 * @param size the chart's font size, which widths follow
 */
record Pen(Curve.Style style, int index, boolean grey, boolean thin, double size) {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final int[] GREYS = {0, 0, 0, 0x666666, 0x999999, 0x666666, 0x999999, 0x999999, 0x777777, 0, 0, 0};
    private static final int[] THIN_GREYS = {0x000000, 0xAAAAAA, 0x555555, 0xCCCCCC, 0x808080};
    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(4.0, 2.0),
            List.of(1.0, 1.4),
            List.of(5.0, 1.4, 1.0, 1.4),
            List.of(8.0, 2.0),
            List.of(4.0, 1.2, 1.0, 1.2, 1.0, 1.2));

    private int colour() {
        int[] palette = !grey ? COLOURS : thin ? THIN_GREYS : GREYS;
        return palette[index % palette.length];
    }

    /** Adds a line. */
    void stroke(Shape shape, List<Mark> page) {
        double width = size * (thin || style == Curve.Style.BARS ? 0.055 : 0.14);
        List<Double> dashes = thin ? List.of() : DASHES.get(index % DASHES.size());
        page.add(new Mark.Stroke(
                shape,
                colour(),
                width,
                dashes.stream().map(dash -> dash * width).toList()));
    }

    /** Adds the inside of a band or of bars. */
    void fill(Shape shape, List<Mark> page) {
        page.add(grey ? new Mark.Fill(shape, 0, 0.15 + 0.1 * (index % 4)) : new Mark.Fill(shape, colour(), 0.25));
    }

    /** Adds a data point as an open symbol, or a point of a line that has no neighbour as a dot. */
    void point(double x, double y, List<Mark> page) {
        double radius = 0.23 * size;
        Shape circle = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        if (style != Curve.Style.POINTS) {
            page.add(new Mark.Fill(circle, colour(), 1));
            return;
        }
        Shape symbol = switch (index % 4) {
            case 0 -> circle;
            case 1 -> polygon(x, y, 1.3 * radius, 3, 0);
            case 2 -> polygon(x, y, 1.25 * radius, 4, 0.5);
            default -> polygon(x, y, 1.25 * radius, 4, 0);
        };
        page.add(new Mark.Fill(symbol, index % 8 < 4 ? 0xFFFFFF : 0, 1));
        page.add(new Mark.Stroke(symbol, 0, 0.08 * size, List.of()));
    }

    private static Shape polygon(double x, double y, double radius, int corners, double turn) {
        Path2D path = new Path2D.Double();
        for (int corner = 0; corner < corners; corner++) {
            double angle = 2 * Math.PI * (corner + turn) / corners;
            if (corner == 0) {
                path.moveTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
            } else {
                path.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
            }
        }
        path.closePath();
        return path;
    }
}
