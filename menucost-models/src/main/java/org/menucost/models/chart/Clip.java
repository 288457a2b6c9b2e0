package org.menucost.models.chart;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Cuts curves off at a panel's frame, one side at a time (Sutherland and Hodgman), so that no format needs to. */
final class Clip {
    private Clip() {}

    /** Returns the pieces of a line that lie within the frame. */
    static Path2D line(List<Point2D> points, Rectangle2D frame) {
        List<List<Point2D>> pieces = List.of(points);
        for (ToDoubleFunction<Point2D> side : sides(frame)) {
            pieces = pieces.stream().flatMap(piece -> cut(piece, side).stream()).toList();
        }
        Path2D path = new Path2D.Double();
        pieces.forEach(piece -> trace(piece, path));
        return path;
    }

    /** Returns the part of a polygon that lies within the frame. */
    static Path2D area(List<Point2D> corners, Rectangle2D frame) {
        List<Point2D> ring = corners;
        for (ToDoubleFunction<Point2D> side : sides(frame)) {
            List<Point2D> closed = new ArrayList<>(ring);
            ring.stream().limit(1).forEach(closed::add);
            ring = cut(closed, side).stream().flatMap(List::stream).toList();
        }
        Path2D path = new Path2D.Double();
        trace(ring, path);
        return path;
    }

    /** Each gives a point's distance inside one side. The slack keeps a line that runs along it. */
    private static List<ToDoubleFunction<Point2D>> sides(Rectangle2D frame) {
        double slack = 1e-6;
        return List.of(
                point -> point.getX() - frame.getMinX() + slack,
                point -> frame.getMaxX() - point.getX() + slack,
                point -> point.getY() - frame.getMinY() + slack,
                point -> frame.getMaxY() - point.getY() + slack);
    }

    private static List<List<Point2D>> cut(List<Point2D> points, ToDoubleFunction<Point2D> side) {
        List<List<Point2D>> pieces = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Point2D from = points.get(Math.max(0, i - 1));
            Point2D to = points.get(i);
            double before = side.applyAsDouble(from);
            double now = side.applyAsDouble(to);
            if (now >= 0 && (i == 0 || before < 0)) {
                pieces.add(new ArrayList<>());
            }
            if ((now >= 0) != (before >= 0)) {
                double share = before / (before - now);
                pieces.get(pieces.size() - 1)
                        .add(new Point2D.Double(
                                from.getX() + share * (to.getX() - from.getX()),
                                from.getY() + share * (to.getY() - from.getY())));
            }
            if (now >= 0) {
                pieces.get(pieces.size() - 1).add(to);
            }
        }
        return pieces;
    }

    private static void trace(List<Point2D> points, Path2D path) {
        points.stream().limit(1).forEach(point -> path.moveTo(point.getX(), point.getY()));
        points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
    }
}
