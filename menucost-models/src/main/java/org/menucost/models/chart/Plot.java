package org.menucost.models.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws one panel: its frame, ticks, titles and curves. Distances are in units of the font's size. */
final class Plot {
    private static final double TICK_FONT = 0.9;
    private static final double TICK = 0.3;
    /** From the frame to a tick's label, and from there to the axis' title. */
    private static final double GAP = 0.55;

    private final Panel panel;
    private final double size;
    private final double height;
    private final Scale x;
    private final Scale y;
    private final List<Ticks.Tick> yTicks;
    private final List<Label> yTitle;

    /** Sets the vertical axis for a frame of this height. The frame's width depends on what that leaves. */
    Plot(Panel panel, double size, double height) {
        this.panel = panel;
        this.size = size;
        this.height = height;
        x = panel.xScale();
        y = panel.yScale();
        yTicks = Ticks.vertical(y, height, TICK_FONT * size);
        yTitle = Label.wrap(panel.yLabel(), size, height + size);
    }

    /** Returns the room above a frame for a title of so many lines. */
    static double above(int lines, double size) {
        return size * (0.5 + Label.LEADING * lines + (lines > 0 ? 0.2 : 0));
    }

    /** Returns the room below a frame for its ticks and a title of so many lines. */
    static double below(int lines, double size) {
        return size * (GAP + TICK_FONT + 0.5 + Label.LEADING * lines + (lines > 0 ? 0.2 : 0));
    }

    /** Returns the room that the vertical axis needs left of the frame. */
    double left() {
        double widest =
                yTicks.stream().mapToDouble(tick -> tick.label().width()).max().orElse(0);
        return widest + size * (2 * GAP + Label.LEADING * yTitle.size());
    }

    /** Returns how far the last tick's label would reach beyond a frame of this width. */
    double overhang(double width) {
        return Ticks.horizontal(panel, x, width, TICK_FONT * size).stream()
                .mapToDouble(tick -> tick.label().width() / 2 - width * (1 - x.share(tick.value())))
                .max()
                .orElse(0);
    }

    /** Draws in a frame within a cell of the grid. The titles of the vertical axes line up at the cells' left edges. */
    void put(
            Rectangle2D cell,
            Rectangle2D frame,
            List<Label> title,
            List<Label> xTitle,
            Legend legend,
            List<Mark> page) {
        if (y.low() < 0 && y.high() > 0) {
            double zero = at(frame, 0, 0).getY();
            page.add(new Mark.Stroke(
                    new Line2D.Double(frame.getMinX(), zero, frame.getMaxX(), zero),
                    0xB3B3B3,
                    0.055 * size,
                    List.of()));
        }
        putAxes(cell, frame, page);
        // Areas lie behind lines, and points on top.
        panel.curves().stream()
                .sorted(Comparator.comparing(curve -> curve.style))
                .forEach(curve -> putCurve(curve.thinned(x), legend.pen(curve), frame, page));
        putCentred(title, cell, frame, frame.getMinY() - size * (0.55 + Label.LEADING * (title.size() - 1)), page);
        putCentred(xTitle, cell, frame, frame.getMaxY() + size * (GAP + TICK_FONT + 1.1), page);
        for (int line = 0; line < yTitle.size(); line++) {
            yTitle.get(line).putTurned(cell.getMinX() + size * (0.9 + Label.LEADING * line), frame.getCenterY(), page);
        }
    }

    private void putCentred(List<Label> lines, Rectangle2D cell, Rectangle2D frame, double baseline, List<Mark> page) {
        for (int line = 0; line < lines.size(); line++) {
            double width = lines.get(line).width();
            double start = Math.min(frame.getCenterX() - width / 2, cell.getMaxX() - width);
            lines.get(line).put(start, baseline + size * Label.LEADING * line, page);
        }
    }

    private void putAxes(Rectangle2D cell, Rectangle2D frame, List<Mark> page) {
        Path2D axes = new Path2D.Double(frame);
        for (Ticks.Tick tick : yTicks) {
            double level = at(frame, x.low(), tick.value()).getY();
            axes.append(new Line2D.Double(frame.getMinX() - TICK * size, level, frame.getMinX(), level), false);
            tick.label()
                    .put(frame.getMinX() - GAP * size - tick.label().width(), level + 0.35 * TICK_FONT * size, page);
        }
        for (Ticks.Tick tick : Ticks.horizontal(panel, x, frame.getWidth(), TICK_FONT * size)) {
            double place = at(frame, tick.value(), y.low()).getX();
            double half = tick.label().width() / 2;
            axes.append(new Line2D.Double(place, frame.getMaxY(), place, frame.getMaxY() + TICK * size), false);
            if (place - half >= cell.getMinX() && place + half <= cell.getMaxX() + 0.3 * size) {
                tick.label().put(place - half, frame.getMaxY() + size * (GAP + 0.75 * TICK_FONT), page);
            }
        }
        page.add(new Mark.Stroke(axes, 0, 0.06 * size, List.of()));
    }

    private Point2D at(Rectangle2D frame, double horizontal, double vertical) {
        return new Point2D.Double(
                frame.getMinX() + frame.getWidth() * x.share(horizontal), frame.getMaxY() - height * y.share(vertical));
    }

    private void putCurve(Curve curve, Pen pen, Rectangle2D frame, List<Mark> page) {
        List<Point2D> stretch = new ArrayList<>();
        for (int i = 0; i < curve.x.length; i++) {
            if (!curve.has(i)) {
                continue;
            }
            Point2D point = at(frame, curve.x[i], curve.y[i]);
            if (curve.style == Curve.Style.POINTS || (!curve.has(i - 1) && !curve.has(i + 1))) {
                if (x.contains(curve.x[i]) && y.contains(curve.y[i])) {
                    pen.point(point.getX(), point.getY(), page);
                }
                continue;
            }
            stretch.add(point);
            if (!curve.has(i + 1)) {
                putStretch(curve, stretch, pen, frame, page);
                stretch.clear();
            }
        }
    }

    private static void putStretch(Curve curve, List<Point2D> points, Pen pen, Rectangle2D frame, List<Mark> page) {
        if (curve.style != Curve.Style.LINE) {
            // A band of one row has no width, and shows as a narrow bar.
            Path2D area = Clip.area(points.size() == 2 ? widened(points, 0.15 * pen.size()) : points, frame);
            if (area.getCurrentPoint() != null) {
                pen.fill(area, page);
            }
        }
        if (curve.style != Curve.Style.BAND) {
            Path2D line = Clip.line(points, frame);
            if (line.getCurrentPoint() != null) {
                pen.stroke(line, page);
            }
        }
    }

    private static List<Point2D> widened(List<Point2D> ends, double reach) {
        List<Point2D> corners = new ArrayList<>();
        DoubleStream.of(-reach, reach)
                .forEach(shift -> corners.add(new Point2D.Double(
                        ends.get(0).getX() + shift, ends.get(0).getY())));
        DoubleStream.of(reach, -reach)
                .forEach(shift -> corners.add(new Point2D.Double(
                        ends.get(1).getX() + shift, ends.get(1).getY())));
        return corners;
    }
}
